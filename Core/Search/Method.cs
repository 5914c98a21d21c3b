using LanguageExt;

namespace OneMachine.Search;

/// <summary>A row of the table of methods.</summary>
/// <param name="Name">Its name for <c>--method</c>.</param>
/// <param name="Summary">What it solves and how, in one short line, for the help and for <c>explain</c>.</param>
/// <param name="Needs">The conditions under which it is right, cheapest first. Each may assume those before it.</param>
/// <param name="Search">The search; its instance meets every condition.</param>
internal sealed record Method(string Name, string Summary, ImmutableArray<Condition> Needs, Func<Instance, Resources, IEnumerable<Step>> Search)
{
    /// <summary>Whether <c>auto</c> should choose it, given that it applies and that no row above it was chosen.</summary>
    public Func<Instance, bool> Suits { get; init; } = _ => true;

    /// <summary>Sentences for <c>explain</c> on the structure that it finds, such as the blocks that the problem splits into.</summary>
    public Func<Instance, IEnumerable<string>> Structure { get; init; } = _ => [];

    /// <summary>Its integer program, for <c>export</c>, or why that is too large to build; null if it has none.</summary>
    public Func<Instance, Validation<Fault, LinearProgram>>? Program { get; init; }

    /// <summary>The first condition that fails.</summary>
    public Option<string> Obstacle(Instance instance) => Needs.Select(need => need(instance)).FirstOrDefault(failure => failure.IsSome);
}
