namespace OneMachine;

/// <summary>A stretch that is cut out of the clock: the clock time at which it falls, and its length.</summary>
internal readonly record struct TimeOff(decimal At, decimal Seconds)
{
    /// <summary>The whole days in it, which a rate by the calendar day pays for.</summary>
    public decimal Days => Math.Floor(Seconds / WorkCalendar.Day);
}
