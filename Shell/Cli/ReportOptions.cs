using System.CommandLine;

namespace OneMachine.Cli;

/// <summary>The options that say where a report goes, and whether as text or as JSON.</summary>
internal sealed class ReportOptions
{
    private readonly Option<string> format =
        Options.Text("--format", "F", "table or json; by default what the extension of --output says, or else table.");
    private readonly Option<string> output = Options.Text("--output", "FILE", "Write the result to a file.");
    private readonly string subject;

    /// <summary>
    /// Adds the options to a command. Faults call the report by its <paramref name="subject"/>, such as "an analysis".
    /// </summary>
    public ReportOptions(Command command, string subject)
    {
        this.subject = subject;
        command.Add(format);
        command.Add(output);
    }

    /// <summary>The report's file, which is null for standard output, and its form.</summary>
    /// <exception cref="FaultException">The format is unknown, or the file cannot or must not be written.</exception>
    public (string? Path, bool IsJson) Prepare(ParseResult parsed, Terminal terminal)
    {
        var (path, name) = (parsed.GetValue(output), parsed.GetValue(format));
        var isJson = name?.ToLowerInvariant() switch
        {
            null => path is not null && ResultFormat.Of(path) == ResultFormat.Json,
            "json" => true,
            "table" => false,
            _ => throw format.Refusal($"there is no format {Words.Quote(name)} for {subject}", "Use table or json."),
        };
        terminal.Demand(path, name is null ? [".txt", ".json"] : [Path.GetExtension(path ?? "").ToLowerInvariant()]);
        return (path, isJson);
    }
}
