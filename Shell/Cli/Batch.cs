using System.CommandLine;
using System.CommandLine.Parsing;
using OneMachine.Output;

namespace OneMachine.Cli;

/// <summary><c>solve</c> with several files: a summary row for each, carrying on past a bad one.</summary>
/// <param name="Terminal">The command's streams.</param>
/// <param name="Paths">The files, in the order given.</param>
/// <param name="Load">Reads one, with its notices going to the given terminal.</param>
internal sealed record Batch(Terminal Terminal, string[] Paths, Func<string, Terminal, Problem> Load)
{
    /// <summary>The files after the first. A misspelt option is not taken for one.</summary>
    public static Argument<string[]> MoreFiles()
    {
        var more = new Argument<string[]>("MORE")
        {
            Description = "Further problems. Each file then gets one summary row.",
            Arity = ArgumentArity.ZeroOrMore,
        };
        more.Validators.Add(files =>
        {
            var words = ((CommandResult)files.Parent!).Children.OfType<ArgumentResult>()
                .SelectMany(argument => argument.Tokens);
            if (files.Tokens.Count > 0 && words.Any(token => Usage.LooksLikeOption(token.Value)))
            {
                files.AddError("An option is unknown.");
            }
        });
        return more;
    }

    /// <exception cref="FaultException">
    /// One of some options is given that make sense for a single file only.
    /// </exception>
    public static void Forbid(ParseResult parsed, string secondPath, Option[] options)
    {
        if (Array.Find(options, option => parsed.GetResult(option) is { Implicit: false }) is { } given)
        {
            throw given.Refusal(
                $"it applies to one problem, and {Words.Quote(secondPath)} is a second",
                "Solve one file at a time, or leave the option out.");
        }
    }

    /// <summary>
    /// Solves each file under the same limits, and gives the worst exit code. Ctrl-C ends the current search and skips
    /// the rest.
    /// </summary>
    /// <exception cref="FaultException">The summary cannot be written.</exception>
    public int Run(SolveOptions options, Func<Delivery> prepare)
    {
        Array.ForEach(Paths, Terminal.Protect);
        var delivery = prepare();
        var write = BatchWriter.For(delivery.Format.Name) ?? throw new FaultException(
            [
                new(
                    Words.Plain(delivery.Path ?? "--format"),
                    $"a summary of several files cannot be written as {delivery.Format.Name}",
                    "Use table, json or csv."),
            ]);
        var (rows, isCancelled) = (new List<BatchRow>(), false);
        foreach (var path in Paths)
        {
            rows.Add(isCancelled ? new(path, "skipped") : Solve(path, options, out isCancelled));
        }

        Terminal.Write(delivery.Path, writer => write(writer, rows, delivery.ShowsTimings));
        return rows.Exists(row => row.Status == BatchRow.Bad) ? Exit.BadInput
            : rows.Exists(row => row.Objective is null) ? Exit.NoSchedule : Exit.Success;
    }

    private BatchRow Solve(string path, SolveOptions options, out bool isCancelled)
    {
        var name = Words.Plain(Terminal.NameOf(path));
        void Tell(IEnumerable<string> lines) =>
            Terminal.Tell(
                lines.Select(line => line.StartsWith(name, StringComparison.Ordinal) ? line : $"{name}: {line}"));
        using var notices = new StringWriter();
        isCancelled = false;
        try
        {
            var problem = Load(path, Terminal with { Error = notices });
            Tell(notices.ToString().Split('\n', StringSplitOptions.RemoveEmptyEntries));
            (var solution, isCancelled) =
                SolveCommand.Watched(
                    Terminal, options, (watched, stop) => (problem.Solve(watched, stop), stop.IsCancellationRequested));
            return BatchRow.Of(path, solution);
        }
        catch (FaultException error)
        {
            Tell(error.Faults.Lines());
            return new(path, BatchRow.Bad) { Reason = $"{error.Faults[0]}" };
        }
    }
}
