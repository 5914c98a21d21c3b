namespace OneMachine.Tests.LocalSearch;

/// <summary>Each quick bound against the best of all orders, and on a problem where it is exact.</summary>
public class BoundTests
{
    [Property(MaxTest = 1500)]
    public Property The_quick_bound_holds_in_every_mix() => Laws.ForAll(
        Sequenced.InShifts(shape => shape.Objective != Objective.CourseDuration),
        problem => Assert.False(Relaxation.Bound(Moves.Tight(problem)) > Sequenced.BestOrder(problem)));

    [Property(MaxTest = 150)]
    public Property The_bound_on_courses_holds() => Laws.ForAll(
        Sequenced.Problems(shape => shape is { Objective: Objective.CourseDuration, Releases: false }
            && shape is { Pauses: false, Deadlines: false }),
        problem => Assert.False(Relaxation.Bound(Moves.Tight(problem)) > (Int128?)BruteForce.Optimum(problem)));

    [Property(MaxTest = 500)]
    public Property Counting_set_ups_as_jobs_loses_no_schedule() => Laws.ForAll(
        Sequenced.InShifts(shape => shape is { Setups: true, Objective: Objective.WeightedTardiness }),
        problem =>
        {
            var (instance, relaxed) = (problem.Instance, SetupWork.AsJobs(problem.Instance.Assume<Hinged>()));
            foreach (var order in instance.Graph.LinearExtensions().Take(10))
            {
                var withEntries = order
                    .SelectMany(job => relaxed.Graph.Predecessors[job].Where(at => at >= instance.Count).Append(job))
                    .Distinct();
                var runs = Timing.EarliestRuns(relaxed, withEntries).Where(run => run.Job < instance.Count);
                var real = Timing.EarliestRuns(instance, order);
                Assert.All(runs.Zip(real), pair => Assert.True(pair.Item1.End <= pair.Item2.End));
            }
        });

    // Each day of 8 holds one job of 5, and then comes a night of 16.
    [Theory]
    [InlineData(Objective.Makespan, (39 * 24) + 5)]
    [InlineData(Objective.WeightedCompletion, (39 * 20 * 24) + (40 * 5))]
    public void Jobs_that_cannot_share_a_day_need_one_each(Objective objective, int optimum)
    {
        var jobs = Enumerable.Range(0, 40).Select(job => new Job($"j{job}", 5));
        var nights = Enumerable.Range(0, 50).Select(day => new Pause((24 * day) + 8, 24 * (day + 1)));
        Laws.IsExact(Problem.Create(jobs, objective, unavailable: nights), "local-search", optimum);
    }

    // Three families of 20 jobs of 1, each entered in 10.
    [Theory]
    [InlineData(Objective.Makespan, 90)]
    [InlineData(Objective.WeightedCompletion, (60 * 61 / 2) + (20 * (10 + 20 + 30)))]
    public void Entering_each_family_once_is_proven_to_be_needed(Objective objective, int optimum) => Laws.IsExact(
        Problem.Create(
            Enumerable.Range(0, 60).Select(job => new Job($"j{job}", 1) { Family = $"f{job % 3}" }), objective)
            .WithSetups(Enumerable.Range(0, 3).Select(family => new Setup(null, $"f{family}", 10))),
        "local-search",
        optimum);
}
