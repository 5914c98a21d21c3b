using OneMachine.TimeIndexing;

namespace OneMachine;

/// <summary>The method <c>local-search</c>, which runs beside every other member of the portfolio.</summary>
internal static class LocalSearchMethod
{
    // A round of annealing shows nothing until it has cooled. With set-ups or pauses proofs are rare, so we wait.
    private const int Patience = 30, LongPatience = 300;

    // With fewer jobs, letting them be interrupted loses too much.
    private const int FewestJobsForTransportation = 30;

    public static Method<Selectable> Member { get; } = new(
        "local-search",
        "a schedule and a bound for any problem, usually without a proof",
        new(
            FeatureSets.Usual | FeatureSets.Calendar | Features.SetupPrices | Features.Optional,
            Conditions.InterruptsOnlyRegular),
        (instance, context) => Turns.Interleave([Bounds(instance, context), Improvements(instance, context)], 2))
    {
        Claim = instance =>
            new() { Patience = instance.Features.Has(Features.Setups | Features.Pauses) ? LongPatience : Patience },
    };

    /// <summary>While no schedule is known, the search that must find one or prove that there is none.</summary>
    public static Method<Compulsory> FirstSchedule { get; } = new("carlier", "", new(~Features.None), (instance, context) =>
        context.Known.Best is not null ? []
        : Feasibility.Steps(instance, context with { MemoryBytes = context.MemoryBytes / 4 })
            .TakeWhile(_ => context.Known.Best is null));

    // Its moves cannot both skip jobs and interrupt them.
    private static IEnumerable<Step> Improvements(Selectable instance, Context context) =>
        instance.Preemptive && instance.Costs.HasOptionalJobs ? [] : Improvement.Steps(instance, context);

    private static IEnumerable<Step> Bounds(Selectable instance, Context context) =>
        instance.As<Linear>() is { } linear ? FluidBound.Suits(linear) ? Fluid(linear.Tightened(), context) : []
        : instance.As<Hinged>() is { Count: >= FewestJobsForTransportation } hinged && !TimeIndexed.HasExactGrid(hinged)
            ? TransportationBound.Steps(hinged.Tightened(), context)
        : [];

    private static IEnumerable<Step> Fluid(Linear tight, Context context) => FluidBound.Steps(tight, context, times =>
    {
        var order = tight.Graph.OrderLike([.. tight.Jobs.OrderBy(job => times[job])]);
        var gapsFilled = Dispatching.ByEnd(tight.Count, Dispatching.ByPriority(tight, order));
        return Improvement.Descending(tight, tight.Graph.OrderLike(gapsFilled), movesPerJob: 30, context)
            .Select(plan => Stages.Offer(tight, plan));
    });
}
