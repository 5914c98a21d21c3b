namespace OneMachine.Graphs;

/// <summary>Carries a number through an acyclic graph, in O(n + arcs).</summary>
internal static class AlongArcs
{
    /// <summary>
    /// Each node's value, from the node and the greatest value among its sources (0 without any). The order lists
    /// sources first.
    /// </summary>
    public static ImmutableArray<int> Greatest(
        IEnumerable<int> order, ImmutableArray<ImmutableArray<int>> sources, Func<int, int, int> valueOf)
    {
        var values = new int[sources.Length];
        foreach (var node in order)
        {
            var greatest = 0;
            foreach (var source in sources[node])
            {
                greatest = Math.Max(greatest, values[source]);
            }

            values[node] = valueOf(node, greatest);
        }

        return values.AsImmutable();
    }

    /// <summary>
    /// The ancestors of each given node, lazily and in no particular order. Each costs the arcs among them.
    /// </summary>
    public static IEnumerable<ImmutableArray<int>> Ancestors(
        IEnumerable<int> nodes, ImmutableArray<ImmutableArray<int>> predecessors)
    {
        var (seenBy, found) = (new int[predecessors.Length], new List<int>());
        foreach (var node in nodes)
        {
            found.Clear();
            for (var at = -1; at < found.Count; at++)
            {
                foreach (var before in predecessors[at < 0 ? node : found[at]])
                {
                    if (seenBy[before] != node + 1)
                    {
                        seenBy[before] = node + 1;
                        found.Add(before);
                    }
                }
            }

            yield return [.. found];
        }
    }
}
