namespace OneMachine.Precedence;

/// <summary>Better orders for a block that resists branching. On such blocks plain descent often stops far from the optimum.</summary>
internal static class BlockAnnealing
{
    private const int RoundCount = 30, FirstSlices = 16, WorkPerSlice = 500_000;

    // The starting temperatures that the rounds take in turn, in units of an average job's wait for an average job.
    private static readonly ImmutableArray<double> Temperatures = [20, 8, 50];

    /// <summary>The best order so far, after each slice of work. A round cools with the square of what is left of it.</summary>
    public static IEnumerable<Segment> Run(Block block)
    {
        var unit = (double)block.TotalDuration * block.Weight.Sum(Math.Abs) / block.Count / block.Count;
        var passes = 2 * (int)(1 + (WorkPerSlice / ((long)block.Count * (block.Count + block.Graph.ArcCount))));
        double Temperature(AnnealingSlice slice, int pass)
        {
            var left = slice.LeftBefore - ((slice.LeftBefore - slice.LeftAfter) * (pass + 1) / passes);
            return slice.Round.Temperature * unit * left * left;
        }

        return Annealing.Run(
            (Order: block.Graph.Order, Segment: block.Settled(block.Graph.Order)),
            Annealing.Doubling(Temperatures, FirstSlices, RoundCount),
            restart: best => best.Order,
            walk: (start, slice) => Enumerable.Range(0, passes)
                .Aggregate(start, (order, pass) => ShiftPass.Of(block, order, isLater: pass % 2 == 0, Temperature(slice, pass), slice.Random[pass])),
            keep: (best, order) => block.Settled(order) is { } next && next.Cost < best.Segment.Cost ? (order, next) : best)
            .Select(best => best.Segment);
    }
}
