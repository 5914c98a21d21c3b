namespace OneMachine;

/// <summary>
/// Converts between clock time and working time, which stands still during the pauses. Each query takes O(log pauses).
/// </summary>
internal sealed class WorkingTime(ImmutableArray<Period> pauses)
{
    // lost[u] is the total length of the first u pauses.
    private readonly ImmutableArray<long> lost = RunningSums.Of(pauses.Length, u => pauses[u].Length);

    /// <summary>The working time that has passed at a clock time.</summary>
    public long Worked(long time) => pauses.IsEmpty ? time : WorkedAmidPauses(time);

    /// <summary>The first clock time at which some working time has passed.</summary>
    public long When(long worked) => pauses.IsEmpty ? worked : worked + LostBefore(worked);

    /// <summary>The end of work that may begin at a time and runs around the pauses.</summary>
    public long End(long ready, long length) => length == 0 ? ready : When(Worked(ready) + length);

    /// <summary>The latest start of work that runs around the pauses and must be done by a time.</summary>
    public long Start(long done, long length) => length == 0 ? done : When(Worked(done) - length + 1) - 1;

    private long WorkedAmidPauses(long time)
    {
        var next = Period.FirstEndingAfter(pauses, time);
        return (next < pauses.Length ? Math.Min(time, pauses[next].From) : time) - lost[next];
    }

    private long LostBefore(long worked) =>
        lost[Bisection.First(pauses.Length, u => pauses[u].From - lost[u] >= worked)];
}
