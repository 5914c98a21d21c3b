using System.IO.Compression;
using System.Text;
using System.Xml.Linq;
using ExcelDataReader;
using OneMachine.Output;

namespace OneMachine.Tests.Output;

/// <summary>Workbooks, calendars and the plan by day.</summary>
public class HandoverTests
{
    private static readonly TimeAxis Shifts =
        new() { Start = new(2027, 3, 5), WorkingDays = true, Unit = "hours", UnitsPerDay = 8, DayStart = new(8, 0) };

    [Fact]
    public Task A_workbook_has_typed_cells() => Verify(Dump(Results.Quarter));

    [Fact]
    public void Users_text_stays_text_in_a_workbook()
    {
        using var folder = new Folder();
        var solution =
            Results.AsListed(Results.Awkward.Problem.WithJob(new("_x0041_", 1)).WithJob(new("2027-03-01", 1)));
        solution.Save(folder["plan.xlsx"]);
        using var archive = ZipFile.OpenRead(folder["plan.xlsx"]);
        var sheets = archive.Entries.Where(entry => entry.FullName.Contains("worksheets/"));
        Assert.DoesNotContain(sheets.SelectMany(entry => XElement.Load(entry.Open()).Descendants()), IsFormula);
        Assert.All(archive.Entries, entry => Assert.Equal(2000, entry.LastWriteTime.Year));
        Assert.All(["'=1+1'", "'007'", "'_x0041_'", "'2027-03-01'"], cell => Assert.Contains(cell, Dump(solution)));
        Assert.Equal(solution.Objective, solution.Problem.CheckFile(folder["plan.xlsx"]).Objective);

        static bool IsFormula(XElement element) => element.Name.LocalName == "f";
    }

    [Property(MaxTest = 25)]
    public Property A_workbook_reads_back() => Prop.ForAll(Results.Any.ToArbitrary(), solution =>
    {
        using var folder = new Folder();
        solution.Save(folder["plan.xlsx"]);
        Assert.Equal(solution.Schedule, solution.Problem.CheckFile(folder["plan.xlsx"]).Schedule);
    });

    [Theory]
    [InlineData("plan.xlsx")]
    [InlineData("plan.ics")]
    public void Equal_input_gives_equal_bytes(string name)
    {
        using var folder = new Folder();
        Results.Quarter.Save(folder[name]);
        Results.Quarter.Save(folder[$"again-{name}"]);
        Assert.Equal(File.ReadAllBytes(folder[name]), File.ReadAllBytes(folder[$"again-{name}"]));
    }

    [Fact]
    public void The_users_own_columns_stay_in_a_workbook()
    {
        using var folder = new Folder();
        var tasks =
            folder.Put("tasks.csv", "Task,Days,Value,Code,Notes\nslow,5,1,007,=1+1\nquick,1.5,9,1.10,\nlong,9,2,3,\n");
        string[] options = ["--start=2027-03-01", "--until=7"];
        Assert.Equal(
            0, CommandLine.Run(["solve", tasks, "--keep-columns", "--output", folder["plan.xlsx"], .. options]).Exit);
        Assert.Contains("'slow' | 5 | 1 | '007' | '=1+1'", Dump(folder["plan.xlsx"]));
        Assert.Contains("objective 2.", CommandLine.Run(["check", tasks, folder["plan.xlsx"], .. options]).Output);
        Assert.Contains("total cost 2,", CommandLine.Run(["solve", folder["plan.xlsx"], .. options]).Output);
    }

    [Fact]
    public Task A_calendar_has_an_event_for_each_job() => Verify(
        Calendar(Results.Quarter) + Calendar(Results.AsListed(Results.Awkward.Problem with { TimeAxis = Shifts })));

    [Fact]
    public void An_events_id_follows_from_the_title_and_the_job()
    {
        static string[] Ids(Solution solution, string? title = null) =>
            [.. Calendar(solution, title).Split("\r\n").Where(line =>
                line.StartsWith("UID:", StringComparison.Ordinal)).Order()];
        var replanned = Results.InOrder(Results.Quarter.Problem, [0, 1]);
        Assert.Equal(4, Ids(Results.Quarter).Distinct().Count());
        Assert.Equal(Ids(Results.Quarter), Ids(replanned));
        Assert.Empty(Ids(Results.Quarter).Intersect(Ids(Results.Quarter, "Another")));
    }

