namespace OneMachine.Preemptive;

/// <summary>
/// The Lagrangian relaxation of the Boolean model, with a price on each slot in place of its capacity. Each job takes
/// its cheapest path of cells.
/// </summary>
internal static class SlotPrices
{
    // Prices are rounded to this many binary places and kept above −2^122 / slots. With costs below 2^94 no sum
    // overflows.
    private const int Places = 24;

    /// <summary>
    /// A cost that no schedule on these cells beats, capped at <paramref name="toBeat"/>, and the cells that a schedule
    /// cheaper than that could use. Both are exact whatever the prices are; good prices only make them sharper.
    /// O(cells).
    /// </summary>
    public static (Int128 Bound, ImmutableArray<Cell> Live) Bound(
        ImmutableArray<Cell> cells, int jobs, int parts, ImmutableArray<double> prices, Int128 toBeat)
    {
        var exact = InFixedPoint(prices);
        var (through, cheapest) = PartPaths.Cheapest(
            cells, jobs, parts, cell => (cell.Cost << Places) - exact[cell.Slot]);
        if (cheapest.Contains(PartPaths.NoPath))
        {
            return (toBeat, []);
        }

        var bound = Exact.Sum(exact.Length, slot => exact[slot]) + Exact.Sum(jobs, job => cheapest[job]);

        // Reduced-cost fixing: a cell goes if forcing its job through it lifts the bound past the last cost that would
        // be an improvement.
        var slack = ((toBeat - 1) << Places) - bound;
        bool IsLive(Cell cell, int at) => through[at] != PartPaths.NoPath && through[at] - cheapest[cell.Job] <= slack;
        return (Int128.Min(toBeat, Exact.Ceiling(bound, Int128.One << Places)), [.. cells.Where(IsLive)]);
    }

    // A slot may stay empty, so no price may be above 0. Where none can stay empty, lowering all prices alike changes
    // nothing. The spare slot is free.
    private static ImmutableArray<Int128> InFixedPoint(ImmutableArray<double> prices)
    {
        var lowest = -Math.ScaleB(1, 122) / prices.Length;
        var excess = Math.Max(0, prices.Max());
        return [.. prices.Select(price => (Int128)Math.Max(lowest, Math.ScaleB(price - excess, Places))), 0];
    }
}
