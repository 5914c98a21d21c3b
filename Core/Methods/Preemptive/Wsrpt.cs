using LanguageExt;

namespace OneMachine.Preemptive;

/// <summary>Weighted shortest remaining processing time: a rule for 1|r,pmtn|ΣwC with any durations.</summary>
/// <remarks>
/// It always runs the job with the most weight per unit of work left. It is a heuristic, but exact when the weights are
/// equal.
/// </remarks>
public static class Wsrpt
{
    internal static Method<Linear> Row { get; } = new(
        "wsrpt",
        "preemption with any durations: most weight per work left first; a heuristic with a lower bound",
        PreemptiveScope.AnyLengths,
        Search)
    {
        Suits = IsExact,
    };

    /// <summary>The rule's schedule. O(n log n).</summary>
    /// <exception cref="FaultException">The problem is not 1|r,pmtn|ΣwC.</exception>
    public static Schedule Schedule(Problem problem) => TrySchedule(problem).OrThrow();

    /// <summary>As <see cref="Schedule"/>, with the faults as values.</summary>
    public static Validation<Fault, Schedule> TrySchedule(Problem problem) =>
        Admit(problem).Map(instance => PlanOf(instance).ToCheckedSchedule(problem));

    /// <summary>The mean-busy-time bound: a cost that no schedule beats. O(n log n).</summary>
    /// <exception cref="FaultException">The problem is not 1|r,pmtn|ΣwC.</exception>
    public static decimal LowerBound(Problem problem) =>
        problem.Instance.CostScale.ToDecimal(MeanBusyTime.Bound(Admit(problem).OrThrow()));

    private static Plan PlanOf(Linear instance) => Plan.Of(instance, RatioRule.ByWorkLeft(instance));

    private static IEnumerable<Step> Search(Linear instance, Context context)
    {
        var plan = PlanOf(instance);
        yield return IsExact(instance) ? new Step.Proven(plan) : new Step.Found(plan);
        yield return new Step.Bounded(MeanBusyTime.Bound(instance));
    }

    // With one positive weight the rule is shortest remaining time first, and with one release time it is Smith's rule.
    private static bool IsExact(Linear instance) =>
        !instance.Weight.AsSpan().ContainsAnyExcept(0, instance.Weight.Max())
            || !instance.Release.AsSpan().ContainsAnyExcept(instance.Release[0]);

    private static Validation<Fault, Linear> Admit(Problem problem) =>
        PreemptiveScope.AnyLengths.Admit(problem, "method wsrpt");
}
