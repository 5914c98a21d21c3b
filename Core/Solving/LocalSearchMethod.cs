namespace OneMachine;

/// <summary>The method <c>local-search</c>, which runs beside every other member of the portfolio.</summary>
internal static class LocalSearchMethod
{
    // A round of annealing shows nothing until it has cooled. With set-ups or pauses proofs are rare, so we wait.
    private const int Patience = 30, LongPatience = 300;

    public static Method<Selectable> Member { get; } = new(
        "local-search",
        "a schedule and a bound for any problem, usually without a proof",
        new(
            FeatureSets.Usual | FeatureSets.Calendar | Features.SetupPrices | Features.Optional,
            Conditions.InterruptsOnlyRegular),
        Improvement.Steps)
    {
        Claim = instance =>
            new() { Patience = instance.Features.Has(Features.Setups | Features.Pauses) ? LongPatience : Patience },
    };

    /// <summary>While no schedule is known, the search that must find one or prove that there is none.</summary>
    public static Method<Compulsory> FirstSchedule { get; } = new("carlier", "", new(~Features.None), Finding);

    private static IEnumerable<Step> Finding(Compulsory instance, Context context) =>
        context.Known.Best is not null ? []
        : Feasibility.Steps(instance, context with { MemoryBytes = context.MemoryBytes / 4 })
            .TakeWhile(_ => context.Known.Best is null);
}
