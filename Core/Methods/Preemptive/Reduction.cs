namespace OneMachine.Preemptive;

/// <summary>
/// Raises the releases of equal-length jobs without losing the optimum, and splits the jobs into blocks that do not
/// interact.
/// </summary>
/// <remarks>
/// Both shifts rest on one fact: no job need start while a heavier one is released and unfinished. Each takes O(n log
/// n).
/// </remarks>
internal static class Reduction
{
    /// <summary>
    /// The blocks in time order, with each release raised to the job's start under "heaviest first", which clears
    /// heavier work soonest.
    /// </summary>
    /// <remarks>
    /// A block's releases are distinct, its first job is its lightest, and each other job arrives before the work ahead
    /// of it can end.
    /// </remarks>
    public static IEnumerable<Block> Tight(Linear instance, Func<int, bool> includes)
    {
        ImmutableArray<Run> starts =
            [.. RatioRule.ByDuration(instance).Where(run => includes(run.Job)).DistinctBy(run => run.Job)];
        for (var (first, next) = (0, 1); first < starts.Length; next++)
        {
            var workEnds = starts[first].Start + ((next - first) * instance.Duration[0]);
            if (next == starts.Length || starts[next].Start >= workEnds)
            {
                yield return Block.Of(
                    instance,
                    ImmutableArray.CreateRange(starts, first, next - first, run => run.Job),
                    ImmutableArray.CreateRange(starts, first, next - first, run => run.Start));
                first = next;
            }
        }
    }

    /// <summary>
    /// Lyashkova and Servakh's reduced problems: the same blocks, with the lightest job at the start and the pair rule
    /// for the rest.
    /// </summary>
    /// <remarks>This is where their two rules end when they are repeated until nothing moves.</remarks>
    public static IEnumerable<Block> Reduced(Linear instance, Func<int, bool> includes)
    {
        var shifted = PairRule(instance);
        long Release(Block block, int job) => job == block.Jobs[0] ? block.Release[0] : shifted[job];
        return from block in Tight(instance, includes)
               let jobs = block.Jobs.OrderBy(job => Release(block, job)).ToImmutableArray()
               select Block.Of(instance, jobs, ImmutableArray.CreateRange(jobs, job => Release(block, job)));
    }

    /// <summary>
    /// For each job, the first time from its release on that is not within p after the shifted release of a heavier
    /// job.
    /// </summary>
    public static ImmutableArray<long> PairRule(Linear instance) =>
        [.. Windows(Block.Whole(instance)).OrderBy(window => window.Job).Select(window => window.Start)];

    // Each job's window is the duration from its shifted release on.
    // A window opens only above lighter ones, so the newest is both the heaviest and the last to close.
    private static IEnumerable<Run> Windows(Block all)
    {
        var waiting = default(Heap<Priority>);
        var newest = default(Priority);
        var closes = 0L;
        for (var next = 0; next < all.Count || !waiting.IsEmpty;)
        {
            var time = Math.Min(all.ReleaseOf(next), waiting.IsEmpty ? Instance.Never : closes);
            for (; all.ReleaseOf(next) == time; next++)
            {
                waiting = waiting.Add(all.PriorityOf(next));
            }

            if (time >= closes || waiting.Top.CompareTo(newest) < 0)
            {
                newest = waiting.Top;
                waiting = waiting.Pop();
                closes = time + all.Length;
                yield return new(all.Jobs[newest.Job], time, closes);
            }
        }
    }
}
