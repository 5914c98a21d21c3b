using System.Text;
using OneMachine.Input;

namespace OneMachine.Tests.Output;

public class ScheduleFileTests
{
    private const string Pieces =
        """[{"job": "a", "start": 0, "end": 1.5}, {"job": "b c", "start": 1.5, "end": 1001.5}, {"job": "d,e", "start": 1001.5, "end": 1003.5}]""";

    private static readonly Problem Three =
        Problem.Create([new("a", 1.5m), new("b c", 1000), new("d,e", 2, after: ["a"])]);

    [Property]
    public Property What_is_written_reads_back() => Prop.ForAll(Results.Any.ToArbitrary(), AssertReadsBack);

    [Fact]
    public void Awkward_ids_read_back()
    {
        string[] ids =
        [
            "job", "start", "=a", "'=a", "a", "a ", " a", "x\ny", "x\\ny", "\"q\"", "1.1", "1.10", "007", "7", "{",
            "a|b", "true", "ü",
        ];
        AssertReadsBack(Results.Awkward);
        AssertReadsBack(Results.AsListed(Problem.Create(ids.Select((id, j) => new Job(id, j + 0.125m)))));
    }

    [Theory]
    [InlineData("a\nb c\nd,e\n")]
    [InlineData("\r\n a \r\n\r\n\"b c\"\r\n\"d,e\"")]
    [InlineData("a, b c, \"d,e\"")]
    [InlineData("[\"a\", \"b c\", \"d,e\"]")]
    [InlineData("[\n  \"a\",\n  \"b c\",\n  \"d,e\"\n]\n")]
    [InlineData("ID\na\nb c\n\"d,e\"\n")]
    [InlineData("job,name\na,x\nb c,y\n\"d,e\",z\n")]
    [InlineData("job,start\na,0\nb c,1.5\n\"d,e\",1001.5\n")]
    [InlineData("Job;Start;End\r\na;0;1,5\r\nb c;1,5;1001,5\r\nd,e;1.001,50;1.003,50\r\n;;\r\n")]
    [InlineData("sep=;\nend;job;start\n1003,5;d,e;1001,5\n1,5;a;0\n1001,5;b c;1,5\n")]
    [InlineData("My plan,,\n\"job\",\"start\",\"end\"\n\"a\",0.00,1.50\n\"b c\",1.50,\"1,001.50\"\n\"d,e\",1.0015E+03,1003.5\n")]
    [InlineData("job\tstart\tend\ra\t0\t1.5\rb c\t1.5\t1001.5\rd,e\t1001.5\t1003.5")]
    [InlineData("Tasks\nTask,Start time,Finish\n,(h),(h)\na,０,１.５\nb c,1.5,1001.5\n\"d,e\",1001.5,1003.5\nTotal,1003,2006.5\n")]
    [InlineData("```csv\njob,start\na,0\nb c,1.5\n\"d,e\",1001.5\n```\n")]
    [InlineData("// Monday\n{\"schedule\": " + Pieces + "}")]
    [InlineData("```json\n{\"schedule\": " + Pieces + "}\n```")]
    [InlineData(Pieces)]
    public void One_schedule_in_many_forms(string text)
    {
        foreach (var encoding in new[] { Encoding.UTF8, Encoding.Unicode })
        {
            Assert.Equal(
                2006.5m,
                ScheduleReader.Check(Three, (byte[])[.. encoding.Preamble, .. encoding.GetBytes(text)], "plan")
                    .OrThrow().Objective);
        }
    }

    [Theory]
    [InlineData("x y z")]
    [InlineData("x,y,z")]
    [InlineData("x; y\tz")]
    [InlineData("['x', 'y', 'z']")]
    public void Plain_ids_may_share_a_line(string text) =>
        Assert.Equal(
            ["x", "y", "z"], Check(Problem.Create([new("z", 1), new("y", 1), new("x", 1)]), text).Schedule.Order);

    [Fact]
    public void A_result_may_have_become_a_workbook() => Assert.Equal(
        2006.5m,
        ScheduleReader.Check(
            Three,
            Input.Xlsx.Of(("Notes", "Draft"), ("Plan", "job|start|end\na|0|1.5\nb c|1.5|1001.5\nd,e|1001.5|1003.5")),
            "plan")
            .OrThrow().Objective);

    [Fact]
    public void A_workbook_may_be_a_bare_column_of_ids() =>
        Assert.Equal(
            2006.5m, ScheduleReader.Check(Three, Input.Xlsx.Of(("Plan", "a\nb c\nd,e")), "plan").OrThrow().Objective);

    [Theory]
    [InlineData("german.csv")]
    [InlineData("title-rows.tsv")]
    [InlineData("mixed-units.csv")]
    [InlineData("outline.csv")]
    [InlineData("three-tables.csv")]
    [InlineData("jira.csv")]
    [InlineData("asana.csv")]
    [InlineData("ms-project.csv")]
    [InlineData("smartsheet.csv")]
    [InlineData("no-header.csv")]
    public void A_task_list_is_the_order_of_its_jobs(string name)
    {
        var options = Input.Loaded.March with
        {
            DayFirst = false,
            Columns = name == "no-header.csv" ? ["id", "name", "duration", "after"] : default,
        };
        var problem = Input.Loaded.From(Input.Loaded.Sample(name), options).Value;
        Assert.Equal(
            problem.Check(problem.Jobs.Select(job => job.Id)),
            ScheduleReader.Check(problem, Input.Loaded.Sample(name), name, options).OrThrow());
    }

