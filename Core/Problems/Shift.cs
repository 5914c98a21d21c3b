namespace OneMachine;

/// <summary>
/// Hours of work, by the wall clock from the midnight that begins their day. An end that is not after the start is on
/// the next date, and so is a time of 24 hours or more.
/// </summary>
/// <param name="From">When work starts.</param>
/// <param name="To">When it stops.</param>
public sealed record Shift(TimeSpan From, TimeSpan To)
{
    /// <summary>The day of the week that it is for; null for every working day.</summary>
    public DayOfWeek? Day { get; init; }

    /// <summary>The one date that it is for. Such shifts replace the usual ones, even on a weekend.</summary>
    public DateOnly? Date { get; init; }

    /// <summary>Its start, in seconds.</summary>
    internal decimal Opening => From.Ticks / TimeSpan.TicksPerSecond;

    /// <summary>Its end, in seconds.</summary>
    internal decimal Closing => (To.Ticks / TimeSpan.TicksPerSecond) + (To > From ? 0 : WorkCalendar.Day);

    internal bool IsValid => Opening >= 0 && Opening < Closing && Closing <= 2 * WorkCalendar.Day;
}
