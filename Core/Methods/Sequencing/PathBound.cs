namespace OneMachine.Sequencing;

/// <summary>A bound on the jobs that a label leaves, which sees their windows, their costs and the set-ups.</summary>
/// <remarks>
/// Each job pays a prize, at most its skip price, and earns it back whenever it runs. The rule that it runs at most
/// once is dropped. What is left is a cheapest path in a <see cref="PathNetwork"/>, known at once for every label.
/// </remarks>
internal sealed class PathBound
{
    /// <summary>The most jobs for which the network's arcs are built.</summary>
    public const int MostJobs = 1_000;

    // The ascent has settled by then.
    private const int MostTrials = 1_000;
    private const double ShortestStep = 0.002;

    private const int WorkPerLook = 3, WorkPerJob = 100;

    private readonly PathNetwork network;
    private readonly PathCosts paths;
    private readonly long total;

    private PathBound(PathNetwork network, ImmutableArray<long> prizes)
    {
        (this.network, Prizes, paths) = (network, prizes, PathCosts.Of(network, prizes));
        total = prizes.Sum() + paths.After[^1];
    }

    /// <summary>Each job's prize, in the network's units.</summary>
    public ImmutableArray<long> Prizes { get; }

    /// <summary>A cost that no schedule beats.</summary>
    public Int128 Least => network.Unscaled(total);

    private DualPoint Point => new(
        ImmutableArray.CreateRange(Prizes, prize => (double)prize),
        total,
        ImmutableArray.CreateRange(paths.Runs, runs => 1.0 - runs));

    /// <summary>The best bound so far after each step of a <see cref="Volume"/> search for the prizes.</summary>
    public static IEnumerable<PathBound> Ascent(Selectable instance, LeastSetups setups, Context context)
    {
        Int128 Alone(int job) => instance.Costs.Curves[job].LeastFrom(instance.Release[job] + instance.Duration[job]);
        Int128 Usual(int job) => instance.Costs.Skip(job) ?? Alone(job);
        var typicalCost = context.Known.Best?.Cost ?? instance.Jobs.Total(Usual);
        var network = new PathNetwork(instance.RunningAll(), setups, typicalCost);

        // A job that is too short for the network may run without earning its prize back.
        double Highest(int job) => network.Scaled(instance.Duration[job] < network.Tick
            ? Int128.Min(Usual(job), Alone(job))
            : instance.Costs.Skip(job) ?? Int128.MaxValue);
        var rules = new VolumeRules([.. instance.Jobs.Select(_ => 0.0)], [.. instance.Jobs.Select(Highest)]);
        PathBound At(ImmutableArray<double> prizes) =>
            new(network, ImmutableArray.CreateRange(prizes, prize => (long)prize));
        IEnumerable<PathBound> Trials()
        {
            var best = At([.. instance.Jobs.Select(job => Math.Min(Highest(job), network.Scaled(Usual(job))))]);
            var volume = Volume.From(rules, best.Point);
            yield return best;
            for (var trials = 0; trials < MostTrials && volume.StepSize > ShortestStep; trials++)
            {
                var target = context.Known.Best?.Cost ?? (2 * Int128.Max(typicalCost, best.Least));
                var trial = At(volume.Trial(network.Scaled(target)));
                (best, volume) = (trial.total > best.total ? trial : best, volume.After(trial.Point));
                yield return best;
            }
        }

        return context.Meter.Sample(Trials(), _ => (WorkPerLook * network.Looks) + (WorkPerJob * instance.Count));
    }

    /// <summary>What a job that can no longer run pays beyond its prize, in the network's units.</summary>
    public long Forfeit(int job, Int128 skipPrice) => network.Scaled(skipPrice) - Prizes[job];

    /// <summary>A bound on what is yet to pay after a label, given the prizes and forfeits of the other jobs.</summary>
    public Int128 After(Label label, long owed)
    {
        var job = label.Job < 0 ? network.Start : label.Job;
        var state = network.Windows[job].State(label.End / network.Tick);
        return network.HasStates(job) ? network.Unscaled(owed + paths.After[state]) : 0;
    }
}
