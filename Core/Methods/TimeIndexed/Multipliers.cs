namespace OneMachine.TimeIndexing;

/// <summary>Whole prices. On a path that is a schedule, the penalties and the total sum to 0 or less.</summary>
internal sealed record Prices(ImmutableArray<long> OfJob, ImmutableArray<Penalty> Penalties, long Total);

/// <summary>The space that <see cref="Volume"/> searches: multipliers for the jobs and the arcs.</summary>
/// <remarks>
/// A job's price is a sum of hat functions over a good schedule, the guide, as in a multigrid method. The first hats
/// hold one job each. The wider ones move many prices together; without them, proofs take up to three times as long.
/// An arc's price rises with time: its first job pays it at its end, and its second gets it back at its start. Its
/// rate has a multiplier for all time, and one for each period, since paths mix early and late copies of a job.
/// So that all pull about equally hard, a job's own hat grows with the root of its length, and an arc's times are
/// measured from where the guide has them. Floating point only steers: <see cref="PricesAt"/> rounds.
/// </remarks>
internal sealed partial class Multipliers
{
    // An arc that is broken by the length of so many jobs pulls as hard as a missing job; or in so many periods.
    private const double JobsPerPull = 30, PeriodsPerPull = 2;

    private readonly TimeModel model;
    private readonly Plan guide;
    private readonly ImmutableArray<ImmutableArray<Share>> hats;
    private readonly ImmutableArray<Arc> arcs;
    private readonly double meanLength, perTickOfAll, perTickOfPeriod;
    private readonly int periods;

    public Multipliers(TimeModel model, Plan guide)
    {
        (this.model, this.guide) = (model, guide);
        meanLength = Math.Max(1, model.Lengths.Average());
        perTickOfAll = 1 / (JobsPerPull * meanLength);
        perTickOfPeriod = 1 / (PeriodsPerPull * (1 << model.PeriodBits));
        var (given, grid, largest) = (model.Rules.Given, model.Grid, (double)model.Units.Largest);
        var place = Positions.Of(Count, guide.Jobs);
        Arc Priced((int From, int To) arc)
        {
            var (from, to) = arc;
            var lag = given.Lags.Between(from, to) / grid.Tick;
            var centre = (guide.Runs[place[from]].End + guide.Runs[place[to]].Start) / 2 / grid.Tick;
            var degree = Math.Max(given.Graph.Successors[from].Length, given.Graph.Predecessors[to].Length);
            var mostRate = largest / (16.0 * degree * (grid.Ticks + 1));
            return new(from, to, (int)Math.Min(grid.Ticks, lag), (int)Math.Min(grid.Ticks, centre), mostRate);
        }

        bool IsInPaths(int job) => model.Lengths[job] > 0;
        ImmutableArray<Share> Own(int length, int job) => [new(job, length == 0 ? 1 : Math.Sqrt(length / meanLength))];
        hats = [.. model.Lengths.Select(Own), .. WideHats([.. guide.Jobs.Where(IsInPaths)])];
        arcs = [.. given.Graph.Arcs().Where(arc => IsInPaths(arc.From) && IsInPaths(arc.To)).Select(Priced)];
        periods = arcs.IsEmpty ? 0 : model.PeriodCount;
        Ranges = new(Vector(_ => -largest, -largest, _ => 0), Vector(_ => largest, largest, arc => arc.MostRate));
    }

    /// <summary>The ranges within which no arc's price is negative, and none is too large for a network.</summary>
    public VolumeRules Ranges { get; }

    /// <summary>The work of a move, beside its pass.</summary>
    public long WorkPerMove => 20L * Ranges.Lowest.Length;

    private int Count => model.Lengths.Length;

    /// <summary>Multipliers to start from, with time at several multiples of its worth.</summary>
    public ImmutableArray<ImmutableArray<double>> Guesses()
    {
        var guesses = new PriceGuesses(model, guide);
        return ImmutableArray.CreateRange(
            [0.5, 0.8, 1, 1.15], multiple => Vector(job => guesses.Cheapest(job, multiple), 0, _ => 0));
    }

    /// <summary>The exact bound that a network gives at some multipliers, and its slope.</summary>
    public DualPoint Evaluate(TimeNetwork network, ImmutableArray<double> multipliers)
    {
        var prices = PricesAt(multipliers);
        var path = network.Cheapest(prices.Penalties);
        return new(multipliers, path.Cost + prices.Total, Subgradient(path.Visits));
    }

    private ImmutableArray<double> Vector(Func<int, double> priceOf, double ofWideHat, Func<Arc, double> rateOf) =>
    [
        .. hats.Select((hat, at) => at < Count ? priceOf(at) / hat[0].Height : ofWideHat),
        .. arcs.Select(rateOf).SelectMany(rate =>
            Enumerable.Repeat(rate / perTickOfPeriod, periods).Prepend(rate / perTickOfAll)),
    ];

    private IEnumerable<ImmutableArray<Share>> WideHats(ImmutableArray<int> order)
    {
        for (var radius = 4; radius < 2 * order.Length; radius *= 3)
        {
            var heightPerTick = 0.27 * Math.Cbrt(radius) / meanLength;
            for (var centre = 0; centre < order.Length + radius - 1; centre += radius)
            {
                double Nearness(int at) => 1 - (Math.Abs(at - centre) / (double)radius);
                Share ShareOf(int job, int at) => new(job, heightPerTick * model.Lengths[job] * Nearness(at));
                yield return [.. order.Select(ShareOf).Where(share => share.Height > 0)];
            }
        }
    }

    private readonly record struct Share(int Job, double Height);

    private sealed record Arc(int From, int To, int Lag, int Centre, double MostRate);
}
