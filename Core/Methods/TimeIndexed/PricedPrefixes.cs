namespace OneMachine.TimeIndexing;

/// <summary>The work that a <see cref="PricedPrefixes"/> has done, and what it has learnt.</summary>
internal sealed record BeamReport(long Work, Plan? Best, Int128 Bound);

/// <summary>The recursion over sets of jobs, taken forwards one job at a time, among the prefixes that a priced network cannot rule out.</summary>
/// <remarks>It keeps only so many prefixes of each length, those of least bound. If it never has to drop one, it is exact.</remarks>
internal sealed class PricedPrefixes
{
    // Trying a job after a prefix is so many units of work, and keeping the result so many more.
    private const long WorkPerChoice = 10, WorkPerChild = 500, WorkPerBatch = 2_000_000;

    // A prefix comes with its rivals for a place in the beam, and may keep a chain of shorter ones alive.
    private const long BytesPerPrefix = 1_500, BytesPerJob = 80;

    private const int FewestParentsToShare = 64;

    private readonly TimeModel model;
    private readonly Instance instance;
    private readonly Prices prices;
    private readonly ImmutableArray<Period> hulls;
    private readonly ImmutableArray<ImmutableArray<double>> outlook;
    private readonly ImmutableArray<double> fromAnyStart;
    private readonly ImmutableArray<JobSet> earlier;
    private readonly ImmutableArray<long> latestEnd;
    private readonly ImmutableArray<int> byLatestEnd;
    private readonly Int128 toBeat;

    /// <summary>A search for a schedule that costs less than <paramref name="toBeat"/>; the network must hold the most preferred, if it does.</summary>
    public PricedPrefixes(TimeModel model, TimeNetwork network, Prices prices, Int128 toBeat)
    {
        (this.model, this.prices, this.toBeat) = (model, prices, toBeat);
        instance = model.Instance;
        var windows = TimeWindows.Around(model, network.Starts());
        hulls = windows.Starts;
        outlook = network.Outlook(prices.Penalties, hulls);
        var ticks = model.Jobs.Length == instance.Count ? 0 : model.Grid.Ticks + 1;
        fromAnyStart = Tabulation.InOrder<double>(ticks + 1, Enumerable.Range(0, ticks).Reverse(), (later, tick) =>
            model.Jobs.Aggregate(later(tick + 1), (least, job) => Math.Min(least, Onward(job, tick))));
        IEnumerable<int> Implied(int job) => model.Lengths[job] == 0 ? [] : model.Jobs.Where(other => windows.Precedes(other, job));
        earlier = [.. instance.Jobs.Select(job => JobSet.Of(instance.Graph.Predecessors[job].Concat(Implied(job))))];
        long LastStart(int job) => ((model.Lengths[job] == 0 ? ticks : hulls[job].To) * model.Grid.Tick) - 1;
        latestEnd = [.. instance.Jobs.Select(job => Math.Min(instance.Deadline[job], LastStart(job) + instance.Duration[job]))];
        byLatestEnd = instance.SortedBy(latestEnd);
    }

    /// <summary>When a job of a prefix ends. O(the jobs after it).</summary>
    public static long EndOf(TimedPrefix prefix, int job)
    {
        while (prefix.Job != job)
        {
            prefix = prefix.Before!;
        }

        return prefix.From;
    }

    /// <summary>The most memory that a beam of some width takes.</summary>
    public static long Bytes(Instance instance, long width) => width * (BytesPerPrefix + (BytesPerJob * instance.Count));

    /// <summary>
    /// The work so far, at intervals. The last report has the best schedule found, and a bound that reaches its cost if no prefix was dropped.
    /// </summary>
    public IEnumerable<BeamReport> Run(int width, IParallelMap parallel)
    {
        var layer = new Layer([new(TimedPrefix.Empty(instance), new(default, instance.Setups.Initial), prices.Total, 0, 0)], double.PositiveInfinity);
        var leastDropped = double.PositiveInfinity;
        var work = 0L;
        var batch = (int)Math.Clamp(WorkPerBatch / WorkPerChoice / instance.Count, 1, Math.Max(4, width / 4));
        for (var length = 0; length < instance.Count && !layer.Labels.IsEmpty; length++)
        {
            // Parents come best first, so the next layer soon fills, and the least bound that it has dropped spares making worse children.
            var parents = layer.Labels;
            var children = ImmutableStack<ImmutableArray<Label>>.Empty;
            var waiting = 0;
            layer = new([], double.PositiveInfinity);
            for (var first = 0; first < parents.Length; first += batch)
            {
                var some = parents[first..Math.Min(parents.Length, first + batch)];
                children = children.Push(Children(some, layer.LeastDropped, parallel));
                waiting += children.Peek().Length;
                work += (WorkPerChoice * some.Length * instance.Count) + (WorkPerChild * children.Peek().Length);
                if (waiting > 2 * width || first + batch >= parents.Length)
                {
                    (layer, children, waiting) = (Merged(layer, children.Reverse().SelectMany(labels => labels), width), children.Clear(), 0);
                }

                yield return new(work, null, 0);
            }

            leastDropped = Math.Min(leastDropped, layer.LeastDropped);
        }

        var best = layer.Labels.IsEmpty ? null : layer.Labels.Aggregate((a, b) => b.Prefix.Cost < a.Prefix.Cost ? b : a)!.Prefix.ToPlan(instance);
        var bound = double.IsFinite(leastDropped) ? model.Units.AtLeast(leastDropped) : toBeat;
        yield return new(work, best, Int128.Min(bound, best?.Cost ?? toBeat));
    }

