using System.Text;
using OneMachine.BenchmarkFiles;
using OneMachine.Output;

namespace OneMachine.Cli;

/// <summary>A batch's published values: lines of a name and a value, or bare values in the batch's order.</summary>
/// <param name="Values">Each value with its name, or all with none.</param>
internal sealed record KnownOptima((string? Name, decimal Value)[] Values)
{
    private bool AreBare => Values[0].Name is null;

    /// <exception cref="FaultException">The file cannot be read, or it or one of its lines has no value.</exception>
    public static KnownOptima Read(Terminal terminal, string path)
    {
        var text = Encoding.UTF8.GetString(terminal.Read(path).Span).TrimStart('\uFEFF').Replace(',', ' ');
        static bool HasValue(Line line) => Numbers.Parse(line.Cells[^1]) is not null;
        static (string?, decimal) Entry(string? name, string value) => (name, Numbers.Parse(value)!.Value);
        Fault Refusal(string place, string cause) =>
            new($"{Words.Plain(path)}{place}", cause, "Write a name and a value on each line, or only values.");

        // The first line may be a header.
        Line[] lines = [.. Line.All(text).Where((line, at) => at > 0 || HasValue(line))];
        var faults = lines.Length == 0 ? [Refusal("", "it holds no value")]
            : lines.Where(line => !HasValue(line)).Select(line => Refusal($", {line.Place}", "it ends in no number"));
        var entries = lines.All(line => line.IsNumeric)
            ? lines.SelectMany(line => line.Cells).Select(cell => Entry(null, cell))
            : lines.Select(line => Entry(string.Join(' ', line.Cells[..^1]), line.Cells[^1]));
        return faults.OrElse(() => new KnownOptima([.. entries])).OrThrow();
    }

    /// <summary>The value for a problem, given its file, any number such as "#3", and its position from 0.</summary>
    public decimal? Of(string path, string suffix, int position)
    {
        string[] names =
            [path + suffix, Path.GetFileName(path) + suffix, Path.GetFileNameWithoutExtension(path) + suffix];
        var own = AreBare ? Values.Skip(position) : Values.Where(entry => names.Contains(entry.Name));
        return own.Select(entry => (decimal?)entry.Value).FirstOrDefault();
    }

    /// <summary>A warning if the values do not seem to be meant for these rows.</summary>
    public string? Mismatch(IReadOnlyList<BatchRow> rows, bool isPartOfOne) =>
        AreBare && !isPartOfOne && Values.Length != rows.Count
            ? $"Warning: --known lists {Words.Count(Values.Length, "value")} without names, "
                + $"for {Words.Count(rows.Count, "problem")}. They are matched in order from the first."
        : rows.All(row => row.Known is null) ? "Warning: --known names none of these problems."
        : null;
}
