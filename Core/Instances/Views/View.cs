namespace OneMachine;

/// <summary>A type of instance that stands for some assumptions.</summary>
internal interface IView<TSelf>
    where TSelf : Instance
{
    static abstract View<TSelf> View { get; }
}

/// <summary>
/// All that a type of instance allows. Anything else is refused, so a new feature reaches no code by default.
/// </summary>
/// <param name="Costs">The costs must keep within one of these lists.</param>
/// <param name="Features">The features that it may have.</param>
/// <param name="Wrap">The type's constructor, which nothing else calls.</param>
internal sealed record View<T>(ImmutableArray<CostShape> Costs, Features Features, Func<Instance, T> Wrap)
{
    public bool Allows(Instance instance) =>
        Costs.Any(allowed => instance.Costs.Shape.IsWithin(allowed)) && instance.Features.IsWithin(Features);
}

/// <summary>The only ways to a view. Each takes O(n), in vector instructions.</summary>
internal static class Views
{
    /// <summary>The instance as a view; null if the view does not allow all that it has.</summary>
    public static T? As<T>(this Instance instance)
        where T : Instance, IView<T> => instance as T ?? (T.View.Allows(instance) ? T.View.Wrap(instance) : null);

    /// <summary>An instance whose cost is a maximum, without its calendar; null only if the cost is a sum.</summary>
    /// <remarks>
    /// Code that serves both asks this. A refusal by <see cref="As"/> would not tell it that it has a sum.
    /// </remarks>
    public static Bottleneck? AsMaximum(this Instance instance) =>
        instance.Costs.TakesMaximum ? instance.Without(FeatureSets.Calendar).Assume<Bottleneck>() : null;

    /// <summary>The same where the caller knows that it does. A mistake throws, and so proves nothing false.</summary>
    public static T Assume<T>(this Instance instance)
        where T : Instance, IView<T> => instance.As<T>() ?? throw new InvalidOperationException(
            $"An instance with {instance.Costs.Shape} and {instance.Features} was taken for {typeof(T).Name}.");
}
