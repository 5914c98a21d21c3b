using OneMachine.Input;

namespace OneMachine.Tests.Courses;

public class CourseCommandTests
{
    [Theory]
    [InlineData("training-plan", "pair-cut")]
    [InlineData("film-shoot", "span-dp")]
    public void The_examples_are_proven(string name, string method)
    {
        var path = CommandLine.File($"examples/{name}.json");
        var problem = ProblemFile.Read(File.ReadAllBytes(path), path, new()).OrThrow();
        var solution = problem.Solve();
        Assert.Equal(
            (Status.Optimal, method, BruteForce.Optimum(problem)),
            (solution.Status, solution.Method, solution.Objective));
    }

    [Theory]
    [InlineData("courses-sparse", 420, 570)]
    [InlineData("courses-dense", 2350, 2600)]
    public void The_experiments_are_seeded_and_as_dense_as_the_papers(string name, int fewest, int most)
    {
        string Generate(string seed) =>
            CommandLine.Run("generate", name, "--jobs", "100", "--courses", "3", "--seed", seed).Output;
        var problem = ProblemFile.Read(System.Text.Encoding.UTF8.GetBytes(Generate("7")), "generated.json", new())
            .OrThrow();
        Assert.Equal(Generate("7"), Generate("7"));
        Assert.NotEqual(Generate("7"), Generate("8"));
        Assert.InRange(problem.Instance.Graph.ArcCount, fewest, most);
        Laws.IsExact(problem, "span-dp", OneMachine.Courses.ExtremeOrders.Solve(problem).Cost);
    }

    [Fact]
    public Task Generators_and_bad_courses_speak_plainly() => Verify(string.Join(
        '\n',
        CommandLine.Pipe(
            Laws.Json(Problem.Create([new("a", 1, 2), new("b", 1, 5, ["a"])])),
            "generate",
            "courses-from-completion",
            "-"),
        CommandLine.Run("generate", "courses-dense", "--jobs", "1"),
        CommandLine.Pipe("""{"objective": "course-duration", "jobs": [{"id": "a", "duration": 1}]}""", "solve", "-"),
        CommandLine.Pipe(
            """
            {"jobs": [{"id": "a", "duration": 1}], "courses": [{"id": "x", "jobs": []}, {"id": "y", "jobs": ["zzz"]}]}
            """,
            "solve",
            "-")));
}
