using OneMachine.Tests.Output;

namespace OneMachine.Tests.Cli;

public class CheckCommandTests
{
    [Theory]
    [InlineData("--format=json", "\"objective\": 4", "\"objective\": 3", "it is given as 3, but the schedule costs 4")]
    [InlineData("--format=json", "2027-03-03", "2027-03-09", "its end date is \"2027-03-09\"")]
    [InlineData("--format=csv", "2027-03-02", "2027-03-09", "its start date is \"2027-03-09\"")]
    [InlineData("--keep-columns", "2027-03-03", "2027-03-09", "its end falls on 2027-03-03")]
    [InlineData("--format=csv", "2027-03-02", "3/2/2027", "Feasible, objective 4")]
    public void An_edited_date_or_cost_is_noticed(string form, string written, string edited, string words)
    {
        using var folder = new Folder();
        File.WriteAllText(folder["tasks.csv"], "id,days\na,2\nb,1");
        var result = CommandLine.Run("solve", folder["tasks.csv"], "--start=2027-03-01", form).Output;
        var outcome =
            CommandLine.Pipe(result.Replace(written, edited), "check", folder["tasks.csv"], "-", "--start=2027-03-01");
        Assert.Contains(words, outcome.Output);
    }

    [Fact]
    public Task The_exit_code_tells_feasible_from_faulty_from_unreadable()
    {
        using var folder = new Folder();
        var problem = folder["problem.json"];
        Results.Site.Problem.Save(problem);
        Support.Outcome[] outcomes =
        [
            CommandLine.Pipe(Results.Site.ToCsv(), "check", problem, "-"),
            CommandLine.Pipe(Results.Site.ToJson(), "check", problem, "-", "--objective", "late-jobs"),
            CommandLine.Pipe("survey steel dig frame panels roof keys", "check", problem, "-"),
            CommandLine.Pipe("dig survey steel frame panels roof keys", "check", problem, "-"),
            CommandLine.Pipe("survey steel dig frmae panels roof keys", "check", problem, "-"),
            CommandLine.Run("check", problem, folder["none.csv"]),
            CommandLine.Run("check", "-", "-"),
        ];
        return Verify(folder.Hide(string.Concat<Support.Outcome>(outcomes)));
    }
}
