using System.Text.Json;

namespace OneMachine.Tests.Input;

public class SampleFileTests
{
    [Theory]
    [InlineData(140, "clean.csv")]
    [InlineData(140, "project-export.csv")]
    [InlineData(70, "german.csv")]
    [InlineData(140, "title-rows.tsv")]
    [InlineData(140, "mixed-units.csv")]
    [InlineData(140, "no-header.csv", "--columns", "id,name,duration,after")]
    [InlineData(140, "three-point.csv", "--column", "duration=Most Likely")]
    [InlineData(33, "outline.csv")]
    [InlineData(1, "dates.csv", "--objective", "late-jobs", "--start", "2027-03-01")]
    [InlineData(10, "awkward-names.csv")]
    [InlineData(46, "shed.sm")]
    [InlineData(46, "shed.rcp")]
    public void A_sample_solves_to_its_optimum(int optimum, string name, params string[] options)
    {
        var outcome =
            CommandLine.Run(["solve", CommandLine.File($"Tests/Samples/{name}"), "--format", "json", .. options]);
        Assert.True(outcome.Exit == 0, outcome.Error);
        Assert.Equal(optimum, JsonDocument.Parse(outcome.Output).RootElement.GetProperty("objective").GetDecimal());
    }

    [Fact]
    public Task Exports_are_read_as_their_programs_mean_them() => Verify(string.Join('\n',
        new[]
        {
            "ms-project.csv",
            "jira.csv",
            "asana.csv",
            "smartsheet.csv",
            "three-tables.csv",
            "german.csv",
            "mixed-units.csv",
            "outline.csv",
            "shed.sm",
        }
            .Select(name =>
                $"== {name}\n{Loaded.From(Loaded.Sample(name), Loaded.March with { WorkingDays = true }, name)}")));

    [Fact]
    public Task Bad_samples_are_refused_with_their_root_causes() => Verify(string.Join('\n',
        new[] { "no-header.csv", "three-point.csv", "bad-cycle.csv", "bad-cells.csv", "bad-link.csv" }
            .Select(name => CommandLine.Run("solve", CommandLine.File($"Tests/Samples/{name}")))));

    [Fact]
    public Task Bad_options_are_refused() => Verify(string.Join('\n',
        new[]
        {
            "--column duration", "--column duraton=name", "--column duration=Duratoin", "--column id=1 --column id=2",
            "--columns id,nmae",
            "--separator ab", "--sheet Plan",
            "--encoding klingon", "--decimal dot", "--start 03/04/2027", "--start soon", "--working-days",
            "--hours-per-day 25",
            "--unit years", "--pauses none.csv",
        }.Select(options =>
            $"{options}\n{CommandLine.Pipe("id,name,duration\na,A,1\n", ["solve", "-", .. options.Split(' ')])}")));

    [Fact]
    public void Both_project_formats_state_the_same_problem_with_or_without_a_file_name()
    {
        var problem = ProblemFile.Load(CommandLine.File("Tests/Samples/shed.sm"));
        Assert.Equal(problem, ProblemFile.Load(new MemoryStream(Loaded.Sample("shed.rcp"))));
        Assert.Equal(
            problem,
            ProblemFile.Parse(File.ReadAllText(CommandLine.File("Tests/Samples/shed.sm")).ReplaceLineEndings("\r\n")));
    }

    [Theory]
    [InlineData("shed.rcp", "4 2 2 1 6\n0 0 0 0\n", "4 2", "line 8: the file ends where a demand should come")]
    [InlineData("shed.rcp", "5 2 0 1 4", "5 2 0 1 9", "line 4: job 2 has the successor 9")]
    [InlineData("shed.rcp", "6 2\n", "2000000 2\n", "past the limit")]
    [InlineData("shed.sm", "   2        1          1 ", "   2        3          1 ", "line 8: the job has 3 modes")]
    [InlineData("shed.sm", "   2        1          1 ", "   2        1          2 ", "line 8: it announces 2 successors and lists 1")]
    [InlineData("shed.sm", "  6      1     0       0    0\n", "", "but 5 have durations")]
    public void A_damaged_project_file_is_refused_at_its_line(string name, string sound, string damaged, string fault) => Assert.Contains(
        fault,
        Loaded.From(
            System.Text.Encoding.UTF8.GetBytes(
                File.ReadAllText(CommandLine.File($"Tests/Samples/{name}")).Replace(sound, damaged)),
            name: name).Brief);

    [Fact]
    public void Courses_and_pauses_can_come_from_files_of_their_own()
    {
        var path = CommandLine.File("Tests/Samples/three-tables.csv");
        var options = new ReadOptions { CoursesFile = path, PausesFile = path };
        Assert.Equal(
            ProblemFile.Load(path), ProblemFile.Parse(string.Join('\n', File.ReadLines(path).Take(4)), options));
    }
}
