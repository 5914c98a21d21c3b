using LanguageExt;

namespace OneMachine.Preemptive;

/// <summary>The method <c>blp</c>: a <see cref="BooleanTree"/> for each busy period, shortest first.</summary>
internal static class BooleanSearch
{
    // The most cells that are ever built at once.
    private const int MostCells = 5_000_000;

    // What a cell takes while it is priced.
    private const int BytesPerCell = 200;

    // Up to so many jobs in a busy period, recursion over sets is as fast, and needs no outside solver.
    private const int FewJobs = 12;

    /// <summary>The problems that the model can state, at any size.</summary>
    public static Scope<Weighted> Scope { get; } = new(
        FeatureSets.Dates | Features.Preemption,
        PreemptiveScope.IsPreemptive,
        PreemptiveScope.SameDuration,
        instance => Obstacle.Unless(instance.Duration[0] > 0, () => "it needs durations above 0"))
    {
        Costs = [CostShapes.Hinged, CostShapes.OneStep],
    };

    public static Method<Weighted> Row { get; } = new(
        "blp",
        "preemption with equal durations, also with due dates, deadlines and pauses: "
            + "Fomin and Goldengorin's Boolean model",
        Scope.And(instance => Fits(LargestModel(instance))),
        Search)
    {
        Suits = instance => Periods(instance).Any(period => period.Jobs.Length > FewJobs),
        Program = instance => BooleanLp.Grid(instance).Map(
            grid => BooleanProgram.Of(grid.Cells(), instance.Count, (int)grid.Parts)),
    };

    /// <summary>Whether a model of so many cells can be built.</summary>
    public static Option<Obstacle> Fits(Int128 cells) => Obstacle.Unless(
        cells <= MostCells,
        () => FormattableString.Invariant(
            $"its model would have {cells:N0} Boolean variables, and at most {MostCells:N0} are built"));

    /// <summary>
    /// Better plans and bounds, from a feasible plan on, up to a proof or a <see cref="Step.GaveUp"/>.
    /// </summary>
    public static IEnumerable<Step> Steps(Weighted instance, Context context, Plan incumbent)
    {
        var ends = Positions.FirstAndLast(instance.Count, incumbent.Runs.Length, at => incumbent.Runs[at].Job).Last;
        ImmutableArray<BusyPeriod> periods = [.. Periods(instance)];
        var parts = ImmutableArray.CreateRange(periods, period => Alone(instance, period));
        ImmutableArray<int> ByEnd(int at) => [.. parts[at].Jobs.OrderBy(job => ends[periods[at].Jobs[job]])];
        var known = parts.Select((part, at) => Start(part, ByEnd(at))).ToImmutableList();
        var bound = known.Total(standing => standing.Bound);
        var work = 0L;
        var isNews = false;
        IEnumerable<Run> Restored(Standing period, int at) =>
            period.Best!.Runs.Select(run => run with { Job = periods[at].Jobs[run.Job] });
        Plan Joined() => Plan.Of(instance, known.SelectMany(Restored));

        yield return new Step.Found(Joined());
        yield return new Step.Bounded(bound);
        var open = Enumerable.Range(0, periods.Length).Where(at => !known[at].IsSettled);
        foreach (var at in open.OrderBy(at => parts[at].Count))
        {
            foreach (var standing in new BooleanTree(parts[at], context).Search(known[at]))
            {
                isNews |= !ReferenceEquals(standing.Best, known[at].Best);
                bound += standing.Bound - known[at].Bound;
                known = known.SetItem(at, standing);

                // Joining the plans takes O(n), so it waits until the periods' searches, each step of which is at least
                // quadratic, have done as much.
                work += (long)parts[at].Count * parts[at].Count;
                if (isNews && (work >= instance.Count || standing.Reason is not null))
                {
                    (work, isNews) = (0, false);
                    yield return new Step.Found(Joined());
                }

                yield return new Step.Bounded(bound);
            }

            if (!known[at].IsSettled)
            {
                yield return new Step.GaveUp(known[at].Reason!);
                yield break;
            }
        }

        yield return new Step.Proven(Joined());
    }

    // The opening finds a schedule if there is one. Should the model give up, local search still improves on it.
    private static IEnumerable<Step> Search(Weighted instance, Context context) => Opening.Steps(instance)
        .Then(instance, known => WithinMemory(instance, context, known.Best!))
        .Then(instance, known => Improvement.Steps(instance, Context.Pure.Knowing(known)));

    private static IEnumerable<Step> WithinMemory(Weighted instance, Context context, Plan incumbent)
    {
        var cells = LargestModel(instance);
        return cells * BytesPerCell <= context.MemoryBytes ? Steps(instance, context, incumbent)
            : [new Step.GaveUp($"the model has {Words.Count((long)cells, "variable")}, too many for the memory limit")];
    }

    // The number of cells in the largest model that the search builds, leaving out the small ones, which have at most
    // n⁴. O(n log n).
    private static Int128 LargestModel(Weighted instance) =>
        Periods(instance).Where(period => period.Jobs.Length > FewJobs)
            .Select(period => SlotGrid.Coarse(Alone(instance, period)).LeastSize).DefaultIfEmpty().Max();

    private static IEnumerable<BusyPeriod> Periods(Weighted instance) =>
        Windows.BusyPeriods(instance, new(instance.Pauses), RatioRule.Arrivals(instance));

    // The period's jobs, with only the pauses that fall within it.
    private static Weighted Alone(Weighted instance, BusyPeriod period)
    {
        var first = Period.FirstEndingAfter(instance.Pauses, instance.Release[period.Jobs[0]]);
        var end = Period.FirstEndingAfter(instance.Pauses, period.End);
        return instance.Only(period.Jobs).With(pauses: instance.Pauses[first..end]);
    }

    // The better of the given priorities and WSRPT, which runs in working time; and a quick bound.
    private static Standing Start(Weighted period, ImmutableArray<int> priorities)
    {
        var calendar = new WorkingTime(period.Pauses);
        var linear = period.WithCurves(job => Curve.Linear(period.Weight[job])).Assume<Linear>()
            .With(release: [.. period.Release.Select(calendar.Worked)], pauses: []);
        var wsrpt = Plan.Of(linear, RatioRule.ByWorkLeft(linear));
        var rule = Dispatching.PlanOf(period, Dispatching.ByEnd(period.Count, wsrpt.Runs));
        return new(BooleanTree.Better(period, Dispatching.PlanOf(period, priorities), rule), Relaxation.Bound(period));
    }
}
