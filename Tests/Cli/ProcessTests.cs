using System.Diagnostics;

namespace OneMachine.Tests.Cli;

/// <summary>The command as a process in a pipeline: closed and full streams, signals and limits.</summary>
public sealed class ProcessTests : IDisposable
{
    // The table draws a notice. The shoot has 60 scenes and 40 actors, which no limit here lets it prove.
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public ProcessTests()
    {
        var random = new Random(1);
        Job[] scenes = [.. Enumerable.Range(0, 60).Select(at => new Job($"s{at}", random.Next(1, 9)))];
        var actors = Enumerable.Range(0, 40)
            .Select(at => new Course($"a{at}", random.GetItems(scenes, 6).Select(scene => scene.Id).Distinct()));
        File.WriteAllText(
            Path.Combine(folder.FullName, "shoot.json"),
            Laws.Json(Problem.Create(scenes, Objective.CourseDuration, courses: actors)));
        File.WriteAllText(Path.Combine(folder.FullName, "list.csv"), "task,days,colour\na,1,red\n");
    }

    [LinuxFact]
    public void A_notice_that_cannot_be_written_does_not_lose_the_result() => Assert.All(
        ["2>/dev/full", "2>&-"], redirection =>
        Assert.StartsWith("0 Optimal", Shell($"onemachine solve list.csv {redirection}"), StringComparison.Ordinal));

    [LinuxFact]
    public void A_result_that_cannot_be_written_or_an_input_that_is_closed_is_exit_2() => Assert.All(
        ["list.csv >&-", "list.csv >/dev/full", "list.csv 1</dev/null", "- <&-", "list.csv <&- >&- 2>&-"],
        rest => Assert.Equal("2 ", Shell($"onemachine solve {rest}")));

    [LinuxFact]
    public void A_small_address_space_is_enough() =>
        Assert.StartsWith("0 Optimal", Shell("ulimit -v 4000000; onemachine solve list.csv"), StringComparison.Ordinal);

    [LinuxFact]
    public void A_heap_that_is_too_small_gets_a_message()
    {
        File.WriteAllLines(
            Path.Combine(folder.FullName, "long.csv"),
            Enumerable.Range(0, 300_000).Select(at => $"job{at},1").Prepend("id,duration"));
        Assert.Matches(
            "(?s)^2 .*memory: the problem needs more",
            Shell("DOTNET_GCHeapHardLimit=0x2000000 onemachine solve long.csv 2>&1"));
    }

    // The tables keep within so little, but the runtime's own growth does not.
    [LinuxFact]
    public void The_memory_limit_ends_with_the_best_schedule_so_far() =>
        Assert.Matches(
            "(?s)^0 Feasible.*the memory limit was reached", Shell("onemachine solve shoot.json --memory-limit 1"));

    // The handler is in place once the search has a thread. On one core no warm-up search can be taken for it.
    [LinuxFact]
    public void Termination_ends_with_the_best_schedule_so_far() => Assert.Matches("(?s)^0 Feasible.*the search was cancelled", Shell("""
        DOTNET_PROCESSOR_COUNT=1 onemachine solve shoot.json &
        until grep -qs OneMachine.sear /proc/$!/task/*/comm; do sleep 0.05; done
        kill -TERM $!; kill -TERM $!; wait $!
        """));

    public void Dispose() => folder.Delete(recursive: true);

    // The exit code, a space and standard output.
    private string Shell(string script)
    {
        var command = $"dotnet '{Path.Combine(AppContext.BaseDirectory, "OneMachine.Tool.dll")}'";
        using var process = Process.Start(new ProcessStartInfo("bash", ["-c", script.Replace("onemachine", command, StringComparison.Ordinal)])
        {
            WorkingDirectory = folder.FullName,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return $"{process.ExitCode} {output}";
    }
}
