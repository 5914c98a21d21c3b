using System.Runtime.InteropServices;
using OneMachine.Benchmarks.Peers;

namespace OneMachine.Benchmarks;

/// <summary>Runs every contest, and writes the page of results.</summary>
internal static class Report
{
    private static readonly Contest[] Contests =
    [
        new(Families.Precedence, 100, [Trial.Ordering, Trial.Intervals], ["sidney"]),
        new(Families.Courses, 100, [Trial.Ordering, Trial.Intervals], ["course-ilp"]),
        new(Families.Supporting, 100, [Trial.Ordering, Trial.Intervals], []),
        new(Families.Preemptive, 100, [Trial.Boolean], ["blp", "branching"]),
        new(Families.Film, 25, [Trial.Intervals], []),
        new(Families.Late, 100, [Trial.EarlySet, Trial.Intervals], []),
        new(Families.Tardiness, 40, [Trial.Intervals], []),
        new(Families.Windows, 100, [Trial.Intervals], []),
    ];

    public static string Root { get; } = Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "../../../../.."));

    public static string Page(double limit)
    {
        var small = Trial.Run(Solver.Auto, Families.Precedence.Of(10), limit);
        var results = Contests.Select(contest => (contest, ours: Logged(contest, Solver.Auto, contest.Jobs, limit))).ToArray();
        var peers = results.Select(result => Rivals(result.contest, result.ours, limit)).ToArray();
        var close = results.SelectMany((result, at) => peers[at]
            .Where(peer => peer.Answer.IsProven && peer.Whole < 2 * result.ours.Whole)
            .Select(peer => $"{Label(peer.Solver)} on {result.contest.Family.Name}"));
        return $"""
            # Benchmarks

            `dotnet run --project Tests/Benchmarks -c Release` measures everything below and rewrites this page; it stops if two solvers contradict each other. Add `-- kernels` for BenchmarkDotNet on the kernels.

            A problem of 10 jobs takes {Time(small.Whole)} as a whole process.

            ## Beside general solvers and the papers' methods

            | Problem | Solver | Result | Warm | Whole process | Peak memory | Warm, × ours | Whole, × ours |
            |---|---|---|--:|--:|--:|--:|--:|
            {string.Join('\n', results.SelectMany((result, at) => Rows(result.contest, result.ours, peers[at])))}

            As a whole process these win, tie or come within a factor of two: {string.Join("; ", close.DefaultIfEmpty("none"))}.

            ## At ten times the size

            | Problem | Jobs | Warm | Peak memory | Jobs | Warm | Peak memory | Result |
            |---|--:|--:|--:|--:|--:|--:|---|
            {string.Join('\n', results.Select(result => Growth(result.contest, result.ours, limit)))}

            ## Method

            - Each solver runs alone, in its own process, for at most {limit} s, on one seeded problem of each kind. Hard problems vary much from seed to seed, so read the ratios as orders of magnitude.
            - *Warm* is the solving time, model building included: the median of repeats when a solve takes under 3 s. *Whole process* also counts starting .NET and reading the file; ours is the `onemachine` command.
            - A solver that ends without a proof makes its ratios floors, shown with >.
            - The general solvers are those of OR-Tools {typeof(Google.OrTools.Sat.CpModel).Assembly.GetName().Version?.ToString(2)}. *{Trial.Intervals}* is the no-overlap model with {IntervalPeer.Workers} workers. *{Trial.Ordering}* is the linear-ordering program on HiGHS, without what precedence settles. *{Trial.EarlySet}* chooses the early jobs, and *{Trial.Boolean}* is the relaxation of the whole Boolean model; both are on HiGHS too. `blp` is our version of that method, which solves each busy period apart. Our own searches use one core.
            - Hardware: {Processor()}, {Environment.ProcessorCount} cores, {RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}.

            {string.Join('\n', ["| Problem | Drawn as |", "|---|---|", .. Contests.Select(contest => $"| {contest.Family.Name} | {contest.Family.Recipe} |")])}

            """;
    }

    private static Trial[] Rivals(Contest contest, Trial ours, double limit) =>
        [.. contest.Peers.Concat(contest.Papers).Select(solver => Agreeing(ours, Logged(contest, solver, contest.Jobs, limit)))];

    private static IEnumerable<string> Rows(Contest contest, Trial ours, Trial[] peers) =>
        peers
            .Select(peer => $"| | {Label(peer.Solver)} | {Figures(peer)} | {Ratio(peer, peer.Warm / ours.Warm)} | {Ratio(peer, peer.Whole / ours.Whole)} |")
            .Prepend($"| {contest.Family.Name}, {contest.Jobs} jobs | **OneMachine** | {Figures(ours)} | | |");

    private static string Growth(Contest contest, Trial before, double limit)
    {
        static string Size(int jobs, Trial trial) => $"{jobs:N0} | {Time(trial.Warm)} | {trial.PeakMegabytes} MB";
        var after = Logged(contest, Solver.Auto, 10 * contest.Jobs, limit);
        return $"| {contest.Family.Name} | {Size(contest.Jobs, before)} | {Size(10 * contest.Jobs, after)} | {Outcome(after.Answer)} |";
    }

    private static Trial Logged(Contest contest, string solver, int jobs, double limit)
    {
        var trial = Trial.Run(solver, contest.Family.Of(jobs), limit);
        Console.Error.WriteLine($"{contest.Family.Name}, {jobs} jobs, {solver}: {Figures(trial)}");
        return trial;
    }

    private static Trial Agreeing(Trial ours, Trial peer) => peer.Answer.Bound > ours.Answer.Objective || ours.Answer.Bound > peer.Answer.Objective
        ? throw new InvalidOperationException($"The solvers contradict each other: {ours} and {peer}.")
        : peer;

    private static string Label(string solver) => Solver.Methods.Contains(solver) ? $"`{solver}`" : solver;

    private static string Figures(Trial trial) => $"{Outcome(trial.Answer)} | {Time(trial.Warm)} | {Time(trial.Whole)} | {trial.PeakMegabytes} MB";

    private static string Outcome(Answer answer) => answer switch
    {
        { IsProven: true } => "proven",
        { Objective: { } cost and not 0, Bound: { } bound } => $"gap {100 * (cost - bound) / Math.Abs(cost):0.##}%",
        _ => "no proof",
    };

    private static string Ratio(Trial peer, double ratio) => $"{(peer.Answer.IsProven ? "" : "> ")}{TwoDigits(ratio)}";

    private static string Time(double seconds) => seconds < 1 ? $"{TwoDigits(1000 * seconds)} ms" : $"{TwoDigits(seconds)} s";

    private static string TwoDigits(double value) => $"{double.Parse($"{value:G2}", null):#,0.###}";

    private static string Processor() =>
        (File.Exists("/proc/cpuinfo") ? File.ReadLines("/proc/cpuinfo") : [])
            .FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))?.Split(':')[1].Trim()
        ?? $"{RuntimeInformation.ProcessArchitecture}";

    private sealed record Contest(Family Family, int Jobs, string[] Peers, string[] Papers);
}
