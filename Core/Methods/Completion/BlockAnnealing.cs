namespace OneMachine.Precedence;

/// <summary>Better orders for a block that resists branching, where descent often stops far from the optimum.</summary>
internal static class BlockAnnealing
{
    // The last rounds take minutes. The first has enough slices to cool smoothly.
    private const int RoundCount = 30, FirstSlices = 16;

    // The rounds take these in turn, in units of an average job's wait for an average job.
    private static readonly ImmutableArray<double> Temperatures = [20, 8, 50];

    /// <summary>The best order so far, after each step. A round cools with the square of what is left of it.</summary>
    public static IEnumerable<Segment> Run(Block block, Meter meter)
    {
        var unit = (double)block.Totals.Duration * block.Totals.Size / block.Count / block.Count;
        var passes = 2 * meter.PerStep(20.0 * block.Count * (block.Count + block.Graph.ArcCount));
        ImmutableArray<int> Pass(ImmutableArray<int> order, AnnealingSlice slice, int pass)
        {
            var left = slice.LeftBefore - ((slice.LeftBefore - slice.LeftAfter) * (pass + 1) / passes);
            var heat = slice.Round.Temperature * unit * left * left;
            return ShiftPass.Of(block, order, isLater: pass % 2 == 0, heat, slice.Random[pass]);
        }

        return Annealing.Run(
            block.Graph.Order,
            Annealing.Doubling(Temperatures, FirstSlices, RoundCount),
            restart: best => best,
            walk: (start, slice) => Enumerable.Range(0, passes).Aggregate(start, (order, at) => Pass(order, slice, at)),
            keep: (best, order) => block.CostOf(order) < block.CostOf(best) ? order : best)
            .Select(block.Settled);
    }
}
