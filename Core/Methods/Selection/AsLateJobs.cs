using LanguageExt;

namespace OneMachine.Selecting;

/// <summary>Where only skipping costs, a skipped job may as well run late, after all others.</summary>
internal static class AsLateJobs
{
    /// <summary>The row, around the search for a problem without optional jobs.</summary>
    public static Method<SkipCosts> Row(Func<Instance, Context, IEnumerable<Step>> search) => new(
        "early-set",
        "which jobs to skip, as the late jobs of a problem in which their deadlines are due dates",
        new(SkipCosts.View.Features, Conditions.HasOptionalJobs, KeepsPredecessorsOnTime, HasSmallPrices),
        (instance, context) => Steps(instance, search, context).Explained(instance));

    /// <summary>The prices must be fit to serve as weights.</summary>
    public static Option<Obstacle> HasSmallPrices(SkipCosts instance)
    {
        var weight = (double)(instance.TotalPrice / instance.PriceUnit);
        return Obstacle.Unless(
            weight <= 1e18 && weight * instance.Duration.Sum() <= 1e28, () => "its prices have too many digits");
    }

    /// <summary>The schedules and bounds of the late-jobs problem, in the terms of this one.</summary>
    public static IEnumerable<Step> Steps(
        SkipCosts instance, Func<Instance, Context, IEnumerable<Step>> search, Context context)
    {
        var (costs, deadline, unit) = (instance.Costs, instance.Deadline, instance.PriceUnit);
        var late = instance.Simplified()
            .With(deadline: [.. instance.Jobs.Select(job => costs.Skip(job) is null ? deadline[job] : Instance.Never)])
            .WithCurves(job => Curve.Step((long)((costs.Skip(job) ?? 0) / unit), deadline[job]));
        IEnumerable<int> OnTime(Plan plan) =>
            plan.Runs.Where(run => run.End <= deadline[run.Job]).Select(run => run.Job);
        IEnumerable<Step> Told(Step step) => step switch
        {
            Step.Found(var plan) => [new Step.Found(Plan.InOrder(instance, OnTime(plan)))],
            Step.Proven(var plan) => [.. Told(new Step.Found(plan)), new Step.Bounded(unit * plan.Cost)],
            Step.Bounded(var bound) => [new Step.Bounded(unit * bound)],
            _ => [step],
        };
        return search(late, context).SelectMany(step => Told(step).Select(told => told with { By = step.By }));
    }

    // A job that is on time must not follow one that is late.
    private static Option<Obstacle> KeepsPredecessorsOnTime(SkipCosts instance)
    {
        bool IsSafe(int before, int job) => instance.Costs.Skip(before) is null
            || instance.Deadline[before] >= instance.Deadline[job] - instance.Duration[job];
        return Obstacle.Unless(
            instance.Graph.Arcs().All(arc => IsSafe(arc.From, arc.To)),
            () => "it allows no optional job whose deadline is tighter than those of its successors make it");
    }
}
