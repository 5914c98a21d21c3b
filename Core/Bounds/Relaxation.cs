namespace OneMachine.Bounds;

/// <summary>Quick lower bounds. Every instance here must be <see cref="Windows.Tightened"/>.</summary>
internal static class Relaxation
{
    /// <summary>A cost that no schedule beats, under any costs. O(arcs + (n + pauses) log n).</summary>
    public static Int128 Bound(Compulsory tight) =>
        tight.Features.Has(FeatureSets.Calendar) ? Bound(tight.Without(FeatureSets.Calendar)) :
        tight.As<Weighted>() is { } weighted ? OfWeights(weighted)
        : tight.As<SpanCosts>() is { } spans ? CourseSpans.Bound(spans)
        : tight.LeastCost;

    /// <summary>The schedule by earliest due date, pulled back along the arcs.</summary>
    /// <remarks>With preemption and without deadlines, it is optimal.</remarks>
    public static Plan EarliestDueFirst(Bottleneck tight) =>
        Plan.Of(tight, Dispatching.ByPriority(tight, tight.SortedBy(DueBeforeSuccessors(tight))));

    private static Int128 OfWeights(Weighted tight)
    {
        var withEntries = SetupWork.AsJobs(tight);
        var bound = Interrupted(tight.Setups.IsEmpty ? tight : withEntries.Tightened());
        var pauses = PauseLoss.Lengthened(withEntries);
        if (tight.Setups.IsEmpty && pauses.SequenceEqual(tight.Pauses))
        {
            return bound;
        }

        // Without releases and lags, the gaps that jobs cannot fill count too.
        // So does entering a family, which the bounds on sums would put off.
        var work = tight.Costs.TakesMaximum ? withEntries : SetupWork.SharedOut(tight);
        var neverWaiting = work.Without(Features.Releases | Features.Lags).With(pauses: pauses, preemptive: true);
        return Int128.Max(bound, Interrupted(neverWaiting.Tightened()));
    }

    // A bound that still holds if jobs may be interrupted.
    private static Int128 Interrupted(Weighted tight)
    {
        if (tight.As<Bottleneck>() is { } bottleneck)
        {
            var costs = Costs.GreatestLateness(tight.CostScale, DueBeforeSuccessors(bottleneck));
            var relaxed = tight.WindowsOnly().With(preemptive: true).WithCosts(costs).Assume<Bottleneck>();
            return Int128.Max(tight.LeastCost, EarliestDueFirst(relaxed).Cost);
        }

        if (tight.As<Linear>() is not { } linear)
        {
            return Int128.Max(tight.LeastCost, LateWork.Bound(tight));
        }

        // Mean busy times ignore the pauses. Late work sees them, and ends half a duration before its job on average.
        var halves = tight.Jobs.Total(job => Math.BigMul(linear.Weight[job], tight.Duration[job])) / 2;
        var amidPauses = tight.Pauses.IsEmpty ? 0 : LateWork.Bound(linear) + halves;
        return Int128.Max(tight.LeastCost, Int128.Max(MeanBusyTime.Bound(linear), amidPauses));
    }

    // Lateness shifts every due date against the pauses, so only durations and lags may be taken off them.
    private static ImmutableArray<long> DueBeforeSuccessors(Bottleneck tight) =>
        Windows.PulledBack(tight.With(pauses: []), tight.Due);
}
