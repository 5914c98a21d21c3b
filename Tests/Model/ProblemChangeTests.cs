namespace OneMachine.Tests.Model;

public class ProblemChangeTests
{
    private const string Line = """
        { "objective": "makespan", "initialFamily": "white",
          "jobs": [ { "id": "a", "duration": 2, "family": "red" }, { "id": "b", "duration": 1, "family": "white" }, { "id": "c", "duration": 1, "after": ["a"] } ],
          "lags": [ { "from": "a", "to": "b", "duration": 4 } ],
          "setups": [ { "to": "red", "duration": 1 }, { "from": "red", "to": "white", "duration": 3 } ],
          "unavailable": [ { "from": 20, "to": 21 } ],
          "time": { "start": "2027-03-01", "workingDays": true } }
        """;

    private static readonly Problem Paint = ProblemFile.Parse(Line);

    [Fact]
    public void A_change_keeps_all_else()
    {
        Assert.NotNull(Paint.TimeAxis.Start);
        Problem[] same =
        [
            Paint.WithJobs(Paint.Jobs), Paint.WithJob(Paint["b"]), Paint.WithoutJobs(),
            Paint.WithObjective(Paint.Objective), Paint.WithPreemptive(false),
            Paint.WithCourses([]), Paint.WithUnavailable(Paint.Unavailable), Paint.WithLags(Paint.Lags),
            Paint.WithSetups(Paint.Setups),
            Paint.WithInitialFamily("white"),
        ];
        Assert.All(same, problem => Assert.Equal(Laws.Json(Paint), Laws.Json(problem)));
    }

    [Fact]
    public void A_job_that_goes_takes_its_links_and_lags_along()
    {
        var rest = Paint.WithoutJobs("a");
        Assert.Equal((2, 0, 0), (rest.Jobs.Count, rest.Lags.Count, rest["c"].After.Count));
    }

    [Fact]
    public void A_weight_that_is_not_given_is_1_in_any_language() =>
        Assert.Equal((1m, 1m), (new Job("a", 3, weight: null).Weight, new Course("c", ["a"], weight: null).Weight));

    [Property]
    public Property Lags_and_setups_survive_a_file() => Laws.ForAll(
        new Shape { Lags = true, Setups = true, Pauses = true }.Problems, problem =>
            Assert.Equal(problem, ProblemFile.Parse(Laws.Json(problem))));

    [Fact]
    public Task A_problem_and_its_result_are_written() =>
        Verify(
            Laws.Json(Paint)
                + string.Join(
                    '\n', Paint.Solve().ToJson().Split('\n').SkipWhile(line => !line.Contains("changeovers"))));

    [Fact]
    public Task Bad_lags_and_setups_say_why() => Verify(string.Join('\n', new (string Good, string Bad)[]
    {
        ("\"duration\": 4", "\"duration\": -4"),
        ("\"to\": \"b\"", "\"to\": \"bb\""),
        ("\"from\": \"a\", \"to\": \"b\"", "\"from\": \"c\", \"to\": \"a\""),
        ("\"duration\": 3", "\"duration\": -3"),
        ("\"from\": \"red\", \"to\": \"white\"", "\"to\": \"red\""),
        ("\"objective\"", "\"preemptive\": true, \"objective\""),
    }.Select(edit =>
        CommandLine.Pipe(Line.Replace(edit.Good, edit.Bad, StringComparison.Ordinal), "solve", "-").Error)));

    [Theory]
    [InlineData(1, 7, true)]
    [InlineData(0, 7, false)]
    [InlineData(1, 6, false)]
    [InlineData(1, 21, false)]
    [InlineData(1, 24, true)]
    public void The_checker_wants_room_for_each_lag_and_setup(int startOfA, int startOfB, bool isValid)
    {
        var schedule =
            new Schedule([new("a", startOfA, startOfA + 2), new("b", startOfB, startOfB + 1), new("c", 30, 31)]);
        Assert.Equal(isValid, Checker.Check(Paint, schedule).Faults.Count == 0);
    }
}
