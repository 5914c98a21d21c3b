namespace OneMachine.Tests.Sequencing;

public class GeneralExampleTests
{
    [Fact]
    public Task The_test_lab_is_planned() =>
        Verify(ProblemFile.Load(CommandLine.File("examples/test-lab.json")).Search().Last().ToString());

    [Fact]
    public Task Conflicts_are_put_into_words()
    {
        Job bystander = new("z", 1, deadline: 100);
        Problem[] problems =
        [
            Problem.Create([new("a", 4, deadline: 8), bystander, new("b", 5, deadline: 8)]),
            Problem.Create([new("a", 4), new("b", 5, after: ["a"], deadline: 8), bystander], preemptive: true),
            Problem.Create([new("a", 2.5m, release: 1, deadline: 3), bystander]),
            Problem.Create([new("a", 0, release: 5, deadline: 3), bystander]),
            Problem.Create(
                [new("a", 3, deadline: 8), new("b", 4, deadline: 8), bystander],
                preemptive: true,
                unavailable: [new(2, 4)]),
            Problem.Create([new("a", 5, deadline: 8), bystander], unavailable: [new(3, 4)]),
            Problem.Create([new("a", 4, deadline: 6), new("b", 1, release: 2, deadline: 3), bystander]),
            Problem.Create([new("a", 2, release: 5), new("b", 2, after: ["a"], deadline: 8), bystander]),
            Problem.Create(
                Enumerable.Range(0, 300).Select(j => new Job($"j{j}", 2, release: j, deadline: j < 20 ? 39 : 1000))),
        ];
        return Verify(string.Join('\n', problems.Select(problem => problem.Search().Last().Reason)));
    }

    [Fact]
    public void An_infeasible_problem_exits_with_1_and_its_reason()
    {
        var outcome = CommandLine.Pipe(
            """{ "jobs": [{ "id": "a", "duration": 4, "deadline": 8 }, { "id": "b", "duration": 5, "deadline": 8 }] }""", "solve", "-");
        Assert.Equal(1, outcome.Exit);
        Assert.Contains("need 9 between 0 and 8", outcome.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void A_course_waits_to_begin_when_that_spares_a_wait_inside_it()
    {
        Job[] jobs = [new("a", 2), new("b", 1, release: 10, deadline: 11), new("c", 1, release: 12)];
        var solution = Problem.Create(
            jobs, Objective.CourseDuration, courses: [new("both", ["a", "b"])], unavailable: [new(11, 12)])
            .Search().Last();
        Assert.Equal(
            (Status.Optimal, 3, new Piece("a", 8, 10)),
            (solution.Status, solution.Objective, solution.Schedule.Pieces[0]));
    }

    [Fact]
    public void Thirty_tardy_jobs_are_proven()
    {
        var random = new Random(1);
        var jobs = Enumerable.Range(0, 30)
            .Select(j => new Job($"j{j}", random.Next(1, 21), random.Next(1, 11), due: random.Next(90, 160))).ToArray();
        var solution = Problem.Create(jobs, Objective.WeightedTardiness).Search().Last();
        Assert.Equal((Status.Optimal, "time-indexed"), (solution.Status, solution.Method));
    }

    [Theory]
    [InlineData(Objective.WeightedCompletion, false)]
    [InlineData(Objective.WeightedTardiness, true)]
    [InlineData(Objective.LateJobs, false)]
    [InlineData(Objective.MaxLateness, false)]
    [InlineData(Objective.CourseDuration, false)]
    public void A_large_mixed_problem_gets_a_schedule_and_a_bound_in_its_first_steps(
        Objective objective, bool preemptive)
    {
        var random = new Random(2);
        var jobs = Enumerable.Range(0, 1200).Select(j => new Job(
            $"j{j}", random.Next(1, 20), random.Next(1, 10), j % 3 == 0 ? [] : [$"j{j - 1}"],
            random.Next(8 * j), 8 * j, j % 50 == 0 ? (20 * j) + 200 : null)).ToArray();
        Course[] courses = objective == Objective.CourseDuration ? [new("c", ["j1", "j900"])] : [];
        var solution = Problem.Create(
            jobs,
            objective,
            preemptive,
            courses,
            Enumerable.Range(1, 24).Select(k => new Pause(500 * k, (500 * k) + 30)))
            .Solve(new() { StepLimit = objective == Objective.MaxLateness ? 6 : 14 });
        Assert.InRange(solution.LowerBound.GetValueOrDefault(), 1, solution.Objective.GetValueOrDefault());
    }
}
