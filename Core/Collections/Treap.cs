namespace OneMachine.Collections;

/// <summary>
/// A persistent sorted set that merges quickly: m items join n in expected O(m log(n/m + 1)). Items must differ; its
/// default is empty.
/// </summary>
internal readonly struct Treap<T>
    where T : IComparable<T>
{
    private readonly Node? root;

    private Treap(Node? root) => this.root = root;

    /// <summary>A set of one item. The seed fixes its depth, and should differ between items.</summary>
    public Treap(T item, int seed) => root = new(item, SeededRandom.Seeded(seed).State, null, null);

    public bool IsEmpty => root is null;

    public T Least => End(root!, node => node.Left);

    public T Greatest => End(root!, node => node.Right);

    public Treap<T> WithoutLeast() => new(DropLeast(root!));

    public Treap<T> WithoutGreatest() => new(DropGreatest(root!));

    public Treap<T> Union(Treap<T> other) => new(Union(root, other.root));

    public IEnumerable<T> Ascending()
    {
        for (var rest = this; !rest.IsEmpty; rest = rest.WithoutLeast())
        {
            yield return rest.Least;
        }
    }

    private static T End(Node node, Func<Node, Node?> side) => side(node) is { } next ? End(next, side) : node.Item;

    private static Node? DropLeast(Node node) =>
        node.Left is null ? node.Right : node with { Left = DropLeast(node.Left) };

    private static Node? DropGreatest(Node node) =>
        node.Right is null ? node.Left : node with { Right = DropGreatest(node.Right) };

    private static Node? Union(Node? a, Node? b)
    {
        if (a is null || b is null || a.Priority < b.Priority)
        {
            return a is null || b is null ? a ?? b : Union(b, a);
        }

        var (less, greater) = Split(b, a.Item);
        return a with { Left = Union(a.Left, less), Right = Union(a.Right, greater) };
    }

    private static (Node? Less, Node? Greater) Split(Node? node, T pivot)
    {
        if (node is null)
        {
            return (null, null);
        }

        var isLess = node.Item.CompareTo(pivot) < 0;
        var (less, greater) = Split(isLess ? node.Right : node.Left, pivot);
        return isLess ? (node with { Right = less }, greater) : (less, node with { Left = greater });
    }

    private sealed record Node(T Item, ulong Priority, Node? Left, Node? Right);
}
