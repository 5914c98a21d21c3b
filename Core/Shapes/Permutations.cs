namespace OneMachine.Shapes;

/// <summary>Permutations as lazy sequences.</summary>
internal static class Permutations
{
    /// <summary>
    /// Each order of 0 to n − 1 in which every item follows its predecessors, once, in lexicographic order.
    /// </summary>
    /// <remarks>
    /// Take(k) pays for only k of them, and none is kept. The two lists must describe the same acyclic graph.
    /// </remarks>
    public static IEnumerable<ImmutableArray<int>> Respecting(
        ImmutableArray<ImmutableArray<int>> predecessors, ImmutableArray<ImmutableArray<int>> successors)
    {
        IEnumerable<Beginning> Extend(Beginning start) =>
            from item in start.Free
            let placed = start.Placed.Add(item)
            let freed = JobSet.Of(successors[item].Where(next => predecessors[next].All(placed.Contains)))
            select new Beginning(start.Reversed.Push(item), placed, start.Free.Remove(item) | freed);

        var sources = JobSet.Of(Enumerable.Range(0, predecessors.Length).Where(item => predecessors[item].IsEmpty));
        return Tree.Unfold(new Beginning([], default, sources), Extend)
            .Nodes()
            .Where(start => start.Free.IsEmpty)
            .Select(start => start.Reversed.Reverse().ToImmutableArray());
    }

    // The items placed so far, last first, and those that may come next.
    private sealed record Beginning(ImmutableStack<int> Reversed, JobSet Placed, JobSet Free);
}
