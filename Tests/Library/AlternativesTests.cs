using OneMachine.Tests.WhatIf;

namespace OneMachine.Tests.Library;

public class AlternativesTests
{
    [Property(MaxTest = 40)]
    public Property Every_order_comes_once_from_the_cheapest_up() => Laws.ForAll(AllOrders.Problems, problem =>
    {
        var (costs, listed) = (AllOrders.Of(problem), problem.Alternatives().ToArray());
        Assert.Equal(costs.Values.Order(), listed.Select(solution => solution.Objective!.Value));
        Assert.Equal(costs.Count, listed.DistinctBy(solution => solution.Schedule.Order).Count());
        Assert.All(listed, solution =>
            Assert.Equal((Status.Optimal, costs[solution.Schedule.Order]), (solution.Status, solution.Objective)));
    });

    [Fact]
    public void Pinned_jobs_start_every_order() => Assert.Equal(
        ["[a, b, c]", "[a, c, b]"],
        Questions.Three.Alternatives(new() { First = ["a"] }).Select(solution => $"{solution.Schedule.Order}"));

    [Fact]
    public void A_few_of_very_many_orders_come_without_the_rest()
    {
        var problem = Problem.Create(Enumerable.Range(1, 20).Select(length => new Job($"j{length}", length)));
        Assert.Equal([1540, 1541, 1541], problem.Alternatives().Take(3).Select(solution => solution.Objective));
    }

    [Fact]
    public void Cancelling_ends_the_sequence_without_claiming_a_proof()
    {
        using var stop = new CancellationTokenSource();
        var statuses = Questions.Three.Alternatives(null, stop.Token).Select(solution =>
        {
            stop.Cancel();
            return solution.Status;
        });
        Assert.Equal([Status.Optimal, Status.Unknown], statuses.ToArray());
    }

    [Fact]
    public void Preemption_is_refused_by_name() => Assert.Contains(
        "preemption",
        Assert.Throws<FaultException>(() => Generators.Rivals(3).Alternatives()).Message,
        StringComparison.Ordinal);

    [Fact]
    public void The_command_lists_as_many_as_there_are()
    {
        var json = CommandLine.Pipe(Questions.Three.ToJson(), "solve", "-", "--alternatives", "9", "--format", "json");
        var listed = System.Text.Json.Nodes.JsonNode.Parse(json.Output)!["alternatives"]!.AsArray();
        Assert.Equal(
            ["17 abc", "18 cab", "19 acb"],
            listed.Select(one => $"{one!["objective"]} {string.Concat(one["order"]!.AsArray())}"));
        var table = CommandLine.Pipe(Questions.Three.ToJson(), "solve", "-", "--alternatives", "2");
        Assert.Matches(@"2 +18 +optimal +c, a, b\n$", table.Output);
    }
}
