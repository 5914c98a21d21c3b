using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using System.Reflection;

namespace OneMachine.Cli;

/// <summary><c>--help</c>, with examples, and <c>--version</c>.</summary>
internal static class Help
{
    /// <summary>Command lines without the program's name. A command's help shows those that run it.</summary>
    public static string[] Examples =>
    [
        "solve tasks.csv --chart plan.html",
        "solve tasks.xlsx --objective late-jobs --output plan.csv",
        "solve problem.json --method pair-cut --time-limit 10 --format json",
        "check tasks.csv plan.csv",
        "check problem.json order.txt --objective max-lateness",
        "explain tasks.csv",
        "explain problem.json --preemptive",
        "export problem.json --output model.lp",
    ];

    public static Option Option()
    {
        var option = new HelpOption("--help", "-h") { Description = "Show the usage, with examples." };
        var standard = (HelpAction)option.Action!;
        option.Action = new Show(parsed =>
        {
            standard.Invoke(parsed);
            return string.Concat(Sections(parsed.CommandResult).Select(line => $"{line}\n"));
        });
        return option;
    }

    public static Option Version() => new VersionOption
    {
        Description = "Show the version.",
        Action = new Show(_ => $"{typeof(Help).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion.Split('+')[0]}\n"),
    };

    /// <summary>The words that name a command, from the program's name on.</summary>
    public static string Path(CommandResult result) => result.Parent is CommandResult parent ? $"{Path(parent)} {result.Command.Name}" : result.Command.Name;

    private static IEnumerable<string> Sections(CommandResult result)
    {
        var examples = Examples.Select(example => $"onemachine {example}").Where(example => $"{example} ".StartsWith($"{Path(result)} ", StringComparison.Ordinal));
        return
        [
            .. result.Command.Name == "solve" ? ["Methods:", .. MethodTable.Rows.GroupBy(row => row.Name).SelectMany(Describe), ""] : Array.Empty<string>(),
            "Examples:",
            .. (result.Parent is null ? examples.DistinctBy(example => example.Split(' ')[1]) : examples).Select(example => $"  {example}"),
            .. result.Parent is null ? ["", "Exit codes: 0 done; 1 no schedule, or check found faults; 2 bad input or usage."] : Array.Empty<string>(),
        ];
    }

    private static IEnumerable<string> Describe(IGrouping<string, Search.Method> rows) =>
        rows.Select(row => row.Summary).Distinct().SelectMany(summary => Output.Labels.Wrap(summary, 59)).Select((line, k) => $"  {(k == 0 ? rows.Key : ""),-18} {line}");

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
