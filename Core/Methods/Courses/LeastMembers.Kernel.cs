namespace OneMachine.Courses;

internal static partial class LeastMembers
{
    /// <summary>
    /// For each node of a window of the order, the sources that it is or follows, as bits. O(the window's nodes and
    /// arcs).
    /// </summary>
    internal static ImmutableArray<ulong> Reached(
        ImmutableArray<int> window,
        ImmutableArray<int> position,
        ImmutableArray<ImmutableArray<int>> predecessors,
        ImmutableArray<int> sources)
    {
        var from = position[window[0]];
        var reached = new ulong[window.Length];
        for (var bit = 0; bit < sources.Length; bit++)
        {
            reached[position[sources[bit]] - from] |= 1UL << bit;
        }

        for (var at = 0; at < window.Length; at++)
        {
            foreach (var earlier in predecessors[window[at]])
            {
                reached[at] |= position[earlier] < from ? 0 : reached[position[earlier] - from];
            }
        }

        return reached.AsImmutable();
    }

    /// <summary>The forest that hangs each node under its latest predecessor. O(nodes + arcs).</summary>
    internal static Forest SpanningForest(
        ImmutableArray<int> order, ImmutableArray<int> position, ImmutableArray<ImmutableArray<int>> predecessors)
    {
        var root = order.Length;
        var parent = new int[root];
        var entry = new int[root + 1];
        var size = new int[root + 1];

        // From the leaves up, an entry is counted from its parent's. From the roots down, the parent's is then added.
        for (var at = root - 1; at >= 0; at--)
        {
            var node = order[at];
            var latest = -1;
            foreach (var earlier in predecessors[node])
            {
                latest = Math.Max(latest, position[earlier]);
            }

            parent[node] = latest < 0 ? root : order[latest];
            size[node]++;
            entry[node] = size[parent[node]] + 1;
            size[parent[node]] += size[node];
        }

        foreach (var node in order)
        {
            entry[node] += entry[parent[node]];
        }

        return new(entry.AsImmutable(), size.AsImmutable());
    }
}
