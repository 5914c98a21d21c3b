using static OneMachine.Tests.WhatIf.Questions;

namespace OneMachine.Tests.WhatIf;

public class FreezingTests
{
    private static readonly Problem Week = Problem.Create([new("a", 2), new("b", 2), new("c", 2)]);

    private static readonly Schedule Planned = Week.Check(["a", "b", "c"]).Schedule;

    [Property(MaxTest = 100)]
    public Property The_rest_is_the_best_that_can_follow_the_frozen_jobs() => Laws.ForAll(
        Problems.Where(problem => !problem.Preemptive), problem =>
    {
        var previous = problem.Check(AnyOrder(problem, problem.Jobs.Count));
        var frozen = previous.Schedule.Pieces.Where(piece => piece.Start < 3).ToArray();
        if (previous.IsFeasible && frozen.Length > 0)
        {
            var solution = problem.Solve(new() { PreviousSchedule = previous.Schedule, Freeze = 3 });
            var fixedJobs = frozen.Aggregate(problem, (changed, piece) => changed.WithJob(
                problem[piece.Job] with
                {
                    Release = piece.Start,
                    Deadline = piece.End,
                    Prices = problem[piece.Job].Prices is { } prices ? prices with { Skip = null } : null,
                }));
            Assert.Equal(frozen, solution.Schedule.Pieces.Take(frozen.Length));
            Assert.Equal(
                OptimumIf(fixedJobs, id => frozen.Select(piece => piece.Job).TakeWhile(other => other != id)),
                solution.Objective);
            Assert.Equal(BruteForce.Optimum(problem), solution.Revision!.Unfrozen!.Objective);
        }
    });

    [Fact]
    public void An_urgent_job_waits_for_the_frozen_ones_and_the_price_is_told()
    {
        var solution = Week.WithJob(new("urgent", 1, 10)).Solve(new() { PreviousSchedule = Planned, Freeze = 3 });
        Assert.Equal(["a", "b", "urgent", "c"], solution.Schedule.Order);
        Assert.Equal((63, 25), (solution.Objective, solution.Revision!.Unfrozen!.Objective));
        Assert.Equal("moved [], added [urgent], removed [], frozen [a, b], retimed [c]", $"{solution.Revision}");
    }

    [Fact]
    public void Work_in_progress_goes_first_and_pushes_the_frozen_jobs_no_more_than_it_must()
    {
        var problem = Week.WithJob(new("c", 1)) with { Wording = new() { InProgress = ["c"] } };
        var solution = problem.Solve(new() { PreviousSchedule = Planned, Freeze = 3 });
        Assert.Equal("[c 0..1, a 1..3, b 3..5]", $"{solution.Schedule}");
    }

    [Fact]
    public void It_needs_times() =>
        Assert.Equal(
            "SolveOptions.Freeze", Week.TrySolve(new() { Previous = ["a"], Freeze = 3 }).FaultList()[0].Place);
}
