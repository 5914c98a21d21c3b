namespace OneMachine.Preemptive;

/// <summary>
/// Jobs of one length, numbered from 0 by release. Of two equal weights, the lower number counts as the heavier.
/// </summary>
/// <param name="Jobs">Their numbers in the instance.</param>
/// <param name="Length">The common duration, p.</param>
/// <param name="Release">Their releases, which may be later than the instance's.</param>
/// <param name="Weight">Their weights.</param>
internal sealed record Block(
    ImmutableArray<int> Jobs, long Length, ImmutableArray<long> Release, ImmutableArray<long> Weight)
{
    public int Count => Jobs.Length;

    /// <summary>The given jobs, which must be in the order of the given releases.</summary>
    public static Block Of(Linear instance, ImmutableArray<int> jobs, ImmutableArray<long> release) =>
        new(jobs, instance.Duration[0], release, ImmutableArray.CreateRange(jobs, job => instance.Weight[job]));

    /// <summary>All jobs, with the instance's own releases.</summary>
    public static Block Whole(Linear instance)
    {
        var jobs = RatioRule.Arrivals(instance);
        return Of(instance, jobs, ImmutableArray.CreateRange(jobs, job => instance.Release[job]));
    }

    /// <summary>A job's release; past the last job, never.</summary>
    public long ReleaseOf(int job) => job < Count ? Release[job] : Instance.Never;

    /// <summary>When a machine that starts at a job's release has done a number of whole jobs.</summary>
    public long After(int first, int jobs) => Release[first] + (jobs * Length);

    public Priority PriorityOf(int job) => new(Weight[job], job);

    /// <summary>Runs of the block's jobs, under their numbers in the instance.</summary>
    public ImmutableArray<Run> InInstance(ImmutableArray<Run> runs) =>
        ImmutableArray.CreateRange(runs, run => run with { Job = Jobs[run.Job] });
}

/// <summary>A job of a <see cref="Block"/>, ordered so that the heaviest is the least, and on top of a heap.</summary>
internal readonly record struct Priority(long Weight, int Job) : IComparable<Priority>
{
    public int CompareTo(Priority other) =>
        Weight != other.Weight ? other.Weight.CompareTo(Weight) : Job.CompareTo(other.Job);
}
