namespace OneMachine.Sequencing;

/// <summary>
/// Held and Karp's bound on the set-ups that are left: a path is an arborescence in which each has one child.
/// </summary>
/// <remarks>
/// A multiplier for each job is added to the arcs that leave it and taken off the total, which changes no path's cost.
/// They are chosen once, for all jobs; any give a true bound, in integers.
/// </remarks>
internal sealed class TourBound
{
    // A set takes O(n²), so the beam gets nowhere with more jobs.
    private const int MostJobs = 300;

    // Set-ups are scaled to 24 bits, rounded down if they have more, so that an arc with its multiplier fits an int.
    private const int LongestArc = 1 << 24, LargestMultiplier = 1 << 26, Forbidden = 1 << 29;

    // The bound has stopped rising by then. A trial looks at each arc.
    private const int MostTrials = 600, TrialsPerJob = 15, WorkPerArc = 40;

    private readonly Network network;
    private readonly ImmutableArray<int> multipliers;
    private readonly ImmutableArray<ImmutableArray<int>> costsInto;

    private TourBound(Network network, ImmutableArray<double> proposed)
    {
        (this.network, multipliers) = (network, ImmutableArray.CreateRange(proposed, multiplier => (int)multiplier));
        var jobs = Positions.Identity(multipliers.Length);
        costsInto = ImmutableArray.CreateRange(
            network.CostsInto, row => ImmutableArray.CreateRange(jobs, job => row[job] + multipliers[job]));
    }

    /// <summary>
    /// The best bound so far after each step; none unless the cost is the makespan of few jobs with set-ups.
    /// </summary>
    public static IEnumerable<TourBound> Ascent(Compulsory tight, Meter meter)
    {
        if (tight.Setups.IsEmpty || tight.Count > MostJobs || tight.As<Bottleneck>() is not { IsMakespan: true })
        {
            yield break;
        }

        var network = new Network(tight);
        ImmutableArray<double> All(double value) => [.. tight.Jobs.Select(_ => value)];
        var rules = new VolumeRules(All(-LargestMultiplier), All(LargestMultiplier))
        {
            NewestShare = 0.3,
            Decay = 0.97,
        };
        var volume = Volume.From(rules, new TourBound(network, All(0)).Evaluate(All(0)), stepSize: 0.3);
        var trials = Math.Min(MostTrials, TrialsPerJob * tight.Count);
        foreach (var step in Enumerable.Range(0, trials).Chunk(meter.PerStep(WorkPerArc * tight.Count * tight.Count)))
        {
            for (var left = step.Length; left > 0 && volume.Best.Subgradient.Any(surplus => surplus != 0); left--)
            {
                // No schedule is needed for a target: the bound may well rise by a share of a usual arc for each job.
                var proposed = volume.Trial(volume.Best.Value + (0.2 * network.MedianArc * tight.Count));
                volume = volume.After(new TourBound(network, proposed).Evaluate(proposed));
            }

            yield return new(network, volume.Best.Multipliers);
        }
    }

    /// <summary>
    /// For each job not done, the least set-up time after it if it runs next; 0 if it has no family. O(n²).
    /// </summary>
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
    private int CheapestLast(ImmutableArray<int> jobs) =>
        jobs.Where(network.Adjacency.MayBeLast).DefaultIfEmpty(jobs[0]).MinBy(job => multipliers[job]);

    // The bound for all jobs, and how many children each has too many.
    private DualPoint Evaluate(ImmutableArray<double> proposed)
    {
        var jobs = network.Adjacency.Jobs;
        var trees = new Arborescences(costsInto, jobs);
        long From(int root) => network.FirstCosts[jobs[root]] + trees.CostFrom(root);
        var (first, last) = (Enumerable.Range(0, jobs.Length).MinBy(From), CheapestLast(jobs));
        var parents = trees.Parents(first);
        var children = Positions.Grouped(multipliers.Length, jobs.Length, at => at == first ? last : jobs[parents[at]]);
        var surplus = children.Select((own, job) => jobs.BinarySearch(job) >= 0 ? own.Length - 1.0 : 0);
        return new(proposed, From(first) + multipliers[last] - jobs.Sum(job => (long)multipliers[job]), [.. surplus]);
    }

    // The set-ups between jobs as scaled costs.
    private sealed class Network
    {
        private readonly long unit;
        private readonly long costPerUnit;

        public Network(Compulsory tight)
        {
            Adjacency = new(tight);
            var hasFamily = JobSet.Of(Adjacency.Jobs);
            long? Arc(int job, int next) =>
                hasFamily.Contains(job) && hasFamily.Contains(next) && Adjacency.MayFollow(job, next)
                    ? Adjacency.Setup(job, next)
                    : null;
            long? First(int job) => Adjacency.MayBeFirst(job) ? tight.Setups.Before(tight.Setups.Initial, job) : null;
            ImmutableArray<long?[]> into =
                [.. tight.Jobs.Select(next => tight.Jobs.Select(job => Arc(job, next)).ToArray())];
            var allowed = into.SelectMany(row => row).Concat(Adjacency.Jobs.Select(First)).OfType<long>();
            ImmutableArray<long> times = [.. allowed.Where(time => time > 0).DefaultIfEmpty(1).Order()];
            unit = Math.Max(Divisors.Common(times), (times[^1] / LongestArc) + 1);
            costPerUnit = LongestArc / Math.Max(1, times[^1] / unit);
            CostsInto = [.. into.Select(row => row.Select(Cost).ToImmutableArray())];
            FirstCosts = [.. tight.Jobs.Select(First).Select(Cost)];
            MedianArc = Cost(times[times.Length / 2]);
        }

        public Adjacency Adjacency { get; }

        public ImmutableArray<ImmutableArray<int>> CostsInto { get; }

        public ImmutableArray<int> FirstCosts { get; }

        public int MedianArc { get; }

        // Every path costs a whole number of units. Forbidden arcs can give a bound past all times, which is cut short.
        public long Time(long cost) =>
            Math.Clamp((cost + costPerUnit - 1) / costPerUnit, 0, Instance.Never / 2 / unit) * unit;

        private int Cost(long? time) => time is { } allowed ? (int)(allowed / unit * costPerUnit) : Forbidden;
    }
}
