using LanguageExt;

namespace OneMachine.Search;

/// <summary>The conditions that several methods share.</summary>
internal static class Conditions
{
    public static Option<Obstacle> IsPreemptive(Instance instance) =>
        Obstacle.Unless(instance.Preemptive, () => "it needs a preemptive problem");

    public static Option<Obstacle> HasOptionalJobs(Instance instance) =>
        Obstacle.Unless(instance.Costs.HasOptionalJobs, () => "it needs optional jobs");

    /// <summary>
    /// A list of priorities stands for a best preemptive schedule only if no job gains by ending later.
    /// </summary>
    public static Option<Obstacle> InterruptsOnlyRegular(Instance instance) => Obstacle.Unless(
        !instance.Features.Has(Features.Preemption)
            || instance.As<Selectable>()?.RunningAll().As<Regular>() is not null,
        () =>
            "it allows no preemption together with earliness, "
                + "or with courses or a priced makespan where that could pay");
}
