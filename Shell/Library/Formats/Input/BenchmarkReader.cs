using OneMachine.BenchmarkFiles;

namespace OneMachine.Input;

/// <summary>Applies the options to a file in a <see cref="BenchmarkFormat"/>.</summary>
internal static class BenchmarkReader
{
    /// <summary>The problem; null if no such format is named, and the file is not plainly in one.</summary>
    public static Noted<LoadedProblem>? TryRead(string text, string name, Settings settings)
    {
        var (options, known) = (settings.Options, BenchmarkFormat.All.Select(format => format.Name));
        var format = options.InputFormat is { } asked ? Array.Find(BenchmarkFormat.All, format => format.Name == asked)
            : options is { Columns.Count: 0, Separator: null } && settings.TableOption is null
                ? BenchmarkFormat.Of(name, text)
            : null;
        return format is not null ? Read(format, [.. Line.All(text)], name, settings)
            : options.InputFormat is not { } unknown ? null
            : (Noted<LoadedProblem>)new Fault(
                settings.Names.InputFormat,
                $"there is no format {Words.Quote(unknown)}",
                Words.Suggest(unknown, known, $"Use {Words.List(known, "or")}."));
    }

    /// <summary>The fault of asking for a problem that a file does not hold.</summary>
    public static Fault? BadChoice(int count, string name, Settings settings) =>
        (settings.Options.Instance is { } number ? number >= 1 && number <= count : count == 1) ? null : new(
            settings.Names.Instance,
            $"{Words.Plain(name)} holds {Words.Count(count, "problem")}",
            count == 1 ? "Leave it out."
                : $"Choose one from 1 to {Words.Number(count)}, or use {settings.Names.AllInstances}.");

    private static Noted<LoadedProblem> Read(BenchmarkFormat format, Line[] lines, string name, Settings settings)
    {
        var options = settings.Options;
        Noted<Problem> Chosen(BenchmarkSet set)
        {
            var draft = set.At((options.Instance ?? 1) - 1);
            var objective = options.Objective ?? draft.Objective;
            return Validator.Validate(draft with { Objective = objective, Preemptive = options.Preemptive ?? false })
                .ToNoted();
        }

        return lines.Length == 0 ? Numbers.CutShort("line 1", "before its first number").In(name)
            : from set in format.Read(name, lines).ToNoted().In(name)
              from _ in Noted.Of(set, BadChoice(set.Count, name, settings)).OrRefuse()
              from loaded in PlainFormat.Read(name, settings, () => Chosen(set))
              select loaded with { ProblemCount = set.Count };
    }
}
