namespace OneMachine.Courses;

/// <summary>
/// Finds, in each of many sets of nodes of an acyclic graph, the least member: the one that precedes all the others.
/// </summary>
/// <remarks>
/// Only a set's earliest member in a topological order can be least. Arcs and the paths of one spanning forest settle
/// most sets at once. The rest are settled 64 at a time by sweeps over the order, until these have done a fixed
/// multiple of linear work.
/// </remarks>
internal static partial class LeastMembers
{
    /// <summary>No member precedes all the others.</summary>
    public const int None = -1;

    /// <summary>The sweeps ran out of work first.</summary>
    public const int Undecided = -2;

    // The sweeps may visit so many nodes and arcs, and then the whole graph so many times.
    private const long BaseWork = 200_000_000;
    private const int FullSweeps = 16;

    /// <summary>
    /// Each set's least member, <see cref="None"/> or <see cref="Undecided"/>. Sets are not empty; lists of
    /// predecessors are ascending.
    /// </summary>
    public static ImmutableArray<int> Of(
        ImmutableArray<int> order,
        ImmutableArray<ImmutableArray<int>> predecessors,
        ImmutableArray<ImmutableArray<int>> sets)
    {
        var position = Positions.Of(order.Length, order);
        var forest = SpanningForest(order, position, predecessors);
        var earliest = ImmutableArray.CreateRange(sets, set => order[set.Min(node => position[node])]);

        int WithoutSweeping(int first, ImmutableArray<int> set) =>
            set.All(node => forest.IsAncestor(first, node) || predecessors[node].BinarySearch(first) >= 0) ? first
            : set.Any(node => node != first && predecessors[node].IsEmpty) ? None
            : Undecided;

        Sweep SweepOver(int[] batch) => new(
            batch, From: position[earliest[batch[0]]], To: batch.Max(set => sets[set].Max(node => position[node])) + 1);

        IEnumerable<KeyValuePair<int, int>> Settle(Sweep sweep)
        {
            var sources = ImmutableArray.CreateRange(sweep.Sets.Select(set => earliest[set]));
            var reached = Reached(order[sweep.From..sweep.To], position, predecessors, sources);
            bool ReachesAll(int set, int bit) =>
                sets[set].All(node => (reached[position[node] - sweep.From] >> bit & 1) != 0);
            return sweep.Sets.Select(
                (set, bit) => KeyValuePair.Create(set, ReachesAll(set, bit) ? earliest[set] : None));
        }

        ImmutableArray<int> known = [.. earliest.Zip(sets, WithoutSweeping)];
        if (!known.Contains(Undecided))
        {
            return known;
        }

        var undecided = Enumerable.Range(0, sets.Length)
            .Where(set => known[set] == Undecided)
            .OrderBy(set => position[earliest[set]]);
        var swept = Affordable([.. undecided.Chunk(64).Select(SweepOver)], order, predecessors)
            .SelectMany(Settle)
            .ToImmutableDictionary();
        return [.. known.Select((least, set) => swept.GetValueOrDefault(set, least))];
    }

    private static IEnumerable<Sweep> Affordable(
        ImmutableArray<Sweep> sweeps, ImmutableArray<int> order, ImmutableArray<ImmutableArray<int>> predecessors)
    {
        var workUpTo = RunningSums.Of(order.Length, at => 1 + predecessors[order[at]].Length);
        var spentBefore = RunningSums.Of(sweeps.Length, at => workUpTo[sweeps[at].To] - workUpTo[sweeps[at].From]);
        return sweeps.TakeWhile((_, at) => spentBefore[at] < BaseWork + (FullSweeps * workUpTo[^1]));
    }

    /// <summary>
    /// A forest in which a node's subtree is the <paramref name="Size"/> preorder numbers from its
    /// <paramref name="Entry"/> on.
    /// </summary>
    internal sealed record Forest(ImmutableArray<int> Entry, ImmutableArray<int> Size)
    {
        /// <summary>A node counts as its own ancestor.</summary>
        public bool IsAncestor(int ancestor, int node) =>
            Entry[ancestor] <= Entry[node] && Entry[node] < Entry[ancestor] + Size[ancestor];
    }

    // Up to 64 sets, and the positions of the order that hold all their members; To is excluded.
    private sealed record Sweep(IReadOnlyList<int> Sets, int From, int To);
}
