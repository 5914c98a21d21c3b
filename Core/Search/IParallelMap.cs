namespace OneMachine.Search;

/// <summary>
/// A way to run pure, independent pieces of work, which the shell may spread over cores. The result never depends on
/// how.
/// </summary>
/// <remarks>
/// Calls may nest. Handing a piece to another core takes some microseconds, so it should be worth a hundred or more.
/// </remarks>
internal interface IParallelMap
{
    /// <summary>The values of work(0) to work(count − 1), in that order.</summary>
    ImmutableArray<T> Tabulate<T>(int count, Func<int, T> work);
}

/// <summary>The usual shapes of parallel work.</summary>
internal static class ParallelMap
{
    /// <summary>One piece after another, on the caller's thread.</summary>
    public static IParallelMap Sequential { get; } = new OneByOne();

    public static ImmutableArray<TResult> Map<T, TResult>(
        this IParallelMap parallel, ImmutableArray<T> items, Func<T, TResult> work) =>
        parallel.Tabulate(items.Length, at => work(items[at]));

    public static (T First, T Second) Both<T>(this IParallelMap parallel, Func<T> first, Func<T> second)
    {
        var values = parallel.Tabulate(2, at => at == 0 ? first() : second());
        return (values[0], values[1]);
    }

    private sealed class OneByOne : IParallelMap
    {
        public ImmutableArray<T> Tabulate<T>(int count, Func<int, T> work) =>
            [.. Enumerable.Range(0, count).Select(work)];
    }
}
