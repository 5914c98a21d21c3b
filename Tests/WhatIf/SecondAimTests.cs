using static OneMachine.Tests.WhatIf.Questions;

namespace OneMachine.Tests.WhatIf;

public class SecondAimTests
{
    private static readonly Objective[] Regular =
        [
            Objective.WeightedCompletion, Objective.LateJobs, Objective.WeightedTardiness, Objective.MaxLateness,
            Objective.Makespan,
        ];

    // Under these objectives every order is best at its earliest, so trying all orders tries all that matters.
    [Property(MaxTest = 150)]
    public Property It_is_the_best_of_the_best_orders() => Prop.ForAll(
        Mixes.Whole(5, shape => shape.Objective == Objective.WeightedTardiness).ToArbitrary(),
        Gen.Elements(Regular).Two().ToArbitrary(),
        (drawn, aims) =>
        {
            var (first, second) = (drawn.WithObjective(aims.Item1), drawn.WithObjective(aims.Item2));
            var best = drawn.Instance.Graph.LinearExtensions().Select(order => drawn.Instance.IdsOf(order))
                .Select(order => (First: first.Check(order).Objective, Second: second.Check(order).Objective))
                .Where(costs => costs.First is not null).DefaultIfEmpty().Min();
            var solution = first.Solve(new() { Then = aims.Item2 });
            Assert.Equal(best, (solution.Objective, solution.Then?.Value));
            Assert.Equal(
                (best.Second, best.Second), (solution.Then?.LowerBound, second.Check(solution.Schedule).Objective));
        });

    [Fact]
    public void Waiting_that_the_first_aim_allows_may_serve_the_second()
    {
        Job[] jobs =
        [
            new Job("a", 2, due: 10).WithPrices(new(earliness: 1)),
            new Job("b", 2, due: 10).WithPrices(new(earliness: 3)),
        ];
        var solution = Problem.Create(jobs, Objective.MaxLateness).WithJob(new("c", 1, due: 1))
            .Solve(new() { Then = Objective.TotalCost });
        Assert.Equal((0, new SecondAim(Objective.TotalCost, 2, 2)), (solution.Objective, solution.Then));
    }

    [Fact]
    public void An_aim_that_the_problem_cannot_have_is_refused_by_name() =>
        Assert.StartsWith(
            "SolveOptions.Then: late-jobs needs due dates",
            $"{Three.TrySolve(new() { Then = Objective.LateJobs }).FaultList()[0]}");

    [Fact]
    public void Unasked_set_ups_are_cut_where_that_costs_nothing()
    {
        var jobs = Enumerable.Range(0, 30).Select(j => new Job($"j{j}", 2, due: 200 + j, family: $"f{j % 3}"));
        var solution = Problem.Create(jobs, Objective.WeightedTardiness)
            .WithSetups([.. "012".Select(to => new Setup(null, $"f{to}", 3))]).Solve();
        Assert.Equal((Status.Optimal, 0, 3), (solution.Status, solution.Objective, solution.Changeovers.Count));
    }
}
