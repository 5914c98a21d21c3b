namespace OneMachine.Collections;

/// <summary>Inverts maps between small integers, in linear time.</summary>
internal static class Positions
{
    /// <summary>
    /// For each of <paramref name="keys"/> keys, its first and its last position below <paramref name="length"/>; −1 if
    /// it has none.
    /// </summary>
    public static (ImmutableArray<int> First, ImmutableArray<int> Last) FirstAndLast(
        int keys, int length, Func<int, int> keyAt)
    {
        var (first, last) = (new int[keys], new int[keys]);
        Array.Fill(first, -1);
        Array.Fill(last, -1);
        for (var at = 0; at < length; at++)
        {
            var key = keyAt(at);
            first[key] = first[key] < 0 ? at : first[key];
            last[key] = at;
        }

        return (first.AsImmutable(), last.AsImmutable());
    }

    /// <summary>
    /// For each of <paramref name="keys"/> keys, its position in a list of distinct keys; −1 if it is absent.
    /// </summary>
    public static ImmutableArray<int> Of(int keys, ImmutableArray<int> list)
    {
        var position = new int[keys];
        Array.Fill(position, -1);
        for (var at = 0; at < list.Length; at++)
        {
            position[list[at]] = at;
        }

        return position.AsImmutable();
    }

    /// <summary>
    /// For each of <paramref name="keys"/> keys, its positions below <paramref name="length"/>, ascending.
    /// </summary>
    public static ImmutableArray<ImmutableArray<int>> Grouped(int keys, int length, Func<int, int> keyAt)
    {
        var (key, count, groups) = (new int[length], new int[keys], new ImmutableArray<int>[keys]);
        for (var at = 0; at < length; at++)
        {
            count[key[at] = keyAt(at)]++;
        }

        var lists = Allocate(count, groups);
        for (var at = length - 1; at >= 0; at--)
        {
            lists[key[at]][--count[key[at]]] = at;
        }

        return groups.AsImmutable();
    }

    /// <summary>For each of <paramref name="keys"/> keys, the rows that hold it, ascending.</summary>
    public static ImmutableArray<ImmutableArray<int>> Transposed(int keys, ImmutableArray<ImmutableArray<int>> rows)
    {
        var (count, columns) = (new int[keys], new ImmutableArray<int>[keys]);
        foreach (var row in rows)
        {
            foreach (var key in row)
            {
                count[key]++;
            }
        }

        var lists = Allocate(count, columns);
        for (var row = rows.Length - 1; row >= 0; row--)
        {
            foreach (var key in rows[row])
            {
                lists[key][--count[key]] = row;
            }
        }

        return columns.AsImmutable();
    }

    /// <summary>The numbers below a count, ascending.</summary>
    public static ImmutableArray<int> Identity(int count) => Enumerable.Range(0, count).ToArray().AsImmutable();

    /// <summary>
    /// For each group and each key in it, the places in the group of the members of that key's row, ascending.
    /// </summary>
    public static ImmutableArray<ImmutableArray<ImmutableArray<int>>> Renumbered(
        ImmutableArray<ImmutableArray<int>> rows, ImmutableArray<ImmutableArray<int>> groups)
    {
        var (place, kept) = (new int[rows.Length], new int[rows.Length]);
        var result = new ImmutableArray<ImmutableArray<int>>[groups.Length];
        var first = 1;
        for (var g = 0; g < groups.Length; first += groups[g++].Length)
        {
            var (group, lists) = (groups[g], new ImmutableArray<int>[groups[g].Length]);
            for (var at = 0; at < group.Length; at++)
            {
                place[group[at]] = first + at;
            }

            for (var at = 0; at < group.Length; at++)
            {
                var count = 0;
                foreach (var key in rows[group[at]])
                {
                    if (place[key] >= first)
                    {
                        kept[count++] = place[key] - first;
                    }
                }

                Array.Sort(kept, 0, count);
                lists[at] = [.. kept.AsSpan(0, count)];
            }

            result[g] = lists.AsImmutable();
        }

        return result.AsImmutable();
    }

    private static int[][] Allocate(int[] count, ImmutableArray<int>[] views)
    {
        var lists = new int[count.Length][];
        for (var key = 0; key < count.Length; key++)
        {
            views[key] = (lists[key] = count[key] == 0 ? [] : new int[count[key]]).AsImmutable();
        }

        return lists;
    }
}
