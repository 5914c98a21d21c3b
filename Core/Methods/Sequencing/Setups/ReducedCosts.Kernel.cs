using System.Runtime.CompilerServices;

namespace OneMachine.Sequencing;

/// <summary>The exact bound that duals give on <see cref="UnitRow"/>s.</summary>
internal static class ReducedCosts
{
    /// <summary>
    /// A bound, and what each column adds to it at least; null if an equation has no column. O(entries).
    /// </summary>
    /// <param name="costs">The cost of each column.</param>
    /// <param name="rows">The constraints. Each column that is not banned is in an equation, whose limit is 1.</param>
    /// <param name="duals">Any numbers, but none above 0 for an inequality.</param>
    /// <param name="isBanned">Whether a column is held at 0.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (Int128 Bound, ImmutableArray<Int128> Reduced)? Of(
        ImmutableArray<Int128> costs,
        ImmutableArray<UnitRow> rows,
        ImmutableArray<Int128> duals,
        Func<int, bool> isBanned)
    {
        var (bound, reduced) = (Int128.Zero, costs.ToArray());
        void Pay(UnitRow row, Int128 dual)
        {
            bound += dual * row.Limit;
            foreach (var column in dual == 0 ? [] : row.Columns)
            {
                reduced[column] -= dual;
            }
        }

        for (var at = 0; at < rows.Length; at++)
        {
            Pay(rows[at], duals[at]);
        }

        // Each equation then pays its least reduced cost, which leaves none of its own negative.
        foreach (var row in rows.Where(row => row.IsEquation))
        {
            var least = Int128.MaxValue;
            foreach (var column in row.Columns)
            {
                least = reduced[column] < least && !isBanned(column) ? reduced[column] : least;
            }

            if (least == Int128.MaxValue)
            {
                return null;
            }

            Pay(row, least);
        }

        return (bound, reduced.AsImmutable());
    }
}
