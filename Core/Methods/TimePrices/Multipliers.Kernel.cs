namespace OneMachine.TimePricing;

/// <summary>The <see cref="GridPrices"/> as <see cref="Volume"/> sees them: the cells', then the arcs'.</summary>
/// <remarks>Multipliers are in floating point, and in the instance's costs.</remarks>
internal sealed class Multipliers(PriceGrid grid, ImmutableArray<GridArc> arcs)
{
    // An overload moves prices up to a sixth of the horizon away. The other two weigh the plain steps of cells and
    // ramps against that one. Any of them may be three times more or less with little change in the bound.
    private const double Damping = 6, OwnStep = 10, RampStep = 15;

    private readonly int cells = grid.Cells, rampLength = GridPrices.RampLength(grid);
    private readonly double meanLength = Math.Max(1.0, grid.Lengths.Average()) / grid.Parts;

    public int Count => cells + (arcs.Length * (GridPrices.Ramps + 1));

    /// <summary>A first guess: time is worth what delaying the rest of a schedule would cost.</summary>
    public ImmutableArray<double> From(Plan plan)
    {
        var multipliers = new double[Count];
        foreach (var (job, _, end) in plan.Runs.DistinctBy(run => run.Job))
        {
            multipliers[grid.CellOf(end)] += (double)grid.Instance.Costs.Curves[job].SlopeAt(end) * grid.Step;
        }

        for (var cell = cells - 1; cell >= 0; cell--)
        {
            multipliers[cell] = Math.Max(0, multipliers[cell] + (cell + 1 < cells ? multipliers[cell + 1] : 0));
        }

        return multipliers.AsImmutable();
    }

    /// <summary>The multipliers here that stand for some on a coarser grid with the same arcs.</summary>
    public ImmutableArray<double> From(PriceGrid coarse, ImmutableArray<double> multipliers)
    {
        var ratio = (double)grid.Step / coarse.Step;
        double PriceOf(int cell)
        {
            var place = Math.Clamp(((cell + 0.5) * ratio) - 0.5, 0, coarse.Cells - 1);
            return ratio * double.Lerp(multipliers[(int)place], multipliers[(int)Math.Ceiling(place)], place % 1);
        }

        var ofArcs = multipliers[coarse.Cells..].Select((value, at) => IsRamp(at) ? value * ratio : value);
        return [.. Enumerable.Range(0, cells).Select(PriceOf), .. ofArcs];
    }

    /// <summary>The prices, rounded down, and kept small enough that no sum of them overflows.</summary>
    public GridPrices PricesOf(ImmutableArray<double> multipliers)
    {
        var (ofPart, before, ofArcs) = (new long[cells + 2], new long[cells + 2], new long[Count - cells]);
        var (unit, dearest) = (grid.Unit, grid.Forbidden / (cells + GridPrices.Ramps + 1));
        for (var cell = -1; cell < cells; cell++)
        {
            ofPart[cell + 1] = Math.Clamp((long)(multipliers[Math.Max(0, cell)] * unit), 0, dearest) / grid.Parts;
            before[cell + 2] = cell < 0 ? 0 : before[cell + 1] + (ofPart[cell + 1] * grid.Parts);
        }

        before[0] = -ofPart[0] * grid.Parts;
        for (var at = 0; at < ofArcs.Length; at++)
        {
            var most = (IsRamp(at) ? dearest : grid.Forbidden) / 4;
            ofArcs[at] = Math.Clamp((long)(multipliers[cells + at] * unit), 0, most);
        }

        return new(grid, ofPart.AsImmutable(), before.AsImmutable(), ofArcs.AsImmutable());
    }

    /// <summary>How far some ends overload each cell and break each arc. O(n + cells + arcs × ramps).</summary>
    public ImmutableArray<double> Subgradient(GridPrices prices, ImmutableArray<int> ends)
    {
        // First the change in the load from each cell to the next.
        var (slopes, changes) = (new double[Count], new double[cells + 2]);
        void Occupy(long from, double load)
        {
            var (cell, rest) = Math.DivRem(Math.Max(0, from), grid.Parts);
            changes[cell] += load * (grid.Parts - rest) / grid.Parts;
            changes[cell + 1] += load * rest / grid.Parts;
        }

        Occupy(0, -1);
        Occupy(grid.Capacity, 1);
        for (var job = 0; job < ends.Length; job++)
        {
            if (ends[job] < cells)
            {
                var isPoint = grid.Instance.Preemptive;
                var end = isPoint ? (ends[job] + 1) * grid.Parts : prices.CheapestEnd(job, ends[job]);
                var load = isPoint ? (double)grid.Lengths[job] / grid.Parts : 1;
                Occupy(end - (isPoint ? grid.Parts : grid.Lengths[job]), load);
                Occupy(end, -load);
            }
        }

        for (var (cell, load) = (0, 0.0); cell < cells; cell++)
        {
            slopes[cell] = load += changes[cell];
        }

        for (var (number, at) = (0, cells); number < arcs.Length; number++, at += GridPrices.Ramps + 1)
        {
            var (from, to, distance) = arcs[number];
            var skipped = GridPrices.Ramps * rampLength;
            var end = ends[from] == cells ? skipped : ends[from];
            var start = ends[to] == cells ? skipped : ends[to] - distance;
            for (var ramp = 0; ramp < GridPrices.Ramps; ramp++)
            {
                var (foot, top) = (ramp * rampLength, (ramp + 1) * rampLength);
                slopes[at + ramp] = Math.Clamp(end, foot, top) - Math.Clamp(start, foot, top);
            }

            slopes[at + GridPrices.Ramps] = (end == skipped ? 1 : 0) - (start == skipped ? 1 : 0);
        }

        return slopes.AsImmutable();
    }

    /// <summary>The way to move from some multipliers, given the mean subgradient.</summary>
    /// <remarks>
    /// A job goes where the slope of the prices offsets its own, so the load answers to their curvature. The step
    /// therefore solves Poisson's equation for the overload, with the cells that stay free held at 0. Ripples shorter
    /// than a job move little, and get a plain step on top.
    /// </remarks>
    public ImmutableArray<double> Preconditioned(ImmutableArray<double> multipliers, ImmutableArray<double> mean)
    {
        bool IsHeld(int at) => mean[at] <= 0 && multipliers[at] <= 0;
        var (way, carried) = (new double[Count], new double[cells]);
        var damping = Math.Pow(Damping / cells, 2);
        for (var (cell, factor, value) = (0, 1.0, 0.0); cell < cells; cell++)
        {
            carried[cell] = factor = IsHeld(cell) ? 0 : 1 / ((cell + 1 < cells ? 2 : 1) + damping - factor);
            way[cell] = value = (mean[cell] + value) * factor;
        }

        var ownScale = OwnStep * Math.Max(meanLength, 1 / meanLength);
        for (var (cell, value) = (cells - 1, 0.0); cell >= 0; cell--)
        {
            value = way[cell] + (carried[cell] * value);
            way[cell] = IsHeld(cell) ? 0 : (value / meanLength) + (ownScale * mean[cell]);
        }

        for (var at = cells; at < way.Length; at++)
        {
            way[at] = IsHeld(at) ? 0 : RampStep * mean[at] * (IsRamp(at - cells) ? 1 : rampLength * rampLength);
        }

        return way.AsImmutable();
    }

    private static bool IsRamp(int at) => at % (GridPrices.Ramps + 1) < GridPrices.Ramps;
}
