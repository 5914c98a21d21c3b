namespace OneMachine;

/// <summary>A job that is yet to run, and a time until which a lag holds it back.</summary>
internal readonly record struct Hold(int Job, long Until);

/// <summary>The first jobs of a schedule: all that the other jobs need to know of them.</summary>
/// <remarks>
/// Where waiting can pay, the cost is a function of the end, and a label is one straight piece of it.
/// </remarks>
/// <param name="Done">
/// The jobs, and those that have been skipped. All that follows a skipped job is skipped too.
/// </param>
/// <param name="Family">The family that they leave the machine set for.</param>
/// <param name="End">When the last of them ends, at the earliest.</param>
/// <param name="Cost">Their cost then, as <see cref="Labeling"/> counts it.</param>
/// <param name="Rate">What each unit of time costs from then until the next job starts.</param>
/// <param name="Job">The last of them.</param>
/// <param name="Before">The label without it; null if there are no jobs.</param>
internal sealed record Label(JobSet Done, int Family, long End, Int128 Cost, long Rate, int Job, Label? Before)
{
    /// <summary>How much later they may end. It is 0 unless that is cheaper than waiting after them.</summary>
    public long Slack { get; init; }

    /// <summary>What each unit of that delay adds.</summary>
    public long Slope { get; init; }

    /// <summary>Their lags that last beyond the end.</summary>
    public ImmutableArray<Hold> Holds { get; init; } = [];

    /// <summary>The skipped jobs that belong to a course. They open none.</summary>
    public JobSet Absent { get; init; }

    /// <summary>A cost that no schedule which begins in this way beats, where a search has worked one out.</summary>
    public Int128 Bound { get; init; }

    public long LatestEnd => End + Slack;

    /// <summary>The least cost of these jobs and of the wait after them, up to a time from the end on.</summary>
    public Int128 CostUntil(long time) =>
        Cost + Math.BigMul(Slope, Math.Min(time - End, Slack)) + Math.BigMul(Rate, Math.Max(0, time - LatestEnd));

    /// <summary>The time before which neither the machine nor a lag lets a job start.</summary>
    public long HeldUntil(int job)
    {
        var until = End;
        foreach (var hold in Holds)
        {
            until = hold.Job == job ? Math.Max(until, hold.Until) : until;
        }

        return until;
    }

    /// <summary>Whether every job can start as soon after this label as after another with the same jobs.</summary>
    public bool IsAheadOf(Label other) =>
        Family == other.Family && End <= other.End && Absent == other.Absent
            && (Holds.IsEmpty || HoldsNoLongerThan(other));

    private bool HoldsNoLongerThan(Label other) => Holds.All(hold => hold.Until <= other.HeldUntil(hold.Job));
}
