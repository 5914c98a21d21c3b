using System.Text;
using System.Text.Json;
using OneMachine.Cli;

namespace OneMachine.Tests.Preemptive;

public class PreemptiveCommandTests
{
    [Fact]
    public Task Analyze_lists_every_verdict() => Verify(Analyze(4, "--all").ToString());

    [Fact]
    public Task Analyze_judges_one_schedule_as_json()
    {
        var outcome = Analyze(3, "--schedule", "2", "--format", "json");
        using var json = JsonDocument.Parse(outcome.Output);
        Assert.Equal(4, json.RootElement.GetProperty("candidates").GetInt32());
        return Verify(outcome.ToString());
    }

    [Fact]
    public Task Bad_requests_are_refused() => Verify(string.Join(
        '\n',
        Analyze(101),
        Analyze(3, "--schedule", "5"),
        Analyze(3, "--time-limit", "-1"),
        CommandLine.Run("generate", "equal-length", "--jobs", "0")));

    [Fact]
    public void Ctrl_C_ends_an_analysis_without_a_size_for_OPT()
    {
        using StringWriter output = new(), error = new();
        var terminal = new Terminal(() => new MemoryStream(Encoding.UTF8.GetBytes(Rivals(5))), output, error)
        {
            OnInterrupt = cancel =>
            {
                cancel();
                return null;
            },
        };
        App.Run(["analyze", "-"], terminal);
        Assert.Contains("stopped", $"{output}{error}", StringComparison.OrdinalIgnoreCase);
        Assert.DoesNotContain("in OPT:", output.ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("1", "3")]
    [InlineData("7", "1")]
    [InlineData("300", "5")]
    public void Random_problems_force_no_idle_time(string jobs, string duration)
    {
        using var json = JsonDocument.Parse(
            CommandLine.Run("generate", "equal-length", "--jobs", jobs, "--duration", duration).Output);
        var drawn = json.RootElement.GetProperty("jobs").EnumerateArray().ToArray();
        var releases = drawn.Select(job => job.TryGetProperty("release", out var release) ? release.GetInt32() : 0)
            .Order();
        Assert.Equal(jobs, $"{drawn.Length}");
        Assert.All(
            releases.Index(),
            arrival => Assert.InRange(arrival.Item, 0, arrival.Index * drawn[0].GetProperty("duration").GetInt32()));
    }

    [Fact]
    public Task The_example_is_solved() =>
        Verify(CommandLine.Run("solve", CommandLine.File("examples/render-queue.json")).ToString());

    private static string Rivals(int jobs) => CommandLine.Run("generate", "rivals", "--jobs", $"{jobs}").Output;

    private static Support.Outcome Analyze(int jobs, params string[] options) =>
        CommandLine.Pipe(Rivals(jobs), ["analyze", "-", .. options]);
}
