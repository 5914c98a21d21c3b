namespace OneMachine.Precedence;

/// <summary>One cut of Dinkelbach's iteration, in scaled units.</summary>
/// <param name="Weight">The numerator of the ratio q.</param>
/// <param name="Duration">Its denominator.</param>
/// <param name="Jobs">T, the largest initial set of maximum gain.</param>
/// <param name="Gain">F, that gain, times the denominator.</param>
internal sealed record Trial(long Weight, long Duration, ImmutableArray<int> Jobs, Int128 Gain);

/// <summary>
/// Sidney's decomposition as Ichimori, Ishii and Nishida compute it: the initial set of greatest ratio, then the same
/// on the rest.
/// </summary>
internal static class Sidney
{
    private const int MostJobsListed = 500, MostBlocksListed = 12;

    public static Method<Linear> Row { get; } = new(
        "sidney",
        "Sidney blocks; exact where they are series-parallel",
        PairCut.Row.Scope,
        (instance, _) => Search(instance))
    {
        Suits = _ => false,
        Structure = Describe,
    };

    /// <summary>Each block with the trials that found it, lazily. At most n cuts for each block.</summary>
    /// <remarks>
    /// Jobs that take no time and wait only for their like have an infinite ratio: they come first, with no trial.
    /// </remarks>
    public static IEnumerable<(Block Block, ImmutableArray<Trial> Trials)> Blocks(Block whole)
    {
        for (var block = whole; block is not null;)
        {
            var instant = LargestClosure(block.Graph, [.. block.Duration.Select(duration => -(Int128)duration)]).Nodes;
            ImmutableArray<Trial> trials = instant.IsEmpty ? [.. Dinkelbach(block)] : [];
            var place = Positions.Of(block.Count, instant.IsEmpty ? trials[^1].Jobs : instant);
            var (first, rest) = block.Divide(node => place[node] >= 0);
            Trial Renamed(Trial trial) => trial with { Jobs = Block.Pick(block.Jobs, trial.Jobs).Sort() };
            yield return (first, [.. trials.Select(Renamed)]);
            block = rest.Count > 0 ? rest : null;
        }
    }

    /// <summary>
    /// The largest initial set of maximum gain: all that is outside the smallest final set of maximum loss.
    /// </summary>
    public static (ImmutableArray<int> Nodes, Int128 Gain) LargestClosure(Dag graph, ImmutableArray<Int128> gains)
    {
        var rest = Pseudoflow.Solve(Implications.Of(graph.Successors), [.. gains.Select(gain => -gain)]);
        var nodes = Enumerable.Range(0, graph.Count).Where(node => !rest.Members[node]);
        return ([.. nodes], gains.Total(gain => gain) + rest.Gain);
    }

    // From the best ratio of a job without predecessors, it moves to the ratio of each trial's set until the gain is 0.
    private static IEnumerable<Trial> Dinkelbach(Block block)
    {
        var sources = block.Graph.Order.Where(node => block.Graph.Predecessors[node].IsEmpty);
        ImmutableArray<int> nodes = [sources.MinBy(node => Composite.Of(block, node))];
        for (var gain = Int128.One; gain != 0;)
        {
            var ratio = Totals.Of(nodes, block.Duration, block.Weight);
            (nodes, gain) = LargestClosure(block.Graph, [.. block.Duration.Zip(block.Weight, ratio.Gain)]);
            yield return new(ratio.Weight, ratio.Duration, nodes, gain);
        }
    }

    private static IEnumerable<Step> Search(Linear instance)
    {
        var (whole, schedule) = (Block.Of(instance), BlockSchedule.Empty);
        yield return new Step.Found(Plan.InOrder(instance, MortonDharan.Greedy(whole).Jobs));
        yield return new Step.Bounded(Smith.Bound(whole));
        foreach (var (block, _) in Blocks(whole))
        {
            schedule = SeriesParallel.Of(block.Graph) is { } tree
                ? schedule.With(block.Settled(Lawler.Order(block, tree)))
                : schedule.WithSettled(
                    MortonDharan.Improve(block), Int128.Max(Decomposition.Bound(block), Smith.Bound(block)));
            yield return Step.Working;
        }

        yield return new Step.Found(Plan.InOrder(instance, schedule.Jobs));
        yield return new Step.Bounded(schedule.Bound);
        yield return new Step.GaveUp(
            "a Sidney block is not series-parallel, so it was ordered by a heuristic; pair-cut is exact");
    }

    private static IEnumerable<string> Describe(Linear instance)
    {
        if (instance.Count > MostJobsListed)
        {
            return [];
        }

        var blocks = Blocks(Block.Of(instance)).Select(found => found.Block.Jobs).ToImmutableArray();
        var unlisted = blocks.Length - MostBlocksListed;
        return
        [
            $"It has {Words.Count(blocks.Length, "Sidney block")}, each of which can run whole before the next:",
            .. blocks.Take(MostBlocksListed).Select(jobs => $"  {Words.List(jobs.Select(instance.Name), most: 6)}"),
            .. unlisted > 0 ? [$"  ... and {Words.Count(unlisted, "more block")}"] : Array.Empty<string>(),
        ];
    }
}
