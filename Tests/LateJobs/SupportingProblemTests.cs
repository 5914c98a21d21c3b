using OneMachine.Supporting;

namespace OneMachine.Tests.LateJobs;

public class SupportingProblemTests
{
    private static readonly Problem Studio = SupportingProblem.Create(
        tasks: [new("logo", 2), new("music", 3), new("unused", 1)],
        jobs: [new("teaser", 1, 4, due: 3), new("trailer", 2, 2, due: 8), new("credits", 1, due: 4)],
        needs: [("teaser", "logo"), ("trailer", "logo"), ("trailer", "music")],
        Objective.LateJobs);

    [Theory]
    [InlineData(1, 10, 12, 3)]
    [InlineData(1, 1, 3, 3)]
    public void The_counterexamples_to_Lemma_3_have_one_late_job(
        int first, int second, int dueAfterSecond, int dueAfterFirst)
    {
        var problem = SupportingProblem.Create(
            [new("a1", first), new("a2", second)],
            [new("b1", 1, due: dueAfterSecond), new("b2", 1, due: dueAfterFirst)],
                [("b1", "a2"), ("b2", "a1")], Objective.LateJobs);
        var solution = KononovLinFang.FixedTasks(problem, ["a1", "a2"]);
        Assert.Equal((Status.Optimal, 1m), (solution.Status, solution.Objective));
    }

    [Fact]
    public void The_roles_follow_from_the_objective()
    {
        Assert.Equal(
            new(["teaser", "trailer", "credits"], ["logo", "music"], ["unused"], true, false, false),
            SupportingProblem.Recognise(Studio));
        var undated = Problem.Create([new("a", 1), new("b", 1, after: ["a"], due: 1)], Objective.LateJobs);
        Assert.Equal(["a"], SupportingProblem.Recognise(undated).Tasks);
        Assert.Equal(
            new(["a", "b"], [], [], false, true, true), SupportingProblem.Recognise(Problem.Create(undated.Jobs)));
    }

    [Fact]
    public void Orders_are_listed_lazily()
    {
        var tasks = Enumerable.Range(0, 30).Select(i => new SupportingTask($"t{i}", 1));
        var problem = SupportingProblem.Create(
            tasks, Enumerable.Range(0, 60).Select(j => new Job($"j{j}", 1)),
            Enumerable.Range(0, 60).Select(j => ($"j{j}", $"t{j / 2}")));
        Assert.Equal(["t29", "t28"], KononovLinFang.Orders(problem).ElementAt(1).Order.TakeLast(2));
    }

    [Fact]
    public void Auto_recognises_each_special_case()
    {
        var instant = Problem.Create(
            Studio.Jobs.Select(job => job with { Duration = job.Due is null ? 1 : 0, After = [.. job.After.Take(1)] }),
            Objective.LateJobs);
        Problem[] problems =
        [
            Studio, instant, Problem.Create(Studio.Jobs, Objective.MaxLateness),
            SupportingProblem.InOrder(Studio, ["music", "logo"]),
            SupportingProblem.InOrder(Studio, ["credits", "trailer", "teaser"]),
        ];
        Assert.Equal(
            ["early-set", "assignment", "lawler", "fixed-tasks", "fixed-jobs"],
            problems.Select(problem => problem.Explain().Chosen));
    }

    [Fact]
    public Task The_public_functions_speak_in_ids() => Verify(string.Join('\n', new object[]
    {
        SupportingProblem.Recognise(Studio),
        string.Join("; ", KononovLinFang.Orders(Studio)),
        KononovLinFang.FixedJobs(Studio, ["credits", "teaser", "trailer"]).Schedule,
        KononovLinFang.Lawler(Problem.Create(Studio.Jobs, Objective.MaxLateness)).Schedule,
        KononovLinFang.Lawler(Problem.Create(
            [new("a", 2), new("b", 2, after: ["a"], deadline: 5), new("c", 2, deadline: 4), new("d", 1, due: 0)],
            Objective.MaxLateness)).Reason!,
        Reductions.EqualPartition([1, 1]),
    }));

    [Fact]
    public Task Faults_name_the_place_the_cause_and_the_mend() => Verify(string.Join("\n\n", new Func<object>[]
    {
        () => SupportingProblem.Create(
            [new("logo", -1)], [new("teaser", 1), new("logo", 1)], [("teaser", "lgo"), ("taeser", "logo")]),
        () => SupportingProblem.Create([new("logo", 1)], [new("teaser", 1)], [], Objective.LateJobs),
        () => SupportingProblem.InOrder(Studio, ["logo", "musik", "logo"]),
        () => SupportingProblem.InOrder(Studio, ["teaser", "logo"]),
        () => KononovLinFang.Assignment(Studio),
        () => KononovLinFang.FixedJobs(Studio, ["teaser", "trailer"]),
        () => KononovLinFang.FixedTasks(Studio),
        () => KononovLinFang.Orders(SupportingProblem.InOrder(Studio, ["credits", "music"])),
        () => KononovLinFang.MooreHodgson(
            Problem.Create([new("a", 1, 2, due: 1), new("b", 1, due: 1)], Objective.LateJobs)),
        () => KononovLinFang.LawlerMoore(Studio),
    }.Select(call => Assert.Throws<FaultException>(call).Message)));

    [Fact]
    public void The_example_is_solved_exactly()
    {
        var problem = ProblemFile.Load(CommandLine.File("examples/machine-shop.json"));
        Laws.IsExact(problem, Solver.Auto);
    }
}
