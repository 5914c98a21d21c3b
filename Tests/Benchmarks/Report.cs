using System.Runtime.InteropServices;
using OneMachine.Benchmarks.Peers;

namespace OneMachine.Benchmarks;

/// <summary>Runs every contest, and writes the page of results.</summary>
/// <param name="Limit">The seconds that a solver gets for a problem.</param>
/// <param name="Seeds">How many problems of each kind are drawn.</param>
/// <param name="Sips">The specialised peer, if its programs were given.</param>
internal sealed record Report(double Limit, int Seeds, SipsPeer? Sips)
{
    // The largest tardiness problems take the record holder longer than the others are allowed.
    private const double SipsLimit = 60;

    private static readonly Contest[] Contests =
    [
        new(Families.Precedence, 100, [Trial.Ordering, Trial.Intervals]),
        new(Families.Backlog, 100, [Trial.Ordering, Trial.Intervals]),
        new(Families.Courses, 100, [Trial.Ordering, "course-ilp"]),
        new(Families.Supporting, 100, [Trial.Ordering]),
        new(Families.Preemptive, 100, [Trial.Boolean, "blp"]),
        new(Families.Film, 25, [Trial.Intervals]),
        new(Families.Late, 100, [Trial.EarlySet]),
        new(Families.Tardiness, 40, [Trial.Intervals]),
        new(Families.Windows, 100, [Trial.Intervals]),
        new(Families.Paint, 25, [Trial.Intervals]),
    ];

    private static readonly (Family Family, int Jobs)[] SipsContests =
        [(Families.Tardiness, 100), (Families.Tardiness, 200), (Families.Tardiness, 300), (Families.Arrivals, 100)];

