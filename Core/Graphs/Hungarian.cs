namespace OneMachine.Graphs;

/// <summary>A cheapest way to give some rows a column each.</summary>
/// <param name="RowOf">Each column's row, or −1.</param>
/// <param name="Price">
/// Prices that prove it: each matched row has a column of least cost plus price, and free columns have price 0.
/// </param>
/// <param name="Cost">The total cost.</param>
internal sealed record Matching(ImmutableArray<int> RowOf, ImmutableArray<long> Price, long Cost);

/// <summary>
/// The assignment problem, by the Hungarian method with shortest augmenting paths. O(n³) time and O(n) space.
/// </summary>
internal static class Hungarian
{
    /// <summary>
    /// For one row more each time, a cheapest way to give each of the first rows a column of its own. The last is
    /// complete.
    /// </summary>
    /// <param name="costs">
    /// A square matrix with no negative entry, whose rows' greatest entries total at most 2·10^18.
    /// </param>
    public static IEnumerable<Matching> Grow(ImmutableArray<ImmutableArray<long>> costs)
    {
        var matching = new Matching([.. costs.Select(_ => -1)], [.. costs.Select(_ => 0L)], 0);
        for (var row = 0; row < costs.Length; row++)
        {
            yield return matching = AugmentingPath.Extend(costs, matching, row);
        }
    }
}
