using System.Runtime.CompilerServices;

namespace OneMachine.TimeIndexing;

/// <summary>The recursion over sets of jobs, among the labels that a priced network cannot rule out.</summary>
/// <remarks>
/// Each prefix of the preferred schedule is kept, or another of the same jobs, end and cost. That other may lose a
/// tie, so only a swap that pays rules out a pair. A label's bound is in cost units.
/// </remarks>
internal sealed class PricedPrefixes : ILayered<Label, double>
{
    private const long WorkPerJob = 5, WorkPerChoice = 30, WorkPerTick = 2, WorkPerChild = 500;

    private readonly TimeModel model;
    private readonly Compulsory instance;
    private readonly Labeling labeling;
    private readonly Prices prices;
    private readonly ImmutableArray<Period> windows;
    private readonly ImmutableArray<ImmutableArray<double>> costsToGo;
    private readonly ImmutableArray<JobSet> earlier;
    private readonly ImmutableArray<long> latestEnd;
    private readonly ImmutableArray<int> byLatestEnd;
    private readonly ImmutableArray<(int Job, ImmutableArray<long> Knots)> withArcs;
    private readonly bool fillsWaits;

    public PricedPrefixes(TimeModel model, TimeNetwork network, Prices prices)
    {
        (this.model, this.prices, instance, labeling) = (model, prices, model.Rules.Given, model.Labeling);
        var around = TimeWindows.Around(model, network.Starts());
        (windows, costsToGo) = (around.Starts, network.CostsToGo(prices.Penalties, around.Starts));
        if (model.Jobs.Length < instance.Count)
        {
            (windows, costsToGo) = WithShortJobs();
        }

        IEnumerable<int> Implied(int job) =>
            model.Jobs.Where(other => model.Lengths[job] > 0 && around.Precedes(other, job));
        earlier = [.. model.Instance.Graph.Predecessors.Select((given, job) => JobSet.Of(given.Concat(Implied(job))))];
        long LastEnd(int job) => model.Grid.LastTime(windows[job].To - 1) + instance.Duration[job];
        latestEnd = [.. instance.Jobs.Select(job => Math.Min(model.Instance.Deadline[job], LastEnd(job)))];
        byLatestEnd = model.Instance.SortedBy(latestEnd);
        withArcs =
        [
            .. from job in model.Jobs
               from ramp in new[] { prices.Penalties[job].AtStart, prices.Penalties[job].AtEnd }
               where !ramp.Knots.IsEmpty
               select (job, ramp.Knots),
        ];
        fillsWaits = instance.Setups.IsEmpty && !instance.NeverWaits() && instance.As<Regular>() is not null;
    }

    public Label Root => labeling.Empty;

    public int Depth => instance.Count;

    /// <summary>The most memory that a beam takes. A label has rivals, and keeps shorter ones alive.</summary>
    public static long Bytes(Instance instance, long width) => width * (1_500 + (80 * instance.Count));

    public double BoundOf(Label label) => (long)label.Bound;

    /// <summary>Where waiting can pay, the pieces of one set's cost, in time order.</summary>
    public IEnumerable<ImmutableArray<Label>> Groups(ImmutableArray<Label> layer) => labeling.MayWait
        ? layer.GroupBy(KeyOf).Select(pieces => pieces.OrderBy(piece => piece.End).ToImmutableArray())
        : layer.Select(ImmutableArray.Create);

