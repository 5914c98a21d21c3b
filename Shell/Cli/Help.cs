using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using System.Reflection;

namespace OneMachine.Cli;

/// <summary><c>--help</c>, with examples, and <c>--version</c>.</summary>
internal static class Help
{
    // A longer list of options no longer fits on a screen.
    private const int MostUngrouped = 15;

    public static Option Option()
    {
        var option = new HelpOption("--help", "-h") { Description = "Show the usage, with examples." };
        var standard = (HelpAction)option.Action!;
        option.Action = new Show(parsed =>
        {
            var options = parsed.CommandResult.Command.Options;
            var grouped = options.Count > MostUngrouped ? options.Where(own => !own.Hidden).ToArray() : [];
            Array.ForEach(grouped, own => own.Hidden = true);
            standard.Invoke(parsed);
            var lines = OptionGroups.Lines(grouped).Concat(Sections(parsed.CommandResult));
            return string.Concat(lines.Select(line => $"{line}\n"));
        });
        return option;
    }

    public static Option Version() => new VersionOption
    {
        Description = "Show the version.",
        Action = new Show(_ =>
        {
            var attribute = typeof(Help).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!;
            return $"{attribute.InformationalVersion.Split('+')[0]}\n";
        }),
    };

    /// <summary>The words that name a command, from the program's name on.</summary>
    public static string Path(CommandResult result) =>
        result.Parent is CommandResult parent ? $"{Path(parent)} {result.Command.Name}" : result.Command.Name;

    private static string[] Sections(CommandResult result) =>
    [
        .. result.Command.Name == "explain" ? Methods() : [],
        "Examples:",
        .. Examples(result.Command).Select(example => $"  {Path(result)} {example}"),
        .. result.Parent is null
            ? ["", "Exit codes: 0 done; 1 no schedule, or check found faults; 2 bad input or usage."]
            : Array.Empty<string>(),
    ];

    // What follows a command's name. A command with subcommands shows the first example of each.
    private static IEnumerable<string> Examples(Command command) => command.Name switch
    {
        _ when command.Subcommands.Count > 0 =>
            command.Subcommands.Where(verb => !verb.Hidden).Select(verb => $"{verb.Name} {Examples(verb).First()}"),
        "solve" =>
        [
            "tasks.csv --chart plan.html",
            "tasks.xlsx --objective late-jobs --start 2027-03-01",
            "tasks.csv --start 2027-03-01 --until 2027-03-31 --output plan.xlsx",
            "tasks.csv --previous plan.xlsx --freeze 5",
            "one.json two.json three.json --format csv",
            "problem.json --method pair-cut --time-limit 10 --format json",
        ],
        "why" => ["tasks.csv reports", "tasks.csv reports --format json"],
        "check" => ["tasks.csv plan.csv", "problem.json order.txt --objective max-lateness"],
        "explain" => ["tasks.csv", "problem.json --preemptive"],
        "analyze" => ["rivals.json", "rivals.json --all --format json"],
        "export" => ["problem.json --output model.lp"],
        "courses-sparse" or "courses-dense" => ["--jobs 50 --courses 4 --seed 7"],
        "equal-length" => ["--jobs 200 --duration 10 --seed 7"],
        "rivals" => ["--jobs 6 --output rivals.json"],
        "theorem-2" or "theorem-4" => ["1,2,3 4,5,6 2,3,4"],
        "theorem-3" => ["6 7 7 6 6 8"],
        "clique" => ["--size 3 1,2 2,3 1,3 3,4"],
        "theorem-5" => ["3 5 4 6"],
        _ => [$"{string.Concat(command.Arguments.Select(_ => "problem.json "))}--output new.json"],
    };

    private static IEnumerable<string> Methods() => MethodTable.Rows
        .GroupBy(row => row.Name, row => row.Summary)
        .SelectMany(summaries => OptionGroups.Entry(summaries.Key, string.Join("; also ", summaries.Distinct())))
        .Prepend("Methods, for solve --method:")
        .Append("");

    private sealed class Show(Func<ParseResult, string> text) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            parseResult.InvocationConfiguration.Output.Write(text(parseResult));
            return Exit.Success;
        }
    }
}
