using System.CommandLine;
using OneMachine.Output;

namespace OneMachine.Cli;

/// <summary>The options that say where a result goes, and in what form.</summary>
internal sealed class ResultOptions
{
    private readonly Option<string> format = Options.Text(
        "--format", "F", "table, json or csv; by default what the extension of --output says, or else table.");
    private readonly Option<string> output =
        Options.Text("--output", "FILE", "Write the result to a file: .xlsx, .ics, .html, .csv, .json or .txt.");
    private readonly Option<string> chart =
        Options.Text("--chart", "FILE", "Also write a page to send on, as FILE.html, or its charts, as FILE.svg.");
    private readonly Option<string> title =
        Options.Text("--title", "TEXT", "The name of the plan on its page, workbook or calendar.");
    private readonly Option<bool> byDay =
        Options.Flag("--by-day", "Show the plan day by day, with the day out of days of any courses.");
    private readonly Option<bool> phases =
        Options.Flag("--phases", "Add the phases to a table, and what the jobs without weight unlock.");
    private readonly Option<bool> keepColumns =
        Options.Flag("--keep-columns", "Write your own table as CSV or .xlsx, in the new order, with its times added.");
    private readonly Option<bool> noTimings =
        Options.Flag("--no-timings", "Leave out the solving time, so that results can be compared.");

    /// <summary>Adds the options to a command.</summary>
    public ResultOptions(Command command) =>
        Array.ForEach<Option>([format, output, chart, title, byDay, phases, keepColumns, noTimings], command.Add);

    /// <summary>The options that a summary of several files has no use for.</summary>
    public Option[] ForOneFile => [chart, title, byDay, phases, keepColumns];

    /// <summary>Where the result will go. Whatever is wrong with that is found now, before any solving.</summary>
    /// <exception cref="FaultException">A format is unknown, or a file cannot or must not be written.</exception>
    public Delivery Prepare(ParseResult parsed, Terminal terminal, LoadedProblem? loaded = null)
    {
        var (name, path, chartPath) = (parsed.GetValue(format), parsed.GetValue(output), parsed.GetValue(chart));
        var chosen = name is not null
            ? Array.Find(ResultFormat.All, known => known.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            : path is null ? ResultFormat.Table
            : ResultFormat.Of(path) ?? (OutputName.Faults(path, ".txt").Length > 0 ? null : ResultFormat.Table);
        if (chosen is not null && parsed.GetValue(keepColumns))
        {
            chosen = OwnTable(chosen, name is not null, loaded?.Source, terminal);
        }

        if (chosen?.Name is "csv" or "json" or "ics" && chartPath is null && parsed.GetValue(byDay))
        {
            throw byDay.Refusal($"{chosen.Name} has no plan by day", "Use a table, a page or a workbook.");
        }

        Fault[] faults =
        [
            .. chosen is not null ? Obstacles(chosen, path, loaded?.Problem, terminal)
                : [name is null ? ResultFormat.Unknown(path!, ResultFormat.All) : UnknownFormat(name)],
            .. chartPath is null ? [] : ChartFaults(chartPath, path, terminal),
        ];
        return faults.Length == 0
            ? new(terminal, chosen!, path, chartPath)
            {
                ShowsPhases = parsed.GetValue(phases),
                ShowsDays = parsed.GetValue(byDay),
                ShowsTimings = !parsed.GetValue(noTimings),
                Title = parsed.GetValue(title),
                Rows = loaded?.Source?.Account,
            }
            : throw new FaultException(faults.ToValueArray());
    }

    private ResultFormat OwnTable(ResultFormat chosen, bool isNamed, SourceTable? source, Terminal terminal) =>
        chosen != ResultFormat.Csv && chosen != ResultFormat.Workbook && (isNamed || chosen != ResultFormat.Table)
            ? throw keepColumns.Refusal(
                $"it writes CSV or a workbook, and not {chosen.Name}",
                "Name a .csv or .xlsx file, and leave out --format.")
            : chosen.Keeping(
                source ?? throw keepColumns.Refusal(
                    "the problem is no table, so it has no columns to keep", "Use --format csv instead."),
                warning => terminal.Tell([warning]));

    private static IEnumerable<Fault> Obstacles(
        ResultFormat chosen, string? path, Problem? problem, Terminal terminal) =>
        chosen.IsBinary && Terminal.IsOutput(path)
            ? [new("--format", "a workbook needs a file", "Add --output plan.xlsx.")]
        : problem is not null && chosen.Misfit(problem, path ?? "--format", "--start 2027-03-01") is { } fault ? [fault]
        : terminal.Obstacles(path);

    private static Fault UnknownFormat(string name) =>
        new("--format", $"there is no format {Words.Quote(name)}",
            Words.Suggest(name, ResultFormat.All.Select(known => known.Name), "Use table, json or csv."));

    private static IEnumerable<Fault> ChartFaults(string chart, string? output, Terminal terminal)
    {
        ResultFormat[] charts = [ResultFormat.Svg, ResultFormat.Html];
        if (!charts.Contains(ResultFormat.Of(chart)))
        {
            return [ResultFormat.Unknown(chart, charts)];
        }

        return output is not null && RealPath.Same(chart, output)
            ? [new(Words.Plain(chart), "both --output and --chart name this file", "Give each a file of its own.")]
            : terminal.Obstacles(chart);
    }
}
