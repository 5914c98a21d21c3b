namespace OneMachine.LocalSearch;

/// <summary>The quick answer with which every longer search begins.</summary>
internal static class Opening
{
    // Most windows are met in the first step. Where they are not, local search is likelier to find a schedule.
    private const int FeasibilitySteps = 4;

    /// <summary>
    /// A true bound and a schedule where one is easily found, or the jobs in conflict. Near-linear in all.
    /// </summary>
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

    /// <summary>
    /// The same where jobs are optional: those that must run alone, and then with more and more others.
    /// </summary>
    public static IEnumerable<Step> Selecting(Selectable instance) =>
        OfMusts(instance, Steps).Concat(Additions(instance)).Prepend(new Step.Bounded(instance.LeastCost));

    /// <summary>What a search of the compulsory jobs alone tells: schedules, or that there is none.</summary>
    public static IEnumerable<Step> OfMusts(Selectable instance, Func<Compulsory, IEnumerable<Step>> search)
    {
        var musts = instance.Musts();
        if (musts.IsEmpty)
        {
            return [new Step.Found(Plan.Of(instance, []))];
        }

        var alone = instance.Running(musts);
        bool IsRefuted() => !instance.MayHaveShortCuts()
            || Feasibility.Steps(alone.Without(Features.Setups), Context.Pure).First() is Step.Infeasible;
        return search(alone).Select(step => step switch
        {
            Step.Found(var plan) => new Step.Found(instance.Restored(musts, plan)),
            Step.Infeasible when IsRefuted() => step,
            _ => Step.Working,
        });
    }

    // Optional jobs are added by their price per unit of time. Bisection finds how many can meet the deadlines.
    private static IEnumerable<Step> Additions(Selectable instance)
    {
        var (musts, earliest) = (instance.Musts(), instance.RunningAll().Tightened().Release);
        var fits = Tabulation.InOrder<bool>(instance.Count, instance.Graph.Order, (fitsAlone, job) =>
            earliest[job] + instance.Duration[job] <= instance.Deadline[job]
            && instance.Graph.Predecessors[job].All(fitsAlone));
        double Density(int job) =>
            (double)(instance.Costs.Skip(job) ?? Int128.MaxValue) / (instance.Duration[job] + 0.5);
        var ranked = instance.Graph.OrderLike([.. instance.Jobs.OrderByDescending(Density)])
            .RemoveAll(job => !fits[job] || instance.Costs.Skip(job) is null);
        for (var (low, count, high) = (1, ranked.Length, ranked.Length); low <= high; count = (low + high) / 2)
        {
            var jobs = musts.AddRange(ranked[..count]).Sort();
            var tight = instance.Running(jobs).Simplified().Tightened();
            var plan = Dispatching.PlanOf(tight, DispatchingRules.Orders(tight).First());
            (low, high) = plan.MeetsDeadlines(tight) ? (count + 1, high) : (low, count - 1);
            yield return low > count ? new Step.Found(instance.Restored(jobs, plan)) : Step.Working;
        }
    }

    // Where the exact search gives up, local search goes on.
    private static IEnumerable<Step> FirstSchedule(Compulsory tight, Context context)
    {
        var lacksSetupTime = !tight.Setups.IsEmpty
            && Feasibility.FirstOverdue(SetupWork.AsJobs(
                tight.Without(FeatureSets.Calendar).WithoutCosts().Assume<Regular>()).Tightened()) is not null;
        return lacksSetupTime ? [Step.Refuted]
            : Feasibility.Steps(tight, context).Take(FeasibilitySteps).Where(step => step is not Step.GaveUp);
    }
}
