using LanguageExt;

namespace OneMachine.Search;

/// <summary>None if an instance meets the condition; else a clause that says how it fails, such as "it needs equal durations".</summary>
internal delegate Option<string> Condition(Instance instance);

/// <summary>The conditions that several families share.</summary>
internal static class Conditions
{
    /// <summary>None if a condition holds, and else the clause.</summary>
    public static Option<string> Require(bool holds, Func<string> clause) => holds ? default : Option<string>.Some(clause());

    /// <summary>The problem's instance if it meets the conditions, and else a fault at the given place that names the first to fail.</summary>
    public static Validation<Fault, Instance> Admit(Problem problem, string place, ImmutableArray<Condition> needs) =>
        needs.Select(need => need(problem.Instance)).Where(failure => failure.IsSome).Take(1)
            .Select(failure => Unmet(place, (string)failure, "Change the problem, or run explain to see which methods apply."))
            .OrElse(() => problem.Instance);

    public static Fault Unmet(string place, string clause, string mend) => new(place, $"it does not apply, because {clause}", mend);

    public static Condition Minimises(params Objective[] objectives) => instance => Require(
        Array.IndexOf(objectives, instance.Objective) >= 0,
        () => $"it needs the objective {Words.List(objectives.Select(Objectives.Name), "or")}");

    public static Option<string> NoReleases(Instance instance) => Require(
        !instance.HasReleases,
        () => $"it allows no release times, and {instance.Name(instance.Jobs.First(job => instance.Release[job] > 0))} has one");

    public static Option<string> NoDeadlines(Instance instance) => Require(
        !instance.HasDeadlines,
        () => $"it allows no deadlines, and {instance.Name(instance.Jobs.First(job => instance.Deadline[job] != Instance.Never))} has one");

    public static Option<string> NoPauses(Instance instance) => Require(instance.Pauses.IsEmpty, () => "it allows no unavailable periods");

    public static Option<string> NoPrecedence(Instance instance) => Require(
        instance.Graph.ArcCount == 0,
        () => $"it allows no precedence, and {instance.Name(instance.Graph.Arcs().First().To)} waits for {instance.Name(instance.Graph.Arcs().First().From)}");

    public static Option<string> Preemption(Instance instance) => Require(instance.Preemptive, () => "it needs a preemptive problem (see --preemptive)");

    /// <summary>No releases, deadlines or pauses. Then neither idling nor interrupting helps, and a schedule is just an order.</summary>
    public static Option<string> OrderOnly(Instance instance) =>
        NoReleases(instance) is { IsSome: true } release ? release
        : NoDeadlines(instance) is { IsSome: true } deadline ? deadline
        : NoPauses(instance);
}
