namespace OneMachine.TimeIndexing;

/// <summary>Whole prices. On a path that is a schedule, the penalties and the jobs' prices sum to 0 or less, so the cheapest path gives a bound.</summary>
internal sealed record Prices(ImmutableArray<long> OfJob, ImmutableArray<Penalty> Penalties, long Total);

/// <summary>The Lagrange multipliers for what a path may break: that each job runs once, and that each arc's second job starts after its first ends.</summary>
/// <remarks>
/// There is a number for each job, then one for each arc. Floating point only steers: <see cref="PricesAt"/> rounds, and bounds are exact.
/// So that all numbers pull about equally hard, a job's is scaled by the root of its length, and an arc's times are measured from where a
/// good schedule, the guide, has them. Last come numbers for hat functions of several widths over the guide, as in a multigrid method: they
/// move the prices of many jobs together, which subgradients alone would do very slowly.
/// </remarks>
internal sealed partial class Multipliers
{
    private const double JobsPerSpan = 30;

    private const int NarrowestHat = 4, HatWidening = 3;
    private const double HatHeight = 0.27;

    private readonly TimeModel model;
    private readonly Plan guide;
    private readonly ImmutableArray<Arc> arcs;
    private readonly ImmutableArray<double> scale;
    private readonly ImmutableArray<Hat> hats;
    private readonly double span;

    /// <summary>The multipliers of a model, centred on a schedule. Jobs shorter than a tick are in no path, so their arcs get none.</summary>
    public Multipliers(TimeModel model, Plan guide)
    {
        (this.model, this.guide) = (model, guide);
        var mean = Math.Max(1, model.Lengths.Average());
        span = JobsPerSpan * mean;
        scale = ImmutableArray.CreateRange(model.Lengths, length => length == 0 ? 1 : Math.Sqrt(length / mean));
        var given = model.Rules.Given;
        var place = Positions.Of(Count, guide.Jobs);
        var largest = (double)model.Units.Largest;
        Arc Priced(int from, int to)
        {
            var distance = Math.Min(model.Grid.Ticks, (given.Duration[from] + given.Lags.Between(from, to)) / model.Grid.Tick);
            var centre = Math.Min(model.Grid.Ticks, (guide.Runs[place[from]].End + guide.Runs[place[to]].Start) / 2 / model.Grid.Tick);
            var crowd = Math.Max(given.Graph.Successors[from].Length, given.Graph.Predecessors[to].Length);
            return new(from, to, distance, centre, span * largest / (4.0 * crowd * model.Grid.Ticks));
        }

        bool IsPriced(int from, int to) => model.Lengths[from] > 0 && model.Lengths[to] > 0;
        arcs = [.. given.Jobs.SelectMany(from => given.Graph.Successors[from].Where(to => IsPriced(from, to)).Select(to => Priced(from, to)))];
        hats = [.. Hats([.. guide.Jobs.Where(job => model.Lengths[job] > 0)], mean)];
        Ranges = new(Vector(job => -largest / scale[job], _ => 0, -largest), Vector(job => largest / scale[job], arc => arc.Most, largest));
    }

    /// <summary>The ranges within which no arc's price is negative, and no payment is too large for a network.</summary>
    public VolumeRules Ranges { get; }

    private int Count => model.Lengths.Length;

    /// <summary>Multipliers to start from.</summary>
    public ImmutableArray<ImmutableArray<double>> Guesses()
    {
        var guesses = new PriceGuesses(model, guide);
        ImmutableArray<double> Priced(double multiple) =>
            Vector(job => Math.Min(guesses.Cheapest(job, multiple), model.Units.Largest) / scale[job], _ => 0, ofHat: 0);
        return [Priced(0.5), Priced(0.8), Priced(1), Priced(1.15)];
    }

    /// <summary>The exact bound that a network gives at some multipliers, and its slope.</summary>
    public DualPoint Evaluate(TimeNetwork network, ImmutableArray<double> multipliers)
    {
        var prices = PricesAt(multipliers);
        var path = network.Cheapest(prices.Penalties);
        return new(multipliers, path.Cost + prices.Total, Breaches(path.Visits));
    }

    private ImmutableArray<double> Vector(Func<int, double> ofJob, Func<Arc, double> ofArc, double ofHat) => ImmutableArray.CreateRange(
        Positions.Identity(Count + arcs.Length + hats.Length), at => at < Count ? ofJob(at) : at < Count + arcs.Length ? ofArc(arcs[at - Count]) : ofHat);

    private IEnumerable<Hat> Hats(ImmutableArray<int> order, double meanLength)
    {
        for (var radius = NarrowestHat; radius < 2 * order.Length; radius *= HatWidening)
        {
            var height = HatHeight * Math.Cbrt(radius);
            for (var centre = 0; centre < order.Length + radius - 1; centre += radius)
            {
                var first = Math.Max(0, centre - radius + 1);
                var jobs = order[first..Math.Min(order.Length, centre + radius)];
                double Share(int at) => height * (1 - (Math.Abs(first + at - centre) / (double)radius)) * model.Lengths[jobs[at]] / meanLength;
                yield return new(jobs, ImmutableArray.CreateRange(Positions.Identity(jobs.Length), Share));
            }
        }
    }

    // A change in the price of time, greatest at one place in the guide. Each job near it pays its share.
    private sealed record Hat(ImmutableArray<int> Jobs, ImmutableArray<double> Shares);

    // The second job starts at least Distance ticks after the first.
    private sealed record Arc(int From, int To, long Distance, long Centre, double Most);
}
