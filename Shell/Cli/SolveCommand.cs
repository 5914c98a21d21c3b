using System.CommandLine;
using OneMachine.Input;

namespace OneMachine.Cli;

/// <summary><c>onemachine solve</c>.</summary>
internal static class SolveCommand
{
    private const double SecondsForOtherHorizons = 2;

    public static Command Create(Terminal terminal)
    {
        var command = new Command("solve", "Find the best schedule.");
        var input = new ProblemOptions(command);
        var more = Batch.MoreFiles();
        command.Add(more);
        var result = new ResultOptions(command);
        var then = Options.Text("--then", "O", "Among the best schedules, choose the best by this second objective.");
        var alternatives = Options.Text("--alternatives", "K", "Also list the K best orders, the best included.");
        var known = Options.Text("--known", "FILE", "Known optima: each problem gets a summary row with its gap.");
        Array.ForEach<Option>([then, alternatives, known], command.Add);
        var replan = new ReplanOptions(command);
        var search = new SearchOptions(command);
        command.SetAction(parsed =>
        {
            var options = search.Read(parsed, terminal) with { Then = SecondAim(parsed, then) };
            string[] paths = [.. input.Paths(parsed), .. (parsed.GetValue(more) ?? []).SelectMany(Wildcards.Expand)];
            if (paths.Length > 1 || input.TakesAll(parsed) || parsed.GetValue(known) is not null)
            {
                Batch.Forbid(parsed, paths, [then, alternatives, .. replan.All, .. result.ForOneFile]);
                var optima = parsed.GetValue(known) is { } list ? KnownOptima.Read(terminal, list) : null;
                LoadedProblem Load(string path, int? number, Terminal quiet) =>
                    input.LoadWithSource(parsed, quiet, path, number);
                var batch = new Batch(terminal, paths, Load)
                {
                    TakesAll = input.TakesAll(parsed),
                    Instance = input.Instance(parsed),
                    Known = optima,
                };
                return batch.Run(options, () => result.Prepare(parsed, terminal));
            }

            replan.DemandOwnInput(parsed, paths[0]);
            var loaded = input.LoadWithSource(parsed, terminal);
            options = replan.AddedTo(options, parsed, terminal, loaded.Problem, input.ReadOptions(parsed, terminal));
            var delivery = result.Prepare(parsed, terminal, loaded);
            var (solution, others) = Watched(terminal, options, (watched, stop) =>
            {
                var found = Limit.Of(parsed, alternatives, whole: true) is { } count
                    ? Ranking.SolveAndRank(loaded.Problem, (int)count, watched, stop)
                    : loaded.Problem.Solve(watched, stop);
                return (found, delivery.ShowsOtherHorizons ? OtherHorizons(found, options, stop) : []);
            });
            terminal.Tell(Output.Advice.Of(solution, new(AsFlags: true)));
            delivery.Send(solution, others);
            return solution.Objective is null ? Exit.NoSchedule : Exit.Success;
        });
        return command;
    }

    /// <summary>Runs a search with its progress on the screen, until Ctrl-C.</summary>
    public static T Watched<T>(Terminal terminal, SolveOptions options, Func<SolveOptions, CancellationToken, T> search)
    {
        // Not disposed, since a Ctrl-C that is already on its way may still cancel it.
        var cancellation = new CancellationTokenSource();
        using var interrupt = terminal.OnInterrupt(cancellation.Cancel);
        using var progress = new ProgressLine(terminal);
        return search(options with { OnProgress = terminal.ErrorIsScreen ? progress.Show : null }, cancellation.Token);
    }

    private static Objective? SecondAim(ParseResult parsed, Option<string> then) =>
        parsed.GetValue(then) is not { } name ? null
        : Objectives.Named(name) ?? throw new FaultException([Settings.UnknownObjective(then.Name, name)]);

    // They take what is left of the time limit, up to a moment. They would not keep jobs that are pinned or frozen.
    private static ValueArray<Solution> OtherHorizons(Solution solution, SolveOptions options, CancellationToken stop)
    {
        var isEndless = options.TimeLimit == Timeout.InfiniteTimeSpan;
        var left = TimeSpan.FromSeconds(
            Math.Min(SecondsForOtherHorizons, (options.TimeLimit - solution.Elapsed).TotalSeconds));
        var isWanted =
            solution is { Problem.Horizon: not null, First.Count: 0, Skipped.Count: > 0 } && options.Freeze is null;
        return isWanted && (isEndless || left > TimeSpan.Zero) && !stop.IsCancellationRequested
            ? solution.Problem.MoreTime(isEndless ? options : options with { TimeLimit = left }, stop)
            : [];
    }
}
