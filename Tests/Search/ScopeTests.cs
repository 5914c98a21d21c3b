namespace OneMachine.Tests.Search;

/// <summary>Methods fail closed.</summary>
public class ScopeTests
{
    // The features, found from the public model alone. Each is added in a form that can change an answer.
    private static readonly Dictionary<Features, Func<Problem, Problem>> Adding = new()
    {
        [Features.Precedence] = problem => problem.WithJob(problem["b"] with { After = ["a"] }),
        [Features.Releases] = problem => problem.WithJob(problem["a"] with { Release = 1 }),
        [Features.Deadlines] = problem => problem.WithJob(problem["a"] with { Deadline = 3 }),
        [Features.Pauses] = problem => problem.WithUnavailable([new(1, 2)]),
        [Features.Preemption] = problem => problem.WithJob(problem["b"] with { Release = 1 }).WithPreemptive(true),
        [Features.Lags] = problem => problem.WithLags([new("a", "b", 1)]),
        [Features.Setups] = problem => problem.WithJob(problem["a"] with { Family = "red" }).WithSetups([new(null, "red", 1)]),
        [Features.SetupPrices] = problem => Priced(problem).WithJob(Priced(problem)["a"] with { Family = "red" }).WithSetups([new(null, "red", 1, 5)]),
        [Features.Absences] = problem => problem.WithJob(problem["a"].WithUnavailable([new(0, 1)])),
        [Features.ElapsedLags] = problem => problem.WithLags([Lag.Elapsed("a", "b", 1)]),
        [Features.Billing] = problem => problem.WithCourses([new Course("c", ["a"]).WithBilling(3)]).WithObjective(Objective.CourseDuration),
        [Features.Optional] = problem => Priced(problem).WithJob(problem["a"].WithPrices(new(skip: 1))),
    };

    [Fact]
    public void Every_feature_is_tried() =>
        Assert.Equal(Enum.GetValues<Features>().Except([Features.None]), Adding.Keys.Order());

    [Fact]
    public void Every_row_refuses_the_objectives_and_features_that_it_does_not_list()
    {
        var cases = from row in MethodTable.Rows
                    from objective in Enum.GetValues<Objective>()
                    from feature in Adding
                    where !row.Scope.Costs.Any(
                        allowed => feature.Value(Plain(objective)).Instance.Costs.Shape.IsWithin(allowed))
                        || !row.Scope.Features.Has(feature.Key)
                    select (row, problem: feature.Value(Plain(objective)));
        Assert.NotEmpty(cases);
        Assert.All(
            cases,
            refused =>
                Assert.False(
                    refused.row.Scope.Admits(refused.problem.Instance),
                    $"{refused.row.Name} admits {refused.problem.Class}"));
    }

    [Fact]
    public Task A_refusal_names_the_feature() => Verify(string.Join('\n', Adding.Values.Skip(1)
        .Select(add => add(Plain(Objective.WeightedCompletion)))
        .Select(problem => $"{problem.Class}: {problem.TrySearch("pair-cut").FaultList()[0]}")));

    private static Problem Priced(Problem problem) =>
        problem.WithObjective(Objective.TotalCost).WithJob(problem["b"].WithPrices(new(delay: 1)));

    private static Problem Plain(Objective objective) => Problem.Create(
        [new("a", 2, 1, due: objective.UsesDueDates() ? 2 : null), new("b", 2, 3)],
        objective,
        courses: objective == Objective.CourseDuration ? [new("c", ["a", "b"])] : []);
}
