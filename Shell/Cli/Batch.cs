using System.CommandLine;
using System.CommandLine.Parsing;
using OneMachine.Output;

namespace OneMachine.Cli;

/// <summary><c>solve</c> with several problems: a summary row for each, carrying on past a bad one.</summary>
/// <param name="Terminal">The command's streams.</param>
/// <param name="Paths">The files, in the order given.</param>
/// <param name="Load">Reads one, or its problem of a number, with the notices going to the given terminal.</param>
internal sealed record Batch(Terminal Terminal, string[] Paths, Func<string, int?, Terminal, LoadedProblem> Load)
{
    /// <summary>Whether every problem of each file gets a row.</summary>
    public bool TakesAll { get; init; }

    /// <summary>Otherwise, the number of the problem that was chosen, if any.</summary>
    public int? Instance { get; init; }

    public KnownOptima? Known { get; init; }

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

    /// <exception cref="FaultException">One of some options is given that make sense for one problem only.</exception>
    public static void Forbid(ParseResult parsed, string[] paths, Option[] options)
    {
        if (Array.Find(options, option => parsed.GetResult(option) is { Implicit: false }) is { } given)
        {
            throw paths is [_, var second, ..]
                ? given.Refusal(
                    $"it applies to one problem, and {Words.Quote(second)} is a second",
                    "Solve one file at a time, or leave the option out.")
                : given.Refusal("a summary has no use for it", "Leave it out, or --known and --instance all.");
        }
    }

    /// <summary>
    /// Solves each problem under the same limits, and gives the worst exit code. Ctrl-C ends the current search and
    /// skips the rest.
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
            var source = path == "-" ? Replaying() : Terminal;
            for (var (number, count) = (1, 1); number <= count; number++)
            {
                var row = isCancelled ? new(path, "skipped")
                    : Solve(source, path, TakesAll ? number : null, options, ref count, out isCancelled);
                var suffix = (count > 1 ? number : Instance) is { } shown ? $"#{Words.Number(shown)}" : "";
                var position = Paths.Length == 1 ? (Instance ?? number) - 1 : rows.Count;
                rows.Add(row with { File = path + suffix, Known = Known?.Of(path, suffix, position) });
            }
        }

        if (Known?.Mismatch(rows, isPartOfOne: Paths.Length == 1 && Instance is not null) is { } mismatch)
        {
            Terminal.Tell([mismatch]);
        }

        Terminal.Write(delivery.Path, writer => write(writer, rows, delivery.ShowsTimings));
        return rows.Exists(row => row.Status == BatchRow.Bad) ? Exit.BadInput
            : rows.Exists(row => row.Objective is null) ? Exit.NoSchedule
            : Exit.Success;
    }

    // Standard input is read once, however many problems it holds.
    private Terminal Replaying()
    {
        var content = new Lazy<byte[]>(() => Terminal.Read("-").ToArray());
        return Terminal with { OpenInput = () => new MemoryStream(content.Value) };
    }

    private BatchRow Solve(
        Terminal source, string path, int? number, SolveOptions options, ref int count, out bool isCancelled)
    {
        var name = Words.Plain(Terminal.NameOf(path));
        void Tell(IEnumerable<string> lines) => Terminal.Tell(
            lines.Select(line => line.StartsWith(name, StringComparison.Ordinal) ? line : $"{name}: {line}"));
        using var notices = new StringWriter();
        isCancelled = false;
        try
        {
            var loaded = Load(path, number, source with { Error = notices });
            count = TakesAll ? loaded.ProblemCount : 1;
            Tell(number > 1 ? [] : notices.ToString().Split('\n', StringSplitOptions.RemoveEmptyEntries));
            (var solution, isCancelled) = SolveCommand.Watched(Terminal, options, (limits, stop) =>
                (loaded.Problem.Solve(limits, stop), stop.IsCancellationRequested));
            return BatchRow.Of(path, solution);
        }
        catch (FaultException error)
        {
            Tell(error.Faults.Lines());
            return new(path, BatchRow.Bad) { Reason = $"{error.Faults[0]}" };
        }
    }
}
