namespace OneMachine.Graphs;

/// <summary>
/// A precedence graph on the nodes 0 to Count − 1. Adjacency lists are ascending and free of repeats.
/// </summary>
internal sealed class Dag
{
    private Dag(ImmutableArray<ImmutableArray<int>> predecessors)
        : this(predecessors, Positions.Transposed(predecessors.Length, predecessors))
    {
    }

    private Dag(ImmutableArray<ImmutableArray<int>> predecessors, ImmutableArray<ImmutableArray<int>> successors)
    {
        Predecessors = predecessors;
        Successors = successors;
        var forward = true;
        for (var node = 0; node < Count; node++)
        {
            ArcCount += predecessors[node].Length;
            forward &= predecessors[node].IsEmpty || predecessors[node][^1] < node;
        }

        Order = forward ? Positions.Identity(Count) : Traversal.TopologicalOrder(Predecessors, Successors, _ => 0);
    }

    public ImmutableArray<ImmutableArray<int>> Predecessors { get; }

    public ImmutableArray<ImmutableArray<int>> Successors { get; }

    /// <summary>
    /// The first topological order by node number. If there are cycles, it lacks the nodes that they block.
    /// </summary>
    public ImmutableArray<int> Order { get; }

    public int Count => Predecessors.Length;

    public int ArcCount { get; }

    /// <summary>
    /// A graph from each node's predecessors, which must be ascending and distinct. O(arcs + n log n).
    /// </summary>
    public static Dag FromPredecessors(ImmutableArray<ImmutableArray<int>> predecessors) => new(predecessors);

    /// <summary>A graph from arcs in any order, repeats allowed.</summary>
    public static Dag FromArcs(int count, IEnumerable<(int From, int To)> arcs)
    {
        var sorted = arcs.Distinct().OrderBy(arc => arc.From).ToImmutableArray();
        var into = Positions.Grouped(count, sorted.Length, at => sorted[at].To);
        return new([.. into.Select(group => ImmutableArray.CreateRange(group, at => sorted[at].From))]);
    }

    public IEnumerable<(int From, int To)> Arcs() =>
        Enumerable.Range(0, Count).SelectMany(from => Successors[from].Select(to => (from, to)));

    /// <summary>Each order that respects the arcs, lazily and in lexicographic order.</summary>
    public IEnumerable<ImmutableArray<int>> LinearExtensions() => Permutations.Respecting(Predecessors, Successors);

    /// <summary>The graph with one more arc, which it must not have yet. It shares the other nodes' lists.</summary>
    public Dag With(int from, int to)
    {
        static ImmutableArray<ImmutableArray<int>> Added(
            ImmutableArray<ImmutableArray<int>> lists, int owner, int node) =>
            lists.SetItem(owner, lists[owner].Insert(~lists[owner].BinarySearch(node), node));
        return new(Added(Predecessors, to, from), Added(Successors, from, to));
    }

    /// <summary>
    /// The graph on each group of nodes, numbered by their places in the group. Groups share no node. O(n + arcs log
    /// arcs) in all.
    /// </summary>
    public ImmutableArray<Dag> Subgraphs(ImmutableArray<ImmutableArray<int>> groups) =>
        ImmutableArray.CreateRange(Positions.Renumbered(Predecessors, groups), lists => new Dag(lists));

    /// <summary>
    /// The graph in which each group of nodes is one node. A node whose group is negative is left out. It must come out
    /// acyclic.
    /// </summary>
    public Dag Quotient(ImmutableArray<ImmutableArray<int>> groups, Func<int, int> groupOf)
    {
        ImmutableArray<int> Before(ImmutableArray<int> group, int at) => ArcCount == 0 ? []
            : [.. group.SelectMany(node => Predecessors[node]).Select(groupOf)
                .Where(other => other >= 0 && other != at).Order().Distinct()];
        return new([.. groups.Select(Before)]);
    }

    /// <summary>Cycles that share no node, each in the direction of its arcs; none in a valid problem.</summary>
    public ImmutableArray<ImmutableArray<int>> Cycles() => Order.Length == Count ? [] : Traversal.Cycles(Successors);

    /// <summary>
    /// The topological order that always takes the free node that comes first in a permutation of all nodes.
    /// </summary>
    public ImmutableArray<int> OrderLike(ImmutableArray<int> preference)
    {
        var rank = Positions.Of(Count, preference);
        return Traversal.TopologicalOrder(Predecessors, Successors, node => rank[node]);
    }
}
