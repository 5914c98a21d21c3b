namespace OneMachine.Precedence;

/// <summary>A block of Sidney's decomposition: connected jobs of which no initial set beats the ratio of the whole. The lesser of two runs first.</summary>
/// <param name="Graph">The jobs and their arcs.</param>
/// <param name="Duration">Their total duration.</param>
/// <param name="Weight">Their total weight.</param>
/// <param name="Order">An optimal order of them; default until it is needed.</param>
internal sealed record RatioBlock(Subgraph Graph, long Duration, long Weight, ImmutableArray<int> Order = default) : IComparable<RatioBlock>
{
    // Jobs are taken off the ends of a block, and of the blocks within it, to this depth. On a long chain that would take quadratic time.
    private const int DeepestPeeling = 24;

    /// <summary>The blocks of connected graphs, in the order in which they run. No arc leads from a block to an earlier one.</summary>
    /// <remarks>
    /// The smallest initial set of maximum gain against a graph's own ratio runs first, and each connected part of either side is split again.
    /// </remarks>
    public static ImmutableArray<RatioBlock> Decompose(IEnumerable<Subgraph> graphs, ImmutableArray<long> duration, ImmutableArray<long> weight)
    {
        ImmutableStack<RatioBlock> Split(ImmutableStack<RatioBlock> found, Subgraph graph)
        {
            var whole = Of(graph, duration, weight);
            var first = graph.Count == 1 ? [] : whole.Leading(duration, weight).AsSpan();
            return first.Contains(true) && first.Contains(false) ? graph.Components(first).Aggregate(found, Split) : found.Push(whole);
        }

        return graphs.Aggregate(ImmutableStack<RatioBlock>.Empty, Split).ToImmutableArray().Sort();
    }

    /// <summary>
    /// Smaller blocks that some optimal order of this one runs one after another. A job that must come first or last is taken off, and the rest is
    /// split.
    /// </summary>
    public IEnumerable<RatioBlock> Parts(ImmutableArray<long> duration, ImmutableArray<long> weight, int depth = 0)
    {
        var (first, last) = Graph.Count == 1 || depth == DeepestPeeling ? (Subgraph.None, Subgraph.None) : Graph.Ends();
        if (first == Subgraph.None && last == Subgraph.None)
        {
            return [this];
        }

        IEnumerable<RatioBlock> Alone(int job) => job == Subgraph.None ? [] : [Of(Subgraph.Of(job), duration, weight)];
        var inner = Decompose(Graph.Without(first, last), duration, weight);
        return [.. Alone(first), .. inner.SelectMany(block => block.Parts(duration, weight, depth + 1)), .. Alone(last)];
    }

    public int CompareTo(RatioBlock? other)
    {
        var byRatio = Duration == 0 || other!.Duration == 0
            ? other!.Infinity().CompareTo(Infinity())
            : Math.BigMul(other.Weight, Duration).CompareTo(Math.BigMul(Weight, other.Duration));
        return byRatio != 0 ? byRatio : Graph.Nodes[0].CompareTo(other.Graph.Nodes[0]);
    }

    private static RatioBlock Of(Subgraph graph, ImmutableArray<long> duration, ImmutableArray<long> weight)
    {
        var (time, worth) = (0L, 0L);
        foreach (var job in graph.Nodes)
        {
            time += duration[job];
            worth += weight[job];
        }

        return new(graph, time, worth, graph.Count == 1 ? graph.Nodes : default);
    }

    // Work that takes no time has an infinite ratio. If it has no weight either, the smallest cuts leave it without successors, so it may go last.
    private int Infinity() => Duration > 0 ? 0 : Weight > 0 ? 1 : -1;

    private ImmutableArray<bool> Leading(ImmutableArray<long> duration, ImmutableArray<long> weight)
    {
        var (time, size) = (Math.Max(1, Duration), 0L);
        foreach (var job in Graph.Nodes)
        {
            size += Math.Abs(weight[job]);
        }

        long Gain(int job) => (time * weight[job]) - (Weight * duration[job]);
        Int128 WideGain(int job) => Math.BigMul(time, weight[job]) - Math.BigMul(Weight, duration[job]);
        return Block.ProductsFitLong(time, size)
            ? Pseudoflow.Solve(Graph.Predecessors, ImmutableArray.CreateRange(Graph.Nodes, Gain)).Members
            : Pseudoflow.Solve(Graph.Predecessors, ImmutableArray.CreateRange(Graph.Nodes, WideGain)).Members;
    }
}
