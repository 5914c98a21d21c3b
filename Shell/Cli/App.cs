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
    public static int Run(string[] args, Terminal terminal)
    {
        var root = new Command("onemachine", "Finds the best order of jobs on one resource, and proves it.")
        {
            new System.CommandLine.Help.HelpOption(),
            new VersionOption(),
            SolveCommand.Create(terminal),
            CheckCommand.Create(terminal),
            ExplainCommand.Create(terminal),
            AnalyzeCommand.Create(terminal),
            ExportCommand.Create(terminal),
            GenerateCommand.Create(terminal),
        };
        var parsed = root.Parse(args is [] ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
        try
        {
            return parsed.Errors.Count > 0
                ? Refuse(terminal, [.. parsed.Errors.Select(error => Words.Plain(error.Message)), "Run with --help to see the usage."])
                : parsed.Invoke(new() { Output = terminal.Output, Error = terminal.Error, EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        }
        catch (FaultException error)
        {
            return Refuse(terminal, error.Faults.Lines());
        }
    }

    private static int Refuse(Terminal terminal, IEnumerable<string> lines)
    {
        terminal.Error.Write(string.Concat(lines.Select(line => $"{line}\n")));
        return Exit.BadInput;
    }
}