    public Expansion<Label> Expand(ImmutableArray<Label> group, double ceiling)
    {
        var next = NextJobs(group[0], group[^1]);
        var (unpaid, ofArcs) = Unpaid(group[0], next);
        var (children, work) = (ImmutableStack<Label>.Empty, WorkPerJob * instance.Count);
        for (var at = 0; at < group.Length; at++)
        {
            // A label that charges time for the unfinished jobs leaves that to the network.
            var label = group[at];
            var paid = unpaid + model.Units.Of(label.CostUntil(label.LatestEnd) - Math.BigMul(label.Rate, label.End));
            var perPush = model.Units.Of(Math.BigMul(-label.Slope, model.Grid.Tick));
            var parent = new Parent(label, paid, perPush, ofArcs, ceiling);
            foreach (var (job, lastStart) in next)
            {
                // A later piece is the cheaper way to any time from its own end on.
                var handover = at + 1 < group.Length ? group[at + 1].End + Setup(label, job) : Instance.Never;
                var (start, last) = (Start(label, job), Math.Min(lastStart, handover - 1));
                var (starts, bound) = Promising(parent, job, start, last);
                work += WorkPerChoice + (WorkPerTick * model.Grid.TickOf(Math.Max(0, last - start)));
                var touches = starts.Length > 0 && label.Before is not null && starts.To - 1 <= label.LatestEnd;
                if (starts.Length > 0 && !(touches && model.Rules.SwapPays(label.Job, job, starts)))
                {
                    var extension = labeling.Extend(label.Done, job);
                    work += WorkPerChild;
                    children = labeling.MayWait ? WithPieces(children, parent, extension, starts)
                        : children.Push(labeling.Earliest(label, extension) with { Bound = (long)bound });
                }
            }
        }

        return new([.. children], work);
    }

    public ImmutableArray<Label> Undominated(IEnumerable<Label> labels) => labeling.MayWait
        ? [.. labels.GroupBy(KeyOf).SelectMany(pieces => pieces.Aggregate(ImmutableArray<Label>.Empty, Envelope.With))]
        : Pareto.Fronts(labels, KeyOf, (one, other) => one.Cost <= other.Cost && one.IsAheadOf(other));

    private static Key KeyOf(Label label) => new(label.Done, label.Family);

    // A job that is in no path may be followed by any start from its tick on, or by none.
    private (ImmutableArray<Period>, ImmutableArray<ImmutableArray<double>>) WithShortJobs()
    {
        double CostToGo(int job, int tick) => windows[job].From <= tick && tick < windows[job].To
            ? costsToGo[job][tick - (int)windows[job].From] : double.PositiveInfinity;
        var ticks = model.Grid.Ticks + 1;
        var fromAnyStart = Tabulation.InOrder<double>(ticks + 1, Enumerable.Range(0, ticks).Reverse(), (later, tick) =>
            model.Jobs.Aggregate(later(tick + 1), (least, job) => Math.Min(least, CostToGo(job, tick))));
        return ([.. windows.Select((window, job) => model.Lengths[job] == 0 ? new(0, ticks) : window)],
            [.. costsToGo.Select((row, job) => model.Lengths[job] == 0 ? fromAnyStart : row)]);
    }

    // The prices of the other jobs, and of the arcs to them from these, which count as ending when the next starts.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (long OfJobs, Ramp OfArcs) Unpaid(Label label, ImmutableStack<NextJob> next)
    {
        var ofJobs = prices.Total;
        for (var job = 0; job < instance.Count; job++)
        {
            ofJobs -= label.Done.Contains(job) ? prices.OfJob[job] : 0;
        }

        if (withArcs.IsEmpty || next.IsEmpty)
        {
            return (ofJobs, Ramp.None);
        }

        int PeriodOf(long time) => (int)model.Grid.TickOf(time) >> model.PeriodBits;
        var (first, last) = (PeriodOf(label.End), PeriodOf(next.Max(job => job.LastStart)) + 1);
        long Knot(int at) => at < first || at > last ? 0 : PriceOfArcs(label.Done, at);
        return (ofJobs, new(model.PeriodBits, ImmutableArray.CreateRange(Positions.Identity(last + 1), Knot)));
    }

    // The arcs within a set cancel out.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long PriceOfArcs(JobSet done, int knot)
    {
        var price = 0L;
        foreach (var (job, knots) in withArcs)
        {
            price += done.Contains(job) ? knots[knot] : 0;
        }

        return price;
    }

    private long Setup(Label label, int job) => instance.Setups.Before(label.Family, job);

    private long Start(Label label, int job) => instance.EarliestStart(
        job, label.End, Math.Max(instance.Release[job], label.HeldUntil(job)), Setup(label, job));

    // The first start at which neither the job nor those before it gain by a delay.
    private long LastUsefulStart(Label label, int job)
    {
        var (start, setup) = (Start(label, job), Setup(label, job));
        var free = Math.Max(label.LatestEnd, model.Rules.FallsUntil[job] - setup);
        return labeling.MayWait ? instance.EarliestStart(job, free, start, setup) : start;
    }

