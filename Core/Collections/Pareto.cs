namespace OneMachine.Collections;

/// <summary>
/// Pareto fronts: the items that no other beats. Beating must be transitive, and of two that beat each other the
/// earlier stays.
/// </summary>
internal static partial class Pareto
{
    /// <summary>The front, in the items' order. O(items × front).</summary>
    public static ImmutableArray<T> Front<T>(IEnumerable<T> items, Func<T, T, bool> beats) =>
        items.Aggregate(ImmutableArray<T>.Empty, (front, item) => With(front, item, beats));

    /// <summary>A front after one more item. It allocates nothing if that is beaten. O(front).</summary>
    public static ImmutableArray<T> With<T>(ImmutableArray<T> front, T item, Func<T, T, bool> beats)
    {
        foreach (var kept in front)
        {
            if (beats(kept, item))
            {
                return front;
            }
        }

        for (var at = front.Length - 1; at >= 0; at--)
        {
            front = beats(item, front[at]) ? front.RemoveAt(at) : front;
        }

        return front.Add(item);
    }

    /// <summary>
    /// The front on two criteria, of items that are sorted best first by the one and then the other: those that cost
    /// less than all before them.
    /// O(items).
    /// </summary>
    public static IEnumerable<T> Staircase<T, TCost>(IEnumerable<T> sorted, Func<T, TCost> cost)
        where TCost : struct, IComparable<TCost>
    {
        TCost? least = null;
        foreach (var item in sorted)
        {
            if (least is null || cost(item).CompareTo(least.Value) < 0)
            {
                least = cost(item);
                yield return item;
            }
        }
    }
}
