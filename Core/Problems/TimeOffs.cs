namespace OneMachine;

/// <summary>A stretch that is cut out of the clock: the clock time at which it falls, and its length.</summary>
internal readonly record struct TimeOff(decimal At, decimal Seconds)
{
    /// <summary>The whole days in it, which a rate by the calendar day pays for.</summary>
    public decimal Days => Math.Floor(Seconds / TimeOffs.SecondsPerDay);
}

/// <summary>All that elapsed time needs of a <see cref="TimeAxis"/>. One without a start begins on a Monday.</summary>
internal static class TimeOffs
{
    public const decimal SecondsPerDay = 86_400;

    /// <summary>The seconds of work in one unit of time.</summary>
    public static decimal SecondsPerUnit(this TimeAxis axis) => axis.Unit switch
    {
        "seconds" => 1,
        "minutes" => 60,
        "hours" => 3600,
        _ => (axis.HoursPerDay ?? 8) * 3600 / axis.UnitsPerDay,
    };

    /// <summary>The time off after time 0, lazily and in order. It may go on for thousands of years.</summary>
    public static IEnumerable<TimeOff> TimeOff(this TimeAxis axis)
    {
        var dated = axis with { Start = axis.Start.GetValueOrDefault() };
        var working = Math.Round(axis.UnitsPerDay * axis.SecondsPerUnit());
        for (var at = axis.UnitsPerDay; dated.StartDate(at) is { } next; at += axis.UnitsPerDay)
        {
            yield return new(at, Math.Max(0, ((next.DayNumber - dated.EndDate(at)!.Value.DayNumber) * SecondsPerDay) - working));
        }
    }

    /// <summary>A clock time from which on the time off repeats, and the clock time of one repeat.</summary>
    public static (decimal From, decimal Every) Cycle(this TimeAxis axis)
    {
        var last = axis.Holidays.Append(axis.Start.GetValueOrDefault()).Max();
        var from = axis.TimeOf(last, close: true);
        return (from, axis.TimeOf(last.AddDays(7), close: true) - from);
    }
}
