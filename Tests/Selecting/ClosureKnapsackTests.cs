namespace OneMachine.Tests.Selecting;

/// <summary>Pure selection, against every subset.</summary>
public class ClosureKnapsackTests
{
    private static Gen<Problem> Backlogs(int mostJobs) =>
        Gen.Choose(0, int.MaxValue - 1).Select(seed => Backlog(new Random(seed), mostJobs));

    [Property(MaxTest = 400)]
    public Property Both_methods_equal_the_best_subset() => Laws.ForAll(Backlogs(13), problem =>
    {
        var optimum = BestSubset(problem);
        Laws.IsExact(problem, Solver.Auto, optimum);
        Laws.IsSound(problem, "early-set", optimum);
    });

    [Property(MaxTest = 50)]
    public Property Huge_and_decimal_numbers_change_nothing() => Laws.ForAll(Backlogs(10), problem =>
    {
        // The odd parts leave no common divisor.
        var large = problem.WithHorizon(problem.Horizon * 1e9m).WithJobs(problem.Jobs.Select((job, at) => job with
        {
            Duration = (job.Duration * 1e9m) + (at * 0.001m),
            Prices = job.Prices! with { Skip = (job.Prices.Skip * 1e9m) + (at * 0.01m) },
        }));
        Laws.IsExact(large, Solver.Auto, BestSubset(large));
    });

    // The smallest meter lets the dynamic program on the core join before the branching has ended.
    [Property(MaxTest = 40)]
    public Property Longer_backlogs_equal_their_late_jobs_problem() => Laws.ForAll(Backlogs(60), problem =>
    {
        var (instance, expected) = (problem.Instance, problem.Solve(new() { Method = "early-set" }));
        var row = Solver.Choose(problem, Solver.Auto).OrThrow();
        Assert.All([Meter.Usual, new(100)], meter =>
        {
            var last = Solver.Standings(instance, row, Context.Pure with { Meter = meter }).Last()
                .ToSolution(problem, row.Name);
            Assert.Equal((expected.Status, expected.Objective), (last.Status, last.Objective));
        });
    });

    [Fact]
    public void Jobs_that_must_run_keep_their_own_deadlines()
    {
        Job[] jobs = [Priced("a", 3, 5), Priced("b", 3, 4), new("late", 2), new("soon", 1, deadline: 1)];
        var solution = Problem.Create(jobs, Objective.TotalCost).WithHorizon(7).Search("knapsack").Last();
        Assert.Equal((Status.Optimal, 4m, "b"), (solution.Status, solution.Objective, solution.Skipped.Single()));
    }

    [Fact]
    public void Only_jobs_that_must_run_are_blamed()
    {
        Job[] jobs = [Priced("a", 9, 5), new("b", 3), new("c", 1), new("d", 3)];
        var solution = Problem.Create(jobs, Objective.TotalCost).WithHorizon(5).Search().Last();
        Assert.Equal(Status.Infeasible, solution.Status);
        Assert.Matches("^.b. and .d. need 6 between 0 and 5", solution.Reason);
    }

    private static Job Priced(string id, decimal duration, decimal? skip, IEnumerable<string>? after = null) =>
        new Job(id, duration, after: after).WithPrices(new() { Skip = skip });

    private static Problem Backlog(Random random, int mostJobs)
    {
        var (count, links, range) = (random.Next(mostJobs / 2, mostJobs + 1), random.Next(4), random.Next(2, 30));
        int Amount() => random.Next(4) == 0 ? 0 : random.Next(range);
        IEnumerable<string> After(int job) =>
            Enumerable.Range(0, Math.Min(job, random.Next(links + 1))).Select(_ => $"j{random.Next(job)}");
        decimal? Price(int job) => job < count - 1 && random.Next(20) == 0 ? null : Amount();
        var jobs = Enumerable.Range(0, count)
            .Select(job => Priced($"j{job}", Amount(), Price(job), After(job).Distinct())).ToArray();
        random.Shuffle(jobs);
        return Problem.Create(jobs, Objective.TotalCost)
            .WithHorizon(random.Next(2 + (int)jobs.Sum(job => job.Duration)));
    }

    private static decimal? BestSubset(Problem problem)
    {
        var jobs = problem.Jobs.ToArray();
        int Bit(string id) => 1 << Array.FindIndex(jobs, job => job.Id == id);
        var needs = Array.ConvertAll(jobs, job => job.After.Sum(Bit));
        decimal? Cost(int chosen)
        {
            var (work, cost) = (0m, (decimal?)0);
            for (var j = 0; j < jobs.Length && cost is not null; j++)
            {
                var runs = (chosen >> j & 1) != 0;
                work += runs ? jobs[j].Duration : 0;
                cost += !runs ? jobs[j].Prices?.Skip : (needs[j] & ~chosen) == 0 ? 0 : null;
            }

            return work > problem.Horizon ? null : cost;
        }

        return Enumerable.Range(0, 1 << jobs.Length).Min(Cost);
    }
}
