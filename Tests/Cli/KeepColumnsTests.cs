using OneMachine.Tests.Output;

namespace OneMachine.Tests.Cli;

public class KeepColumnsTests
{
    [Fact]
    public Task The_users_table_comes_back_in_the_new_order()
    {
        (string Table, string[] Options)[] cases =
        [
            ("Task,Owner,Days,Notes\nslow,Ana,5,\"two\nlines, =x\"\nquick,=Ben,1,-2\n",
                ["--start", "2027-03-05", "--working-days"]),
            ("Aufgabe;Dauer;Wer\nlang;2,5;Jörg\nkurz;0,5\n", []),
            ("days,after\n5,\n1,3\n2,\n", []),
            ("id,days,Start\na,5,2027-01-04\nb,1,2027-01-11\n", []),
            ("id,days,start,end\na,5,0,5\nb,1,5,6\nnew,2\n", []),
            ("Task,Days,After,Status\nBuild,,,\n  Roof,5,,\n  Wall,1,4,\nDig,1,,Done\n\nfrom,to\n8,9\n", []),
            ("{\"jobs\": [{\"id\": \"a\", \"duration\": 1}]}", []),
            ("id,days\na,1\n", ["--format", "json"]),
        ];
        var outcomes =
            cases.Select(given => CommandLine.Pipe(given.Table, ["solve", "-", "--keep-columns", .. given.Options]));
        return Verify(string.Join(
            '\n',
            outcomes.Select(outcome => outcome.Exit == 0 ? outcome.Output : $"{outcome.Error.Split('\n')[^2]}\n")));
    }

    [Theory]
    [InlineData("examples/backlog.csv")]
    [InlineData("examples/paint-line.csv")]
    [InlineData("Tests/Samples/three-tables.csv")]
    [InlineData("Tests/Samples/german.csv")]
    [InlineData("Tests/Samples/jira.csv")]
    [InlineData("Tests/Samples/ms-project.csv")]
    [InlineData("Tests/Samples/outline.csv")]
    [InlineData("Tests/Samples/project-export.csv")]
    [InlineData("Tests/Samples/smartsheet.csv")]
    [InlineData("Tests/Samples/title-rows.tsv")]
    public void It_can_be_checked_and_planned_against(string sample)
    {
        using var folder = new Folder();
        var path = CommandLine.File(sample);
        Assert.Equal(0, CommandLine.Run(
            "solve", path, "--start", "2027-03-01", "--keep-columns", "--output", folder["plan.csv"]).Exit);
        var problem = ProblemFile.Load(path, new() { Start = new(2027, 3, 1) });
        var solution = problem.Solve();
        var again = ProblemFile.Load(folder["plan.csv"], new() { Start = new(2027, 3, 1) });
        Assert.Equal(solution.Objective, again.Solve().Objective);
        Assert.Equal(solution.Objective, problem.CheckFile(folder["plan.csv"]).Objective);
        Assert.Equal(solution.Schedule.Order, problem.WithoutJobs(problem.Jobs[0].Id).LoadOrder(folder["plan.csv"]));
    }

    [Fact]
    public void A_rate_is_shown_in_the_unit_of_its_header()
    {
        const string Table = "id,minutes,Value per week\na,10,3000\nb,10,1000\n";
        Assert.Contains("of about 3000 instead of 1000,", CommandLine.Pipe(Table, "why", "-", "b").Output);
        Assert.Matches(@"Value per week.*\n.* 3000 .*\n.* 1000 ",
            CommandLine.Pipe(Table, "solve", "-", "--phases").Output);
        Assert.Contains(">1,000</td>", CommandLine.Pipe(Table, "solve", "-", "--format", "html").Output);
    }

    [Theory]
    [InlineData("Task,Days,Cost of Delay (€)\na,1,2\nb,1,3\n", "weighted-completion", "by its cost of delay")]
    [InlineData("id,p,w\na,1,2\nb,1,3\n", "weighted-completion", "counting each by its weight")]
    [InlineData(
        "Job,Days,Equipment\na,1,crane\nb,2,crane\n\nEquipment,Rate\ncrane,500\n",
        "course-duration",
        "Cost of equipment</dt><dd>1,500")]
    public void The_page_speaks_in_the_words_of_the_headers(string table, string objective,
        string title) => Assert.Contains(
        title, CommandLine.Pipe(table, "solve", "-", "--objective", objective, "--format", "html").Output,
        StringComparison.Ordinal);
}
