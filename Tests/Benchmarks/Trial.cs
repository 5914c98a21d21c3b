using System.Diagnostics;
using System.Text.Json;
using OneMachine.Benchmarks.Peers;

namespace OneMachine.Benchmarks;

/// <summary>What a solver said.</summary>
internal sealed record Answer(bool IsProven, decimal? Objective, decimal? Bound)
{
    public static Answer None { get; } = new(false, null, null);

    public static Answer Proven(decimal optimum) => new(true, optimum, optimum);

    public static Answer Of(Solution solution) =>
        new(solution.Status == Status.Optimal, solution.Objective, solution.LowerBound);
}

/// <summary>One solver's run on one problem, in a process of its own.</summary>
/// <param name="Answer">What it said.</param>
/// <param name="Warm">The seconds of solving, with code loaded and compiled.</param>
/// <param name="Whole">The seconds of a whole process that reads, solves once and ends.</param>
/// <param name="PeakMegabytes">The peak working set after one solve.</param>
internal sealed record Trial(Answer Answer, double Warm, double Whole, long PeakMegabytes)
{
    public const string Intervals =
        "CP-SAT intervals", Ordering = "ordering MIP", EarlySet = "early-set MIP", Boolean = "Boolean LP";

    /// <summary>Our default method, held to one thread.</summary>
    public const string OneThread = "one thread";

    // A solve that is quicker than this is repeated for as long, and the median of the later half counts. The runtime
    // needs that long to optimise.
    private const double Repeat = 3;

    /// <summary>
    /// Runs a trial in a child process. For a quick solve by our default, the whole process is the <c>onemachine</c>
    /// command itself.
    /// </summary>
    public static Trial Run(string solver, Problem problem, double limit)
    {
        var file = Path.Combine(Path.GetTempPath(), $"{Guid.NewGuid():N}.json");
        try
        {
            problem.Save(file);
            var child = Child(Environment.ProcessPath!, "trial", solver, file, $"{limit}");
            var trial = JsonSerializer.Deserialize<Trial>(child.Output.Split('\n').Last(line => line.StartsWith('{')))!;
            var command = Path.Combine(Report.Root, "Shell/Cli/bin/Release/net10.0/OneMachine.Tool");
            var wholes = Enumerable.Range(0, 5)
                .Select(_ => Child(command, "solve", file, "--format", "json", "--time-limit", $"{limit}").Seconds);
            return solver == Solver.Auto && trial.Whole < Repeat ? trial with { Whole = wholes.Median() } : trial;
        }
        finally
        {
            File.Delete(file);
        }
    }

    /// <summary>The child's side of <see cref="Run"/>.</summary>
    public static string Measure(string solver, string file, double limit)
    {
        var problem = ProblemFile.Load(file);
        var (answer, first) = Timed(() => Solve(solver, problem, limit));
        using var self = Process.GetCurrentProcess();
        var (whole, peak, clock) =
            ((DateTime.Now - self.StartTime).TotalSeconds, self.PeakWorkingSet64 >> 20, Stopwatch.StartNew());
        var again = Enumerable.Range(0, int.MaxValue)
            .TakeWhile(_ => first < Repeat && clock.Elapsed.TotalSeconds < Repeat)
            .Select(_ => Timed(() => Solve(solver, problem, limit)).Seconds).ToArray();
        return JsonSerializer.Serialize(
            new Trial(answer, again.Skip(again.Length / 2).DefaultIfEmpty(first).Median(), whole, peak));
    }

    private static Answer Solve(string solver, Problem problem, double limit) => solver switch
    {
        Intervals => IntervalPeer.Solve(problem.Instance, limit),
        Ordering => OrderingPeer.Solve(problem.Instance, limit),
        EarlySet => EarlySetPeer.Solve(problem.Instance, limit),
        Boolean => BooleanPeer.Solve(problem, limit),
        OneThread => Answer.Of(problem.Solve(new() { Threads = 1, TimeLimit = TimeSpan.FromSeconds(limit) })),
        _ => Answer.Of(problem.Solve(new() { Method = solver, TimeLimit = TimeSpan.FromSeconds(limit) })),
    };

    private static (T Value, double Seconds) Timed<T>(Func<T> work)
    {
        var start = Stopwatch.GetTimestamp();
        return (work(), Stopwatch.GetElapsedTime(start).TotalSeconds);
    }

    private static (string Output, double Seconds) Child(string program, params string[] arguments) => Timed(() =>
    {
        using var child = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        var output = child.StandardOutput.ReadToEnd();
        child.WaitForExit();
        return child.ExitCode == 0
            ? output
            : throw new InvalidOperationException(
                $"{program} {string.Join(' ', arguments)} exited with {child.ExitCode}.");
    });
}

internal static class Statistics
{
    public static double Median(this IEnumerable<double> values)
    {
        var sorted = values.Order().ToArray();
        return sorted[sorted.Length / 2];
    }

    public static double GeometricMean(this IEnumerable<double> values) => Math.Exp(values.Average(Math.Log));
}
