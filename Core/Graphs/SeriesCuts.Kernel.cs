namespace OneMachine.Graphs;

/// <summary>Finds where a graph is a series composition.</summary>
internal static class SeriesCuts
{
    /// <summary>
    /// The finest groups, in order, such that each node precedes all nodes of later groups. Nodes must be numbered
    /// topologically.
    /// </summary>
    /// <remarks>
    /// A prefix precedes the rest just when each of its last nodes has an arc to each first node of the rest. O(n +
    /// arcs).
    /// </remarks>
    public static ImmutableArray<ImmutableArray<int>> Of(Dag graph)
    {
        var (isLast, waiting, group) = (new bool[graph.Count], new int[graph.Count], new int[graph.Count]);
        var (lasts, firsts, between, groups) = (0L, 0L, 0L, 0);
        for (var node = 0; node < graph.Count; node++)
        {
            waiting[node] = graph.Predecessors[node].Length;
            firsts += waiting[node] == 0 ? 1 : 0;
        }

        int ArcsFromLasts(int node)
        {
            var count = 0;
            foreach (var before in graph.Predecessors[node])
            {
                count += isLast[before] ? 1 : 0;
            }

            return count;
        }

        for (var node = 0; node < graph.Count; node++)
        {
            between -= ArcsFromLasts(node);
            foreach (var before in graph.Predecessors[node])
            {
                if (isLast[before])
                {
                    (isLast[before], lasts) = (false, lasts - 1);
                    foreach (var other in graph.Successors[before])
                    {
                        between -= other > node && waiting[other] == 0 ? 1 : 0;
                    }
                }
            }

            (isLast[node], lasts, firsts) = (true, lasts + 1, firsts - 1);
            foreach (var after in graph.Successors[node])
            {
                if (--waiting[after] == 0)
                {
                    (firsts, between) = (firsts + 1, between + ArcsFromLasts(after));
                }
            }

            group[node] = groups;
            groups += between == lasts * firsts ? 1 : 0;
        }

        return Positions.Grouped(groups, graph.Count, node => group[node]);
    }
}