    [Theory]
    [InlineData("--format=ics", "--start")]
    [InlineData("--format=xlsx", "a workbook needs a file")]
    [InlineData("--format=json --by-day", "json has no plan by day")]
    public void What_cannot_be_written_is_refused_by_name(string options, string words)
    {
        var outcome = CommandLine.Pipe("id,days\na,1\n", ["solve", "-", .. options.Split(' ')]);
        Assert.Equal((2, ""), (outcome.Exit, outcome.Output));
        Assert.Contains(words, outcome.Error);
    }

    [Fact]
    public Task The_plan_by_day()
    {
        var paint = Results.InOrder(Results.Paint.Problem with { TimeAxis = Shifts }, [0, 1, 2]);
        return Verify(
            string.Join('\n', new[] { Results.Shoot, paint, Results.Quarter, Results.Nothing }.Select(solution =>
            SolutionOutput.Text(writer => TableWriter.Write(writer, new(solution) { ShowsDays = true }, false, 60)))));
    }

    [Fact]
    public Task Whole_days_days_off_and_elapsed_time_are_shown()
    {
        var problem = Problem.Create(
            [new("lift", 3), new("pour", 6), new("roof", 2)],
            Objective.CourseDuration,
            courses:
            [
                new("crane", ["lift", "roof"], 100) { Period = 8, IsElapsed = true },
                new("Ada", ["pour"], 10) { Period = 8, Unavailable = [new(0, 8)] },
            ],
            unavailable: [new(8, 8, 8)]).WithLags([Lag.Elapsed("pour", "roof", 30)]);
        var result = new Readout(Results.AsListed(problem with { TimeAxis = Shifts })) { ShowsDays = true };
        var labels =
            XElement.Parse(result.Solution.ToSvg()).Descendants().Where(shape => shape.Name.LocalName == "text");
        return Verify(string.Join('\n', [
            result.Solution.ToTable(),
            SolutionOutput.Text(writer => TableWriter.Write(writer, result, timed: false)),
            string.Join(" | ", labels.Select(label => label.Value)),
        ]));
    }

    [Property(MaxTest = 40)]
    public Property The_days_hold_all_the_work() => Prop.ForAll(Results.Any.ToArbitrary(), solution =>
    {
        var result = new Readout(solution) { ShowsDays = true };
        var stints = Agenda.Of(result)?.Stints ?? [];
        Assert.Equal(
            result.Days is null ? 0 : solution.Problem.Jobs.Sum(job => job.Duration),
            stints.Where(stint => stint.Setup is null).Sum(stint => stint.End - stint.Start));
        Assert.All(stints, stint =>
            Assert.True(result.Days!.Opening(stint.Day) <= stint.Start && stint.End <= result.Days.Closing(stint.Day)));
    });

    [Property(MaxTest = 20)]
    public Property Any_calendar_is_written_in_every_form()
    {
        var shape = new Shape { Objective = Objective.TotalCost, Optional = true, Calendar = true, Pauses = true };
        return Prop.ForAll(shape.Problems.ToArbitrary(), problem =>
        {
            using var folder = new Folder();
            var axis = problem.TimeAxis;
            var dated = problem with { TimeAxis = axis with { Start = axis.Start ?? Shifts.Start } };
            var solution = dated.Solve(new() { StepLimit = 20 });
            Assert.All(ResultFormat.All, format => solution.Save(folder[$"plan{format.Extensions[0]}"]));
            Assert.Equal(solution.Objective, dated.CheckFile(folder["plan.xlsx"]).Objective);
            var result = new Readout(solution);
            Assert.All(Enumerable.Range(0, result.Courses.Count), at =>
                Assert.InRange(result.IdleCostAt(at), 0, result.Courses[at].Cost));
        });
    }

    private static string Calendar(Solution solution, string? title = null)
    {
        using var folder = new Folder();
        solution.Save(folder["plan.ics"], title);
        return File.ReadAllText(folder["plan.ics"]);
    }

    private static string Dump(Solution solution)
    {
        using var folder = new Folder();
        solution.Save(folder["plan.xlsx"]);
        return Dump(folder["plan.xlsx"]);
    }

    // Text is in quotes, and dates are in brackets.
    private static string Dump(string path)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var reader = ExcelReaderFactory.CreateReader(File.OpenRead(path));
        string Cell(int column) => reader.GetValue(column) switch
        {
            string text => $"'{text}'",
            DateTime moment => $"[{moment:s}]",
            var other => FormattableString.Invariant($"{other}"),
        };
        var lines = new List<string>();
        do
        {
            lines.Add($"# {reader.Name}");
            while (reader.Read())
            {
                lines.Add(string.Join(" | ", Enumerable.Range(0, reader.FieldCount).Select(Cell)).TrimEnd(' ', '|'));
            }
        }
        while (reader.NextResult());
        return string.Join('\n', lines);
    }
}
