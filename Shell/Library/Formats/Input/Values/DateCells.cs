using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>A date, with its time of day if it has one.</summary>
internal sealed record Moment(DateOnly Day, TimeOnly? Time);

/// <summary>
/// Reads the dates in a table. One that is ambiguous, such as 03/04/2027, is read as any other date in the table shows.
/// </summary>
internal sealed class DateCells(Table table, Settings settings)
{
    private const int YearsAround = 10;

    private bool[] ProvenOrders => field ??= settings.Options.DayFirst is { } given
        ? [given]
        : [.. table.Rows.SelectMany(row => row.Cells).Select(cell => DateText.Parse(cell)?.Proof)
            .OfType<bool>().Distinct()];

    /// <summary>The date in a cell; null if it holds none.</summary>
    /// <param name="cell">The cell.</param>
    /// <param name="longestTime">
    /// What a plain number must exceed to be a date that lost its format; null where no number is a time.
    /// </param>
    public Noted<Moment?> Read(Cell cell, Lazy<decimal>? longestTime = null)
    {
        var start = settings.Options.Start;
        if (DateText.Parse(cell.Text, start) is not { } text)
        {
            return Serial(cell, longestTime) is { } serial
                ? Noted.Of<Moment?>(
                    serial,
                    Note.Once(
                        "serial", $"{cell.Cited} is read as the date {serial.Day:O}, and others like it likewise."))
                : Noted.Of<Moment?>(null);
        }

        // 27-03-02 reads as a day in 2002.
        var date = text.Certain ?? (ProvenOrders is [false] ? text.MonthFirst : text.DayFirst)!.Value;
        var isFar =
            Math.Abs(date.Year - (start ?? date).Year) > YearsAround && !cell.Text.Contains(Words.Number(date.Year));
        return Noted.Of<Moment?>(
            new(date, text.Time),
            text.Certain is null ? OrderNote(cell, text) : null,
            isFar
                ? cell.Fault(
                    $"{Words.Quote(cell.Text)} would be {date:O}, far from the start",
                    "Write the year with four digits.",
                    "short year")
                : null,
            text.LacksYear
                ? Note.Once("no year", $"{cell.Cited} is read as {date:O}, and others without a year likewise.")
                : null);
    }

    private Note? OrderNote(Cell cell, DateText text) => ProvenOrders is not [var isDayFirst]
        ? cell.Fault($"{Words.Quote(cell.Text)} could be {text.DayFirst:O} or {text.MonthFirst:O}",
            $"Say which with {settings.Names.DateOrderChoice}.", topic: "date order")
        : settings.Options.DayFirst is null
            ? $"Dates have the {(isDayFirst ? "day" : "month")} first, as some of them show; "
                + $"{settings.Names.DateOrder} overrides that."
        : null;

    // Where a number could be a time, it must also be near the start, or under a header that says "date".
    private Moment? Serial(Cell cell, Lazy<decimal>? longestTime)
    {
        if (cell.Text.Length < 5 || NumberText.Parse(cell.Text, '.') is not { } number
            || DateText.OfNumber(number) is not { } date)
        {
            return null;
        }

        var isLikely = settings.Options.Start is { } start ? Math.Abs(date.Year - start.Year) <= YearsAround
            : Spelling.Key(cell.Column!.Heading).Contains("dat");
        var minutes = (int)Math.Round(number % 1 * 1440) % 1440;
        return longestTime is null || (isLikely && number > longestTime.Value)
            ? new(date, minutes == 0 ? null : new(minutes / 60, minutes % 60))
            : null;
    }
}
