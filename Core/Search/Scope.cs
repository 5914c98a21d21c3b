using LanguageExt;

namespace OneMachine.Search;

/// <summary>
/// The problems on which a method is right. It fails closed: a cost or a feature that is not listed is refused.
/// </summary>
/// <param name="Costs">The costs must keep within one of these lists.</param>
/// <param name="Features">The features that it handles; a problem may have any of them, or none.</param>
/// <param name="Conditions">What else it needs, cheapest first. Each may assume all that comes before it.</param>
internal record Scope(
    ImmutableArray<CostShape> Costs, Features Features, ImmutableArray<Condition<Instance>> Conditions)
{
    /// <summary>The first thing that keeps an instance out.</summary>
    public Option<Obstacle> Obstacle(Instance instance) => Tests(instance).FirstOrDefault(obstacle => obstacle.IsSome);

    public bool Admits(Instance instance) => Obstacle(instance).IsNone;

    /// <summary>
    /// How many tests an instance passes. Of several scopes, the one that it gets furthest in explains best.
    /// </summary>
    public int Progress(Instance instance) => Tests(instance).TakeWhile(obstacle => obstacle.IsNone).Count();

    private IEnumerable<Option<Obstacle>> Tests(Instance instance)
    {
        bool Takes(CostShape shape) => Costs.Any(allowed => shape.IsWithin(allowed));
        yield return Search.Obstacle.Unless(Takes(instance.Costs.Shape), () => Objectives.NamesOf(Takes).Any()
            ? $"it needs the objective {Words.List(Objectives.NamesOf(Takes), "or")}"
            : "it allows no costs but the prices of skipping jobs");
        var unlisted = instance.Features & ~Features;
        yield return Search.Obstacle.Unless(unlisted == Features.None, () => FeatureSets.Refusal(unlisted, instance));
        foreach (var condition in Conditions)
        {
            yield return condition(instance);
        }
    }
}

/// <summary>A scope within a view: it has the view's costs, and those of the view's features that it lists.</summary>
internal sealed record Scope<T> : Scope
    where T : Instance, IView<T>
{
    public Scope(Features features, params ImmutableArray<Condition<T>> conditions)
        : base(T.View.Costs, features & T.View.Features, OnView(conditions))
    {
    }

    /// <summary>The same, with more conditions.</summary>
    public Scope<T> And(params ImmutableArray<Condition<T>> more) =>
        this with { Conditions = Conditions.AddRange(OnView(more)) };

    /// <summary>
    /// The problem's instance if it is in scope, and else a fault at a place that names the obstacle.
    /// </summary>
    public Validation<Fault, T> Admit(Problem problem, string place) =>
        Obstacle(Given.NotNull(problem).Instance).Match(
            obstacle => obstacle.At(place, "Change the problem, or run explain to see which methods apply."),
            () => Validation<Fault, T>.Success(problem.Instance.Assume<T>()));

    private static ImmutableArray<Condition<Instance>> OnView(ImmutableArray<Condition<T>> conditions) =>
        [.. conditions.Select(Condition<Instance> (condition) => instance => condition(instance.Assume<T>()))];
}
