using System.CommandLine;

namespace OneMachine.Cli;

/// <summary><c>onemachine explain</c>.</summary>
internal static class ExplainCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("explain", "Show the problem's class, complexity and structure, and the methods that apply.");
        var input = new ProblemOptions(command);
        command.SetAction(parsed => terminal.Output.Write($"{input.Load(parsed, terminal).Explain()}\n"));
        return command;
    }
}