    public static string Root { get; } = Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "../../../../.."));

    public string Page()
    {
        var small = Run(Families.Precedence, 10, Solver.Auto, Limit);
        Family[] families =
            [.. Contests.Select(contest => contest.Family).Union(SipsContests.Select(contest => contest.Family))];
        return $"""
            # Benchmarks

            `dotnet run --project Tests/Benchmarks -c Release -- --sips FOLDER` measures everything below and rewrites this page; it stops if two solvers contradict each other. `--time-limit` and `--seeds` change the effort, and `-- kernels` runs BenchmarkDotNet on the kernels.

            A problem of 10 jobs takes {Figure.Time(small.Whole)} as a whole process.

            ## Beside general solvers and the papers' methods

            {BesideGeneralSolvers()}

            ## Beside the record holder

            {(Sips is null ? "Not measured: `--sips` was not given." : BesideSips(Sips))}

            ## At ten times the size

            | Problem | Result | Median | Worst | Peak memory |
            |---|---|--:|--:|--:|
            {string.Join('\n', Contests.Select(Growth))}

            ## Method

            - Each solver runs alone, in its own process, on {Seeds} seeded problems of each kind, for at most {Limit} s ({SipsLimit} s beside the record holder). Hard problems vary much from seed to seed.
            - *Median* and *worst* are solving times over the seeds, model building included; a solve of under 3 s is repeated, so that its code is compiled. *Whole process* is the median with starting .NET and reading the file.
            - A ratio is a geometric mean over the seeds. A solver that is stopped without a proof makes its ratios floors, shown with >.
            - The general solvers are those of OR-Tools {typeof(Google.OrTools.Sat.CpModel).Assembly.GetName().Version?.ToString(2)}. *{Trial.Intervals}* is the no-overlap model, with a circuit for set-ups, on {IntervalPeer.Workers} workers. *{Trial.Ordering}* is the linear-ordering program on HiGHS, without what precedence settles. *{Trial.EarlySet}* chooses the early jobs, and *{Trial.Boolean}* is the relaxation of the whole Boolean model; both are on HiGHS too. `blp` is our version of that method, which solves each busy period apart.
            - SiPS and SiPSi 1.08 are Shunji Tanaka's solvers, which use one core. The folder holds the programs `sips` and `sipsi`, and their times are those that they report.
            - Hardware: {Processor()}, {Environment.ProcessorCount} cores, {RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}.

            | Problem | Drawn as |
            |---|---|
            {string.Join('\n', families.Select(family => $"| {family.Name} | {family.Recipe} |"))}

            """;
    }

    private static string Label(string solver) => Solver.Methods.Contains(solver) ? $"`{solver}`" : solver;

    private static string Listed(IEnumerable<string> items) => string.Join("; ", items.DefaultIfEmpty("none"));

    private static string Processor() =>
        (File.Exists("/proc/cpuinfo") ? File.ReadLines("/proc/cpuinfo") : [])
            .FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))?.Split(':')[1].Trim()
        ?? $"{RuntimeInformation.ProcessArchitecture}";

    private string BesideGeneralSolvers()
    {
        static string Cells(Series series) =>
            $"{series.Outcome} | {series.Times} | {Figure.Time(series.Whole)} | {series.Peak}";
        var (rows, close) = (new List<string>(), new List<string>());
        foreach (var (family, jobs, peers) in Contests)
        {
            var ours = Run(family, jobs, Solver.Auto, Limit);
            rows.Add($"| {family.Name}, {jobs} jobs | **OneMachine** | {Cells(ours)} | | |");
            foreach (var peer in peers.Select(solver => Run(family, jobs, solver, Limit).Agreeing(ours)))
            {
                rows.Add(
                    $"| | {Label(peer.Solver)} | {Cells(peer)} | {peer.Over(ours, trial => trial.Warm)} | "
                        + $"{peer.Over(ours, trial => trial.Whole)} |");
                close.AddRange(
                    peer.IsProven && peer.Whole < 2 * ours.Whole ? [$"{Label(peer.Solver)} on {family.Name}"] : []);
            }
        }

        return $"""
            | Problem | Solver | Result | Median | Worst | Whole process | Peak memory | Solving, × ours | Whole, × ours |
            |---|---|---|--:|--:|--:|--:|--:|--:|
            {string.Join('\n', rows)}

            With start-up included, these take at most twice our time: {Listed(close)}.
            """;
    }

    private string BesideSips(SipsPeer sips)
    {
        var (rows, wins) = (new List<string>(), new List<string>());
        foreach (var (family, jobs) in SipsContests)
        {
            var peer = Logged(
                family,
                jobs,
                SipsPeer.NameFor(family.Of(jobs).Instance),
                problem => sips.Run(problem.Instance, SipsLimit));
            rows.Add($"| {family.Name}, {jobs} jobs | {peer.Solver} | {peer.Outcome} | {peer.Times} | | |");
            foreach (var (solver, threads) in new[] { (Trial.OneThread, "one thread"), (Solver.Auto, "all cores") })
            {
                var ours = Run(family, jobs, solver, SipsLimit).Agreeing(peer);
                rows.Add(
                    $"| | **OneMachine**, {threads} | {ours.Outcome} | {ours.Times} | {ours.Peak} | "
                        + $"{ours.Over(peer, trial => trial.Warm)} |");
                wins.AddRange(peer.Warm < ours.Warm ? [$"{family.Name} at {jobs} jobs, against {threads}"] : []);
            }
        }

        var verdict = wins.Count == 0
            ? "OneMachine is faster than the record holder on every set, by the median."
            : $"By the median, the record holder is faster on {Listed(wins)}.";
        return $"""
            | Problem | Solver | Result | Median | Worst | Peak memory | Our time ÷ theirs |
            |---|---|---|--:|--:|--:|--:|
            {string.Join('\n', rows)}

            {verdict}
            """;
    }

    private string Growth(Contest contest)
    {
        var ours = Run(contest.Family, 10 * contest.Jobs, Solver.Auto, Limit);
        return $"| {contest.Family.Name}, {10 * contest.Jobs:N0} jobs | {ours.Outcome} | {ours.Times} | {ours.Peak} |";
    }

    private Series Run(Family family, int jobs, string solver, double limit) =>
        Logged(family, jobs, solver, problem => Trial.Run(solver, problem, limit));

    private Series Logged(Family family, int jobs, string solver, Func<Problem, Trial> run)
    {
        var series = new Series(solver, [.. Enumerable.Range(1, Seeds).Select(seed => run(family.Of(jobs, seed)))]);
        Console.Error.WriteLine(
            $"{family.Name}, {jobs} jobs, {solver}: {series.Outcome} | {series.Times} | {series.Peak}");
        return series;
    }

    private sealed record Contest(Family Family, int Jobs, string[] Peers);
}
