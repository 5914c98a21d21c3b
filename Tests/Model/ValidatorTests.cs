namespace OneMachine.Tests.Model;

public class ValidatorTests
{
    [Fact]
    public Task All_root_faults_come_together() => Verify(Message(() => Problem.Create(
        [
            new("frame", -1), new("frame", 1, weight: -2), new(" ", 1),
            new("roof", 0.1234567m, after: ["frmae", "frmae", "crane"]),
            new("a", 1, after: ["c"]), new("b", 1, after: ["a"]), new("c", 1, after: ["b"]),
            new("d", 1, after: ["c", "frmae"]), new("e", 1, after: ["e"]),
            new("late\u001b[2J", 1, release: -1, due: -5, deadline: 1e19m),
        ],
        courses: [new("k", []), new("k", ["rof"], -1)],
        unavailable: [new(5, 4), new(-1, 2)])));

    [Fact]
    public Task Problems_that_cannot_be_solved_say_why() => Verify(string.Join('\n',
        Message(() => Problem.Create([])),
        Message(() => Problem.Create([new("a", 1)], Objective.CourseDuration)),
        Message(() => Problem.Create([new("a", 1)], Objective.LateJobs)),
        Message(() => Problem.Create([new("a", 1)], (Objective)9)),
        Message(() => Problem.Create([new("a", 1e18m), new("b", 1)])),
        Message(() => Problem.Create([new("a", 1, 1e13m), new("b", 1, 0.000001m)])),
        Message(() => Problem.Create([new("a", 1e15m, 1e15m)])),
        Message(() => Problem.Create(Enumerable.Repeat(new Job("a", 1), 1_000_001))),
        Message(
            () => Problem.Create(Enumerable.Repeat(new Job("a", 1, after: Enumerable.Repeat("a", 10_001)), 1000)))));

    [Fact]
    public void The_largest_totals_are_exact()
    {
        var solution = Problem.Create([new("a", 999_999_999_999.999999m, 9_999.999999m)]).Solve();
        Assert.Equal(9_999_999_998_999_999.990000000001m, solution.Objective);
    }

    [Fact]
    public void Trailing_zeros_are_not_decimal_places() =>
        Assert.Equal(1.5m, Problem.Create([new("a", 1.500000000000m)]).Solve().Objective);

    [Fact]
    public void Problems_and_solutions_compare_by_content()
    {
        static Problem Make(decimal duration) => Problem.Create([new("a", duration), new("b", 2, after: ["a"])]);
        Assert.Single(new[] { Make(1), Make(1.0m) }.Distinct());
        Assert.Single(new[] { Make(1).Solve(), Make(1).Solve(), Make(1).Search().Last() }.Distinct());
        Assert.NotEqual(Make(1).Solve(), Make(2).Solve());
    }

    [Theory]
    [InlineData("frmae", "frame")]
    [InlineData("FRAME", "frame")]
    [InlineData("duratoin", "duration")]
    [InlineData("fram", "frame")]
    [InlineData("x", null)]
    [InlineData("plumbing", null)]
    public void A_suggestion_is_near(string typed, string? meant) =>
        Assert.Equal(meant, EditDistance.Nearest(typed, ["a", "frames", "frame", "duration"]));

    private static string Message(Action create) => Assert.Throws<FaultException>(create).Message;
}
