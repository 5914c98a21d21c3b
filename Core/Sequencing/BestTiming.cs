namespace OneMachine;

/// <summary>When to run whole jobs in a given order. Waiting can spare earliness, or a wait inside a course.</summary>
internal static class BestTiming
{
    // About 20 ms of labels, which a heuristic may spend on one order.
    private const double MostLabels = 200_000;

    /// <summary>
    /// The cheapest timing of an order that respects the arcs; the earliest, if none meets the deadlines.
    /// </summary>
    public static Plan Of(Compulsory instance, ImmutableArray<int> order) => Improved(instance, order, _ =>
        ConvexTiming.IsExact(instance) ? AsIfConvex(instance, order)
        : instance.Lags.IsEmpty ? ByLabels(instance, order)
        : ByProgram(instance, order));

    /// <summary>The same for an order that may leave out optional jobs, with all that follows them.</summary>
    public static Plan OfSome(Instance instance, ImmutableArray<int> order, bool quickly = false)
    {
        if (order.IsEmpty || !instance.WaitingCanPay())
        {
            return Plan.InOrder(instance, order);
        }

        var (chosen, own) = (new Subset(instance.Assume<Selectable>(), order), Positions.Identity(order.Length));
        return chosen.Back(quickly ? Quickly(chosen.Required, own) : Of(chosen.Required, own));
    }

    /// <summary>The same as <see cref="Of"/> where that is quick, and else a good timing.</summary>
    public static Plan Quickly(Compulsory instance, ImmutableArray<int> order) => Improved(instance, order, earliest =>
    {
        // A prefix has about a label for each gap between pauses, and for some of the jobs that are early.
        var labels = 4.0 + instance.Pauses.Length
            + (instance.Costs.Shape.Has(CostShape.Falling) || instance.Costs.HasBilling ? instance.Count / 4 : 0);
        if (ConvexTiming.IsExact(instance) || (instance.Lags.IsEmpty && instance.Count * labels <= MostLabels))
        {
            return Of(instance, order);
        }

        // As releases, the earliest starts stand in for lags and pauses.
        var starts = ImmutableArray.CreateRange(Positions.Of(instance.Count, order), at => earliest.Runs[at].Start);
        Plan[] plans = [earliest, AsIfConvex(instance.With(release: starts), order), Unbroken(instance, order)];
        return plans.Where(plan => plan.MeetsDeadlines(instance)).MinBy(plan => plan.Cost)!;
    });

    /// <summary>The jobs as close as lags and set-ups allow, from when no release or pause is in their way.</summary>
    /// <remarks>Deadlines are not consulted.</remarks>
    public static Plan Unbroken(Compulsory instance, IEnumerable<int> order)
    {
        var runs = Plan.InOrder(instance.Without(FeatureSets.Dates | Features.Preemption), order).Runs;

        // The first job starts after its set-up, so the releases alone may ask for less than no delay.
        var leastDelay = Math.Max(0, runs.Max(run => instance.Release[run.Job] - run.Start));
        var delay = Timing.EarliestFit(instance.Pauses, leastDelay, runs[^1].End);
        var place = Positions.Of(instance.Count, [.. order]);
        return Plan.InOrder(
            instance.With(release: [.. place.Select(at => runs[at].Start + delay)], preemptive: false), order);
    }

    private static Plan Improved(Compulsory instance, ImmutableArray<int> order, Func<Plan, Plan> improve)
    {
        var earliest = Plan.InOrder(instance, order);
        return !instance.Preemptive && instance.WaitingCanPay() && earliest.MeetsDeadlines(instance) ? improve(earliest)
            : earliest;
    }

    private static Plan AsIfConvex(Compulsory instance, ImmutableArray<int> order) =>
        Plan.InOrder(instance.With(release: ConvexTiming.Starts(instance, order)), order);

    // The least cost of each prefix as a function of its end, in labels that follow each other in time. O(n × labels).
    private static Plan ByLabels(Compulsory instance, ImmutableArray<int> order)
    {
        var labeling = new Labeling(instance.Without(Features.Precedence));
        ImmutableArray<Label> Extended(ImmutableArray<Label> labels, int job)
        {
            var next = labeling.Extend(labels[0].Done, job);
            long LastBegin(int at) => at + 1 < labels.Length ? labels[at + 1].End - 1 : Instance.Never;
            return [.. LowerEnvelope(labels.SelectMany((label, at) => labeling.Then(label, next, LastBegin(at))))];
        }

        return labeling.Best(order.Aggregate(ImmutableArray.Create(labeling.Empty), Extended))!;
    }

    // Of labels in time order, the parts that are cheaper than waiting after an earlier one.
    private static IEnumerable<Label> LowerEnvelope(IEnumerable<Label> labels)
    {
        Label? last = null;
        foreach (var label in labels)
        {
            var excess = last is null ? -1 : label.Cost - last.CostUntil(label.End);
            var crossing = excess < 0 ? 0 : label.Slack == 0 ? 1 : (excess / (label.Rate - label.Slope)) + 1;
            if (crossing <= label.Slack)
            {
                var end = label.End + (long)crossing;
                yield return last =
                    label with { End = end, Cost = label.CostUntil(end), Slack = label.LatestEnd - end };
            }
        }
    }

    private static Plan ByProgram(Compulsory instance, ImmutableArray<int> order)
    {
        var program = new TimingProgram(instance, instance.Horizon());
        return Tree.Unfold(program.Root(order).Single(), program.Branches).Fold(
            default(Plan),
            visit: (best, node) => program.PlanOf(node) ?? best,
            prune: (best, node) => node.Bound >= best?.Cost)!;
    }
}