    private Layer Merged(Layer layer, IEnumerable<Label> children, int width)
    {
        var undominated = Pareto.Fronts(layer.Labels.Concat(children), label => label.Key, (a, b) => model.Rules.Prefers(a.Prefix, b.Prefix));
        ImmutableArray<Label> ranked = [.. undominated.OrderBy(label => label.Bound)];
        return ranked.Length <= width ? layer with { Labels = ranked } : new(ranked[..width], Math.Min(layer.LeastDropped, ranked[width].Bound));
    }

    private ImmutableArray<Label> Children(ImmutableArray<Label> parents, double leastDropped, IParallelMap parallel)
    {
        var ceiling = Math.Min(model.Units.Below(toBeat), leastDropped - 1);
        Label[] Of(ImmutableArray<Label> some) => [.. some.SelectMany(parent => Children(parent, ceiling))];
        var half = parents.Length / 2;
        var halves = (parents.Length < FewestParentsToShare ? ParallelMap.Sequential : parallel)
            .Tabulate(2, at => Of(at == 0 ? parents[..half] : parents[half..]));
        return [.. halves[0], .. halves[1]];
    }

    // A job that is in no path may be followed by any start from its tick on, or by none.
    private double Onward(int job, long tick) => model.Lengths[job] == 0 ? fromAnyStart[(int)Math.Min(tick, fromAnyStart.Length - 1)]
        : hulls[job].From <= tick && tick < hulls[job].To ? outlook[job][(int)(tick - hulls[job].From)]
        : double.PositiveInfinity;

    private bool IsReady(Label label, int job) => !label.Key.Done.Contains(job) && earlier[job].IsSubsetOf(label.Key.Done);

    private long Start(Label label, int job) => instance.EarliestStart(
        job, label.Prefix.From, instance.Lags.IsEmpty ? instance.Release[job] : AfterLags(label, job), instance.Setups.Before(label.Key.Family, job));

    private long AfterLags(Label label, int job) => IsReady(label, job) ? instance.Ready(job, before => EndOf(label.Prefix, before)) : instance.Release[job];

    // No job starts after a wait into which another would fit. With set-ups, that other could lengthen the next set-up.
    private long TooLateToStart(Label label)
    {
        var tooLate = Instance.Never;
        for (var job = 0; job < instance.Count && !model.Rules.NeverWaits && instance.Setups.IsEmpty; job++)
        {
            var mayFit = instance.Duration[job] > 0 && Math.Max(label.Prefix.From, instance.Release[job]) + instance.Duration[job] < tooLate;
            tooLate = mayFit && IsReady(label, job) ? Math.Min(tooLate, Start(label, job) + instance.Duration[job]) : tooLate;
        }

        return tooLate;
    }

    private bool KeepsPairRule(TimedPrefix prefix, int job, long start) =>
        prefix.Before is null || start > prefix.From || model.Rules.MayFollow(prefix.Job, job, start);

    private IEnumerable<Label> Children(Label label, double ceiling)
    {
        var (prefix, (done, family), unpaid, waitingRate, _) = label;
        var paid = model.Units.Of(prefix.Cost) + unpaid;
        var tooLate = TooLateToStart(label);

        // A job must end early enough for the work that is more urgent than it, all of which then follows.
        var (urgentWork, latest) = (0L, Instance.Never);
        for (var at = 0; at < byLatestEnd.Length && latest >= prefix.From; at++)
        {
            var job = byLatestEnd[at];
            if (done.Contains(job))
            {
                continue;
            }

            var start = Start(label, job);
            var end = start + instance.Duration[job];
            var tick = model.Grid.Tick == 1 ? start : start / model.Grid.Tick;
            var isInTime = start < tooLate && end <= Math.Min(latest, latestEnd[job]);
            var bound = isInTime ? paid + (waitingRate * tick) + Onward(job, tick) : double.PositiveInfinity;
            if (bound <= ceiling && IsReady(label, job) && KeepsPairRule(prefix, job, start) && prefix.Cost + instance.CostAt(job, end) < toBeat)
            {
                yield return new(
                    new(end, end, prefix.Cost + instance.CostAt(job, end), 0, job, prefix) { Family = instance.Setups.After(family, job) },
                    new(done.Add(job), instance.Setups.After(family, job)),
                    unpaid - prices.OfJob[job],
                    waitingRate + prices.Penalties[job].PerTick,
                    bound);
            }

            urgentWork += instance.Duration[job];
            latest = Math.Min(latest, latestEnd[job] - urgentWork);
        }
    }

    // Prefixes of one length by rising bound, and the least bound of those for which there was no room.
    private sealed record Layer(ImmutableArray<Label> Labels, double LeastDropped);

    private sealed record Key(JobSet Done, int Family);

    // Unpaid sums the prices of the jobs that are not done. WaitingRate sums those of the arcs that lead to them from done jobs, which count as ending now.
    private sealed record Label(TimedPrefix Prefix, Key Key, long Unpaid, long WaitingRate, double Bound);
}