    [Fact]
    public void A_task_list_is_read_without_its_side_files()
    {
        var problem =
            Problem.Create([new("a", 1), new("b", 2)], Objective.CourseDuration, courses: [new("van", ["a", "b"])]);
        var options = new ReadOptions { CoursesFile = "gone.csv", PausesFile = "gone.csv" };
        Assert.Equal(
            ["b", "a"],
            ScheduleReader.Check(problem, "name,days\nb,2\na,1"u8.ToArray(), "plan", options).OrThrow().Schedule.Order);
    }

    [Fact]
    public void A_sorted_list_without_ids_is_not_taken_for_the_first_order() =>
        Assert.False(Check(Input.Loaded.From("days,value\n30,1\n10,5").Value, "days,value\n10,5\n30,1").IsFeasible);

    [Fact]
    public void A_table_without_starts_says_that_it_is_an_order()
    {
        var notices = new List<string>();
        ScheduleReader.Check(Three, "job,from\na,7\n"u8.ToArray(), "plan", new() { OnNotice = notices.Add });
        Assert.Contains("read as an order", Assert.Single(notices), StringComparison.Ordinal);
    }

    [Fact]
    public void The_ids_tell_the_code_page()
    {
        var (problem, cyrillic) =
            (Problem.Create([new("стена", 1), new("крыша", 2)]), CodePagesEncodingProvider.Instance.GetEncoding(1251)!);
        Assert.Equal(
            4,
            ScheduleReader.Check(problem, cyrillic.GetBytes("job;start\nстена;0\nкрыша;1"), "plan")
                .OrThrow().Objective);
        Assert.Equal(
            4,
            ScheduleReader.Check(problem, "стена крыша"u8.ToArray(), "plan", new() { Encoding = "windows-1251" })
                .OrThrow().Objective);
    }

    [Fact]
    public void Ids_that_a_spreadsheet_retyped_are_found_by_position()
    {
        var problem =
            Problem.Create([new("1.1", 1), new("1.10", 1), new("007", 1), new("3-4", 1), new("true", 1), new("=a", 1)]);
        const string Resaved =
            "job;start;end;position\n1,1;0;1;2\n1.1;1;2;1\n7;2;3;3\n03. Apr;3;4;4\nWAHR;4;5;5\n=a;5;6;6\n";
        Assert.EndsWith(",position", Results.AsListed(problem).ToCsv().Split('\n')[0], StringComparison.Ordinal);
        Assert.Equal(["1.10", "1.1", "007", "3-4", "true", "=a"], Check(problem, Resaved).Schedule.Order);
    }

    [Fact]
    public void An_id_that_was_typed_over_wins_against_its_position() =>
        Assert.Equal(["1.2", "1.1"], Check(Problem.Create([new("1.1", 1), new("1.2", 1)]), "job,start,end,position\n1.2,0,1,1\n1.1,1,2,2\n").Schedule.Order);

    [Fact]
    public Task Files_that_are_no_schedule_say_why()
    {
        string[] texts =
        [
            " \n",
            "{ \"jobs\": [] }",
            "{ \"schedule\": [{ \"job\": \"a\", \"start\": 0 }] }",
            "{ \"schedule\": [{ \"job\": \"a\", \"start\": \"soon\", \"end\": 1 }] }",
            "{ \"schedule\": [",
            "job,start,end\na,0,2027-03-01\n,1,2\nb c,,3\n",
            "job,start,end\n\"a,0,1\nb,1,2\n",
            Results.Site.ToTable(),
            Results.Site.ToSvg(),
            Results.Site.ToHtml(),
        ];
        return Verify(
            string.Join("\n\n", texts.Select(text => Assert.Throws<FaultException>(() => Check(Three, text)).Message)));
    }

    [Property]
    public Property No_damage_to_a_file_makes_the_reader_throw()
    {
        string[] files =
        [
            Results.Awkward.ToCsv(), Results.Awkward.ToJson(), "[\"=a\", <b>; 007]",
            "job,start\n007,79228162514264337593543950335\n=a,-1e28",
        ];
        var damaged = from text in Gen.Elements(files)
                      from at in Gen.Choose(0, text.Length)
                      from cut in Gen.Choose(0, Math.Min(8, text.Length - at))
                      from patch in Gen.Elements(
                          "", "\"", "\n", ",", ";", "-", "e99", "9999999999999999999999", "\0", "]", "{", "'", "null")
                      select text.Remove(at, cut).Insert(at, patch);
        return Prop.ForAll(damaged.ToArbitrary(), text =>
            ScheduleReader.Check(Results.Awkward.Problem, Encoding.UTF8.GetBytes(text), "plan")
                .Match(verdict => verdict.IsFeasible == verdict.Objective.HasValue, faults => !faults.IsEmpty));
    }

    // Users keep their results. These files were written by release 1.0: never edit them, and add a set when a format
    // grows.
    [Theory]
    [InlineData("1.0-result.json")]
    [InlineData("1.0-result.csv")]
    public void Results_of_earlier_releases_still_open(string name)
    {
        var verdict = ProblemFile.Load(CommandLine.File("Tests/Output/Frozen/1.0-problem.json"))
            .CheckFile(CommandLine.File($"Tests/Output/Frozen/{name}"));
        Assert.Equal(
            [new("007", 0, 1), new("=b", 1, 2), new("007", 2, 4.5m), new Piece("c", 6, 8)], verdict.Schedule.Pieces);
        Assert.Equal(3.5m, verdict.Objective);
    }

    private static void AssertReadsBack(Solution solution) =>
        Assert.All(
            [solution.ToJson(), solution.ToCsv()],
            text => Assert.Equal(new(solution.Schedule, solution.Objective, []), Check(solution.Problem, text)));

    private static Verdict Check(Problem problem, string text) =>
        ScheduleReader.Check(problem, Encoding.UTF8.GetBytes(text), "plan").OrThrow();
}
