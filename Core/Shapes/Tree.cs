namespace OneMachine.Shapes;

/// <summary>A lazy tree: children are built when they are asked for, and are not kept.</summary>
internal sealed record Tree<T>(T Node, IEnumerable<Tree<T>> Children);

/// <summary>Branching as data: <see cref="Unfold"/> describes a tree, and a fold searches it.</summary>
internal static class Tree
{
    /// <summary>
    /// The tree that grows from a seed. <paramref name="branch"/> is not called on a node until its children are
    /// needed.
    /// </summary>
    public static Tree<T> Unfold<T>(T seed, Func<T, IEnumerable<T>> branch) => new(seed, Grow(seed, branch));

    /// <summary>
    /// Folds the nodes depth first, parents before children, skipping every subtree whose root is pruned.
    /// </summary>
    public static TState Fold<T, TState>(
        this Tree<T> tree, TState state, Func<TState, T, TState> visit, Func<TState, T, bool>? prune = null) =>
        tree.Scan(state, visit, prune).LastOrDefault(state);

    /// <summary>
    /// The states of <see cref="Fold"/>, lazily: one after each node, visited or pruned. Depth is no limit.
    /// </summary>
    public static IEnumerable<TState> Scan<T, TState>(
        this Tree<T> tree, TState state, Func<TState, T, TState> visit, Func<TState, T, bool>? prune = null)
    {
        var path = ImmutableStack.Create(Enumerable.Repeat(tree, 1).GetEnumerator());
        while (!path.IsEmpty)
        {
            var siblings = path.Peek();
            if (!siblings.MoveNext())
            {
                path = path.Pop();
                continue;
            }

            if (prune?.Invoke(state, siblings.Current.Node) != true)
            {
                state = visit(state, siblings.Current.Node);
                path = path.Push(siblings.Current.Children.GetEnumerator());
            }

            yield return state;
        }
    }

    /// <summary>
    /// The states of a fold that always expands the open node of least bound, lazily: one after each node.
    /// </summary>
    /// <param name="tree">The tree; its root is not visited.</param>
    /// <param name="state">The first state.</param>
    /// <param name="visit">Takes a node, and a bound on every open node but its parent.</param>
    /// <param name="bound">A bound that holds below a node; null once nothing there is of interest.</param>
    /// <param name="room">
    /// How many nodes may wait. While they fill it the fold goes depth first, last child first.
    /// </param>
    public static IEnumerable<TState> ScanBestFirst<T, TState>(
        this Tree<T> tree,
        TState state,
        Func<TState, T, Int128, TState> visit,
        Func<TState, T, Int128?> bound,
        long room) => BestFirst(
            tree,
            state,
            (_, parent) => parent.Children,
            (known, child, elsewhere) => visit(known, child.Node, elsewhere),
            (known, child) => bound(known, child.Node),
            room);

    /// <summary>The same fold over a tree whose branching depends on the state.</summary>
    public static IEnumerable<TState> BestFirst<T, TState>(
        T root,
        TState state,
        Func<TState, T, IEnumerable<T>> branch,
        Func<TState, T, Int128, TState> visit,
        Func<TState, T, Int128?> bound,
        long room)
    {
        var queue = default(Heap<Waiting<T>>).Add(new(root, Int128.MinValue, 0));
        for (var (added, taken) = (1L, 0L); !queue.IsEmpty; taken++)
        {
            // The bound of the queue's top is the least there, and true of all that a dive finds below it.
            var (top, isDiving) = (queue.Top, added - taken > room);
            queue = queue.Pop();
            for (var dive = ImmutableStack.Create(top.Node); !dive.IsEmpty;)
            {
                dive = dive.Pop(out var parent);
                foreach (var child in bound(state, parent) is null ? [] : branch(state, parent))
                {
                    var elsewhere = isDiving ? top.Bound : queue.IsEmpty ? Int128.MaxValue : queue.Top.Bound;
                    yield return state = visit(state, child, elsewhere);
                    if (bound(state, child) is { } least)
                    {
                        (dive, queue) = isDiving
                            ? (dive.Push(child), queue)
                            : (dive, queue.Add(new(child, least, added++)));
                    }
                }
            }
        }
    }

    /// <summary>All nodes, lazily, parents before children.</summary>
    public static IEnumerable<T> Nodes<T>(this Tree<T> tree) => tree.Scan(tree.Node, (_, node) => node);

    private static IEnumerable<Tree<T>> Grow<T>(T seed, Func<T, IEnumerable<T>> branch)
    {
        foreach (var child in branch(seed))
        {
            yield return Unfold(child, branch);
        }
    }

    // Of equal bounds the newest comes first, which leads to leaves.
    private sealed record Waiting<T>(T Node, Int128 Bound, long Number) : IComparable<Waiting<T>>
    {
        public int CompareTo(Waiting<T>? other) => (Bound, other!.Number).CompareTo((other.Bound, Number));
    }
}
