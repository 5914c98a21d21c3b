namespace OneMachine.Precedence;

/// <summary>
/// Horn's rule for forests: a job absorbs the best composites below it for as long as they outrank it.
/// </summary>
internal static class Horn
{
    /// <summary>Whether no job has two predecessors, or none has two successors.</summary>
    public static bool IsForest(Dag graph) => IsOutForest(graph) || graph.Successors.All(list => list.Length <= 1);

    /// <summary>
    /// An optimal order of a forest's nodes, in O(n log n). An in-forest is the mirror image of an out-forest.
    /// </summary>
    public static ImmutableArray<int> Order(Block block)
    {
        var graph = block.Graph;
        Composite Mirrored(int node) => new(block.Duration[node], -block.Weight[node], -block.Jobs[node], node);
        return IsOutForest(graph)
            ? OutForest(graph.Order.Reverse(), graph.Predecessors, graph.Successors, node => Composite.Of(block, node))
            : [.. OutForest(graph.Order, graph.Successors, graph.Predecessors, Mirrored).Reverse()];
    }

    private static bool IsOutForest(Dag graph) => graph.Predecessors.All(list => list.Length <= 1);

    private static ImmutableArray<int> OutForest(
        IEnumerable<int> childrenFirst,
        ImmutableArray<ImmutableArray<int>> parents,
        ImmutableArray<ImmutableArray<int>> children,
        Func<int, Composite> single)
    {
        var subtrees = Tabulation.InOrder<Heap<Composite>>(parents.Length, childrenFirst, (subtree, node) =>
        {
            var below = children[node].Aggregate(default(Heap<Composite>), (all, child) => all.Merge(subtree(child)));
            return Absorbing(single(node), below);
        });
        var trees = subtrees.Where((_, node) => parents[node].IsEmpty);
        return Composite.Nodes(trees.Aggregate((all, tree) => all.Merge(tree)).Ascending());
    }

    private static Heap<Composite> Absorbing(Composite root, Heap<Composite> below)
    {
        while (!below.IsEmpty && below.Top.Outranks(root))
        {
            (root, below) = (root.Then(below.Top), below.Pop());
        }

        return below.Add(root);
    }
}
