using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>The columns that say when people or equipment can work; any may be missing.</summary>
/// <param name="Off">Lists of dates and ranges on which they cannot.</param>
/// <param name="OffFrom">The first day of one such range.</param>
/// <param name="OffTo">Its last day.</param>
/// <param name="From">The first day on which they can.</param>
/// <param name="Until">The last.</param>
internal sealed record AvailabilityColumns(Column? Off, Column? OffFrom, Column? OffTo, Column? From, Column? Until)
{
    public Column[] All => [.. new[] { Off, OffFrom, OffTo, From, Until }.OfType<Column>()];
}

/// <summary>Tells the tables and columns of shifts, breaks and availability.</summary>
internal static class CalendarTables
{
    private const string Shifts =
        "shift schicht turno workinghours workingtime workhours openinghours arbeitszeit horaire"
        + " horario availab";

    private const string Breaks = "break lunch meal dinner mittag fruhstuck dejeuner descanso almuerzo";
    private const string Absent =
        "unavail notavail absen vacation holiday blackout dayoff daysoff datesoff timeoff offday"
        + " away leave conflict urlaub abwesen gesperrt sperr nichtverfug indisponib nodisponib";

    private const string Firsts = " from start first begin date von ab du desde ";
    private const string Lasts = " to until till through end last finish bis au hasta ";

    // Less than half a day's work between two times could as well be a pause.
    private static readonly TimeSpan ShortestShift = TimeSpan.FromHours(4);

    public static bool NamesBreak(string text) =>
        Vocabulary.HasStem(text, Breaks) && !Vocabulary.HasStem(text, "breakdown");

    /// <summary>Whether a header is that of lists of days off, and not of the first or the last of them.</summary>
    public static bool NamesDaysOff(string header) =>
        NamesAbsence(header) && !EndsIn(header, Firsts.Replace(" date", "")) && !EndsIn(header, Lasts);

    /// <summary>Shifts or breaks: by a word for them, by days of the week, or by a label beside long hours.</summary>
    public static ShiftTable? Hours(Table table, Column[] columns, string title)
    {
        string[] titles = [title, table.Title, .. table.Header!.Cells];
        var isNamed = titles.Any(text => Vocabulary.HasStem(text, Shifts));
        bool IsTime(Column column) =>
            column.Mostly(cell => HoursText.Clock(cell) is not null && ClockText.Parse(cell) is not null)
            || (isNamed && EndsIn(column.Heading.Replace(" time", ""), Firsts + Lasts)
                && column.Mostly(CellKinds.HasDigit) && !column.Only(cell => DateText.Parse(cell) is { Time: null }));
        var times = Array.FindAll(columns, column => column.Field != Field.Duration && IsTime(column));
        var ranges = Array.FindAll(columns, column => column.Mostly(cell => HoursText.Shifts(cell) is not null)
            && (isNamed || column.Mostly(cell => cell.Contains(':'))));
        var days = Array.Find(columns, column => column.Mostly(cell => HoursText.Week(cell) is not null));
        var date = Array.Find(columns, column => !times.Contains(column) && column.Mostly(CellKinds.IsDate));
        HoursColumns[] hours =
        [
            .. times.Chunk(2).Where(pair => pair.Length == 2).Select(InOrder),
            .. ranges.Select(column => new HoursColumns(column, null)),
        ];
        var areLong = columns.Length > 2 && times is [var start, var end] && date is null
            && table.Rows.All(row => ClockText.Parse(row[end]) - ClockText.Parse(row[start]) >= ShortestShift);
        var areBreaks = !isNamed && date is null && titles.Take(3).Any(NamesBreak);
        return hours.Length > 0 && (isNamed || areBreaks || areLong || days is not null)
            ? new(table, hours, days, date, areBreaks)
            : null;
    }

    /// <summary>
    /// The columns of availability that their own headers name, or else the table's title; null if none.
    /// </summary>
    public static AvailabilityColumns? Availability(Column[] columns, string title)
    {
        static bool NamesPresence(string text) =>
            Vocabulary.HasStem(text, "avail verfugbar disponib") && !NamesAbsence(text);
        Column? Find(Func<string, bool> names, string ends) => Array.Find(
            columns, column => EndsIn(column.Heading, ends)
            && !NamesDaysOff(column.Heading)
            && (names(column.Heading) || (names(title) && Spelling.HeaderTokens(column.Heading).Count == 1)));
        var found = new AvailabilityColumns(
            Array.Find(
                columns,
                column =>
                    NamesDaysOff(column.Heading) || (NamesAbsence(title) && Spelling.Key(column.Heading) == "dates")),
            Find(NamesAbsence, Firsts),
            Find(NamesAbsence, Lasts),
            Find(NamesPresence, Firsts.Replace(" date", "")),
            Find(NamesPresence, Lasts));
        return found.All.Length > 0 ? found : null;
    }

    private static HoursColumns InOrder(Column[] pair) =>
        EndsIn(pair[0].Heading.Replace(" time", ""), Lasts) ? new(pair[1], pair[0]) : new(pair[0], pair[1]);

    private static bool NamesAbsence(string text) =>
        Vocabulary.HasStem(text, Absent) || Spelling.HeaderTokens(text) is ["off", ..];

    // "Start date" ends in its start.
    private static bool EndsIn(string header, string words) => Spelling.HeaderTokens(header) switch
    {
        [.., var last, "date" or "day"] => Spelling.Has(words, last),
        [.., var last] => Spelling.Has(words, last),
        _ => false,
    };
}
