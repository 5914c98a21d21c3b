using System.Runtime.InteropServices;

namespace OneMachine.Collections;

internal static partial class Pareto
{
    /// <summary>
    /// The <see cref="Front"/> of each group of items with one key, together and in the items' order. O(items × largest
    /// front).
    /// </summary>
    public static ImmutableArray<T> Fronts<T, TKey>(IEnumerable<T> items, Func<T, TKey> key, Func<T, T, bool> beats)
        where T : class
        where TKey : notnull
    {
        // Each group is a chain from its newest item back, through places counted from 1. A beaten item leaves a hole.
        var (newest, kept, older) = (new Dictionary<TKey, int>(), new List<T?> { null }, new List<int> { 0 });
        foreach (var item in items)
        {
            ref var head = ref CollectionsMarshal.GetValueRefOrAddDefault(newest, key(item), out _);
            var at = head;
            for (; at > 0 && !(kept[at] is { } rival && beats(rival, item)); at = older[at])
            {
                kept[at] = kept[at] is { } loser && beats(item, loser) ? null : kept[at];
            }

            if (at == 0)
            {
                older.Add(head);
                head = kept.Count;
                kept.Add(item);
            }
        }

        return [.. kept.OfType<T>()];
    }
}
