namespace OneMachine.Propagation;

/// <summary>
/// How far the jobs that a <see cref="Label"/> leaves must overrun their targets, which are deadlines or due dates.
/// Pauses are not counted.
/// </summary>
internal sealed class Urgency
{
    private readonly Compulsory tight;
    private readonly LeastSetups setups;
    private readonly ImmutableArray<long> targets;
    private readonly ImmutableArray<int> byTarget;

    // For each job, those of its family that come before it in byTarget.
    private readonly ImmutableArray<JobSet> moreUrgentOfFamily;

    public Urgency(Compulsory tight, LeastSetups setups, ImmutableArray<long> given)
    {
        (this.tight, this.setups) = (tight, setups);
        targets = Tabulation.InOrder<long>(
            tight.Count, tight.Graph.Order.Reverse(), (targetOf, job) => tight.Graph.Successors[job]
            .Where(next => targetOf(next) != Instance.Never)
            .Aggregate(
                given[job],
                (target, next) => Math.Min(target, targetOf(next) - tight.Duration[next] - Gap(job, next))));
        byTarget = tight.SortedBy(targets).RemoveAll(job => targets[job] == Instance.Never);
        var previous = byTarget.GroupBy(tight.Setups.FamilyOf)
            .SelectMany(jobs => jobs.Skip(1).Zip(jobs, KeyValuePair.Create)).ToImmutableDictionary();
        moreUrgentOfFamily = Tabulation.InOrder<JobSet>(tight.Count, byTarget, (familyOf, job) =>
            previous.TryGetValue(job, out var other) ? familyOf(other).Add(other) : default);
    }

    /// <summary>The overrun that the releases alone force; far below 0 if no job has a target.</summary>
    public long Least =>
        byTarget.Aggregate(
            -Instance.Never, (most, job) => Math.Max(most, tight.Release[job] + tight.Duration[job] - targets[job]));

    /// <summary>The latest time at which some job that is not done must start. O(n).</summary>
    public long LatestStart(JobSet done)
    {
        var latest = Instance.Never;
        foreach (var job in byTarget)
        {
            latest = done.Contains(job) ? latest : Math.Min(latest, targets[job] - tight.Duration[job]);
        }

        return latest;
    }

    /// <summary>
    /// The latest time at which the other jobs can take over a machine that is set for a family, and meet their
    /// targets. O(n).
    /// </summary>
    /// <remarks>
    /// Each must be reached in time, and be done together with all that are more urgent, with one change into each of
    /// their families.
    /// </remarks>
    private long LatestEnd(JobSet done, int current)
    {
        var (latest, work) = (Instance.Never, 0L);
        foreach (var job in byTarget)
        {
            if (!done.Contains(job))
            {
                var family = tight.Setups.FamilyOf(job);
                var needsChange = family != current && moreUrgentOfFamily[job].IsSubsetOf(done);
                work += tight.Duration[job] + (needsChange ? setups.Change(family) : setups.Any(family));
                latest = Math.Min(
                    latest, targets[job] - Math.Max(work, setups.Between(current, family) + tight.Duration[job]));
            }
        }

        return latest;
    }

    /// <summary>The least overrun after a label. O(n).</summary>
    public long Overrun(Label label)
    {
        var overrun = label.End - LatestEnd(label.Done, label.Family);
        foreach (var (job, until) in label.Holds)
        {
            overrun = Math.Max(overrun, until + tight.Duration[job] - targets[job]);
        }

        return overrun;
    }

    // The least time from the end of a job to the start of a successor. After a job without a family, the machine may
    // be set for any.
    private long Gap(int job, int next)
    {
        var (from, to) = (tight.Setups.FamilyOf(job), tight.Setups.FamilyOf(next));
        return Math.Max(
            tight.Lags.Between(job, next), from == SetupTable.NoFamily ? setups.Any(to) : setups.Between(from, to));
    }
}
