using OneMachine.Tests.Output;

namespace OneMachine.Tests.Cli;

public class CheckCommandTests
{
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
