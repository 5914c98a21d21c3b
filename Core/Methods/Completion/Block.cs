namespace OneMachine.Precedence;

/// <summary>Jobs that run one after another in a fixed place of a schedule, in the best order known.</summary>
/// <param name="Offset">How many jobs run before it.</param>
/// <param name="Jobs">The jobs, by their numbers in the instance.</param>
/// <param name="Cost">Their Σ weight × end in this order, counted from the start of the whole schedule.</param>
internal record Segment(int Offset, ImmutableArray<int> Jobs, Int128 Cost) : ICosted;

/// <summary>A segment whose order is open: a problem 1|prec|ΣwC of its own, with weights of either sign.</summary>
/// <remarks>Its nodes are numbered by their places in the best order known, which is therefore topological.</remarks>
internal sealed record Block(
    int Offset,
    long Start,
    ImmutableArray<int> Jobs,
    ImmutableArray<long> Duration,
    ImmutableArray<long> Weight,
    Dag Graph) : Segment(Offset, Jobs, CostOf(Start, Graph.Order, Duration, Weight))
{
    public Totals Totals { get; } = Totals.Of(Graph.Order, Duration, Weight);

    public int Count => Jobs.Length;

    /// <summary>The whole of a problem, in the first order by job number that the graph allows.</summary>
    public static Block Of(Dag graph, ImmutableArray<long> duration, ImmutableArray<long> weight) =>
        new Block(0, 0, Positions.Identity(graph.Count), duration, weight, graph).Reordered(graph.Order);

    /// <summary>An instance under its precedence alone.</summary>
    public static Block Of(Linear instance) => Of(instance.Graph, instance.Duration, instance.Weight);

    /// <summary>The values in some places.</summary>
    public static ImmutableArray<T> Pick<T>(ImmutableArray<T> values, ImmutableArray<int> places) =>
        ImmutableArray.CreateRange(places, at => values[at]);

    /// <summary>The same jobs under a stricter order, rearranged as little as that needs.</summary>
    public Block Under(Dag graph) => (this with { Graph = graph }).Reordered(graph.Order);

    /// <summary>The same block with another order of its nodes as the best known.</summary>
    public Block Reordered(ImmutableArray<int> order) => Part(Offset, Start, order, Graph.Subgraphs([order])[0]);

    /// <summary>The segment that an order of its nodes gives.</summary>
    public Segment Settled(ImmutableArray<int> order) => new(Offset, Pick(Jobs, order), CostOf(order));

    public Int128 CostOf(ImmutableArray<int> order) => CostOf(Start, order, Duration, Weight);

    /// <summary>The segments of groups of ascending nodes that run in turn. A single job is settled.</summary>
    public IEnumerable<Segment> Split(ImmutableArray<ImmutableArray<int>> groups)
    {
        var graphs = Graph.Subgraphs([.. groups.Where(group => group.Length > 1)]);
        var (offset, start, used) = (Offset, Start, 0);
        foreach (var group in groups)
        {
            var block = group.Length > 1 ? Part(offset, start, group, graphs[used++]) : null;
            start += block?.Totals.Duration ?? Duration[group[0]];
            yield return block ?? new Segment(offset, [Jobs[group[0]]], Math.BigMul(Weight[group[0]], start));
            offset += group.Length;
        }
    }

    /// <summary>The block of an initial set of nodes, and the block of the rest.</summary>
    public (Block First, Block Others) Divide(Func<int, bool> isFirst)
    {
        var groups = Positions.Grouped(2, Count, node => isFirst(node) ? 0 : 1);
        var graphs = Graph.Subgraphs(groups);
        var first = Part(Offset, Start, groups[0], graphs[0]);
        return (first, Part(Offset + first.Count, Start + first.Totals.Duration, groups[1], graphs[1]));
    }

    private static Int128 CostOf(
        long start, ImmutableArray<int> order, ImmutableArray<long> duration, ImmutableArray<long> weight)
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
