namespace OneMachine.Tests.Sequencing;

/// <summary>Dates that do not bind cost nothing: the search takes about the steps that it takes without them.</summary>
public class IdleDatesTests
{
    [Theory]
    [InlineData(Objective.WeightedCompletion, 300, false)]
    [InlineData(Objective.WeightedCompletion, 40, true)]
    [InlineData(Objective.CourseDuration, 26, false)]
    [InlineData(Objective.LateJobs, 200, false)]
    [InlineData(Objective.WeightedTardiness, 30, false)]
    [InlineData(Objective.MaxLateness, 300, false)]
    public void A_deadline_that_the_best_schedule_meets_adds_few_steps(Objective objective, int count, bool preemptive)
    {
        var free = Draw(new Random(1), objective, count, preemptive);
        var (best, steps) = Solved(free);
        var piece = best.Schedule.Pieces.Last(
            piece => piece.End <= best.Schedule.Pieces[^1].End / 2 && !best.Schedule.Pieces.Any(Later(piece)));
        var (dated, datedSteps) = Solved(free.WithJob(free[piece.Job] with { Deadline = piece.End }));
        Assert.Equal((Status.Optimal, best.Objective), (dated.Status, dated.Objective));
        Assert.InRange(datedSteps, 0, (2 * steps) + 40);
    }

    private static Func<Piece, bool> Later(Piece piece) => other => other.Job == piece.Job && other.End > piece.End;

    private static (Solution Solution, int Steps) Solved(Problem problem)
    {
        var row = Solver.Choose(problem, Solver.Auto).OrThrow();
        var standings = Solver.Standings(problem.Instance, row, Context.Pure).Take(3000).ToArray();
        return (standings[^1].ToSolution(problem, row.Name), standings.Length);
    }

    private static Problem Draw(Random random, Objective objective, int count, bool preemptive)
    {
        var hasArcs = !preemptive && objective is Objective.WeightedCompletion or Objective.MaxLateness;
        Job[] jobs =
        [
            .. Enumerable.Range(0, count).Select(at => new Job(
                $"j{at}",
                preemptive ? 4 : random.Next(1, 20),
                random.Next(1, 10),
                hasArcs && at > 0 ? [$"j{random.Next(at)}"] : [],
                preemptive ? random.Next(3 * count) : 0,
                objective.UsesDueDates() ? random.Next(2 * count, 8 * count) : null)),
        ];
        var courses = Enumerable.Range(0, objective == Objective.CourseDuration ? 12 : 0)
            .Select(at =>
                new Course($"c{at}", random.GetItems(jobs, 9).Select(job => job.Id).Distinct(), random.Next(1, 50)));
        return Problem.Create(jobs, objective, preemptive, courses);
    }
}
