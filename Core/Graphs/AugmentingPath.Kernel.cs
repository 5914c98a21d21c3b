using System.Runtime.CompilerServices;

namespace OneMachine.Graphs;

/// <summary>The inner loop of the <see cref="Hungarian"/> method.</summary>
internal static class AugmentingPath
{
    /// <summary>
    /// A cheapest matching with one more row, by Dijkstra's search from that row to a free column. O(n²).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Matching Extend(ImmutableArray<ImmutableArray<long>> costs, Matching matching, int start)
    {
        var (price, rowOf) = (matching.Price.ToArray(), matching.RowOf.ToArray());
        var (distance, via) = (new long[price.Length], new int[price.Length]);
        var columns = Enumerable.Range(0, price.Length).ToArray();
        Array.Fill(distance, long.MaxValue);
        var (open, column) = (columns.Length, -1);
        for (var row = start; row >= 0; row = rowOf[column])
        {
            var cost = costs[row];
            var offset = column < 0 ? 0 : distance[column] - cost[column] - price[column];
            var (nearest, least) = (0, long.MaxValue);
            for (var at = 0; at < open; at++)
            {
                var next = columns[at];
                var through = offset + cost[next] + price[next];
                if (through < distance[next])
                {
                    (distance[next], via[next]) = (through, column);
                }

                // Of equally near columns, the first free one ends the search.
                var winsTie = distance[next] == least && rowOf[next] < 0
                    && (rowOf[columns[nearest]] >= 0 || next < columns[nearest]);
                if (distance[next] < least || winsTie)
                {
                    (nearest, least) = (at, distance[next]);
                }
            }

            (column, open) = (columns[nearest], open - 1);
            (columns[nearest], columns[open]) = (columns[open], column);
        }

        var length = distance[column];
        foreach (var reached in columns.AsSpan(open))
        {
            price[reached] += length - distance[reached];
        }

        for (; column >= 0; column = via[column])
        {
            rowOf[column] = via[column] < 0 ? start : rowOf[via[column]];
        }

        return new(rowOf.AsImmutable(), price.AsImmutable(), matching.Cost + length);
    }
}
