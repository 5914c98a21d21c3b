using OneMachine.Preemptive;

namespace OneMachine.Tests.Preemptive;

public class PreprocessingTests
{
    [Property]
    public Property Restored_optima_of_the_reduced_problems_are_optimal_for_the_whole() =>
        Laws.ForAll(OneLength.Problems(7, 5), whole =>
        {
            var problem = Shape.Rescaled(whole, 0.5m, 1);
            var pieces = Preprocessing.Decompose(problem)
                .SelectMany(part => part.Restore(Cheapest(part.Problem)).Pieces);
            Assert.Equal(
                problem.Check(Cheapest(problem)).Objective, problem.Check(new Schedule([.. pieces])).Objective);
        });

    [Property]
    public Property A_reduced_problem_is_as_the_paper_defines_it() => Laws.ForAll(OneLength.Problems(15, 5), problem =>
        Assert.All(Preprocessing.Decompose(problem).Select(part => part.Problem), part =>
        {
            Assert.Equal((0, part.Jobs.Min(job => job.Weight)), (part.Jobs[0].Release, part.Jobs[0].Weight));
            Assert.All(Enumerable.Range(1, part.Jobs.Count - 1), j =>
                Assert.InRange(part.Jobs[j].Release, part.Jobs[j - 1].Release + 1, (j * part.Jobs[j].Duration) - 1));
            Assert.Equal(part, Preprocessing.ShiftReleases(part));
        }));

    [Property]
    public Property The_sweep_is_the_pair_rule_applied_from_the_heaviest_job_down() =>
        Laws.ForAll(OneLength.Problems(12, 4), problem =>
        {
            var shifted = new Dictionary<string, decimal>();
            foreach (var job in problem.Jobs.OrderByDescending(job => job.Weight).ThenBy(job => job.Release))
            {
                shifted[job.Id] = shifted.Values.Order()
                    .Aggregate(job.Release, (release, heavier) =>
                        heavier <= release && release < heavier + job.Duration ? heavier + job.Duration : release);
            }

            Assert.Equal(
                problem.Jobs.Select(job => shifted[job.Id]),
                Preprocessing.ShiftReleases(problem).Jobs.Select(job => job.Release));
        });

    [Fact]
    public void Idle_time_never_lowers_a_release() =>
        Assert.Equal(
            "[from 0: 1 at 0, from 5: 2 at 0, 3 at 1]",
            Preprocessing.Decompose(OneLength.Of(2, [0, 5, 6], [2, 1, 4])).ToString());

    [Fact]
    public void Unequal_durations_are_refused_by_name() => Assert.Contains(
        "\"a\" takes 1 while \"b\" takes 2.5",
        Assert.Throws<FaultException>(
            () => Preprocessing.Decompose(Problem.Create([new("a", 1), new("b", 2.5m)], preemptive: true))).Message,
        StringComparison.Ordinal);

    private static Schedule Cheapest(Problem problem) =>
        Branching.Candidates(problem).MinBy(schedule => problem.Check(schedule).Objective)!;
}
