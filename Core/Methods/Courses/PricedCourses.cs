using OneMachine.Precedence;

namespace OneMachine.Courses;

/// <summary>Courses with dates or lags by <see cref="BranchAndPrice"/> on their <see cref="SignedWeights"/>.</summary>
/// <remarks>
/// A course without a first and a last job is left out of the search, and adds only its work to the bound.
/// </remarks>
internal static class PricedCourses
{
    public static Method<SpanCosts> Member { get; } = new(
        BranchAndPrice.Member.Name,
        "courses with a first and a last job and some deadlines, releases or lags, as signed weights",
        new(BranchAndPrice.Handled),
        Steps)
    {
        Suits = instance => 2 * WithFixedEnds(instance).Length > instance.Courses.Length,
        Claim = instance =>
            new() { HeadStart = CourseEnds.AreFixed(instance).IsNone ? BranchAndPrice.HeadStart(instance) : 0 },
    };

    private static IEnumerable<Step> Steps(SpanCosts instance, Context context)
    {
        var kept = Costs.Sum(instance.CostScale, instance.Costs.Curves, WithFixedEnds(instance));
        var part = instance.WithCosts(kept).Assume<Compulsory>();
        var (weight, constant) = SignedWeights.Of(part);
        var costs = new LinearCosts(part, weight, constant, []);
        if (part.Courses.Length == instance.Courses.Length)
        {
            return BranchAndPrice.Steps(costs, context);
        }

        var leftOut = instance.LeastCost - part.LeastCost;
        var alone = context.Contender(own => BranchAndPrice.Steps(costs, own));
        Step Recosted(Plan plan) => new Step.Found(Plan.Of(instance, plan.Runs));
        return Stages.InTurns(Standing.Start(part), context, alone).SelectMany(IEnumerable<Step> (step) => step switch
        {
            Step.Found(var plan) => [Recosted(plan)],
            Step.Bounded(var bound) => [new Step.Bounded(bound + leftOut)],
            Step.Proven(var plan) => [Recosted(plan), new Step.Bounded(plan.Cost + leftOut)],
            _ => [step],
        });
    }

    private static ImmutableArray<CourseSet> WithFixedEnds(SpanCosts instance)
    {
        var (first, last) = CourseEnds.Of(instance);
        return [.. instance.Courses.Where((_, course) => first[course] >= 0 && last[course] >= 0)];
    }
}
