namespace OneMachine.Precedence;

/// <summary>
/// The exact method for 1|prec|ΣwC: split, bound by a cut over pairs, fix, and branch on what is left.
/// </summary>
internal static class PairCut
{
    /// <summary>Why a search ends without a proof.</summary>
    public const string OutOfMemory = "the pairs of a block of jobs do not fit in the memory limit";

    // A cut takes this long for each square of a block's size. Fewer jobs are done before another core could start.
    private const int WorkPerSquare = 250, FewestJobsToShare = 200;

    // From this size on, splitting takes long enough for a quick answer to come first.
    private const int Large = 2000;

    public static Method<Linear> Row { get; } = new(
        "pair-cut",
        "weighted completion under any precedence, by minimum cuts",
        new(Features.Precedence),
        (instance, context) => Search(instance, Block.Of(instance), 0, context))
    {
        Structure = instance => [Describe(Block.Of(instance))],
    };

    /// <summary>The search for an instance whose cost, in any order, is the block's plus a constant.</summary>
    public static IEnumerable<Step> Search(Instance instance, Block whole, Int128 constant, Context context)
    {
        var reported = whole.Cost;
        yield return new Step.Found(Plan.InOrder(instance, whole.Jobs));
        if (whole.Count >= Large && !Horn.IsForest(whole.Graph))
        {
            var greedy = MortonDharan.Greedy(whole);
            reported = greedy.Cost;
            yield return new Step.Found(Plan.InOrder(instance, greedy.Jobs));
            yield return new Step.Bounded(Smith.Bound(whole) + constant);
        }

        BlockSchedule With(BlockSchedule others, Segment segment) =>
            segment is Block block && !PairBound.Fits(block, context.MemoryBytes)
                ? others.WithSettled(block, Decomposition.Bound(block))
                : others.With(segment);
        var schedule = BlockSchedule.Empty;
        foreach (var segments in Decomposition.Of(whole).Chunk(Large))
        {
            ImmutableArray<Block> blocks = [.. segments.OfType<Block>()];
            var isWorthSharing = blocks.Sum(block => block.Count) >= FewestJobsToShare;
            var improved = (isWorthSharing ? context : Context.Pure).Parallel.Map(blocks, MortonDharan.Improve);
            schedule = segments.Where(segment => segment is not Block).Concat(improved).Aggregate(schedule, With);
            yield return Step.Working;
        }

        // Writing out a schedule takes linear time, so large problems do it less often.
        var (wait, unproven) = (0, schedule.SettledGap);
        foreach (var (best, bound) in PairSearch.Run(schedule with { Bound = schedule.Bound + unproven }, context))
        {
            if (best.Cost < reported && (--wait < 0 || bound == best.Cost))
            {
                (reported, wait) = (best.Cost, whole.Count / Large);
                yield return new Step.Found(Plan.InOrder(instance, best.Jobs));
            }

            yield return new Step.Bounded(bound - unproven + constant);
        }

        yield return new Step.GaveUp(OutOfMemory);
    }

    /// <summary>Word of each step, then an optimal order of a block's jobs, unless the memory is short.</summary>
    public static IEnumerable<Pending<ImmutableArray<int>>> Optimum(Block whole, Context context)
    {
        var schedule = BlockSchedule.Empty.WithPartsOf(whole);
        var statesPerStep = context.Meter.PerStep((double)WorkPerSquare * whole.Count * whole.Count);
        var fits = schedule.ToCut.All(open => PairBound.Fits(open.Block, context.MemoryBytes));
        IEnumerable<Bounds<BlockSchedule>> states = schedule.Bound >= schedule.Cost ? [new(schedule, schedule.Bound)]
            : fits ? PairSearch.Run(schedule, context) : [];
        return states.Where((known, at) => known.IsSettled || (at + 1) % statesPerStep == 0)
            .Select(known => known.IsSettled ? Pending<ImmutableArray<int>>.Done([.. known.Best.Jobs]) : default);
    }

    /// <summary>A sentence on what is left to search after splitting.</summary>
    public static string Describe(Block whole)
    {
        ImmutableArray<int> sizes = [.. Decomposition.Of(whole).OfType<Block>().Select(block => block.Count)];
        return sizes.IsEmpty ? "It splits into forests and series-parallel parts, so no search is needed."
            : $"After splitting, {Words.Count(sizes.Sum(), "job")} in {Words.Count(sizes.Length, "block")} "
                + $"are left to search; the largest block has {Words.Count(sizes.Max(), "job")}.";
    }
}
