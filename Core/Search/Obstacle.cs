using LanguageExt;

namespace OneMachine.Search;

/// <summary>A test of an instance, which gives the obstacle if there is one.</summary>
internal delegate Option<Obstacle> Condition<in T>(T instance);

/// <summary>Why a method does not apply.</summary>
/// <param name="Clause">The reason, such as "it needs equal durations".</param>
internal sealed record Obstacle(string Clause)
{
    /// <summary>No obstacle if something holds, and else one with this clause.</summary>
    public static Option<Obstacle> Unless(bool holds, Func<string> clause) =>
        holds ? default : Option<Obstacle>.Some(new(clause()));

    /// <summary>The obstacle as a fault of the request.</summary>
    public Fault At(string place, string mend) => new(place, $"it does not apply, because {Clause}", mend);
}
