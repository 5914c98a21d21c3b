using System.CommandLine;
using OneMachine.Output;

namespace OneMachine.Cli;

/// <summary><c>onemachine explain</c>.</summary>
internal static class ExplainCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "explain", "Show the problem's class and structure, the methods that apply, and what became of each row.");
        var input = new ProblemOptions(command);
        command.SetAction(parsed =>
        {
            var loaded = input.LoadWithSource(parsed, terminal);
            terminal.Output.Write($"{loaded.Problem.Explain()}\n");
            if (loaded.Source is { } source)
            {
                terminal.Output.Write('\n');
                RowReport.Write(terminal.Output, source.Account, terminal.OutputIsScreen ? terminal.Width() : null);
            }
        });
        return command;
    }
}
