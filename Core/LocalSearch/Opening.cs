namespace OneMachine.LocalSearch;

/// <summary>The quick answer with which every longer search begins.</summary>
internal static class Opening
{
    private const int FeasibilitySteps = 4;

    /// <summary>A schedule where one is easily found and a true bound, or the jobs in conflict; finite, and near-linear in all.</summary>
    /// <remarks>It takes any instance except a preemptive one with courses and releases or pauses. A feasible preemptive one always gets a schedule.</remarks>
    public static IEnumerable<Step> Steps(Instance instance)
    {
        var tight = instance.Simplified().Tightened();
        return AtOnce(tight).Then(tight, known => Improving(tight, known)).Explained(instance);
    }

    /// <summary>The part after <see cref="AtOnce"/>: a short search for a first schedule if there is none, and a short local search.</summary>
    public static IEnumerable<Step> Improving(Instance tight, Standing start) =>
        (start.Best is null ? FirstSchedule(tight) : []).Then(start, known => Improvement.Briefly(tight.Assume<Compulsory>(), Context.Pure.Knowing(known)));

    /// <summary>The dispatching rules' schedules and the relaxation's bound, for a <see cref="Windows.Tightened"/> instance.</summary>
    public static IEnumerable<Step> AtOnce(Instance tight)
    {
        // On a very large problem even a sort takes a while, so any order will do for a start.
        yield return Stages.Offer(tight, Plan.InOrder(tight, tight.Graph.Order));
        foreach (var (rule, order) in Dispatching.Orders(tight).Index())
        {
            yield return Stages.Offer(tight, Dispatching.PlanOf(tight, order));
            if (rule == 0)
            {
                yield return new Step.Bounded(Relaxation.Bound(tight.Assume<Compulsory>()));
            }
        }
    }

    // Where the exact search gives up, local search goes on.
    private static IEnumerable<Step> FirstSchedule(Instance tight) =>
        !tight.Setups.IsEmpty && Feasibility.FirstOverdue(SetupWork.AsJobs(tight.WithCurves(_ => Curve.Zero).Assume<Regular>()).Tightened()) is not null ? [Step.Refuted]
        : Feasibility.Steps(tight.Assume<Compulsory>(), Context.Pure).Take(FeasibilitySteps).Where(step => step is not Step.GaveUp);
}
