namespace OneMachine.Input;

/// <summary>
/// Reads an order of jobs: ids on lines of their own, or parted by commas, semicolons, tabs or spaces, with or without
/// quotes and brackets.
/// </summary>
internal static class ScheduleList
{
    /// <summary>
    /// The ids. Text that is one of the problem's ids is never split, so ids may hold any of these characters.
    /// </summary>
    public static IEnumerable<string> Read(Problem problem, string text)
    {
        bool IsId(string word) => problem.Index[word] >= 0;

        IEnumerable<string> Whole(string part, Func<string, IEnumerable<string>> split) =>
            Row.Trim(part) is not { Length: > 0 } trimmed ? []
            : IsId(trimmed) ? [trimmed]
            : Unquoted(trimmed) is var bare && IsId(bare) ? [bare]
            : split(trimmed);

        // Words of which none is an id are more likely one misspelt id than several.
        IEnumerable<string> ByWords(string part)
        {
            var words = Array.ConvertAll(part.Split(' ', StringSplitOptions.RemoveEmptyEntries), Unquoted);
            return words.Any(IsId) ? words : [Unquoted(part)];
        }

        IEnumerable<string> ByParts(string line) => Parts(line).SelectMany(part => Whole(part, ByWords));
        IEnumerable<string> Ids(string list) => DelimitedText.Lines(list).SelectMany(line => Whole(line, ByParts));

        return Row.Trim(text) is ['[', .. var inner, ']'] && !IsId(Ids(text).First()) ? Ids(inner) : Ids(text);
    }

    private static string Unquoted(string text) => text switch
    {
        ['"', .. var inner, '"'] => inner.Replace("\"\"", "\"", StringComparison.Ordinal),
        ['\'', .. var inner, '\''] => inner,
        _ => text,
    };

    // Splits at the separators that stand outside double quotes.
    private static IEnumerable<string> Parts(string line)
    {
        var (from, quoted) = (0, false);
        for (var at = 0; at <= line.Length; at++)
        {
            quoted ^= at < line.Length && line[at] == '"';
            if (at == line.Length || (!quoted && line[at] is ',' or ';' or '\t'))
            {
                yield return line[from..at];
                from = at + 1;
            }
        }
    }
}
