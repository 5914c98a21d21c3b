using OneMachine.Courses;
using OneMachine.Preemptive;

namespace OneMachine.Tests.Preemptive;

/// <summary>
/// The papers' public functions fail closed, and hand out only schedules that have passed the checker.
/// </summary>
public class EntryPointTests
{
    private static readonly Dictionary<string, Func<Problem, Problem>> Adding = new()
    {
        ["precedence"] = problem => problem.WithJob(problem["2"] with { After = ["1"] }),
        ["release"] = problem => problem.WithJob(problem["1"] with { Release = 1 }),
        ["deadlines"] = problem => problem.WithJob(problem["1"] with { Deadline = 99 }),
        ["unavailable"] = problem => problem.WithUnavailable([new(1, 2)]),
        ["lags"] = problem => problem.WithPreemptive(false).WithLags([new("1", "2", 1)]),
        ["set-ups"] = problem => problem.WithPreemptive(false).WithJob(problem["1"] with { Family = "red" }).WithSetups(
            [new(null, "red", 1)]),
    };

    private static Problem Equal => OneLength.Staircase(3, 2, 1);

    [Theory]
    [InlineData("precedence", "precedence")]
    [InlineData("deadlines", "deadlines")]
    [InlineData("unavailable", "unavailable")]
    [InlineData("lags", "precedence")]
    [InlineData("set-ups", "set-ups")]
    public void The_functions_for_weighted_completion_refuse(string feature, string named) => AssertRefused(
        Adding[feature](Equal),
        named,
        NestedDp.Solve,
        Branching.Solve,
        Branching.Candidates,
        problem => Branching.Count(problem),
        SparseDp.Solve,
        Wsrpt.Schedule,
        problem => Wsrpt.LowerBound(problem),
        Analysis.Of,
        Preprocessing.ShiftReleases,
        problem => Preprocessing.Decompose(problem));

    [Theory]
    [InlineData("precedence", "precedence")]
    [InlineData("lags", "precedence")]
    [InlineData("set-ups", "set-ups")]
    public void The_Boolean_model_refuses(string feature, string named) => AssertRefused(
        Adding[feature](Equal),
        named,
        BooleanLp.Size,
        problem => BooleanLp.Algorithm1(problem, []),
        problem => BooleanLp.Algorithm2(problem, []),
        problem => BooleanLp.FromCompletionTimes(problem, new Dictionary<string, decimal>()),
        problem => BooleanRelaxation.Solve(problem));

    [Theory]
    [InlineData("release")]
    [InlineData("deadlines")]
    [InlineData("unavailable")]
    [InlineData("lags")]
    [InlineData("set-ups")]
    public void The_functions_for_courses_refuse(string feature)
    {
        var courses = Adding[feature](Courses.CourseProblems.Worked);
        AssertRefused(
            courses,
            feature,
            ExtremeOrders.Of,
            problem => ExtremeOrders.Count(problem),
            problem => ExtremeOrders.Arrange(problem, ["1", "2", "3", "4"]),
            ExtremeOrders.Solve,
            problem => CourseHardness.Reduce(problem.WithObjective(Objective.WeightedCompletion)));
    }

    [Fact]
    public void A_plan_that_breaks_a_rule_or_misstates_its_cost_is_not_handed_out()
    {
        var plan = Plan.InOrder(Equal.Instance, [0, 1, 2]);
        Assert.Equal("[1 0..2, 2 2..4, 3 4..6]", plan.ToCheckedSchedule(Equal).ToString());
        Assert.Throws<InvalidOperationException>(() => (plan with { Cost = plan.Cost - 1 }).ToCheckedSchedule(Equal));
        Assert.Throws<InvalidOperationException>(() => plan.ToCheckedSchedule(Adding["release"](Equal)));
    }

    [Fact]
    public void Ends_too_late_for_the_cost_to_be_stated_still_give_a_schedule()
    {
        var problem = Problem.Create([new("a", 1, 1e17m)], preemptive: true);
        Assert.Equal(
            1e17m,
            BooleanLp.FromCompletionTimes(problem, new Dictionary<string, decimal> { ["a"] = 1e17m })!.Pieces[^1].End);
    }

    private static void AssertRefused(Problem problem, string named, params Func<Problem, object?>[] functions) =>
        Assert.All(
            functions, function =>
                Assert.Contains(
                    $"it allows no {named}",
                    Assert.Throws<FaultException>(() => function(problem)).Message,
                    StringComparison.Ordinal));
}
