using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>
/// Adds the holidays of a file or of side tables to the settings, before any date is placed on the axis.
/// </summary>
internal static class Holidays
{
    private const int LongestRun = 366;
    private const int MostRows = 10_000;

    // The file is opened once, since it may be a pipe.
    public static Noted<Settings> FromFile(Settings settings) => settings.Options.HolidaysFile is not { } path
        ? settings
        : settings.Open(path).ToNoted().Bind(bytes =>
            !Workbook.IsOne(bytes.Span) && SideFile.Decode(bytes, path, settings).Value is { } text
                && IcsHolidays.IsOne(text)
                ? IcsHolidays.Read(text, path, settings.Options.Start).Select(settings.WithHolidays)
                : SideTables.OfFile(
                    path, "Holidays", "a date, and put one in each row", null, settings with { Open = _ => bytes })
                    .Bind(sides => Add([.. sides.OfType<HolidayTable>()], settings)));

    public static Noted<Settings> FromTables(SideTable[] sides, Settings settings) =>
        settings.LackOfStart() is { } fault
        ? fault
        : sides.OfType<HolidayTable>().ToArray() is not [var first, ..] tables ? settings
        : settings.Options.Start is null
            ? first.Table.Top().Fault(
                "holidays cannot be placed without a start date",
                $"Give the first day of work, as in {settings.Names.StartExample}.")
        : Add(tables, settings);

    private static Noted<Settings> Add(HolidayTable[] tables, Settings settings) =>
        tables.Select(side => Days(side, settings)).Gather()
            .Select(days => settings.WithHolidays([.. days.SelectMany(own => own)]));

    private static Noted<DateOnly[]> Days(HolidayTable side, Settings settings)
    {
        var (table, dates) = (side.Table, new DateCells(side.Table, settings));

        // In a bare list, the comma of "March 26, 2027" has split off the year.
        Cell Whole(Row row, Column column) => row[column.Index + 1] is { Length: 4 } year && NumberText.IsDigits(year)
            && DateText.Parse(row[column]) is null
            ? new(table, row.With(column.Index, $"{row[column]} {year}"), column)
            : new(table, row, column);
        Noted<Moment> Day(Cell cell) =>
            dates.Read(cell).Bind(moment =>
                moment is null
                    ? cell.Misread("is not a date", "Write one with its year, such as 2027-03-26.")
                    : Noted.Of(moment));
        Noted<DateOnly[]> Run(Row row) =>
            from first in Day(Whole(row, side.From))
            from last in Spelling.IsNothing(row[side.To]) ? first : Day(Whole(row, side.To!))
            from days in last.Day.DayNumber - first.Day.DayNumber is >= 0 and < LongestRun and var length
                ? Noted.Of(Enumerable.Range(0, length + 1).Select(first.Day.AddDays).ToArray())
                : new Cell(table, row, side.To).Misread("is not within a year after the first day", "Check both dates.")
            select days;
        return table.Rows.Length > MostRows
            ? new Fault(
                table.Source, $"it is past the limit of {Words.Count(MostRows, "holiday")}", "List only those ahead.")
            : table.Rows.Where(row => !Spelling.IsNothing(row[side.From]) && (row.HasDigits || row.Lone() is null))
                .Select(Run).Gather()
                .Select(runs => runs.SelectMany(days => days).ToArray());
    }
}
