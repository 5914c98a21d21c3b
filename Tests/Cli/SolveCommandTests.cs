using System.Text;
using OneMachine.Cli;
using OneMachine.Output;
using OneMachine.Tests.Output;

namespace OneMachine.Tests.Cli;

public sealed class SolveCommandTests : IDisposable
{
    private const string Json =
        """{ "jobs": [{ "id": "a", "duration": 3 }, { "id": "b", "duration": 1, "weight": 2 }, { "id": "c", "duration": 2, "after": ["a"] }] }""";

    private readonly Folder folder = new();
    private readonly StringWriter output = new();
    private readonly StringWriter error = new();

    private Terminal Plain => new(() => new MemoryStream(Encoding.UTF8.GetBytes(Json)), output, error);

    public void Dispose()
    {
        folder.Dispose();
        output.Dispose();
        error.Dispose();
    }

    [Fact]
    public Task Each_format_on_standard_output() =>
        Verify(string.Concat(new[] { "table", "json", "csv" }
            .Select(format => CommandLine.Pipe(Json, "solve", "-", "--method", "pair-cut", "--format", format))));

    [Theory]
    [InlineData("plan.json", null, "{")]
    [InlineData("plan.CSV", null, "job,")]
    [InlineData("plan.txt", null, "Optimal")]
    [InlineData("plan", null, "Optimal")]
    [InlineData("plan.html", null, "<!DOCTYPE")]
    [InlineData("plan.txt", "json", "{")]
    public void The_extension_gives_the_format_unless_it_is_named(string name, string? format, string opening)
    {
        string[] named = format is null ? [] : ["--format", format];
        Assert.Equal(
            new(0, "", ""),
            CommandLine.Pipe(Json, ["solve", "-", "--output", folder[name], "--chart", folder["chart.svg"], .. named]));
        Assert.StartsWith(opening, File.ReadAllText(folder[name]), StringComparison.Ordinal);
        Assert.StartsWith("<svg", File.ReadAllText(folder["chart.svg"]), StringComparison.Ordinal);
    }

    [Fact]
    public Task Bad_outputs_are_refused_before_solving()
    {
        var input = folder.Put("problem.json", Json);
        string[][] mistakes =
        [
            ["--output", input],
            ["--output", folder["none/plan.csv"], "--chart", folder["plan.png"]],
            ["--output", folder["plan.ods"]],
            ["--output", folder["plan.svg"], "--chart", folder["plan.svg"]],
            ["--output", ""],
            ["--format", "jsno"],
        ];
        var terminal = Plain with { OnInterrupt = _ => throw new InvalidOperationException("Solving began.") };
        Assert.All(mistakes, mistake => Assert.Equal(2, App.Run(["solve", input, .. mistake], terminal)));
        Assert.Equal(["problem.json"], folder.Names);
        Assert.Equal(Json, File.ReadAllText(input));
        return Verify(folder.Hide(error));
    }

    [UnixFact]
    public void The_input_is_known_behind_a_link()
    {
        File.CreateSymbolicLink(folder["alias.json"], folder.Put("problem.json", Json));
        Assert.Contains(
            "this is the input",
            CommandLine.Run("solve", folder["problem.json"], "--output", folder["alias.json"]).Error,
            StringComparison.Ordinal);
    }

    [Fact]
    public void A_side_table_is_input_too()
    {
        var pauses = folder.Put("pauses.csv", "from,to\n1,2\n");
        Assert.Contains(
            "this is the input",
            CommandLine.Pipe("id,duration\na,1\n", "solve", "-", "--pauses", pauses, "--output", pauses).Error,
            StringComparison.Ordinal);
    }

    [Fact]
    public void A_folder_that_vanishes_while_solving_costs_neither_the_result_nor_the_chart()
    {
        var doomed = Directory.CreateDirectory(folder["doomed"]);
        IDisposable? Vanish(Action _)
        {
            doomed.Delete();
            return null;
        }

        Assert.Equal(2, App.Run(
            ["solve", "-", "--output", folder["doomed/plan.csv"], "--chart", folder["plan.svg"]],
            Plain with { OnInterrupt = Vanish }));
        Assert.Equal("job,start,end\nb,0,1\na,1,4\nc,4,6\n", output.ToString());
        Assert.Contains("went to standard output", error.ToString(), StringComparison.Ordinal);
        Assert.Equal(["plan.svg"], folder.Names);
    }

    [Fact]
    public void A_verdict_that_csv_cannot_hold_goes_to_standard_error()
    {
        new Delivery(Plain, ResultFormat.Csv, null, null).Send(Results.Infeasible);
        Assert.Equal("job,start,end\n", output.ToString());
        Assert.Contains(Results.Infeasible.Reason!, error.ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Only_a_screen_gets_an_abridged_table(bool isScreen)
    {
        new Delivery(Plain with { OutputIsScreen = isScreen }, ResultFormat.Table, null, null).Send(Results.Many(100));
        Assert.Equal(isScreen, !output.ToString().Contains("j50", StringComparison.Ordinal));
    }

    [Fact]
    public void Progress_rewrites_one_line_and_wipes_it_on_a_screen_only()
    {
        using (var line = new ProgressLine(Plain with { ErrorIsScreen = true, Width = () => 41 }))
        {
            new ProgressLine(Plain).Show(TimeSpan.FromSeconds(9), "unseen");
            line.Show(new(200, 0, TimeSpan.FromSeconds(0.1)));
            line.Show(new(null, 5, TimeSpan.FromSeconds(1)));
            line.Show(new(200, 150, TimeSpan.FromSeconds(2.2)));
        }

        Assert.Equal(
            ["", "1 s: no schedule yet, bound 5. Ctrl-C e…", "2 s: best 200, bound 150, gap 50 (25%).…", new string(
                ' ', 40), ""],
            error.ToString().Split('\r'));
    }
}
