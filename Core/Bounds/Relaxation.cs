using System.Numerics;

namespace OneMachine.Bounds;

/// <summary>Lower bounds that come from letting jobs be interrupted. Every instance here must be <see cref="Windows.Tightened"/>.</summary>
internal static class Relaxation
{
    // The layered bound dispatches about this many jobs in all.
    private const int MostWork = 200_000, FewestLayers = 4, MostLayers = 64;

    /// <summary>A cost that no schedule beats. O(arcs + (n + pauses) log n).</summary>
    public static Int128 Bound(Instance tight)
    {
        if (tight.Objective == Objective.CourseDuration)
        {
            return CourseSpans.Bound(tight);
        }

        var withEntries = SetupWork.AsJobs(tight);
        var bound = Interrupted(tight.Setups.IsEmpty ? tight : withEntries.Tightened());
        var pauses = PauseLoss.Lengthened(withEntries);
        if (tight.Setups.IsEmpty && pauses.SequenceEqual(tight.Pauses))
        {
            return bound;
        }

        // Without releases and lags, the gaps that jobs cannot fill count too. So does entering a family, which the bounds on sums would put off.
        var work = tight.Objective == Objective.MaxLateness ? withEntries : tight.Without(Features.Setups).With(duration: SetupWork.SharedOut(tight));
        var neverWaiting = work.Without(Features.Releases | Features.Lags).With(pauses: pauses, preemptive: true);
        return Int128.Max(bound, Interrupted(neverWaiting.Tightened()));
    }

    /// <summary>The schedule by earliest due date, pulled back along the arcs. With preemption and without deadlines, none has less maximum lateness.</summary>
    public static Plan EarliestDueFirst(Instance tight) => Plan.Of(tight, Dispatching.ByPriority(tight, tight.SortedBy(DueBeforeSuccessors(tight))));

    private static Int128 Interrupted(Instance tight) => Int128.Max(Standing.Start(tight).Bound, tight.Objective switch
    {
        Objective.WeightedCompletion when tight.Pauses.IsEmpty => MeanBusyTime.Bound(tight),
        Objective.WeightedCompletion =>
            Int128.Max(MeanBusyTime.Bound(tight), Layered(tight.WithCurves(job => Curve.Hinge(tight.Weight[job], -tight.Duration[job] / 2)))),
        Objective.WeightedTardiness or Objective.LateJobs => Layered(tight),
        Objective.MaxLateness => EarliestDueFirst(tight.WindowsOnly().With(preemptive: true).WithCosts(Costs.GreatestLateness(tight.CostScale, DueBeforeSuccessors(tight)))).Cost,
        Objective.CourseDuration or Objective.Makespan => 0,
    });

    // Lateness shifts every due date against the pauses, so only durations and lags may be taken off them.
    private static ImmutableArray<long> DueBeforeSuccessors(Instance tight) => Windows.PulledBack(tight.With(pauses: []), tight.Due);

    // Spread each job's weight evenly over its work, and charge each unit of work for its own lateness. The charge is a sum over layers
    // of density, in each of which the jobs that are dense enough count alike; and for such jobs, earliest due date first is best.
    private static Int128 Layered(Instance tight)
    {
        var density = tight.Jobs.Select(job => Dispatching.Density(tight, job)).ToImmutableArray();
        ImmutableArray<int> jobs =
            [.. tight.SortedBy(tight.Due).Where(job => tight.Due[job] != Instance.Never && tight.Duration[job] > 0 && tight.Weight[job] > 0)];
        ImmutableArray<Int128> sorted = [.. jobs.Select(job => density[job]).Order()];
        var (rank, layers) =
            (Positions.Of(tight.Count, jobs), Math.Min(jobs.Length, Math.Clamp(MostWork / (tight.Count + tight.Pauses.Length), FewestLayers, MostLayers)));
        ImmutableArray<Int128> levels = [0, .. Enumerable.Range(0, layers).Select(k => sorted[k * sorted.Length / layers]).Distinct()];

        // Work that is late anyway yields to work that is not, unless the delay itself costs.
        var countsDelay = tight.Objective != Objective.LateJobs;
        Int128 TwiceTheLateness(Run run)
        {
            var (from, to) = (Math.Max(0, run.Start - tight.Due[run.Job]), Math.Max(0, run.End - tight.Due[run.Job]));
            return countsDelay ? Math.BigMul(to - from, to + from) : 2 * (to - from);
        }

        Int128 TwiceTheCharge(Int128 level) => ListScheduling
            .Runs(tight.With(preemptive: true), jobs.Where(job => density[job] >= level),
                job => new(rank[job], countsDelay ? Instance.Never : tight.Due[job], tight.Count))
            .Total(TwiceTheLateness);

        var total = Enumerable.Range(1, levels.Length - 1)
            .Aggregate(BigInteger.Zero, (sum, k) => sum + ((BigInteger)(levels[k] - levels[k - 1]) * TwiceTheCharge(levels[k])));
        return (Int128)((total + (BigInteger.One << 65) - 1) >> 65);
    }
}
