using System.CommandLine;

namespace OneMachine.Cli;

/// <summary>The exit codes.</summary>
internal static class Exit
{
    public const int Success = 0;

    public const int NoSchedule = 1;

    public const int BadInput = 2;
}

/// <summary>The command line: parses it, runs a command, and turns faults into messages.</summary>
internal static class App
{
    private static readonly Verb[] Verbs =
    [
        new("solve", SolveCommand.Create),
        new("why", WhyCommand.Create),
        new("check", CheckCommand.Create),
        new("explain", ExplainCommand.Create),
        new("analyze", AnalyzeCommand.Create),
        new("export", ExportCommand.Create),
        new("generate", GenerateCommand.Create),
    ];

    public static int Run(string[] args, Terminal terminal)
    {
        try
        {
            try
            {
                return Invoke(Parse(args, terminal), terminal);
            }
            finally
            {
                terminal.Output.Flush();
            }
        }
        catch (FaultException error)
        {
            return Refuse(terminal, error.Faults.Lines());
        }
        catch (Exception error) when (StandardStreams.IsFailure(error))
        {
            return Refuse(
                terminal,
                [
                    $"standard input or output: it failed ({Words.Plain(error.GetBaseException().Message)}). "
                        + "Check where it is redirected.",
                ]);
        }
        catch (Exception error) when (error.GetBaseException() is OutOfMemoryException)
        {
            return Refuse(
                terminal,
                [
                    "memory: the problem needs more than this process may use. "
                        + "Raise the limit of the container or the runtime.",
                ]);
        }
    }

    /// <summary>
    /// Builds only the command that is named, if one is, since building the others would slow every start.
    /// </summary>
    public static ParseResult Parse(string[] args, Terminal terminal)
    {
        var root = new Command(
            "onemachine", "Finds the best order of jobs on one resource, and proves it.") { Help.Option(), Help.Version() };
        foreach (var verb in args is [var name, ..]
            && Array.Find(Verbs, verb => verb.Name == name) is { } named ? [named] : Verbs)
        {
            root.Add(verb.Create(terminal));
        }

        string[] words = args switch
        {
            [] => ["--help"],
            ["help", .. var topic] => [.. topic, "--help"],
            _ => args,
        };
        return root.Parse(words, new() { ResponseFileTokenReplacer = null });
    }

    private static int Invoke(ParseResult parsed, Terminal terminal) => Usage.Faults(parsed) is { Length: > 0 } faults
        ? Refuse(terminal, faults)
        : parsed.Invoke(
            new()
            {
                Output = terminal.Output,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            });

    private static int Refuse(Terminal terminal, IEnumerable<string> lines)
    {
        terminal.Tell(lines);
        return Exit.BadInput;
    }

    private sealed record Verb(string Name, Func<Terminal, Command> Create);
}
