namespace OneMachine.Sequencing;

/// <summary>
/// A makespan with set-ups as a travelling salesman's tour: the jobs, and a last node for the idle machine.
/// </summary>
/// <remarks>Every order is a tour of allowed arcs. A tour may still break a precedence between distant jobs.</remarks>
internal sealed class TourGraph
{
    // Good tours seldom use any but the few shortest reduced arcs from a node.
    private const int Neighbours = 10;

    private readonly Bottleneck instance;
    private readonly long unit;
    private readonly Int128 leastCost;
    private readonly ImmutableArray<ImmutableArray<int>> nearest;
    private readonly ImmutableArray<ImmutableArray<long>> given;

    private TourGraph(
        Bottleneck instance, ImmutableArray<ImmutableArray<long>> given, long unit, long barred, Matching cheapest)
    {
        var nodes = Positions.Identity(given.Length);
        (this.instance, this.unit, Assigned) = (instance, unit, Positions.Of(nodes.Length, cheapest.RowOf));
        ImmutableArray<long> Reduced(int from)
        {
            var paid = given[from][Assigned[from]] + cheapest.Price[Assigned[from]];
            return ImmutableArray.CreateRange(nodes, to => given[from][to] + cheapest.Price[to] - paid);
        }

        (this.given, Lengths) = (given, ImmutableArray.CreateRange(nodes, Reduced));
        Successors = [.. nodes.Select(from => nodes.RemoveAll(to => given[from][to] == barred))];
        ImmutableArray<int> Nearest(int from) =>
            [.. Successors[from].OrderBy(to => Lengths[from][to]).Take(Neighbours)];
        nearest = ImmutableArray.CreateRange(nodes, Nearest);
        leastCost = Math.BigMul(unit, cheapest.Cost) + instance.Duration.Sum() - instance.Due[0];
    }

    public int Count => Lengths.Length;

    /// <summary>Each node's successor in a cheapest assignment.</summary>
    public ImmutableArray<int> Assigned { get; }

    /// <summary>The set-ups less the assignment's duals, in their common unit. None is negative.</summary>
    public ImmutableArray<ImmutableArray<long>> Lengths { get; }

    /// <summary>The allowed arcs.</summary>
    public ImmutableArray<ImmutableArray<int>> Successors { get; }

    /// <summary>Null after each step of solving the assignment problem, and then the graph. O(n³).</summary>
    public static IEnumerable<TourGraph?> Stages(Bottleneck instance, Meter meter)
    {
        const long None = -1;
        var (adjacency, table, idle) = (new Adjacency(instance), instance.Setups, instance.Count);
        long Time(int from, int to) =>
            from == idle ? (to != idle && adjacency.MayBeFirst(to) ? table.Before(table.Initial, to) : None)
            : to == idle ? (adjacency.MayBeLast(from) ? 0 : None)
            : adjacency.MayFollow(from, to) ? adjacency.Setup(from, to) : None;
        var nodes = Positions.Identity(idle + 1);
        var times = ImmutableArray.CreateRange(nodes, from => ImmutableArray.CreateRange(nodes, to => Time(from, to)));
        var unit = Math.Max(1, Divisors.Common(times.SelectMany(row => row.Where(time => time > 0).Distinct())));

        // One arc of this length is longer than any tour of allowed arcs.
        var barred = 1 + times.Sum(row => row.Max() / unit);
        var lengths = ImmutableArray.CreateRange(
            times, row => ImmutableArray.CreateRange(row, time => time == None ? barred : time / unit));
        var workPerRow = nodes.Length * nodes.Length / 2;
        foreach (var (row, matching) in meter.Sample(Hungarian.Grow(lengths).Index(), _ => workPerRow))
        {
            yield return row == idle ? new(instance, lengths, unit, barred, matching) : null;
        }
    }

    /// <summary>Whether the set-up between two nodes is the same both ways.</summary>
    public bool IsSymmetric(int one, int other) => given[one][other] == given[other][one];

    /// <summary>The cost of an order whose tour has this length.</summary>
    public Int128 CostOf(Int128 length) => leastCost + (length * unit);

    /// <summary>The least length of a tour that costs this or more.</summary>
    public Int128 LengthOf(Int128 cost) => Exact.Ceiling(cost - leastCost, unit);

    /// <summary>
    /// A schedule from an assignment. If that is a tour which keeps the precedence, it costs no more.
    /// </summary>
    public Plan PlanFrom(ImmutableArray<int> successors)
    {
        Plan Along(ImmutableArray<int> tour)
        {
            var idle = tour.IndexOf(instance.Count);
            return Plan.InOrder(instance, instance.Graph.OrderLike([.. tour[(idle + 1)..], .. tour[..idle]]));
        }

        var patched = Tours.Patched(Lengths, successors);
        var (first, second) = (Along(patched), Along(Tours.Improved(Lengths, nearest, patched)));
        return second.Cost < first.Cost ? second : first;
    }
}
