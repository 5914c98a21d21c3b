namespace OneMachine.Collections;

/// <summary>
/// A persistent leftist heap with its least item on top. Add, Pop and Merge take O(log n); its default is empty.
/// </summary>
internal readonly struct Heap<T>
    where T : IComparable<T>
{
    private readonly Node? root;

    private Heap(Node? root) => this.root = root;

    public bool IsEmpty => root is null;

    /// <summary>The least item; the heap must not be empty.</summary>
    public T Top => root!.Item;

    public Heap<T> Add(T item) => new(Merge(root, new(item, 1, null, null)));

    /// <summary>The heap without <see cref="Top"/>.</summary>
    public Heap<T> Pop() => new(Merge(root!.Left, root.Right));

    public Heap<T> Merge(Heap<T> other) => new(Merge(root, other.root));

    /// <summary>The items from the least up, lazily.</summary>
    public IEnumerable<T> Ascending()
    {
        for (var rest = this; !rest.IsEmpty; rest = rest.Pop())
        {
            yield return rest.Top;
        }
    }

    private static Node? Merge(Node? a, Node? b) =>
        a is null || b is null ? a ?? b
        : b.Item.CompareTo(a.Item) < 0 ? Join(b.Item, b.Left, Merge(b.Right, a))
        : Join(a.Item, a.Left, Merge(a.Right, b));

    private static Node Join(T item, Node? a, Node? b) =>
        Rank(a) >= Rank(b) ? new(item, Rank(b) + 1, a, b) : new(item, Rank(a) + 1, b, a);

    private static int Rank(Node? node) => node?.Rank ?? 0;

    private sealed record Node(T Item, int Rank, Node? Left, Node? Right);
}
