namespace OneMachine.Propagation;

/// <summary>
/// Decides whether the deadlines can be met: by earliest deadline first with preemption, by <see cref="Carlier"/>'s branching without,
/// and by <see cref="NextJobSearch"/> where there are lags or set-ups.
/// </summary>
internal static class Feasibility
{
    /// <summary>The jobs that are dispatched, over all nodes, in one step.</summary>
    public const int WorkPerStep = 20_000;

    // A node of the search for the next job only looks at each job, which is so many times quicker than dispatching it.
    private const int LooksPerDispatch = 8;

    // It only helps other searches, so it keeps its memory small.
    private const long MostBytes = 100 << 20;

    /// <summary>Busy steps, and then a schedule or the finding that none exists, which <see cref="Conflict"/> can put into words.</summary>
    /// <remarks>With lags or set-ups and more than <see cref="NextJobSearch.MostJobs"/> jobs, it may give up instead.</remarks>
    public static IEnumerable<Step> Steps(Instance instance, int workPerStep = WorkPerStep, long memoryBytes = MostBytes)
    {
        var tight = instance.Tightened();
        var nodesPerStep = Math.Max(1, workPerStep / (tight.Count + tight.Pauses.Length + (tight.Graph.ArcCount / 16) + 16));
        var steps = tight.Preemptive ? EarliestDeadlineFirst(tight)
            : tight.Features.Has(Features.Lags | Features.Setups) ? WithLagsOrSetups(tight, nodesPerStep, Math.Min(memoryBytes, MostBytes))
            : Paced(tight, Carlier.Attempts(tight), nodesPerStep);
        foreach (var step in steps)
        {
            yield return step;
        }
    }

    /// <summary>The first job to miss its deadline when the earliest deadline always runs, interrupting others. If one does, no schedule exists.</summary>
    public static int? FirstOverdue(Instance tight) => !tight.HasDeadlines ? null
        : Dispatching.ByPriority(tight.With(preemptive: true), tight.SortedBy(tight.Deadline))
            .Where(run => run.End > tight.Deadline[run.Job]).Select(run => (int?)run.Job).FirstOrDefault();

    private static IEnumerable<Step> EarliestDeadlineFirst(Instance tight)
    {
        var plan = Dispatching.PlanOf(tight, tight.SortedBy(tight.Deadline));
        return [plan.MeetsDeadlines(tight) ? new Step.Found(plan) : Step.Refuted];
    }

    // The windows alone come first, for one step: what they refute is refuted, and an order for them may do.
    private static IEnumerable<Step> WithLagsOrSetups(Instance tight, int nodesPerStep, long memoryBytes) =>
        Paced(tight, Carlier.Attempts(tight.WindowsOnly()), nodesPerStep).First() switch
        {
            Step.Infeasible refuted => [refuted],
            Step.Found found when found.Plan.MeetsDeadlines(tight) => [found],
            _ when tight.Count > NextJobSearch.MostJobs =>
                [new Step.GaveUp($"with lags or set-ups, the search for a first schedule takes at most {Words.Count(NextJobSearch.MostJobs, "job")}")],
            _ => Paced(tight, NextJobSearch.Attempts(tight, memoryBytes), LooksPerDispatch * nodesPerStep),
        };

    private static IEnumerable<Step> Paced(Instance tight, IEnumerable<ImmutableArray<int>> attempts, int nodesPerStep)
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
