namespace OneMachine.Precedence;

/// <summary>An optimal order for signed weights, as Sidney's blocks, which can follow a small change.</summary>
/// <remarks>
/// Without the arcs between blocks, running the blocks by ratio is optimal. So if that order happens to respect those
/// arcs, it is optimal with them. A change splits only the blocks that it touches, and then pools and splits again
/// those that an arc finds in the wrong order.
/// </remarks>
/// <param name="Blocks">The blocks, in the order in which they run.</param>
/// <param name="BlockOf">The place of each job's block.</param>
/// <param name="Work">The work that the last change took.</param>
internal sealed record SidneyOrder(ImmutableArray<RatioBlock> Blocks, ImmutableArray<int> BlockOf, long Work)
{
    // After so many poolings, splitting all jobs afresh is quicker.
    private const int MostPoolings = 12;

    private const long WorkPerJob = 25, WorkPerSplitJob = 1000, WorkPerSearchedJob = 5000;

    /// <summary>The start, from which the first change splits all jobs.</summary>
    public static SidneyOrder None { get; } = new([], [], 0);

    public IEnumerable<int> Jobs => Blocks.SelectMany(block => block.Order);

    /// <summary>Word of each step, then the optimal order after a change, unless the memory is short.</summary>
    /// <remarks>The changed jobs are those with a new weight, and an end of each new arc. No arc may go.</remarks>
    public IEnumerable<Pending<SidneyOrder>> After(
        Dag graph,
        ImmutableArray<long> duration,
        ImmutableArray<long> weight,
        ImmutableArray<int> changed,
        Context context)
    {
        // Splits the blocks of some jobs again, together.
        SidneyOrder Split(SidneyOrder last, ImmutableArray<int> jobs, int poolings)
        {
            var (kept, loose) = poolings == MostPoolings ? ([], Positions.Identity(graph.Count))
                : BlockLists.Without(last.Blocks, last.BlockOf, jobs);
            var fresh = RatioBlock.Decompose(Subgraph.Of(graph, loose).Components(), duration, weight);
            var blocks = BlockLists.Merged(kept, fresh);
            var work = last.Work + (WorkPerJob * graph.Count) + (WorkPerSplitJob * loose.Length);
            var pooled = new SidneyOrder(blocks, BlockLists.Places(graph.Count, blocks), work);
            var misplaced = BlockLists.OutOfOrder(graph, pooled.BlockOf, loose);
            return misplaced.IsEmpty ? pooled : Split(pooled, misplaced, poolings + 1);
        }

        var next = Blocks.IsEmpty ? Split(None, [], MostPoolings)
            : changed.IsEmpty ? this with { Work = 0 }
            : Split(this with { Work = 0 }, changed, 0);
        var ordered = ImmutableStack<RatioBlock>.Empty;
        foreach (var block in next.Blocks.Where(block => block.Order.IsDefault))
        {
            var (nodes, order) = (block.Graph.Nodes, default(ImmutableArray<int>));
            var own = Block.Of(block.Graph.ToDag(), Block.Pick(duration, nodes), Block.Pick(weight, nodes));
            foreach (var news in PairCut.Optimum(own, context))
            {
                if (news.IsDone)
                {
                    order = Block.Pick(nodes, news.Value);
                    break;
                }

                yield return Pending<SidneyOrder>.Working;
            }

            if (order.IsDefault)
            {
                yield break;
            }

            ordered = ordered.Push(block with { Order = order });
        }

        var all = BlockLists.Merged(next.Blocks.RemoveAll(block => block.Order.IsDefault), [.. ordered.Reverse()]);
        var searching = WorkPerSearchedJob * ordered.Sum(block => block.Graph.Count);
        yield return Pending<SidneyOrder>.Done(new(all, next.BlockOf, next.Work + searching));
    }
}
