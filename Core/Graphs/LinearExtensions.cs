using OneMachine.Search;

namespace OneMachine.Graphs;

/// <summary>Permutations as lazy sequences.</summary>
internal static class LinearExtensions
{
    /// <summary>Each order that respects the graph, once, in lexicographic order. Take(k) pays for only k of them, and none is kept.</summary>
    public static IEnumerable<ImmutableArray<int>> Of(Dag graph) =>
        Tree.Unfold(new Prefix([], default, JobSet.Of(graph.Order.Where(node => graph.Predecessors[node].IsEmpty))), prefix => Extend(graph, prefix))
            .Nodes()
            .Where(prefix => prefix.Free.IsEmpty)
            .Select(prefix => prefix.Reversed.Reverse().ToImmutableArray());

    private static IEnumerable<Prefix> Extend(Dag graph, Prefix prefix) =>
        from node in prefix.Free
        let placed = prefix.Placed.Add(node)
        let freed = JobSet.Of(graph.Successors[node].Where(next => graph.Predecessors[next].All(placed.Contains)))
        select new Prefix(prefix.Reversed.Push(node), placed, prefix.Free.Remove(node) | freed);

    private sealed record Prefix(ImmutableStack<int> Reversed, JobSet Placed, JobSet Free);
}
