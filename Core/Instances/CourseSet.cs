namespace OneMachine;

/// <summary>A course of an <see cref="Instance"/>; its jobs are distinct and ascending.</summary>
/// <remarks>
/// It pays its weight from its <see cref="Opening"/> to its <see cref="Closing"/>, which hold its span.
/// </remarks>
internal sealed record CourseSet(string Id, long Weight, ImmutableArray<int> Jobs)
{
    /// <summary>It pays for the whole of every period of this length that its span touches; 0 if it has none.</summary>
    public long Period { get; init; }

    /// <summary>It also pays for this clock's days off within its span; null if it does not.</summary>
    public WallClock? Clock { get; init; }

    /// <summary>Whether it may pay for more than its span.</summary>
    public bool HasBilling => Period > 0 || Clock is not null;

    /// <summary>
    /// Where paying begins if its first job starts at a time. Days off at that time are over by then.
    /// </summary>
    public long Opening(long start)
    {
        var from = Period == 0 ? start : start - (start % Period);
        return from + (Clock?.DaysOffBefore(from + 1) ?? 0);
    }

    /// <summary>Where paying ends if its last job ends at a time.</summary>
    public long Closing(long end)
    {
        var to = Period == 0 ? end : LastEndLike(end);
        return to + (Clock?.DaysOffBefore(to) ?? 0);
    }

    /// <summary>The last start up to which the opening is straight, from a given one on.</summary>
    public long LastStartLike(long start) => LastEndLike(start + 1) - 1;

    /// <summary>The same for the closing.</summary>
    public long LastEndLike(long end) =>
        Period > 0 ? (end + Period - 1) / Period * Period : Clock?.NextDaysOff(end) ?? Instance.Never;
}
