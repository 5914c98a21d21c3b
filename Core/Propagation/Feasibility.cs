namespace OneMachine.Propagation;

/// <summary>Decides whether the deadlines can be met.</summary>
/// <remarks>
/// With preemption by earliest deadline first; without, by <see cref="Carlier"/>'s branching where that applies, and
/// else by <see cref="NextJobSearch"/>.
/// </remarks>
internal static class Feasibility
{
    /// <summary>The work of dispatching one job at one node. The search for the next job only looks at each.</summary>
    public const int WorkPerDispatch = 500, WorkPerLook = 60;

    // It only helps other searches, so it keeps its memory small.
    private const long MostBytes = 100 << 20;

    /// <summary>
    /// Busy steps, and then a schedule or the finding that none exists, which <see cref="Conflict"/> explains.
    /// </summary>
    /// <remarks>
    /// With lags or set-ups and more than <see cref="NextJobSearch.MostJobs"/> jobs, it may give up instead.
    /// </remarks>
    public static IEnumerable<Step> Steps(Compulsory instance, Context context)
    {
        var tight = instance.Tightened();
        var size = tight.Count + tight.Pauses.Length + (tight.Graph.ArcCount / 16) + 16.0;
        IEnumerable<Step> Paced(IEnumerable<ImmutableArray<int>> attempts, int work) =>
            FirstFound(tight, attempts, context.Meter.PerStep(work * size));
        var onWindows = tight.Preemptive
            ? EarliestDeadlineFirst(tight)
            : Paced(Carlier.Attempts(tight.WindowsOnly()), WorkPerDispatch);

        // With more than windows, those come first for one step: what they refute is refuted, and their order may do.
        var steps = tight.Features.IsWithin(FeatureSets.Windows) ? onWindows : onWindows.First() switch
        {
            Step.Infeasible refuted => [refuted],
            Step.Found found when found.Plan.MeetsDeadlines(tight) => [found],
            _ when tight.Count > NextJobSearch.MostJobs => [new Step.GaveUp(
                "with lags, set-ups or absences, "
                    + $"the search for a first schedule takes at most {Words.Count(NextJobSearch.MostJobs, "job")}")],
            _ => Paced(NextJobSearch.Attempts(tight, Math.Min(context.MemoryBytes, MostBytes)), WorkPerLook),
        };
        foreach (var step in steps)
        {
            yield return step;
        }
    }

    /// <summary>
    /// The first job to miss its deadline when the earliest always runs. If one does, no schedule exists.
    /// </summary>
    public static int? FirstOverdue(Compulsory tight) => !tight.HasDeadlines ? null
        : Dispatching.ByPriority(tight.With(preemptive: true), tight.SortedBy(tight.Deadline))
            .Where(run => run.End > tight.Deadline[run.Job]).Select(run => (int?)run.Job).FirstOrDefault();

    private static IEnumerable<Step> EarliestDeadlineFirst(Compulsory tight)
    {
        var plan = Dispatching.PlanOf(tight, tight.SortedBy(tight.Deadline));
        return [plan.MeetsDeadlines(tight) ? new Step.Found(plan) : Step.Refuted];
    }

    private static IEnumerable<Step> FirstFound(
        Compulsory tight, IEnumerable<ImmutableArray<int>> attempts, int nodesPerStep)
    {
        foreach (var (visited, order) in attempts.Index())
        {
            if (!order.IsDefault)
            {
                yield return new Step.Found(Plan.InOrder(tight, order));
                yield break;
            }

            if (visited % nodesPerStep == 0 && visited > 0)
            {
                yield return Step.Working;
            }
        }

        yield return Step.Refuted;
    }
}
