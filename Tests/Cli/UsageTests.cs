using System.CommandLine;
using OneMachine.Cli;

namespace OneMachine.Tests.Cli;

public class UsageTests
{
    private static readonly Terminal Silent = new(() => Stream.Null, TextWriter.Null, TextWriter.Null);

    [Fact]
    public void A_forgotten_value_is_not_taken_from_the_next_option() => Assert.Contains(
        "--output: its value is missing", CommandLine.Pipe("id,days\na,1", "solve", "-", "--output", "--phases").Error);

    [Fact]
    public void Wildcards_are_expanded()
    {
        using var folder = new Output.Folder();
        Array.ForEach(["b.csv", "a.csv", "c.txt"], name => File.WriteAllText(folder[name], "id,days\na,1"));
        Assert.Matches(@"^file.*\n.*a\.csv.*\n.*b\.csv.*\n\z",
            CommandLine.Run("solve", folder["*.csv"], "--format", "csv").Output);
        Assert.Equal(0, CommandLine.Run("explain", folder["?.txt"]).Exit);
        Assert.Contains("matches 2 files", CommandLine.Run("explain", folder["*.csv"]).Error);
    }

    [Fact]
    public void Every_command_has_examples_that_parse() => Assert.All(
        Paths(App.Parse([], Silent).RootCommandResult.Command, []), path =>
    {
        var help = CommandLine.Run([.. path, "--help"]);
        var examples = help.Output.Split("Examples:\n")[1].Split('\n').TakeWhile(line => line != "")
            .Select(line => line.Trim().Split(' ')[1..]).ToArray();
        Assert.Equal(0, help.Exit);
        Assert.NotEmpty(examples);
        Assert.All(examples, example => Assert.Empty(App.Parse(example, Silent).Errors));
    });

    [Fact]
    public void The_help_of_solve_lists_every_option_once_under_its_task()
    {
        var help = CommandLine.Run("help", "solve").Output;
        var options = App.Parse(["solve"], Silent).CommandResult.Command.Options;
        Assert.All(options, option => Assert.Equal(2, help.Split($"\n  {option.Name} ").Length));
        Assert.Contains("Re-planning:\n  --previous FILE ", help, StringComparison.Ordinal);
    }

    [Fact]
    public void The_help_of_explain_lists_every_method()
    {
        var help = CommandLine.Run("help", "explain").Output;
        Assert.All(Solver.Methods, method => Assert.Contains($"\n  {method} ", help, StringComparison.Ordinal));
    }

    [Fact]
    public void The_version_is_the_librarys() =>
        Assert.Equal(
            new(0, $"{typeof(Problem).Assembly.GetName().Version!.ToString(3)}\n", ""), CommandLine.Run("--version"));

    [Fact]
    public Task Mistakes_are_named()
    {
        string[] lines =
        [
            "slove a.csv", "solve", "solve --time-limt 5 a.csv", "solve a.csv --time-limit NaN",
            "solve a.csv --step-limit 1.5",
            "solve a.csv b.csv", "solve a.csv --chart", "check a.csv", "generate courses-dense --seed x",
            "solve a.csv -o b.csv", "solve a.csv --time 5", "solve a.csv --output b --output c",
            "solve a.csv --column duration=Most Likely",
        ];
        return Verify(string.Concat(lines.Select(line => $"$ {line}\n{CommandLine.Run(line.Split(' '))}")));
    }

    [Theory]
    [InlineData("generate rivals", "new.csv", ".json")]
    [InlineData("export -", "model.MPS", ".lp")]
    [InlineData("analyze -", "report.csv", ".txt or .json")]
    [InlineData("solve -", "plan.lp", ".txt, .json, .csv, .xlsx, .ics, .svg or .html")]
    public void A_name_that_promises_another_format_is_refused(string command, string name, string fitting)
    {
        using var folder = new Output.Folder();
        var outcome = CommandLine.Pipe(
            CommandLine.Run("generate", "rivals").Output, [.. command.Split(' '), "--output", folder[name]]);
        Assert.Equal(2, outcome.Exit);
        Assert.EndsWith($"End the name in {fitting}.\n", outcome.Error, StringComparison.Ordinal);
        Assert.Empty(folder.Names);
    }

    [Fact]
    public void An_analysis_takes_its_format_from_the_extension()
    {
        using var folder = new Output.Folder();
        var rivals = CommandLine.Run("generate", "rivals", "--jobs", "3").Output;
        CommandLine.Pipe(rivals, "analyze", "-", "--output", folder["report.json"]);
        Assert.Equal(
            CommandLine.Pipe(rivals, "analyze", "-", "--format", "JSON").Output,
            File.ReadAllText(folder["report.json"]));
        Assert.StartsWith("{", File.ReadAllText(folder["report.json"]), StringComparison.Ordinal);
    }

    private static IEnumerable<string[]> Paths(Command command, string[] path) =>
        command.Subcommands.Where(sub => !sub.Hidden).SelectMany(sub => Paths(sub, [.. path, sub.Name])).Prepend(path);
}
