namespace OneMachine.TimePricing;

/// <summary>Prim's algorithm. O(edges log edges).</summary>
internal static class SpanningForest
{
    /// <summary>The nodes of each tree, parents first, and each node's edge to its parent or −1.</summary>
    /// <remarks>Edges with lower numbers are preferred.</remarks>
    public static (ImmutableArray<ImmutableArray<int>> Trees, ImmutableArray<int> ParentEdge) Of(
        int nodes, int edges, Func<int, (int One, int Other)> endsOf)
    {
        // Each edge is two halves, one at either end.
        int NodeOf(int half) => half % 2 == 0 ? endsOf(half / 2).One : endsOf(half / 2).Other;
        var halves = Positions.Grouped(nodes, 2 * edges, NodeOf);
        var (parentEdge, isReached) = (new int[nodes], new bool[nodes]);
        var (trees, tree, frontier) = (new List<ImmutableArray<int>>(), new List<int>(), new PriorityQueue<int, int>());
        for (var root = 0; root < nodes; root++)
        {
            for (frontier.Enqueue(root, -1); frontier.TryDequeue(out var node, out var edge);)
            {
                if (!isReached[node])
                {
                    (isReached[node], parentEdge[node]) = (true, edge);
                    tree.Add(node);
                    frontier.EnqueueRange(halves[node].Select(half => (NodeOf(half ^ 1), half / 2)));
                }
            }

            trees.AddRange(tree.Count == 0 ? [] : [[.. tree]]);
            tree.Clear();
        }

        return ([.. trees], parentEdge.AsImmutable());
    }
}