    // No job starts after a wait into which another would fit. With set-ups, that other could lengthen the next.
    private long TooLateToStart(Label label)
    {
        var tooLate = Instance.Never;
        for (var job = 0; job < instance.Count && fillsWaits; job++)
        {
            var length = instance.Duration[job];
            var mayFit = length > 0 && Math.Max(label.End, instance.Release[job]) + length < tooLate;
            var isReady = mayFit && !label.Done.Contains(job) && earlier[job].IsSubsetOf(label.Done);
            tooLate = isReady ? Math.Min(tooLate, Start(label, job) + length) : tooLate;
        }

        return tooLate;
    }

    // A job must end early enough for the work that is more urgent than it, all of which then follows.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ImmutableStack<NextJob> NextJobs(Label label, Label latestPiece)
    {
        var (next, tooLate) = (ImmutableStack<NextJob>.Empty, TooLateToStart(label));
        var (urgentWork, latest) = (0L, Instance.Never);
        for (var at = 0; at < byLatestEnd.Length && latest >= label.End; at++)
        {
            if (byLatestEnd[at] is var job && !label.Done.Contains(job))
            {
                var lastStart = Math.Min(tooLate - 1, Math.Min(latest, latestEnd[job]) - instance.Duration[job]);
                var isReady = lastStart >= Math.Max(label.End, windows[job].From * model.Grid.Tick)
                    && earlier[job].IsSubsetOf(label.Done);
                next = isReady ? next.Push(new(job, Math.Min(lastStart, LastUsefulStart(latestPiece, job)))) : next;
                urgentWork += instance.Duration[job];
                latest = Math.Min(latest, latestEnd[job] - urgentWork);
            }
        }

        return next;
    }

    // Of the starts between two times, the period that holds all with a bound below the ceiling, and the least bound.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Period Starts, double Bound) Promising(in Parent parent, int job, long first, long last)
    {
        var (label, grid, window) = (parent.Label, model.Grid, windows[job]);
        var (from, to) = (Math.Max(window.From, grid.TickOf(first)), Math.Min(window.To - 1, grid.TickOf(last)));
        if (first > last || from > to)
        {
            return default;
        }

        var price = instance.Setups.PriceBetween(label.Family, instance.Setups.FamilyOf(job));
        var paid = parent.Paid + (price == 0 ? 0 : model.Units.Of(price));
        var firstFree = grid.TickOf(label.LatestEnd + Setup(label, job) - grid.LastTime(0));
        var (least, lowest, highest) = (double.PositiveInfinity, to + 1, from - 1);
        for (var (tick, row) = (from, costsToGo[job]); tick <= to; tick++)
        {
            var pushing = parent.PerPush * Math.Max(0, firstFree - tick);
            var bound = paid + pushing + parent.OfArcs.At((int)tick) + row[(int)(tick - window.From)];
            if (bound < parent.Ceiling)
            {
                (least, lowest, highest) = (double.MinNative(least, bound), Math.Min(lowest, tick), tick);
            }
        }

        return (new(Math.Max(first, lowest * grid.Tick), Math.Min(last, grid.LastTime(highest)) + 1), least);
    }

    private ImmutableStack<Label> WithPieces(ImmutableStack<Label> labels, Parent parent, Extension next, Period starts)
    {
        var (length, setup) = (instance.Duration[next.Job], Setup(parent.Label, next.Job));
        foreach (var child in labeling.Then(parent.Label, next, lastBegin: starts.To - 1 - setup))
        {
            var (first, last) = (Math.Max(starts.From, child.End - length), child.LatestEnd - length);
            var (kept, bound) = Promising(parent, next.Job, first, last);
            var ends = new Period(kept.From + length, kept.To + length);
            labels = kept.Length <= 0 ? labels : labels.Push(Envelope.Part(ends, child) with { Bound = (long)bound });
        }

        return labels;
    }

    private readonly record struct Key(JobSet Done, int Family);

    private readonly record struct NextJob(int Job, long LastStart);

    // What the bounds of a label's children share. It pays PerPush for each tick by which it must end before its best.
    private readonly record struct Parent(Label Label, long Paid, long PerPush, Ramp OfArcs, double Ceiling);
}
