using OneMachine.Precedence;

namespace OneMachine.Courses;

/// <summary>Courses with dates or lags by <see cref="BranchAndPrice"/> on their <see cref="SignedWeights"/>.</summary>
/// <remarks>A course without a first and a last job is left out of the search, and adds only its work to the bound.</remarks>
internal static class PricedCourses
{
    public static Method<SpanCosts> Member { get; } = new(
        BranchAndPrice.Member.Name,
        "courses with a first and a last job and some deadlines, releases or lags, as signed weights",
        new(BranchAndPrice.Handled),
        (instance, context) => Steps(instance, context))
    {
        Suits = instance => 2 * WithFixedEnds(instance).Courses.Length > instance.Courses.Length,
        Claim = instance => new() { HeadStart = CourseEnds.AreFixed(instance).IsNone ? BranchAndPrice.HeadStart(instance) : 0 },
    };

    private static IEnumerable<Step> Steps(Instance instance, Context context)
    {
        var part = WithFixedEnds(instance);
        var (weight, constant) = SignedWeights.Of(part);
        var costs = new LinearCosts(part, weight, constant, []);
        if (part.Courses.Length == instance.Courses.Length)
        {
            return BranchAndPrice.Steps(costs, context);
        }

        var leftOut = instance.LeastCost - part.LeastCost;
        var alone = context.Contender(own => BranchAndPrice.Steps(costs, own));
        return Stages.InTurns(Standing.Start(part), context, alone).SelectMany(IEnumerable<Step> (step) => step switch
        {
            Step.Found(var plan) => [new Step.Found(Plan.Of(instance, plan.Runs))],
            Step.Bounded(var bound) => [new Step.Bounded(bound + leftOut)],
            Step.Proven(var plan) => [new Step.Found(Plan.Of(instance, plan.Runs)), new Step.Bounded(plan.Cost + leftOut)],
            _ => [step],
        });
    }

    private static Instance WithFixedEnds(Instance instance)
    {
        var (first, last) = CourseEnds.Of(instance);
        return instance.WithCosts(Costs.Sum(instance.CostScale, instance.Costs.Curves, [.. instance.Courses.Where((_, course) => first[course] >= 0 && last[course] >= 0)]));
    }
}
