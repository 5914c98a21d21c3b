namespace OneMachine.Output;

/// <summary>
/// The working days from time 0 to the end of a schedule. Without a start date they have only numbers.
/// </summary>
internal sealed class Days
{
    /// <summary>The most years that are listed day by day.</summary>
    public const int MostYears = 5;

    private readonly TimeAxis axis;
    private readonly ImmutableArray<DateOnly> dates;

    private Days(TimeAxis axis, ImmutableArray<DateOnly> dates, bool areDated) =>
        (this.axis, this.dates, AreDated) = (axis, dates, areDated);

    public int Count => dates.Length;

    public bool AreDated { get; }

    /// <summary>Null without a piece of work, or past <see cref="MostYears"/>.</summary>
    public static Days? Of(Readout result)
    {
        var own = result.Problem.TimeAxis;
        var axis = own.Start is null ? new() { Start = DateOnly.MinValue, UnitsPerDay = own.UnitsPerDay } : own;
        if (result.Pieces.Count == 0 || axis.StartDate(0) is not { } first
            || axis.EndDate(result.Pieces[^1].End) is not { } last
            || last.DayNumber - first.DayNumber > MostYears * 366)
        {
            return null;
        }

        var working = Enumerable.Range(0, last.DayNumber - first.DayNumber + 1).Select(first.AddDays)
            .Where(day => axis.TimeOf(day, close: true) > axis.TimeOf(day, close: false));
        return new(axis, [.. working.DefaultIfEmpty(first)], own.Start is not null);
    }

    /// <summary>The date of a day, counted from 0; null if they have none.</summary>
    public DateOnly? Date(int day) => AreDated ? dates[day] : null;

    /// <summary>"Mon 1 Mar", or "Day 1".</summary>
    public string Name(int day) => AreDated ? Prose.Day(dates[day], "ddd d MMM") : $"Day {Words.Number(day + 1)}";

    public decimal Opening(int day) => axis.TimeOf(dates[day], close: false);

    public decimal Closing(int day) => axis.TimeOf(dates[day], close: true);

    /// <summary>How many dates without work come directly before a day.</summary>
    public int OffBefore(int day) => day == 0 ? 0 : dates[day].DayNumber - dates[day - 1].DayNumber - 1;

    /// <summary>
    /// The days on which work between two times runs. An instant at a day's close belongs to that day.
    /// </summary>
    public IEnumerable<int> Between(decimal start, decimal end)
    {
        var last = Place(axis.EndDate(end));
        var first = start == end ? last : Math.Min(last, Place(axis.StartDate(start)));
        return Enumerable.Range(first, last - first + 1);
    }

    private int Place(DateOnly? date) => Math.Min(Count - 1, Bisection.First(Count, day => dates[day] >= date));
}
