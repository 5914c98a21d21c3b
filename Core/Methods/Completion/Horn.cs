namespace OneMachine.Precedence;

/// <summary>Horn's rule for forests: a job absorbs the best composites below it for as long as they outrank it.</summary>
internal static class Horn
{
    /// <summary>Whether no job has two predecessors, or none has two successors.</summary>
    public static bool IsForest(Dag graph) => IsOutForest(graph) || graph.Successors.All(list => list.Length <= 1);

    /// <summary>An optimal order of a forest's nodes, in O(n log n). An in-forest is the mirror image of an out-forest.</summary>
    public static ImmutableArray<int> Order(Block block) => IsOutForest(block.Graph)
        ? OutForest(block.Graph.Predecessors, block.Graph.Successors, node => Composite.Of(block, node))
        : [.. OutForest(block.Graph.Successors, block.Graph.Predecessors, node => Mirrored(block, node)).Reverse()];

    private static Composite Mirrored(Block block, int node) => new(block.Duration[node], -block.Weight[node], -block.Jobs[node], node);

    private static bool IsOutForest(Dag graph) => graph.Predecessors.All(list => list.Length <= 1);

    // Children come before their parent, so a stack holds one heap of composites for each finished subtree.
    private static ImmutableArray<int> OutForest(
        ImmutableArray<ImmutableArray<int>> parents, ImmutableArray<ImmutableArray<int>> children, Func<int, Composite> single)
    {
        var subtrees = Preorder(Enumerable.Range(0, parents.Length).Where(node => parents[node].IsEmpty), children).Reverse()
            .Aggregate(ImmutableStack<Heap<Composite>>.Empty, (finished, node) => Root(single(node), children[node].Length, finished));
        return Composite.Nodes(subtrees.Aggregate((all, heap) => all.Merge(heap)).Ascending());
    }

    private static ImmutableStack<Heap<Composite>> Root(Composite root, int children, ImmutableStack<Heap<Composite>> finished)
    {
        var below = default(Heap<Composite>);
        for (var child = 0; child < children; child++)
        {
            (below, finished) = (below.Merge(finished.Peek()), finished.Pop());
        }

        while (!below.IsEmpty && below.Top.Outranks(root))
        {
            (root, below) = (root.Then(below.Top), below.Pop());
        }

        return finished.Push(below.Add(root));
    }

    private static IEnumerable<int> Preorder(IEnumerable<int> roots, ImmutableArray<ImmutableArray<int>> children)
    {
        for (var open = ImmutableStack.CreateRange(roots); !open.IsEmpty;)
        {
            open = open.Pop(out var node);
            open = children[node].Aggregate(open, (stack, child) => stack.Push(child));
            yield return node;
        }
    }
}
