using System.Text;

namespace OneMachine.Tests.Input;

public class ProblemJsonTests
{
    // Users keep files like this one. Never edit the sample to make this test pass.
    [Theory]
    [InlineData("{\"jobs\": [{\"id\": \"a\", \"dur\r\n", "ends before it is complete")]
    [InlineData("{\"status\": \"optimal\", \"schedule\": []}", "this is a result")]
    [InlineData("{\"jobs\": [{\"id\": \"a\", \"duration\": 1, \"due\": \"2027-03-04\"}]}", "only a table may hold dates")]
    public void One_cause_gets_one_fault(string text, string cause) =>
        Assert.Contains(cause, $"{Assert.Single(Loaded.From(text).Faults)}", StringComparison.Ordinal);

    [Theory]
    [InlineData(63, "not an object")]
    [InlineData(64, "nested too deeply")]
    [InlineData(100_000, "nested too deeply")]
    public void Deep_nesting_is_named(int depth, string cause) =>
        Assert.Contains(
            cause,
            Loaded.From($"{{\"jobs\": {new string('[', depth)}{new string(']', depth)}}}").Brief,
            StringComparison.Ordinal);

    [Fact]
    public void A_file_of_the_first_release_still_opens() => Assert.Equal(
        Problem.Create(
            [new("a", 1), new("b", 2.5m, 8, ["a"], release: 0.5m, due: -1, deadline: 20, name: "Checkout é ✓")],
            Objective.WeightedTardiness,
            preemptive: true,
            [new("crane", ["a", "b"], 300), new("van", ["b"])],
            [new(10, 12.25m)]),
        ProblemFile.Load(CommandLine.File("Tests/Samples/frozen.json")));

    [Property]
    public Property What_is_written_reads_back() => Prop.ForAll(
        Gen.Elements(Enum.GetValues<Objective>())
            .SelectMany(objective =>
                new Shape
                {
                    Objective = objective,
                    Preemptive = objective == Objective.MaxLateness,
                    Releases = true,
                    Deadlines = true,
                    Pauses = true,
                }.Problems)
            .ToArbitrary(),
        Gen.Elements(1m, 0.000001m, 12345678.9m).ToArbitrary(),
        Gen.Elements("", " \"x\"\\", "é✓😀", "\n\u001b\u2028</script>").ToArbitrary(),
        (drawn, scale, name) =>
        {
            var scaled = Shape.Rescaled(drawn, scale, scale);
            var problem =
                Problem.Create(scaled.Jobs.Select(job => job with { Name = name }), scaled.Objective, scaled.Preemptive,
                scaled.Courses, scaled.Unavailable);
            Assert.Equal(problem, ProblemFile.Parse(Loaded.Json(problem)));
        });

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(12000, true)]
    [InlineData(28591, false)]
    public void Any_encoding_is_read(int page, bool marked) => Assert.Equal(
        "é:1 2:0.5<é",
        Loaded.From(Encoding.GetEncoding(page).GetBytes(
            (marked ? "\uFEFF" : "")
            + """{"jobs": [{"id": "é", "duration": 1}, /* next */ {"\u0069d": 2, "duration": 5e-1, "after": ["é"], "due": null},]}""")).Brief);

    [Fact]
    public void The_options_give_the_time_axis() => Assert.Equal(
        new TimeAxis { Unit = "hours", Start = Loaded.March.Start, WorkingDays = true, UnitsPerDay = 8 },
        ProblemFile.Parse("""{"jobs": [{"id": "a", "duration": 1}]}""", Loaded.March with { WorkingDays = true, Unit = "h" }).TimeAxis);

    [Fact]
    public Task Bad_files_get_exit_2_and_a_clear_message() => Verify(string.Join('\n', new[]
    {
        """{"jobs": [{"id": "a", "duration": 1, "after": ["c"]}, {"id": "b", "duration": 1, "after": ["a"]}, {"id": "c", "duration": 1, "after": ["b"]}]}""",
        """{"jobs": [{"id": "frame", "duration": 1}, {"id": "b", "duration": 1, "after": ["frmae"]}]}""",
        """{"objectve": "late-jobs", "jobs": [{"id": "a", "duraton": 1}]}""",
        """{"jobs": [{"id": "a", "dura""",
        "",
        """{"jobs": [{"id": "a", "duration": -1}, {"id": "a", "duration": 1}]}""",
        """{"jobs": [{"id": "a", "duration": 1e17, "weight": 1e17}]}""",
        """{"jobs": [{"id": "a", "duration": 1e400, "weight": 1e-40, "due": 0.1234567}]}""",
        """{"preemptive": "yes", "jobs": [{"id": "a", "id": "a", "duration": "4", "after": "b"}], "courses": [3]}""",
        """{"jobs": [{"id": "a" "duration": 1}]}""",
        """[{"id": "a", "duration": 1}]""",
    }.Select(json => $"{json}\n{CommandLine.Pipe(json, "solve", "-")}")));
}
