namespace OneMachine.Graphs;

/// <summary>Implications in flat arrays: node v requires each of Heads[Start[v]] to Heads[Start[v + 1] − 1].</summary>
internal sealed record Implications(ImmutableArray<int> Start, ImmutableArray<int> Heads)
{
    public int Count => Start.Length - 1;

    public ReadOnlySpan<int> this[int node] => Heads.AsSpan()[Start[node]..Start[node + 1]];

    public static Implications Of(ImmutableArray<ImmutableArray<int>> lists)
    {
        var start = new int[lists.Length + 1];
        for (var node = 0; node < lists.Length; node++)
        {
            start[node + 1] = start[node] + lists[node].Length;
        }

        var heads = new int[start[^1]];
        for (var node = 0; node < lists.Length; node++)
        {
            lists[node].CopyTo(heads, start[node]);
        }

        return new(start.AsImmutable(), heads.AsImmutable());
    }

    /// <summary>The nodes that pass a test, and the implications among them, by their places. O(n + arcs).</summary>
    public (ImmutableArray<int> Nodes, Implications Graph) Among(Func<int, bool> isKept)
    {
        var (place, nodes, count, arcs) = (new int[Count], new int[Count], 0, 0);
        for (var node = 0; node < place.Length; node++)
        {
            place[node] = -1;
            if (isKept(node))
            {
                (nodes[count], place[node]) = (node, count++);
                arcs += Start[node + 1] - Start[node];
            }
        }

        var (start, heads, used) = (new int[count + 1], new int[arcs], 0);
        for (var at = 0; at < count; start[++at] = used)
        {
            foreach (var head in this[nodes[at]])
            {
                heads[used] = place[head];
                used += place[head] < 0 ? 0 : 1;
            }
        }

        return ([.. nodes.AsSpan(0, count)], new(start.AsImmutable(), [.. heads.AsSpan(0, used)]));
    }
}
