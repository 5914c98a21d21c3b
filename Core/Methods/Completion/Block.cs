namespace OneMachine.Precedence;

/// <summary>Jobs that run one after another in a fixed place of a schedule, in the best order known.</summary>
/// <param name="Offset">How many jobs run before it.</param>
/// <param name="Jobs">The jobs, by their numbers in the instance.</param>
/// <param name="Cost">Their Σ weight × end in this order, counted from the start of the whole schedule.</param>
internal record Segment(int Offset, ImmutableArray<int> Jobs, Int128 Cost) : ICosted;

/// <summary>A segment whose order is still open: a problem 1|prec|ΣwC of its own, with weights of either sign and no idling.</summary>
/// <remarks>Its nodes are numbered by their places in the best order known, which is therefore topological.</remarks>
internal sealed record Block : Segment
{
    private Block(int offset, long start, ImmutableArray<int> jobs, ImmutableArray<long> duration, ImmutableArray<long> weight, Dag graph)
        : base(offset, jobs, CostOf(start, graph.Order, duration, weight))
    {
        (Start, Duration, Weight, Graph) = (start, duration, weight, graph);
        var size = 0L;
        for (var node = 0; node < Count; node++)
        {
            (TotalDuration, TotalWeight, size) = (TotalDuration + duration[node], TotalWeight + weight[node], size + Math.Abs(weight[node]));
        }

        FitsLong = ProductsFitLong(TotalDuration, size);
    }

    /// <summary>When its first job starts.</summary>
    public long Start { get; }

    public ImmutableArray<long> Duration { get; }

    public ImmutableArray<long> Weight { get; }

    public Dag Graph { get; private init; }

    public long TotalDuration { get; }

    public long TotalWeight { get; }

    /// <summary>Whether sums of products of its durations and weights fit 64 bits, in which cuts are quicker.</summary>
    public bool FitsLong { get; }

    public int Count => Jobs.Length;

    /// <summary>Whether gains fit 64 bits, given the total duration and the sum of the weights' sizes.</summary>
    public static bool ProductsFitLong(long duration, long weightSizes) => (double)duration * weightSizes < long.MaxValue / 4;

    /// <summary>The whole of a problem, in the first order by job number that the graph allows.</summary>
    public static Block Of(Dag graph, ImmutableArray<long> duration, ImmutableArray<long> weight) =>
        new Block(0, 0, Positions.Identity(graph.Count), duration, weight, graph).Reordered(graph.Order);

    public static Block Of(Instance instance) => Of(instance.Graph, instance.Duration, instance.Weight);

    /// <summary>The same jobs under a stricter order, rearranged as little as that needs.</summary>
    public Block Under(Dag graph) => (this with { Graph = graph }).Reordered(graph.Order);

    /// <summary>The same block with another order of its nodes as the best known.</summary>
    public Block Reordered(ImmutableArray<int> order) => Part(Offset, Start, order, Graph.Subgraphs([order])[0]);

    /// <summary>The segment that an order of its nodes gives.</summary>
    public Segment Settled(ImmutableArray<int> order) => new(Offset, Pick(Jobs, order), CostOf(order));

    /// <summary>What an order of its nodes costs.</summary>
    public Int128 CostOf(ImmutableArray<int> order) => CostOf(Start, order, Duration, Weight);

    /// <summary>The segments that groups of ascending nodes give when they run one after another. A single job is settled.</summary>
    public IEnumerable<Segment> Split(ImmutableArray<ImmutableArray<int>> groups)
    {
        var graphs = Graph.Subgraphs([.. groups.Where(group => group.Length > 1)]);
        var (offset, start, used) = (Offset, Start, 0);
        foreach (var group in groups)
        {
            var block = group.Length > 1 ? Part(offset, start, group, graphs[used++]) : null;
            (offset, start) = (offset + group.Length, start + (block?.TotalDuration ?? Duration[group[0]]));
            yield return block ?? new Segment(offset - 1, [Jobs[group[0]]], Math.BigMul(Weight[group[0]], start));
        }
    }

    /// <summary>The block of an initial set of nodes, and the block of the rest.</summary>
    public (Block First, Block Others) Divide(Func<int, bool> isFirst)
    {
        var groups = Positions.Grouped(2, Count, node => isFirst(node) ? 0 : 1);
        var graphs = Graph.Subgraphs(groups);
        var first = Part(Offset, Start, groups[0], graphs[0]);
        return (first, Part(Offset + first.Count, Start + first.TotalDuration, groups[1], graphs[1]));
    }

    private static ImmutableArray<T> Pick<T>(ImmutableArray<T> values, ImmutableArray<int> nodes) => ImmutableArray.CreateRange(nodes, node => values[node]);

    private static Int128 CostOf(long start, ImmutableArray<int> order, ImmutableArray<long> duration, ImmutableArray<long> weight)
    {
        var (time, cost) = (start, Int128.Zero);
        foreach (var node in order)
        {
            time += duration[node];
            cost += Math.BigMul(weight[node], time);
        }

        return cost;
    }

    private Block Part(int offset, long start, ImmutableArray<int> nodes, Dag graph) =>
        new(offset, start, Pick(Jobs, nodes), Pick(Duration, nodes), Pick(Weight, nodes), graph);
}
