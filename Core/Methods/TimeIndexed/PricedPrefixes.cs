namespace OneMachine.TimeIndexing;

/// <summary>The first jobs of a schedule. Unlike a label, it carries prices.</summary>
/// <param name="Done">The jobs.</param>
/// <param name="Family">The family that they leave the machine set for.</param>
/// <param name="Job">The last of them.</param>
/// <param name="End">When it ends.</param>
/// <param name="Before">The prefix without it; null if there are no jobs.</param>
internal sealed record Prefix(JobSet Done, int Family, int Job, long End, Prefix? Before)
{
    public Int128 Cost { get; init; }

    /// <summary>The prices of the other jobs.</summary>
    public long Unpaid { get; init; }

    /// <summary>The prices of the arcs to them from its own, which count as ending now.</summary>
    public long WaitingRate { get; init; }

    public double Bound { get; init; }

    /// <summary>Itself and the shorter prefixes that have a job.</summary>
    public IEnumerable<Prefix> Back()
    {
        for (var prefix = this; prefix.Before is { } before; prefix = before)
        {
            yield return prefix;
        }
    }

    public long EndOf(int job) => Back().First(prefix => prefix.Job == job).End;
}

/// <summary>The recursion over sets of jobs, among the prefixes that a priced network cannot rule out.</summary>
/// <remarks>
/// Each prefix of the preferred schedule is kept, or another of the same jobs, end and cost. That other may lose a
/// tie, so only a swap that pays rules out a pair.
/// </remarks>
internal sealed class PricedPrefixes : ILayered<Prefix, double>
{
    private const long WorkPerChoice = 10, WorkPerChild = 500;

    private readonly TimeModel model;
    private readonly Regular instance;
    private readonly Prices prices;
    private readonly ImmutableArray<Period> windows;
    private readonly ImmutableArray<ImmutableArray<double>> costsToGo;
    private readonly ImmutableArray<double> fromAnyStart;
    private readonly ImmutableArray<JobSet> earlier;
    private readonly ImmutableArray<long> latestEnd;
    private readonly ImmutableArray<int> byLatestEnd;
    private readonly bool fillsWaits;

    public PricedPrefixes(TimeModel model, TimeNetwork network, Prices prices)
    {
        (this.model, this.prices, instance) = (model, prices, model.Instance);
        var around = TimeWindows.Around(model, network.Starts());
        (windows, costsToGo) = (around.Starts, network.CostsToGo(prices.Penalties, around.Starts));
        var ticks = model.Jobs.Length == instance.Count ? 0 : model.Grid.Ticks + 1;
        fromAnyStart = Tabulation.InOrder<double>(ticks + 1, Enumerable.Range(0, ticks).Reverse(), (later, tick) =>
            model.Jobs.Aggregate(later(tick + 1), (least, job) => Math.Min(least, CostToGo(job, tick))));

        IEnumerable<int> Implied(int job) =>
            model.Jobs.Where(other => model.Lengths[job] > 0 && around.Precedes(other, job));
        earlier = [.. instance.Jobs.Select(job => JobSet.Of(instance.Graph.Predecessors[job].Concat(Implied(job))))];
        long LastEnd(int job) => model.Lengths[job] == 0 ? model.Grid.End : around.LatestEnd(job);
        latestEnd = [.. instance.Jobs.Select(job => Math.Min(instance.Deadline[job], LastEnd(job)))];
        byLatestEnd = instance.SortedBy(latestEnd);
        fillsWaits = instance.Setups.IsEmpty && model.Rules.Given.As<NeverIdle>() is null;
    }

    public Prefix Root => new(default, instance.Setups.Initial, -1, 0, null) { Unpaid = prices.Total };

    public int Depth => instance.Count;

    /// <summary>The most memory that a beam takes. A prefix has rivals, and keeps shorter ones alive.</summary>
    public static long Bytes(Instance instance, long width) => width * (1_500 + (80 * instance.Count));

    public Plan PlanOf(Prefix complete) => Plan.InOrder(instance, complete.Back().Select(last => last.Job).Reverse());

    public double BoundOf(Prefix label) => label.Bound;

    public IEnumerable<ImmutableArray<Prefix>> Groups(ImmutableArray<Prefix> layer) =>
        layer.Select(ImmutableArray.Create);

