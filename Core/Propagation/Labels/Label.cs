namespace OneMachine.Propagation;

/// <summary>A job that is yet to run, and a time until which a lag holds it back.</summary>
internal readonly record struct Hold(int Job, long Until);

/// <summary>The first jobs of a schedule, each as early as it can run: all that the other jobs need to know of them.</summary>
/// <param name="Done">The jobs.</param>
/// <param name="Family">The family that they leave the machine set for.</param>
/// <param name="End">When the last of them ends.</param>
/// <param name="Holds">Their lags that last beyond that.</param>
/// <param name="Cost">Their cost, as <see cref="Labeling"/> counts it.</param>
/// <param name="Job">The last of them.</param>
/// <param name="Before">The label without it; null if there are no jobs.</param>
internal sealed record Label(JobSet Done, int Family, long End, ImmutableArray<Hold> Holds, Int128 Cost, int Job, Label? Before)
{
    /// <summary>A cost that no schedule which begins in this way beats, where a search has worked one out.</summary>
    public Int128 Bound { get; init; }

    /// <summary>The jobs in the order in which they run. O(n).</summary>
    public ImmutableArray<int> Order()
    {
        var jobs = ImmutableStack<int>.Empty;
        for (var label = this; label.Before is not null; label = label.Before)
        {
            jobs = jobs.Push(label.Job);
        }

        return [.. jobs];
    }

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
    public bool IsAheadOf(Label other) => Family == other.Family && End <= other.End && (Holds.IsEmpty || HoldsNoLongerThan(other));

    private bool HoldsNoLongerThan(Label other) => Holds.All(hold => hold.Until <= other.HeldUntil(hold.Job));
}
