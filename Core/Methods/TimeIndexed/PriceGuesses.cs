namespace OneMachine.TimeIndexing;

/// <summary>Prices for jobs to start from. Time is worth the weight of the late jobs that it holds up in a good schedule, the guide.</summary>
/// <remarks>A job shorter than a tick is in no path, so it must keep the least that it can cost as its price.</remarks>
internal sealed class PriceGuesses
{
    private const int PlacesTriedPerJob = 2;

    private readonly TimeModel model;

    // By tick, what the time before it is worth.
    private readonly ImmutableArray<double> worth;

    public PriceGuesses(TimeModel model, Plan guide)
    {
        this.model = model;
        var (instance, grid, runs) = (model.Instance, model.Grid, guide.Runs);
        var unitsPerWeightAndTick = Math.ScaleB(grid.Tick / (double)model.Units.Divisor, model.Units.Shift);
        long Rate(Run run) => instance.Objective != Objective.LateJobs && run.End > model.Rules.Due(run.Job) ? instance.Weight[run.Job] : 0;
        bool Waits(int at) => runs[at].Start - runs[at - 1].End > instance.Setups.Longest(instance.Setups.FamilyOf(runs[at].Job));

        // By place in the guide, the weight of the late jobs that follow without a wait.
        var heldUp = Tabulation.InOrder<long>(runs.Length, Enumerable.Range(0, runs.Length - 1).Reverse(), (behind, at) =>
            Waits(at + 1) ? 0 : Rate(runs[at + 1]) + behind(at + 1));
        double Weight(long time)
        {
            var at = Bisection.First(runs.Length, at => runs[at].End > time);
            return at == runs.Length ? 0 : heldUp[at] + (Rate(runs[at]) * Math.Min(1, (runs[at].End - time) / Math.Max(1.0, instance.Duration[runs[at].Job])));
        }

        worth = Tabulation.InOrder<double>(grid.Ticks + 2, Enumerable.Range(1, grid.Ticks + 1), (before, tick) =>
            before(tick - 1) + (unitsPerWeightAndTick * Weight((tick - 1) * grid.Tick)));
    }

    /// <summary>About the least that a job can cost anywhere, with its time at some multiple of its worth. No path gains much by repeating it. O(n).</summary>
    public double Cheapest(int job, double multiple)
    {
        var (length, curve) = (model.Lengths[job], model.Curves[job]);
        var first = (int)Math.Min(model.Instance.Release[job] / model.Grid.Tick, model.Grid.Ticks + 1);
        var last = (int)Math.Min(model.Instance.Deadline[job] / model.Grid.Tick, model.Grid.Ticks) - length;
        if (length == 0 || first > last)
        {
            return Least(job);
        }

        double Price(int tick) => Math.Clamp(curve.Intercept + (curve.Slope * tick), 0, curve.Cap) + (multiple * (worth[tick + length] - worth[tick]));
        var least = Math.Min(Price(last), Price(Math.Clamp(model.FirstLateTick(job) - 1, first, last)));
        for (var tick = first; tick < last; tick += 1 + (model.Grid.Ticks / PlacesTriedPerJob / model.Instance.Count))
        {
            least = Math.Min(least, Price(tick));
        }

        return least;
    }

    private double Least(int job) => model.Units.Of(model.Instance.CostAt(job, model.Instance.Release[job] + model.Instance.Duration[job]));
}
