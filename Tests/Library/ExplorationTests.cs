namespace OneMachine.Tests.Library;

public class ExplorationTests
{
    [Property(MaxTest = 80)]
    public Property The_orders_are_just_the_feasible_ones() => Laws.ForAll(AllOrders.Problems, problem =>
    {
        var schedules = problem.Orders().ToArray();
        Assert.Equal(
            AllOrders.Of(problem).Keys.Select(order => $"{order}"), schedules.Select(schedule => $"{schedule.Order}"));
        Assert.All(schedules, schedule => Assert.Empty(problem.Check(schedule).Faults));
    });

    [Property(MaxTest = 50)]
    public Property Each_shape_finds_the_optimum() => Laws.ForAll(new Shape { MaxJobs = 6 }.Problems, problem =>
    {
        decimal Cost(Schedule schedule) => schedule.Pieces.Sum(piece => problem[piece.Job].Weight * piece.End);
        var byTree = problem.Tree().Fold(
            decimal.MaxValue,
            (best, prefix) => prefix.IsComplete ? Cost(prefix.Schedule) : best,
            (best, prefix) => Cost(prefix.Schedule) >= best);
        var bySets = problem.OverSubsets<decimal>((least, jobs) => jobs.Count == 0 ? 0
            : jobs.Sinks.Min(last => least(jobs.Without(last)) + (last.Weight * jobs.Duration)));
        var optimum = BruteForce.Optimum(problem);
        Assert.Equal([optimum, optimum, optimum], [problem.Orders().Min(Cost), byTree, bySets]);
    });

    [Fact]
    public void Nothing_is_built_that_is_not_asked_for_and_depth_is_no_limit()
    {
        var problem = Problem.Create(Enumerable.Range(0, 500).Select(job => new Job($"j{job}", 1)));
        Assert.Equal("j498", problem.Orders().ElementAt(1).Order[^1]);
        Assert.Equal(1, problem.Tree().Fold(0, (count, _) => count + 1, (_, prefix) => prefix.End > 0));
        Assert.Equal(
            500, problem.OverSubsets<int>((size, jobs) => jobs.Count == 0 ? 0 : 1 + size(jobs.Without(jobs.First()))));
    }
}
