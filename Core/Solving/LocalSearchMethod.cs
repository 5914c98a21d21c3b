using OneMachine.TimeIndexing;

namespace OneMachine;

/// <summary>The method <c>local-search</c>, which covers every problem and runs beside every other member of the portfolio.</summary>
internal static class LocalSearchMethod
{
    private const Features Plain = Features.Precedence | FeatureSets.Dates | Features.Preemption;

    // A long round of annealing shows nothing until it has cooled. With set-ups or pauses proofs are rare, so it is waited for.
    private const int Patience = 30, LongPatience = 300;

    // With fewer jobs, letting them be interrupted loses too much.
    private const int FewestJobsForTransportation = 30;

    public static Method<Compulsory> Member { get; } = new(
        "local-search",
        "a schedule and a bound for any problem, usually without a proof",
        new(Plain | Features.Lags | Features.Setups, Conditions.InterruptsOnlyRegular),
        (instance, context) => Steps(instance, () => context.Known))
    {
        Claim = instance => new() { Patience = instance.Features.Has(Features.Setups | Features.Pauses) ? LongPatience : Patience },
    };

    /// <summary>While no schedule is known, the search that must find one or prove that there is none.</summary>
    public static Method<Compulsory> FirstSchedule { get; } = new("carlier", "", Member.Scope, (instance, context) =>
        context.Known.Best is null ? Feasibility.Steps(instance, context with { MemoryBytes = context.MemoryBytes / 4 }).TakeWhile(_ => context.Known.Best is null) : []);

    private static IEnumerable<Step> Steps(Instance instance, Func<Standing> known) =>
        Turns.Interleave([Bounds(instance, known), Improvement.Steps(instance, known)], width: 2);

    private static IEnumerable<Step> Bounds(Instance instance, Func<Standing> known) =>
        FluidBound.Suits(instance) ? FluidBound.Steps(instance.Tightened(), known)
        : instance.Objective == Objective.WeightedTardiness && instance.Count >= FewestJobsForTransportation && !TimeIndexed.HasExactGrid(instance)
            ? TransportationBound.Steps(instance.Tightened(), known)
        : [];
}
