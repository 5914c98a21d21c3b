namespace OneMachine.Rewrites;

/// <summary>
/// Without deadlines, courses may wait until no release or pause is in the way. Only the order then matters.
/// </summary>
internal static class LateStart
{
    /// <summary>The row, around the search for a problem that has only an order.</summary>
    public static Method<SpanCosts> Row(Func<Instance, Context, IEnumerable<Step>> search) => new(
        "late-start",
        "course duration with releases or pauses but no deadlines, by starting late enough to avoid them",
        new(
            Features.Precedence | Features.Releases | Features.Pauses,
            instance =>
                Obstacle.Unless(
                    instance.Features.Has(FeatureSets.Dates), () => "it needs releases or unavailable periods")),
        (instance, context) => search(instance.OrderOnly(), context).Select(step => step switch
        {
            Step.Found(var plan) => new Step.Found(BestTiming.Unbroken(instance, plan.Jobs)),
            Step.Proven(var plan) => new Step.Proven(BestTiming.Unbroken(instance, plan.Jobs)),
            _ => step with { By = null },
        }));
}