    public Expansion<Prefix> Expand(ImmutableArray<Prefix> group, double ceiling)
    {
        ImmutableArray<Prefix> children = [.. Children(group[0], ceiling)];
        return new(children, (WorkPerChoice * instance.Count) + (WorkPerChild * children.Length));
    }

    public ImmutableArray<Prefix> Undominated(IEnumerable<Prefix> labels) =>
        Pareto.Fronts(labels, label => new Key(label.Done, label.Family), Beats);

    private bool Beats(Prefix a, Prefix b) =>
        a.End <= b.End && a.Cost <= b.Cost && (instance.Lags.IsEmpty || LagsNoLonger(a, b));

    // Each lag that is still running when b ends must have begun no later in a.
    private bool LagsNoLonger(Prefix a, Prefix b) => a.Back().All(last =>
        instance.Lags.After(last.Job).All(lag => last.End + lag.Length <= b.End || last.End <= b.EndOf(last.Job)));

    // A job that is in no path may be followed by any start from its tick on, or by none.
    private double CostToGo(int job, long tick) =>
        model.Lengths[job] == 0 ? fromAnyStart[(int)Math.Min(tick, fromAnyStart.Length - 1)]
        : windows[job].From <= tick && tick < windows[job].To ? costsToGo[job][(int)(tick - windows[job].From)]
        : double.PositiveInfinity;

    private bool IsReady(Prefix prefix, int job) => !prefix.Done.Contains(job) && earlier[job].IsSubsetOf(prefix.Done);

    private long Start(Prefix prefix, int job)
    {
        var lagsMatter = !instance.Lags.Before(job).IsEmpty && IsReady(prefix, job);
        var ready = lagsMatter ? instance.Ready(job, prefix.EndOf) : instance.Release[job];
        return instance.EarliestStart(job, prefix.End, ready, instance.Setups.Before(prefix.Family, job));
    }

    // No job starts after a wait into which another would fit. With set-ups, that other could lengthen the next.
    private long TooLateToStart(Prefix prefix)
    {
        var tooLate = Instance.Never;
        for (var job = 0; job < instance.Count && fillsWaits; job++)
        {
            var length = instance.Duration[job];
            var mayFit = length > 0 && Math.Max(prefix.End, instance.Release[job]) + length < tooLate;
            tooLate = mayFit && IsReady(prefix, job) ? Math.Min(tooLate, Start(prefix, job) + length) : tooLate;
        }

        return tooLate;
    }

    private IEnumerable<Prefix> Children(Prefix prefix, double ceiling)
    {
        var (paid, tooLate) = (model.Units.Of(prefix.Cost) + prefix.Unpaid, TooLateToStart(prefix));

        // A job must end early enough for the work that is more urgent than it, all of which then follows.
        var (urgentWork, latest) = (0L, Instance.Never);
        for (var at = 0; at < byLatestEnd.Length && latest >= prefix.End; at++)
        {
            var job = byLatestEnd[at];
            if (prefix.Done.Contains(job))
            {
                continue;
            }

            var start = Start(prefix, job);
            var (end, tick) = (start + instance.Duration[job], model.Grid.Tick == 1 ? start : start / model.Grid.Tick);
            var isInTime = start < tooLate && end <= Math.Min(latest, latestEnd[job]);
            var bound = isInTime ? paid + (prefix.WaitingRate * tick) + CostToGo(job, tick) : ceiling;
            var touches = prefix.Before is not null && start == prefix.End;
            if (bound < ceiling && IsReady(prefix, job) && !(touches && model.Rules.SwapPays(prefix.Job, job, start)))
            {
                yield return new(prefix.Done.Add(job), instance.Setups.After(prefix.Family, job), job, end, prefix)
                {
                    Cost = prefix.Cost + instance.CostAt(job, end),
                    Unpaid = prefix.Unpaid - prices.OfJob[job],
                    WaitingRate = prefix.WaitingRate + prices.Penalties[job].PerTick,
                    Bound = bound,
                };
            }

            urgentWork += instance.Duration[job];
            latest = Math.Min(latest, latestEnd[job] - urgentWork);
        }
    }

    private sealed record Key(JobSet Done, int Family);
}
