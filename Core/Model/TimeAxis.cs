namespace OneMachine;

/// <summary>What a problem's times mean. It changes how results are shown, never which schedule is best.</summary>
public sealed record TimeAxis
{
    /// <summary>The name of the unit of time, such as "days", where it is known.</summary>
    public string? Unit { get; init; }

    /// <summary>The day on whose morning time 0 falls. With it, results show dates.</summary>
    public DateOnly? Start { get; init; }

    /// <summary>Whether Saturdays and Sundays are left out of the axis.</summary>
    public bool WorkingDays { get; init; }

    /// <summary>How many units of time make a day; at least 0.000001.</summary>
    public decimal UnitsPerDay
    {
        get;
        init => field = value >= 0.000001m
            ? value
            : throw new FaultException([new("units per day", $"{Words.Number(value)} is too small", "Use 0.000001 or more.")]);
    } = 1;

    /// <summary>The day on which work that starts at a time starts; null without <see cref="Start"/> or outside the calendar.</summary>
    public DateOnly? StartDate(decimal time) => Day(Math.Floor(time / UnitsPerDay));

    /// <summary>The day on which work that ends at a time ends: an end at the close of a day belongs to that day.</summary>
    public DateOnly? EndDate(decimal time) => Day(time == 0 ? 0 : Math.Ceiling(time / UnitsPerDay) - 1);

    /// <summary>The time at the morning of a date, or at its close; a skipped day counts as the next working day's morning.</summary>
    internal decimal TimeOf(DateOnly date, bool close) =>
        (Count(date.DayNumber + (close ? 1 : 0)) - Count(Start.GetValueOrDefault().DayNumber)) * UnitsPerDay;

    // The days on the axis before a day number. Day 0 of the calendar is a Monday.
    private int Count(int day) => WorkingDays ? (day / 7 * 5) + Math.Min(day % 7, 5) : day;

    private DateOnly? Day(decimal offset)
    {
        var count = Count(Start.GetValueOrDefault().DayNumber) + offset;
        var day = WorkingDays ? (Math.Floor(count / 5) * 7) + (count % 5) : count;
        return Start is null || count < 0 || day > DateOnly.MaxValue.DayNumber ? null : DateOnly.FromDayNumber((int)day);
    }
}
