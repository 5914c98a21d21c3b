namespace OneMachine.Precedence;

/// <summary>An optimal order for weights of either sign, kept as Sidney's blocks so that it can follow a change of a few weights or arcs.</summary>
/// <remarks>
/// Without the arcs between blocks, running the blocks by ratio is optimal. So if that order happens to respect those arcs, it is optimal with them.
/// A change splits only the blocks that it touches, and then pools and splits again those that an arc finds in the wrong order.
/// </remarks>
/// <param name="Blocks">The blocks, in the order in which they run.</param>
/// <param name="BlockOf">The place of each job's block.</param>
/// <param name="Work">A measure of the work that the last change took.</param>
internal sealed record SidneyOrder(ImmutableArray<RatioBlock> Blocks, ImmutableArray<int> BlockOf, long Work)
{
    // After so many poolings, all jobs are split afresh.
    private const int MostPoolings = 12;

    private const int WorkPerSplitJob = 40, WorkPerSearchedJob = 200;

    /// <summary>The start, from which the first change splits all jobs.</summary>
    public static SidneyOrder None { get; } = new([], [], 0);

    public IEnumerable<int> Jobs => Blocks.SelectMany(block => block.Order);

    /// <summary>The optimal order after a change, following word of each slice of work. It ends without one if <c>pair-cut</c> runs out of memory.</summary>
    /// <param name="graph">The precedence: as before, or with more arcs.</param>
    /// <param name="duration">The durations, as before.</param>
    /// <param name="weight">The weights.</param>
    /// <param name="changed">Each job whose weight has changed, and an end of each new arc.</param>
    /// <param name="memoryBytes">The memory for <c>pair-cut</c>.</param>
    public IEnumerable<Pending<SidneyOrder>> After(
        Dag graph, ImmutableArray<long> duration, ImmutableArray<long> weight, IEnumerable<int> changed, long memoryBytes)
    {
        var next = (this with { Work = 0 }).Split(graph, duration, weight, [.. changed], Blocks.IsEmpty ? MostPoolings : 0);
        var (ordered, work) = (ImmutableStack<RatioBlock>.Empty, next.Work);
        foreach (var block in next.Blocks.Where(block => block.Order.IsDefault))
        {
            var orders = ImmutableStack<ImmutableArray<int>>.Empty;
            foreach (var part in block.Parts(duration, weight).Select(part => part.Graph))
            {
                foreach (var news in Optimum(part, duration, weight, memoryBytes))
                {
                    if (news.IsDone)
                    {
                        orders = orders.Push(news.Value);
                        break;
                    }

                    yield return Pending<SidneyOrder>.Working;
                }

                work += part.Count > 1 ? WorkPerSearchedJob * part.Count : 0;
            }

            ordered = ordered.Push(block with { Order = [.. orders.Reverse().SelectMany(order => order)] });
            if (ordered.Peek().Order.Length < block.Graph.Count)
            {
                yield break;
            }
        }

        var blocks = BlockLists.Merged(next.Blocks.RemoveAll(block => block.Order.IsDefault), [.. ordered.Reverse()]);
        yield return Pending<SidneyOrder>.Done(new(blocks, next.BlockOf, work));
    }

    private static IEnumerable<Pending<ImmutableArray<int>>> Optimum(
        Subgraph part, ImmutableArray<long> duration, ImmutableArray<long> weight, long memoryBytes)
    {
        ImmutableArray<T> Pick<T>(ImmutableArray<T> values, ImmutableArray<int> places) => ImmutableArray.CreateRange(places, at => values[at]);
        return part.Count == 1 ? [Pending<ImmutableArray<int>>.Done(part.Nodes)]
            : PairCut.Optimum(Block.Of(part.ToDag(), Pick(duration, part.Nodes), Pick(weight, part.Nodes)), memoryBytes)
                .Select(news => news.Select(order => Pick(part.Nodes, order)));
    }

    // Splits the blocks of some jobs again, together.
    private SidneyOrder Split(Dag graph, ImmutableArray<long> duration, ImmutableArray<long> weight, ImmutableArray<int> jobs, int poolings)
    {
        if (jobs.IsEmpty && !Blocks.IsEmpty)
        {
            return this;
        }

        var (kept, loose) = poolings == MostPoolings ? ([], Positions.Identity(graph.Count)) : BlockLists.Without(Blocks, BlockOf, jobs);
        var blocks = BlockLists.Merged(kept, RatioBlock.Decompose(Subgraph.Of(graph, loose).Components(), duration, weight));
        var next = new SidneyOrder(blocks, BlockLists.Places(graph.Count, blocks), Work + graph.Count + (WorkPerSplitJob * loose.Length));
        return next.Split(graph, duration, weight, BlockLists.OutOfOrder(graph, next.BlockOf, loose), poolings + 1);
    }
}
