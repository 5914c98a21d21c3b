using OneMachine.Supporting;

namespace OneMachine.Tests.LateJobs;

public class ComplexityTests
{
    private static readonly string[] Features = ["prec", "r", "pmtn", "p=p", "w=w", "deadlines", "pauses"];

    [Fact]
    public Task Every_class_has_its_verdict() => Verify(string.Join('\n',
        from objective in Enum.GetValues<Objective>()
        from mask in Enumerable.Range(0, 1 << Features.Length)
        let features = Features.Where((_, bit) => (mask >> bit & 1) == 1).ToArray()
        orderby objective, features.Length
        let text = $"{objective.Name()}: {Complexity.Of(With(objective, features))}"
        group string.Join(',', features) by text into verdict
        select $"{verdict.Key}\n    {verdict.Count()} classes, "
            + $"such as {string.Join(" ", verdict.Take(4).Select(features => $"[{features}]"))}"));

    [Fact]
    public void Each_construction_is_recognised_as_its_theorem()
    {
        int[][] sets = [[1, 2, 3], [4, 5, 6]];
        var fence = Problem.Create([new("a", 1), new("b", 1), new("c", 1, 1, ["a", "b"]), new("d", 1, 1, ["b"])]);
        Problem[] problems =
        [
            Reductions.ExactCoverWithUnitTimes(6, sets).Problem, Reductions.ThreePartition([4, 4, 4, 4, 4, 6]).Problem,
            Reductions.ExactCoverWithThreeJobsPerTask(6, sets).Problem, Reductions.EqualPartition([1, 3]).Problem,
            Reductions.UnitCompletion(fence).Problem,
        ];
        Assert.All(
            problems,
            (problem, at) =>
                Assert.Contains($"Theorem {at + 2}", problem.Explain().Complexity, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(1, "Theorem 1")]
    [InlineData(2, "open")]
    public void Instant_jobs_are_easy_only_with_equal_tasks(int second, string verdict)
    {
        var problem = SupportingProblem.Create(
            [new("t0", 1), new("t1", second)], Enumerable.Range(0, 4).Select(j => new Job($"j{j}", 0, due: j)),
                Enumerable.Range(0, 4).Select(j => ($"j{j}", $"t{j % 2}")), Objective.LateJobs);
        Assert.Contains(verdict, problem.Explain().Complexity, StringComparison.Ordinal);
    }

    // The precedence is an N, which is not series-parallel, and the courses overlap.
    private static Problem With(Objective objective, string[] features)
    {
        string[][] after = [[], [], ["0", "1"], ["1"]];
        return Problem.Create(
            Enumerable.Range(0, 4).Select(j => new Job(
                $"{j}", features.Contains("p=p") ? 3 : 3 + j, features.Contains("w=w") ? 1 : 1 + j,
                features.Contains("prec") ? after[j] : [],
                features.Contains("r") ? j : 0, 5 * j, features.Contains("deadlines") ? 40 : null)),
            objective,
            features.Contains("pmtn"),
            [new("x", ["0", "2"]), new("y", ["1", "2"])],
            features.Contains("pauses") ? [new(4, 5), new(10, 11)] : []);
    }
}
