using LanguageExt;

namespace OneMachine.Preemptive;

/// <summary>The problems that this family covers.</summary>
internal static class PreemptiveScope
{
    /// <summary>1|r,pmtn|ΣwC.</summary>
    public static Scope<Linear> AnyLengths { get; } = new(Features.Releases | Features.Preemption, IsPreemptive);

    /// <summary>1|r,pmtn,p=p|ΣwC.</summary>
    public static Scope<Linear> EqualLengths { get; } = AnyLengths.And(SameDuration);

    public static Option<Obstacle> IsPreemptive(Instance instance) =>
        Obstacle.Unless(instance.Preemptive, () => "it needs a preemptive problem");

    public static Option<Obstacle> SameDuration(Instance instance)
    {
        var other = instance.Duration.AsSpan().IndexOfAnyExcept(instance.Duration[0]);
        return Obstacle.Unless(
            other < 0,
            () => $"it needs equal durations, and {instance.Name(0)} takes {instance.Time(instance.Duration[0])} "
                + $"while {instance.Name(other)} takes {instance.Time(instance.Duration[other])}");
    }
}
