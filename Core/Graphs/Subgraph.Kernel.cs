using System.Runtime.InteropServices;

namespace OneMachine.Graphs;

/// <summary>Some nodes of a graph and the arcs among them, in the flat form that a minimum cut reads.</summary>
/// <param name="Nodes">The nodes, ascending.</param>
/// <param name="Predecessors">The predecessors of each, by their places in <paramref name="Nodes"/>.</param>
internal sealed record Subgraph(ImmutableArray<int> Nodes, Implications Predecessors)
{
    public const int None = -1;

    private const int MostOnStack = 256;

    private static readonly Implications Single = new([0, 0], []);

    public int Count => Nodes.Length;

    /// <summary>The graph on some ascending nodes. O(n + their arcs).</summary>
    public static Subgraph Of(Dag graph, ImmutableArray<int> nodes)
    {
        var (place, start, most) = (new int[graph.Count], new int[nodes.Length + 1], 0);
        for (var at = 0; at < nodes.Length; at++)
        {
            place[nodes[at]] = at + 1;
            most += graph.Predecessors[nodes[at]].Length;
        }

        var (heads, count) = (new int[most], 0);
        for (var at = 0; at < nodes.Length; start[++at] = count)
        {
            foreach (var before in graph.Predecessors[nodes[at]])
            {
                heads[count] = place[before] - 1;
                count += place[before] > 0 ? 1 : 0;
            }
        }

        return new(nodes, new(start.AsImmutable(), heads[..count].AsImmutable()));
    }

    /// <summary>The graph of one node.</summary>
    public static Subgraph Of(int node) => new([node], Single);

    public Dag ToDag() => Dag.FromPredecessors(
        ImmutableArray.CreateRange(Positions.Identity(Count), at => Predecessors[at].ToImmutableArray()));

    /// <summary>
    /// The only node without predecessors and the only one without successors; <see cref="None"/> where there are
    /// several.
    /// </summary>
    public (int First, int Last) Ends()
    {
        var isFollowed = Count <= MostOnStack ? stackalloc bool[Count] : new bool[Count];
        foreach (var before in Predecessors.Heads)
        {
            isFollowed[before] = true;
        }

        var (first, firsts) = (-1, 0);
        for (var at = 0; at < Count; at++)
        {
            (first, firsts) = Predecessors[at].IsEmpty ? (at, firsts + 1) : (first, firsts);
        }

        var last = isFollowed.Count(false) == 1 ? Nodes[isFollowed.IndexOf(false)] : None;
        return (firsts == 1 ? Nodes[first] : None, last);
    }

    /// <summary>
    /// The connected parts that remain without two nodes, which may be the same or <see cref="None"/>.
    /// </summary>
    public ImmutableArray<Subgraph> Without(int one, int other) =>
        Components(ImmutableArray.CreateRange(Nodes, node => node == one || node == other).AsSpan())
            .RemoveAll(part => part.Nodes[0] == one || part.Nodes[0] == other);

    /// <summary>
    /// The connected parts that remain when the arcs between two sides are dropped, by their least nodes. Near-linear.
    /// </summary>
    /// <param name="side">The side of the node in each place; empty if all are on one.</param>
    public ImmutableArray<Subgraph> Components(ReadOnlySpan<bool> side = default)
    {
        var part = Count <= MostOnStack ? stackalloc int[Count] : new int[Count];
        var count = Label(side, part);
        if (count == 1)
        {
            return [this];
        }

        var (place, sizes, arcs) = (new int[Count], new int[count], new int[count]);
        for (var node = 0; node < part.Length; node++)
        {
            place[node] = sizes[part[node]]++;
            foreach (var before in Predecessors[node])
            {
                arcs[part[node]] += part[before] == part[node] ? 1 : 0;
            }
        }

        var parts = new Subgraph[count];
        for (var node = 0; node < part.Length; node++)
        {
            var (own, at) = (part[node], place[node]);
            var target = parts[own] ??= new(
                Zeros(sizes[own]), sizes[own] == 1 ? Single : new(Zeros(sizes[own] + 1), Zeros(arcs[own])));
            Unfinished(target.Nodes)[at] = Nodes[node];
            if (sizes[own] > 1)
            {
                var end = target.Predecessors.Start[at];
                foreach (var before in Predecessors[node])
                {
                    if (part[before] == own)
                    {
                        Unfinished(target.Predecessors.Heads)[end++] = place[before];
                    }
                }

                Unfinished(target.Predecessors.Start)[at + 1] = end;
            }
        }

        return parts.AsImmutable();
    }

    private static ImmutableArray<int> Zeros(int count) => new int[count].AsImmutable();

    // An array that this call has made and not yet handed out.
    private static int[] Unfinished(ImmutableArray<int> array) => ImmutableCollectionsMarshal.AsArray(array)!;

    // Union-find in which a node's leader is never above it, so that one ascending pass numbers the parts. Returns how
    // many there are.
    private int Label(ReadOnlySpan<bool> side, Span<int> part)
    {
        Positions.Identity(Count).CopyTo(part);
        for (var node = 0; node < part.Length; node++)
        {
            foreach (var before in Predecessors[node])
            {
                if (side.IsEmpty || side[before] == side[node])
                {
                    var (a, b) = (UnionFind.Leader(part, before), UnionFind.Leader(part, node));
                    part[Math.Max(a, b)] = Math.Min(a, b);
                }
            }
        }

        var count = 0;
        for (var node = 0; node < part.Length; node++)
        {
            part[node] = part[node] == node ? count++ : part[part[node]];
        }

        return count;
    }
}
