using System.CommandLine;
using OneMachine.Input;

namespace OneMachine.Cli;

/// <summary><c>onemachine solve</c>.</summary>
internal static class SolveCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("solve", "Find the best schedule.");
        var input = new ProblemOptions(command);
        var more = Batch.MoreFiles();
        command.Add(more);
        var result = new ResultOptions(command);
        var first = Options.Text("--first", "JOBS", "Start the order with these jobs, such as a,b.");
        var previous = Options.Text("--previous", "FILE", "An earlier result: keep to its order where that costs nothing, and say what moved.");
        command.Add(first);
        command.Add(previous);
        var search = new SearchOptions(command);
        command.SetAction(parsed =>
        {
            var options = search.Read(parsed, terminal);
            string[] paths = [.. input.Paths(parsed), .. (parsed.GetValue(more) ?? []).SelectMany(Wildcards.Expand)];
            if (paths.Length > 1)
            {
                Batch.Forbid(parsed, paths[1], [first, previous, .. result.ForOneFile]);
                return new Batch(terminal, paths, (path, quiet) => input.Load(parsed, quiet, path))
                    .Run(options, () => result.Prepare(parsed, terminal));
            }

            if (parsed.GetValue(previous) == "-" && input.Path(parsed) == "-")
            {
                throw previous.Refusal("standard input cannot hold both the problem and the earlier result", "Put one of them in a file.");
            }

            var loaded = input.LoadWithSource(parsed, terminal);
            var problem = loaded.Problem;
            var replanning = options with
            {
                First = parsed.GetValue(first) is { } list ? Pinned(problem, list, first) : [],
                Previous = parsed.GetValue(previous) is { } path
                    ? ScheduleReader.Order(
                        problem, terminal.Read(path), Terminal.NameOf(path), input.ReadOptions(parsed, terminal) with { OnNotice = null }).OrThrow()
                    : [],
            };
            var delivery = result.Prepare(parsed, terminal, loaded.Source);
            var solution = Watched(terminal, replanning, problem.Solve);
            terminal.Tell(Output.PauseAdvice.Of(solution, new(AsFlags: true)));
            delivery.Send(solution);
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

    // An id or a name may itself hold a comma.
    private static ValueArray<string> Pinned(Problem problem, string list, Option option)
    {
        bool IsKnown(string word) => problem.Index[word] >= 0 || problem.Jobs.Any(job => job.Name == word);
        ValueArray<string> words = IsKnown(list) ? [list]
            : [.. list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)];
        return words.Count == 0 ? throw option.Refusal("it names no job", "Give ids, such as a,b.")
            : words.All(IsKnown) ? words
            : [.. ScheduleList.Read(problem, list)];
    }
}
