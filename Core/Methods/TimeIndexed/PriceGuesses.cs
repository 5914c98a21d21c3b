namespace OneMachine.TimeIndexing;

/// <summary>Prices for jobs to start from. Time is worth what it costs the jobs that it holds up in a guide.</summary>
internal sealed class PriceGuesses
{
    private readonly TimeModel model;

    // By tick, what the time before it is worth.
    private readonly ImmutableArray<double> worth;

    public PriceGuesses(TimeModel model, Plan guide)
    {
        this.model = model;
        var (instance, grid, runs) = (model.Instance, model.Grid, guide.Runs);
        long Rate(int at) => instance.Costs.Curves[runs[at].Job].SlopeAt(runs[at].End);
        bool Waits(int at) =>
            runs[at].Start - runs[at - 1].End > instance.Setups.Longest(instance.Setups.FamilyOf(runs[at].Job));

        // By place in the guide, the rate of the jobs that follow without a wait.
        var heldUp = Tabulation.InOrder<long>(runs.Length, instance.Jobs.Reverse().Skip(1), (behind, at) =>
            Waits(at + 1) ? 0 : Rate(at + 1) + behind(at + 1));

        // And what the early jobs before it would gain by a delay. Each of the two is too low at a due date.
        long Gain(int at) => -instance.Costs.Curves[runs[at].Job].SlopeAt(runs[at].End + 1);
        var pushed = Tabulation.InOrder<long>(runs.Length, instance.Jobs.Skip(1), (before, at) =>
            Waits(at) ? 0 : Gain(at - 1) + before(at - 1));
        double RateAt(long time)
        {
            var at = Bisection.First(runs.Length, at => runs[at].End > time);
            if (at == runs.Length)
            {
                return 0;
            }

            var left = Math.Min(1, (runs[at].End - time) / Math.Max(1.0, runs[at].End - runs[at].Start));
            var isIdle = time < runs[at].Start && (at == 0 || Waits(at));
            return isIdle && model.Labeling.MayWait ? 0
                : Math.Max(0, Math.Max(heldUp[at] + (Rate(at) * left), pushed[at] + (Gain(at) * (1 - left))));
        }

        var unitsPerTick = Math.ScaleB(grid.Tick / (double)model.Units.Divisor, model.Units.Shift);
        worth = Tabulation.InOrder<double>(grid.Ticks + 2, Enumerable.Range(1, grid.Ticks + 1), (before, tick) =>
            before(tick - 1) + (unitsPerTick * RateAt((tick - 1) * grid.Tick)));
    }

    /// <summary>About the least that a job can cost anywhere, with its time at a multiple of its worth.</summary>
    /// <remarks>A job that is in no path gets the least that it can cost, and must keep that price.</remarks>
    public double Cheapest(int job, double multiple)
    {
        var (instance, length, (first, end)) = (model.Instance, model.Lengths[job], model.Starts[job].Hull());
        var stride = 1 + (model.Grid.Ticks / 2 / instance.Count);
        var alone = instance.Costs.Curves[job].LeastFrom(instance.Release[job] + instance.Duration[job]);
        double least = first < end ? model.Units.Largest : model.Units.Of(alone);
        foreach (var piece in model.Costs[job])
        {
            var last = (int)Math.Min(end, piece.Ticks.To) - 1;
            for (var tick = last; tick >= Math.Max(first, piece.Ticks.From); tick -= stride)
            {
                least = Math.Min(least, piece.At(tick) + (multiple * (worth[tick + length] - worth[tick])));
            }
        }

        return least;
    }
}
