using System.CommandLine;

namespace OneMachine.Cli;

/// <summary>The method and the limits, which the commands that solve share.</summary>
internal sealed class SearchOptions
{
    // Options of value types would have to be compiled at every start, so the numbers are taken as text.
    private readonly Option<string> method = Options.Text(
        "--method", "M", "A method from explain --help; by default auto, the fastest exact one that applies.");
    private readonly Option<string> seconds =
        Options.Text("--time-limit", "S", "Stop after this many seconds. [default: 60, or none beside --step-limit]");
    private readonly Option<string> megabytes =
        Options.Text(
            "--memory-limit", "MB", "Solve within this many megabytes. [default: 4096, or half of what is available]");
    private readonly Option<string> steps =
        Options.Text("--step-limit", "N", "Stop after this many search steps, at the same result on every run.");
    private readonly Option<string> threads =
        Options.Text(
            "--threads",
            "N",
            "Search on at most this many threads; the result is the same. [default: one for each core]");

    /// <summary>Adds the options to a command.</summary>
    public SearchOptions(Command command) =>
        Array.ForEach<Option>([method, seconds, megabytes, steps, threads], command.Add);

    /// <exception cref="FaultException">A value is no limit.</exception>
    public SolveOptions Read(ParseResult parsed, Terminal terminal)
    {
        var usual = new SolveOptions();
        var options = new SolveOptions
        {
            Method = parsed.GetValue(method) ?? usual.Method,
            MemoryLimitMegabytes = (int?)Limit.Of(parsed, megabytes, whole: true) ?? usual.MemoryLimitMegabytes,
            StepLimit = (long?)Limit.Of(parsed, steps, whole: true),
            Threads = (int?)Limit.Of(parsed, threads, whole: true) ?? usual.Threads,
            NamesFlags = true,
            OwnsProcess = terminal.OwnsProcess,
        };
        return Limit.Of(parsed, seconds, whole: false) is { } time
            ? options with { TimeLimit = TimeSpan.FromSeconds(time) }
            : options;
    }
}
