namespace OneMachine;

/// <summary>
/// When a job can start: the one definition, which every method uses or is tested against. The checker alone keeps its
/// own.
/// </summary>
internal static class Timing
{
    /// <summary>
    /// The earliest time that a job's release and lags allow, given when the jobs before it end. O(its lags).
    /// </summary>
    public static long Ready(this Instance instance, int job, Func<int, long> endOf)
    {
        var ready = instance.Release[job];
        foreach (var wait in instance.Lags.Before(job))
        {
            ready = Math.Max(ready, instance.Lags.Until(wait, endOf(wait.Job)));
        }

        return ready;
    }

    /// <summary>
    /// The earliest start of a job that runs whole. Its set-up runs directly before it, and the two fit between pauses
    /// together.
    /// </summary>
    /// <param name="instance">The instance.</param>
    /// <param name="job">The job.</param>
    /// <param name="free">When the machine is free.</param>
    /// <param name="ready">When the job is <see cref="Ready"/>; the set-up may begin sooner.</param>
    /// <param name="setup">The length of the set-up.</param>
    public static long EarliestStart(this Instance instance, int job, long free, long ready, long setup)
    {
        var duration = instance.Duration[job];
        for (var start = Math.Max(free + setup, ready); ;)
        {
            var amidPauses = EarliestFit(instance.Pauses, start - setup, setup + duration) + setup;
            start = instance.Absences.IsEmpty ? amidPauses : EarliestFit(instance.Absences[job], amidPauses, duration);
            if (start == amidPauses)
            {
                return start;
            }
        }
    }

    /// <summary>The same on an instance without lags or set-ups.</summary>
    public static long EarliestStart(this Instance instance, int job, long free) =>
        instance.EarliestStart(job, free, instance.Release[job], 0);

    /// <summary>
    /// The first time from <paramref name="from"/> on at which a length fits whole between pauses.
    /// O(log pauses + pauses passed).
    /// </summary>
    public static long EarliestFit(ImmutableArray<Period> pauses, long from, long length)
    {
        var start = from;
        for (var u = Period.FirstEndingAfter(pauses, from);
            length > 0 && u < pauses.Length && pauses[u].From < start + length; u++)
        {
            start = pauses[u].To;
        }

        return start;
    }

    /// <summary>Distinct jobs in an order, each as early as it can run. Deadlines are not consulted.</summary>
    public static IEnumerable<Run> EarliestRuns(Instance instance, IEnumerable<int> order) =>
        instance.Preemptive ? AroundPauses(instance, order)
        : instance.Lags.IsEmpty ? Whole(instance, order)
        : WholeWithLags(instance, [.. order]);

    /// <summary>
    /// The end up to which a job and its set-up can be delayed from a start without crossing a pause or absence.
    /// </summary>
    public static long LatestEndInGap(this Instance instance, int job, long start, long setup)
    {
        static long GapEnd(ImmutableArray<Period> periods, long begin, long length) =>
            Period.FirstEndingAfter(periods, begin) is var next && length > 0 && next < periods.Length
                ? periods[next].From
                : Instance.Never;
        var ofJob =
            instance.Absences.IsEmpty ? Instance.Never : GapEnd(instance.Absences[job], start, instance.Duration[job]);
        return Math.Min(ofJob, GapEnd(instance.Pauses, start - setup, setup + instance.Duration[job]));
    }

    /// <summary>Whether every job, in any order, can begin its set-up as soon as the machine is free.</summary>
    public static bool NeverWaits(this Instance instance) =>
        instance.Features.IsWithin(FeatureSets.NeverWaiting | Features.SetupPrices | Features.Optional);

    /// <summary>Whether a best schedule may have to start a job later than its order allows.</summary>
    /// <remarks>A course that opens later may be spared a wait, so courses gain nothing where there is none.</remarks>
    public static bool WaitingCanPay(this Instance instance) => !instance.Costs.Shape.IsWithin(
        CostShapes.NeverFalling | CostShape.Maximum | CostShape.Makespan
        | (instance.NeverWaits() ? CostShape.Spans : CostShape.None));

    /// <summary>
    /// A time by which some best schedule ends. After the last date that rewards waiting, only lags force any.
    /// </summary>
    public static long Horizon(this Instance instance)
    {
        var falling = instance.Costs.Shape.Has(CostShape.Falling) ? instance.Costs.Curves : [];
        var lastFall = falling.Aggregate(0L, (last, curve) => Math.Max(last, curve.FallsUntil));
        var lastPause = instance.Absences.Add(instance.Pauses).Max(periods => periods.IsEmpty ? 0 : periods[^1].To);
        var lastDate = Math.Max(Math.Max(instance.Release.Max(), lastPause), lastFall);
        var end = lastDate + instance.Duration.Sum() + instance.Lags.MostIdleTime + instance.Setups.MostTime();

        // What repeats for ever has no last date. It was unrolled up to a time that is now every job's deadline.
        var lastDeadline = instance.Deadline.Max();
        return (instance.Costs.HasBilling || instance.Lags.HasElapsed) && lastDeadline != Instance.Never
            ? lastDeadline
            : end;
    }

    private static IEnumerable<Run> Whole(Instance instance, IEnumerable<int> order)
    {
        var free = 0L;
        var family = instance.Setups.Initial;
        foreach (var job in order)
        {
            var start = instance.EarliestStart(job, free, instance.Release[job], instance.Setups.Before(family, job));
            free = start + instance.Duration[job];
            family = instance.Setups.After(family, job);
            yield return new(job, start, free);
        }
    }

    // A lag looks back to any earlier job, so the ends are tabulated. A job that is yet to run counts as ending at 0.
    private static IEnumerable<Run> WholeWithLags(Instance instance, ImmutableArray<int> order)
    {
        var place = Positions.Of(instance.Count, order);
        var setups = instance.Setups;
        ImmutableArray<int> familyBefore = [.. setups.Along(order)];
        var ends = Tabulation.InOrder<long>(instance.Count, order, (endOf, job) =>
        {
            var at = place[job];
            var free = at == 0 ? 0 : endOf(order[at - 1]);
            var setup = setups.Before(familyBefore[at], job);
            return instance.EarliestStart(job, free, instance.Ready(job, endOf), setup) + instance.Duration[job];
        });
        return order.Select(job => new Run(job, ends[job] - instance.Duration[job], ends[job]));
    }

    // A job that may be interrupted starts at once, and resumes after each pause.
    private static IEnumerable<Run> AroundPauses(Instance instance, IEnumerable<int> order)
    {
        var pauses = instance.Pauses;
        var time = 0L;
        foreach (var job in order)
        {
            var left = instance.Duration[job];
            time = Math.Max(time, instance.Release[job]);
            do
            {
                var start = EarliestFit(pauses, time, Math.Min(1, left));
                var next = Period.FirstEndingAfter(pauses, start);
                time = left > 0 && next < pauses.Length ? Math.Min(start + left, pauses[next].From) : start + left;
                left -= time - start;
                yield return new(job, start, time);
            }
            while (left > 0);
        }
    }
}
