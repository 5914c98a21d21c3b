using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>
/// Joins the units that a table keeps in cells of their own to the headers or the durations that they belong to.
/// </summary>
internal static class UnitCells
{
    private const string UnitHeaders =
        " unit units timeunit durationunit durationunits uom einheit zeiteinheit unite unidad unita unidade "
            + "eenheid 单位 単位 ";

    public static Noted<Table> Join(Table table, Settings settings) =>
        table.Header is null ? table : JoinColumn(JoinRow(table, table.Header), settings);

    // A row of units under the header.
    private static Table JoinRow(Table table, Row header)
    {
        if (table.Rows is not [var units, ..] || units.HasDigits)
        {
            return table;
        }

        bool IsUnit(int column) => TimeUnits.Named(units[column]) != TimeUnit.None
            && Vocabulary.Meaning(header[column])?.Field is (>= Field.Duration and <= Field.Deadline)
                or (>= Field.Lag and <= Field.Remaining);
        string Headed(string cell, int column) =>
            IsUnit(column) ? $"{header[column]} ({Spelling.Key(units[column])})" : cell;
        return !Enumerable.Range(0, header.Cells.Length).Any(IsUnit) ? table : table with
        {
            Header = header with { Cells = [.. header.Cells.Select(Headed)] },
            Rows = table.Rows[1..],
        };
    }

    // A column of units beside the durations, or the minutes beside whole hours.
    private static Noted<Table> JoinColumn(Table table, Settings settings)
    {
        for (var right = 1; right <= table.Header!.Cells.Length; right++)
        {
            var left = right - 1;
            if (Vocabulary.Meaning(table.Heading(left))?.Field != Field.Duration)
            {
                continue;
            }

            var isUnits = AreUnits(table, right);
            if (isUnits || (settings.Options.ColumnOf is not { Count: > 0 } && AreHoursAndMinutes(table, left, right)))
            {
                string Joined(Row row) =>
                    isUnits ? $"{row[left]} {row[right]}" : $"{row[left].PadLeft(1, '0')}:{row[right].PadLeft(2, '0')}";
                var joined = table with
                {
                    Header = table.Header.With(right, ""),
                    Rows = Array.ConvertAll(table.Rows, row =>
                        (NumberText.StartsWithDigit(row[isUnits ? left : right]) ? row.With(left, Joined(row)) : row)
                            .With(right, "")),
                };
                return Noted.Of(
                    joined, $"{Words.Quote(table.Heading(left))} and the column after it are read together.");
            }
        }

        return table;
    }

    // Rows without a digit may be repeated headers.
    private static bool AreUnits(Table table, int column) =>
        (table.Heading(column).Length == 0 || Spelling.Has(UnitHeaders, Spelling.Key(table.Heading(column))))
        && Array.Exists(table.Rows, row => row[column].Length > 0)
        && Array.TrueForAll(
            table.Rows,
            row =>
                row[column].Length == 0 || !row.HasDigits
                    || TimeUnits.Named(row[column].Replace("(s)", "")) != TimeUnit.None);

    // Not the same durations in two units, which would have fractions of an hour or 60 minutes and more.
    private static bool AreHoursAndMinutes(Table table, int hours, int minutes) =>
        TimeUnits.Named(table.Heading(hours)) == TimeUnit.Hours
            && TimeUnits.Named(table.Heading(minutes)) == TimeUnit.Minutes
        && Array.TrueForAll(table.Rows, row =>
            (row[hours].Length == 0 || NumberText.IsDigits(row[hours]))
                && (row[minutes].Length == 0 || NumberText.Whole(row[minutes]) < 60));
}
