using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>
/// Finds a row by its text in one column; failing that, by the same text in another case or spacing, or by the same
/// whole number, as 007 and 7.0 are.
/// </summary>
internal sealed class RowIndex
{
    public const int Unknown = -1;
    public const int Several = -2;

    private readonly string[] texts;
    private readonly Dictionary<string, int> exact;
    private Dictionary<string, int>? loose;

    /// <summary>
    /// Indexes texts. A repeated id leads to its first row, since the repeat is a fault of its own; any other repeat
    /// leads to <see cref="Several"/>.
    /// </summary>
    public RowIndex(string[] texts, bool areIds) => (this.texts, exact) = (texts, Index(texts, areIds));

    public bool HasRepeats => exact.Count < texts.Length && exact.Count < texts.Count(text => text.Length > 0);

    /// <summary>The position of the row, <see cref="Unknown"/> or <see cref="Several"/>.</summary>
    public int Find(string text) => exact.TryGetValue(text, out var row) ? row
        : (loose ??= Index(Array.ConvertAll(texts, Loose), areIds: false)).TryGetValue(Loose(text), out row) ? row
        : Unknown;

    /// <summary>The position of the row with exactly this text, or <see cref="Unknown"/>.</summary>
    public int FindExact(string text) => exact.TryGetValue(text, out var row) ? row : Unknown;

    private static Dictionary<string, int> Index(string[] texts, bool areIds)
    {
        var index = new Dictionary<string, int>(texts.Length);
        for (var i = 0; i < texts.Length; i++)
        {
            if (texts[i].Length > 0 && !index.TryAdd(texts[i], i) && !areIds)
            {
                index[texts[i]] = Several;
            }
        }

        return index;
    }

    private static string Loose(string text)
    {
        var folded = Spelling.Fold(text).TrimStart('#', '\'', '=').Trim('"', '\'').TrimEnd('.');
        folded = folded.Contains("  ", StringComparison.Ordinal)
            ? string.Join(' ', folded.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            : folded;
        var whole = folded.EndsWith(".0", StringComparison.Ordinal) ? folded[..^2]
            : folded.EndsWith(".00", StringComparison.Ordinal) ? folded[..^3]
            : folded;
        return NumberText.IsDigits(whole) ? whole.TrimStart('0').PadLeft(1, '0')
            : folded.Contains("e+", StringComparison.Ordinal) && NumberText.Parse(folded, '.') is { } number
                ? Words.Number(number)
            : folded;
    }
}
