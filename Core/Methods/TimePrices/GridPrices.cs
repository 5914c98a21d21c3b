namespace OneMachine.TimePricing;

/// <summary>What the relaxed jobs pay for breaking the rules that bind them together, in the grid's integers.</summary>
/// <param name="Grid">The grid.</param>
/// <param name="OfPart">The price of a part of each cell, from a cell before the first to one after the last.</param>
/// <param name="Before">For the same cells, the price of all time from 0 up to them.</param>
/// <param name="OfArcs">
/// For each priced arc, a function of time that never falls: its slope on each of <see cref="Ramps"/> ramps, and then
/// what being skipped adds. The first job pays it at its end, and the second is paid it at its start.
/// </param>
internal sealed record GridPrices(
    PriceGrid Grid, ImmutableArray<long> OfPart, ImmutableArray<long> Before, ImmutableArray<long> OfArcs)
{
    // More ramps bind the priced arcs little better, and slow the search.
    public const int Ramps = 24;

    public static int RampLength(PriceGrid grid) => (grid.Cells / Ramps) + 1;

    /// <summary>The price of all time up to a part.</summary>
    public long UpTo(long part)
    {
        var (cell, rest) = Grid.Parts == 1 ? (part + 1, 0) : Math.DivRem(part + Grid.Parts, Grid.Parts);
        return Before[(int)cell] + (rest * OfPart[(int)cell]);
    }

    /// <summary>Where in a cell a job's time is cheapest: the part at which it ends. O(1).</summary>
    public long CheapestEnd(int job, int cell)
    {
        var (length, parts) = (Grid.Lengths[job], Grid.Parts);
        long Price(long end) => UpTo(end) - UpTo(end - length);
        long Cheaper(long end, long other) => Price(other) < Price(end) ? other : end;
        var edge = cell * parts;
        return Grid.Step == 1 ? edge : Cheaper(Cheaper(edge, edge + (length % parts)), edge + parts);
    }

    /// <summary>The least price of a job's time if it ends in a cell.</summary>
    public long OfJob(int job, int cell)
    {
        var length = Grid.Lengths[job];
        if (Grid.Instance.Preemptive)
        {
            return length * OfPart[cell + 1];
        }

        var end = CheapestEnd(job, cell);
        return UpTo(end) - UpTo(end - length);
    }

    public ReadOnlySpan<long> OfArc(int arc) => OfArcs.AsSpan(arc * (Ramps + 1), Ramps + 1);
}
