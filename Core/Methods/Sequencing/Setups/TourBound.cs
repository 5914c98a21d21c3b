namespace OneMachine.Sequencing;

/// <summary>Held and Karp's bound on the set-ups of the jobs that are left: a path through them is an arborescence in which each has one child.</summary>
/// <remarks>
/// A multiplier for each job is added to the arcs that leave it and taken off the total, which changes no path's cost. Subgradient steps choose
/// them once, for all jobs; any give a true bound, in integers. Set-ups are scaled to 24 bits, rounded down if they have more.
/// </remarks>
internal sealed class TourBound
{
    /// <summary>The most jobs that it takes.</summary>
    public const int MostJobs = 300;

    private const int LongestArc = 1 << 24, LargestMultiplier = 1 << 26, Forbidden = 1 << 29;

    // The first step is the median arc. Each is shorter by this share, divided by the number of rounds, so the last is about e⁻⁸ of the first.
    private const double Decay = 8;

    // The last direction's share in the next.
    private const double Momentum = 0.4;

    private const int MostRounds = 500, RoundsPerJob = 12;

    private readonly Network network;
    private readonly ImmutableArray<int> multipliers;
    private readonly ImmutableArray<ImmutableArray<int>> costsInto;

    private TourBound(Network network, ImmutableArray<int> multipliers)
    {
        (this.network, this.multipliers) = (network, multipliers);
        costsInto = ImmutableArray.CreateRange(network.CostsInto, row => Network.Penalised(row, multipliers));
    }

    /// <summary>Whether the cost is the end of the last job, less a constant.</summary>
    public static bool IsMakespan(Instance instance) =>
        instance.Objective == Objective.MaxLateness && !instance.Due.AsSpan().ContainsAnyExcept(instance.Due[0]);

    /// <summary>The best bound so far after each of the subgradient steps, lazily. Each takes O(n²). Some job must have a family.</summary>
    public static IEnumerable<TourBound> Ascent(Instance tight)
    {
        var network = new Network(tight);
        var jobs = network.Adjacency.Jobs;
        var rounds = Math.Min(MostRounds, RoundsPerJob * jobs.Length);
        var current = new TourBound(network, [.. tight.Jobs.Select(_ => 0)]);
        var (best, highest) = (current, long.MinValue);
        ImmutableArray<double> direction = [.. tight.Jobs.Select(_ => 0.0)];
        double step = network.MedianArc;
        for (var round = 0; round < rounds; round++)
        {
            var (value, surplus) = current.Evaluate();
            (best, highest) = value > highest ? (current, value) : (best, highest);
            yield return best;
            if (surplus.All(children => children == 0))
            {
                yield break;
            }

            step *= 1 - (Decay / rounds);
            direction = [.. direction.Zip(surplus, (last, children) => (Momentum * last) + ((1 - Momentum) * children))];
            var moved = current.multipliers.Zip(direction, (old, way) => (int)Math.Clamp(old + (step * way), -LargestMultiplier, LargestMultiplier));
            current = new(network, [.. moved]);
        }
    }

    /// <summary>For each job that is not done, the least total of the set-ups that follow if it runs next; 0 for one without a family. O(n²) in all.</summary>
    public Func<int, long> After(JobSet done)
    {
        var left = network.Adjacency.Jobs.RemoveAll(done.Contains);
        if (left.IsEmpty)
        {
            return _ => 0;
        }

        var trees = new Arborescences(costsInto, left);
        var correction = multipliers[CheapestLast(left)] - left.Sum(job => (long)multipliers[job]);
        return job => left.BinarySearch(job) is >= 0 and var root ? network.Time(trees.CostFrom(root) + correction) : 0;
    }

    // The last job has no arc to carry its multiplier. Where none may be last there is no path, and any job will do.
    private int CheapestLast(ImmutableArray<int> jobs) => jobs.Where(network.Adjacency.MayBeLast).DefaultIfEmpty(jobs[0]).MinBy(job => multipliers[job]);

    // The bound for all jobs, and how many children each has too many.
    private (long Value, ImmutableArray<int> Surplus) Evaluate()
    {
        var jobs = network.Adjacency.Jobs;
        var trees = new Arborescences(costsInto, jobs);
        long From(int root) => network.FirstCosts[jobs[root]] + trees.CostFrom(root);
        var (first, last) = (Enumerable.Range(0, jobs.Length).MinBy(From), CheapestLast(jobs));
        var parents = trees.Parents(first);
        var children = Positions.Grouped(multipliers.Length, jobs.Length, at => at == first ? last : jobs[parents[at]]);
        return (From(first) + multipliers[last] - jobs.Sum(job => (long)multipliers[job]),
            [.. children.Select((own, job) => jobs.BinarySearch(job) >= 0 ? own.Length - 1 : 0)]);
    }

    // The set-ups between jobs as scaled costs.
    private sealed class Network
    {
        private readonly long unit;
        private readonly long costPerUnit;
        private readonly long mostUnits;

        public Network(Instance tight)
        {
            Adjacency = new(tight);
            var jobs = Adjacency.Jobs;
            var hasFamily = JobSet.Of(jobs);
            long? Arc(int job, int next) =>
                hasFamily.Contains(job) && hasFamily.Contains(next) && Adjacency.MayFollow(job, next) ? Adjacency.Setup(job, next) : null;
            long? First(int job) => Adjacency.MayBeFirst(job) ? tight.Setups.Before(tight.Setups.Initial, job) : null;
            ImmutableArray<ImmutableArray<long?>> into = [.. tight.Jobs.Select(next => tight.Jobs.Select(job => Arc(job, next)).ToImmutableArray())];
            var allowed = into.SelectMany(row => row).Concat(jobs.Select(First)).OfType<long>();
            ImmutableArray<long> times = [.. allowed.Where(time => time > 0).DefaultIfEmpty(1).Order()];
            unit = Math.Max(Divisors.Common(times), (times[^1] / LongestArc) + 1);
            costPerUnit = LongestArc / Math.Max(1, times[^1] / unit);
            mostUnits = Instance.Never / 2 / unit;
            CostsInto = ImmutableArray.CreateRange(into, row => ImmutableArray.CreateRange(row, Cost));
            FirstCosts = [.. tight.Jobs.Select(First).Select(Cost)];
            MedianArc = Cost(times[times.Length / 2]);
        }

        public Adjacency Adjacency { get; }

        public ImmutableArray<ImmutableArray<int>> CostsInto { get; }

        public ImmutableArray<int> FirstCosts { get; }

        public int MedianArc { get; }

        public static ImmutableArray<int> Penalised(ImmutableArray<int> row, ImmutableArray<int> multipliers) =>
            ImmutableArray.CreateRange(Positions.Identity(row.Length), job => row[job] + multipliers[job]);

        // Every path costs a whole number of units. A bound past all times, which forbidden arcs can give, is cut short.
        public long Time(long cost) => Math.Clamp((cost + costPerUnit - 1) / costPerUnit, 0, mostUnits) * unit;

        private int Cost(long? time) => time is { } allowed ? (int)(allowed / unit * costPerUnit) : Forbidden;
    }
}
