namespace OneMachine.Graphs;

/// <summary>Recognises series-parallel orders, implied arcs allowed, in expected O(n + arcs).</summary>
/// <remarks>
/// In such an order, the arcs that are not implied lead from a node to its successors of least depth. They meet in
/// complete
/// junctions, so the nodes are the edges of a two-terminal network, which must shrink to one edge by series and
/// parallel steps.
/// </remarks>
internal static class SeriesParallelParser
{
    /// <summary>The tokens, besides nodes, of an expression in postfix form.</summary>
    public const int Series = -1, Parallel = -2;

    private const int Source = 0, Sink = 1;

    /// <summary>The order as a postfix expression; empty if it is not series-parallel.</summary>
    public static ImmutableArray<int> Parse(Dag graph)
    {
        var (from, to, terms) = (new int[2 * graph.Count], new int[2 * graph.Count], new Term[2 * graph.Count]);
        if (!FindJunctions(graph, from, to) || Shrink(graph.Count, from, to, terms) < (2 * graph.Count) - 1)
        {
            return [];
        }

        var postfix = Postfix(terms, graph.Count, mirror: false);
        var mirrored = Postfix(terms, graph.Count, mirror: true);
        var (first, second) = (Ranks(postfix, graph.Count), Ranks(mirrored, graph.Count));
        for (var node = 0; node < graph.Count; node++)
        {
            foreach (var after in graph.Successors[node])
            {
                // The expression implies an arc just when both of its readings agree with it.
                if (first[node] > first[after] || second[node] > second[after])
                {
                    return [];
                }
            }
        }

        return postfix.AsImmutable();
    }

    // A junction is named after its least leaving node. False if some junction is not complete.
    private static bool FindJunctions(Dag graph, int[] from, int[] to)
    {
        var (depth, width, leaving) = (new int[graph.Count], new int[graph.Count], new int[graph.Count + 2]);
        foreach (var node in graph.Order)
        {
            foreach (var after in graph.Successors[node])
            {
                depth[after] = Math.Max(depth[after], depth[node] + 1);
            }
        }

        for (var node = 0; node < graph.Count; node++)
        {
            var least = int.MaxValue;
            to[node] = Sink;
            foreach (var after in graph.Successors[node])
            {
                (least, to[node]) = depth[after] < least ? (depth[after], after + 2) : (least, to[node]);
            }

            foreach (var after in graph.Successors[node])
            {
                if (depth[after] == least)
                {
                    if (from[after] != Source && from[after] != to[node])
                    {
                        return false;
                    }

                    leaving[to[node]] += from[after] == Source ? 1 : 0;
                    (from[after], width[node]) = (to[node], width[node] + 1);
                }
            }
        }

        return Enumerable.Range(0, graph.Count).All(node => width[node] == leaving[to[node]]);
    }

    // Returns the number of terms, leaves included. A junction keeps the xor of its edges, which names the edge when
    // one is left.
    private static int Shrink(int leaves, int[] from, int[] to, Term[] terms)
    {
        var (junctions, edges) = (new Junction[leaves + 2], new Dictionary<long, int>());
        var (ready, count) = (new Stack<int>(), leaves);
        long Ends(int edge) => ((long)from[edge] * junctions.Length) + to[edge];

        void Link(int edge, int change)
        {
            junctions[from[edge]].Out += change;
            junctions[from[edge]].OutEdges ^= edge;
            junctions[to[edge]].In += change;
            junctions[to[edge]].InEdges ^= edge;
        }

        int Join(int kind, int left, int right)
        {
            (terms[count], from[count], to[count]) = (new(kind, left, right), from[left], to[right]);
            return count++;
        }

        void Add(int edge)
        {
            if (edges.Remove(Ends(edge), out var twin))
            {
                Link(twin, -1);
                edge = Join(Parallel, twin, edge);
            }

            Link(edges[Ends(edge)] = edge, 1);
            ready.Push(from[edge]);
            ready.Push(to[edge]);
        }

        for (var edge = 0; edge < leaves; edge++)
        {
            Add(edge);
        }

        while (ready.TryPop(out var at))
        {
            if (junctions[at] is { In: 1, Out: 1, InEdges: var left, OutEdges: var right })
            {
                edges.Remove(Ends(left));
                edges.Remove(Ends(right));
                Link(left, -1);
                Link(right, -1);
                Add(Join(Series, left, right));
            }
        }

        return count;
    }

    private static int[] Postfix(Term[] terms, int leaves, bool mirror)
    {
        var (tokens, open) = (new int[(2 * leaves) - 1], new Stack<int>());
        open.Push(tokens.Length - 1);
        for (var at = tokens.Length - 1; open.TryPop(out var term); at--)
        {
            var (kind, left, right) = terms[term];
            tokens[at] = term < leaves ? term : kind;
            if (term >= leaves)
            {
                open.Push(mirror && kind == Parallel ? right : left);
                open.Push(mirror && kind == Parallel ? left : right);
            }
        }

        return tokens;
    }

    private static ImmutableArray<int> Ranks(int[] tokens, int leaves) =>
        Positions.Of(leaves, Array.FindAll(tokens, token => token >= 0).AsImmutable());

    private readonly record struct Term(int Kind, int Left, int Right);

    private struct Junction
    {
        public int In, Out, InEdges, OutEdges;
    }
}
