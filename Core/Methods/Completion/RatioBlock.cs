namespace OneMachine.Precedence;

/// <summary>A block of Sidney's decomposition: connected jobs of which no initial set beats their ratio.</summary>
/// <remarks>The lesser of two runs first. Its optimal order is default until it is needed.</remarks>
internal sealed record RatioBlock(Subgraph Graph, Totals Totals, ImmutableArray<int> Order) : IComparable<RatioBlock>
{
    // Jobs are taken off the ends of blocks only to this depth. On a long chain that would take quadratic time.
    private const int DeepestPeeling = 24;

    // Work that takes no time has an infinite ratio. If it has no weight either, the smallest cuts leave it without
    // successors, so it may go last.
    private int Infinity => Totals.Duration > 0 ? 0 : Totals.Weight > 0 ? 1 : -1;

    /// <summary>The blocks of connected graphs, in the order in which they run. No arc leads backwards.</summary>
    /// <remarks>A graph is cut at its own ratio, and each connected part of either side is split again.</remarks>
    public static ImmutableArray<RatioBlock> Decompose(
        IEnumerable<Subgraph> graphs, ImmutableArray<long> duration, ImmutableArray<long> weight)
    {
        ImmutableStack<RatioBlock> Split(ImmutableStack<RatioBlock> found, Subgraph graph)
        {
            var totals = Totals.Of(graph.Nodes, duration, weight);
            var isFirst = graph.Count == 1 ? [] : totals.Cut(graph.Predecessors, graph.Nodes, duration, weight).Members;
            return isFirst.AsSpan().Contains(true) && isFirst.AsSpan().Contains(false)
                ? graph.Components(isFirst.AsSpan()).Aggregate(found, Split)
                : found.Push(new(graph, totals, graph.Count == 1 ? graph.Nodes : default));
        }

        return graphs.Aggregate(ImmutableStack<RatioBlock>.Empty, Split).ToImmutableArray().Sort();
    }

    /// <summary>Smaller blocks that some optimal order of this one runs in turn.</summary>
    /// <remarks>A job that must come first or last is taken off, and the rest is split.</remarks>
    public IEnumerable<RatioBlock> Parts(ImmutableArray<long> duration, ImmutableArray<long> weight, int depth = 0)
    {
        var (first, last) = Graph.Count == 1 || depth == DeepestPeeling ? (Subgraph.None, Subgraph.None) : Graph.Ends();
        if ((first, last) is (Subgraph.None, Subgraph.None))
        {
            return [this];
        }

        IEnumerable<RatioBlock> Alone(int job) =>
            job == Subgraph.None ? [] : [new(Subgraph.Of(job), Totals.Of([job], duration, weight), [job])];
        var inner = Decompose(Graph.Without(first, last), duration, weight)
            .SelectMany(block => block.Parts(duration, weight, depth + 1));
        return [.. Alone(first), .. inner, .. Alone(last)];
    }

    public int CompareTo(RatioBlock? other)
    {
        var byRatio = Totals.Duration == 0 || other!.Totals.Duration == 0
            ? other!.Infinity.CompareTo(Infinity)
            : Int128.Sign(Totals.Gain(other.Totals.Duration, other.Totals.Weight));
        return byRatio != 0 ? byRatio : Graph.Nodes[0].CompareTo(other.Graph.Nodes[0]);
    }
}
