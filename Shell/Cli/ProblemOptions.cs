using System.CommandLine;

namespace OneMachine.Cli;

/// <summary>The problem file and the options for reading it, which every command that takes a problem shares.</summary>
internal sealed class ProblemOptions
{
    private readonly Argument<string> file = new("FILE") { Description = "The problem; - is standard input." };
    private readonly Option<string> objective = new("--objective") { Description = $"What to minimise: {Words.List(Objectives.Names, "or")}.", HelpName = "O" };
    private readonly Option<bool> preemptive = new("--preemptive") { Description = "Let jobs be interrupted.", Arity = ArgumentArity.Zero };

    /// <summary>Adds the file and its options to a command.</summary>
    public ProblemOptions(Command command)
    {
        command.Add(file);
        command.Add(objective);
        command.Add(preemptive);
    }

    /// <summary>The path as it was given.</summary>
    public string Path(ParseResult parsed) => parsed.GetRequiredValue(file);

    /// <summary>Reads the problem, with notices on standard error.</summary>
    /// <exception cref="FaultException">The options or the file have faults.</exception>
    public Problem Load(ParseResult parsed, Terminal terminal)
    {
        var options = new ReadOptions
        {
            Objective = parsed.GetValue(objective) is { } name ? Objectives.Named(name) ?? throw UnknownObjective(name) : null,
            Preemptive = parsed.GetValue(preemptive) ? true : null,
            OnNotice = notice => terminal.Error.Write($"{notice}\n"),
        };
        return ProblemFile.Read(terminal.Read(Path(parsed)), Terminal.NameOf(Path(parsed)), options).OrThrow();
    }

    private static FaultException UnknownObjective(string name) =>
        new([new("--objective", $"there is no objective {Words.Quote(name)}", Words.Suggest(name, Objectives.Names, $"Use {Words.List(Objectives.Names, "or")}."))]);
}
