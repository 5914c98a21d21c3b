namespace OneMachine.Graphs;

/// <summary>The decomposition tree of a series-parallel order.</summary>
internal sealed class SeriesParallel
{
    private readonly ImmutableArray<int> postfix;

    private SeriesParallel(ImmutableArray<int> postfix) => this.postfix = postfix;

    /// <summary>
    /// The tree of the order that a graph implies; null if that order is not series-parallel. Expected O(n + arcs).
    /// </summary>
    public static SeriesParallel? Of(Dag graph) =>
        SeriesParallelParser.Parse(graph) is { IsEmpty: false } postfix ? new(postfix) : null;

    /// <summary>Folds the tree from its leaves up. Depth is no limit.</summary>
    public T Fold<T>(Func<int, T> leaf, Func<T, T, T> series, Func<T, T, T> parallel) => postfix
        .Aggregate(ImmutableStack<T>.Empty, (values, token) => token >= 0
            ? values.Push(leaf(token))
            : values.Pop(out var second).Pop(out var first)
                .Push((token == SeriesParallelParser.Series ? series : parallel)(first, second)))
        .Peek();
}
