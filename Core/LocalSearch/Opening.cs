namespace OneMachine.LocalSearch;

/// <summary>The quick answer with which every longer search begins.</summary>
internal static class Opening
{
    // Most windows are met in the first step. Where they are not, local search is likelier to find a schedule.
    private const int FeasibilitySteps = 4;

    /// <summary>A true bound and a schedule where one is easily found, or the jobs in conflict. Near-linear in all.</summary>
    /// <remarks>A feasible preemptive instance always gets a schedule.</remarks>
    public static IEnumerable<Step> Steps(Compulsory instance)
    {
        var tight = instance.Simplified().Tightened();
        return AtOnce(tight).Then(tight, known => Improving(tight, Context.Pure.Knowing(known))).Explained(instance);
    }

    /// <summary>The dispatching rules' schedules and the relaxation's bound, for a tightened instance.</summary>
    public static IEnumerable<Step> AtOnce(Compulsory tight)
    {
        // On a very large problem even a sort takes a while, so any order will do for a start.
        yield return Stages.Offer(tight, Plan.InOrder(tight, tight.Graph.Order));
        foreach (var (rule, order) in DispatchingRules.Orders(tight).Index())
        {
            yield return Stages.Offer(tight, Dispatching.PlanOf(tight, order));
            if (rule == 0)
            {
                yield return new Step.Bounded(Relaxation.Bound(tight));
            }
        }
    }

    /// <summary>What follows: a short search for a first schedule if there is none, and a short local search.</summary>
    public static IEnumerable<Step> Improving(Compulsory tight, Context context) =>
        (context.Known.Best is null ? FirstSchedule(tight, context) : [])
            .Then(context.Known, known => Improvement.Briefly(tight, context.Knowing(known)));

    // Where the exact search gives up, local search goes on.
    private static IEnumerable<Step> FirstSchedule(Compulsory tight, Context context)
    {
        var lacksSetupTime = !tight.Setups.IsEmpty
            && Feasibility.FirstOverdue(SetupWork.AsJobs(tight.WithoutCosts()).Tightened()) is not null;
        return lacksSetupTime ? [Step.Refuted]
            : Feasibility.Steps(tight, context).Take(FeasibilitySteps).Where(step => step is not Step.GaveUp);
    }
}
