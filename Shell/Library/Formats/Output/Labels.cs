using System.Globalization;
using System.Text;

namespace OneMachine.Output;

/// <summary>
/// Measures, cuts and wraps text in terminal cells: two for a wide character, none for a combining mark.
/// </summary>
internal static class Labels
{
    /// <summary>A job's name, where it says more than its id.</summary>
    public static string? OwnName(this Job job) =>
        string.IsNullOrWhiteSpace(job.Name) || job.Name == job.Id ? null : job.Name;

    /// <summary>The id, followed by the name if there is one.</summary>
    public static string Caption(this Job job) => job.OwnName() is { } name ? $"{job.Id} · {name}" : job.Id;

    /// <summary>
    /// What people call a job. An id that is a word mostly repeats the name; one with a number is kept.
    /// </summary>
    public static string Title(this Job job) => job.Id.Any(char.IsAsciiDigit) ? job.Caption() : job.OwnName() ?? job.Id;

    public static int Width(string text) => Ascii.IsValid(text) ? text.Length : Characters(text).Sum(CharacterWidth);

    /// <summary>The text, or as much of it as fits before an ellipsis.</summary>
    public static string Cut(string text, int width)
    {
        if (Width(text) <= width)
        {
            return text;
        }

        var (kept, used) = (new StringBuilder(), 1);
        foreach (var character in Characters(text))
        {
            used += CharacterWidth(character);
            if (used > width)
            {
                break;
            }

            kept.Append(character);
        }

        return $"{kept.ToString().TrimEnd()}…";
    }

    /// <summary>The text in lines that are broken at spaces. A word wider than a line stays whole.</summary>
    public static IEnumerable<string> Wrap(string text, int width)
    {
        var line = "";
        foreach (var word in Width(text) <= width ? [text] : text.Split(' '))
        {
            if (line != "" && Width(line) + 1 + Width(word) > width)
            {
                yield return line;
                line = "";
            }

            line = line == "" ? word : $"{line} {word}";
        }

        yield return line;
    }

    // What a reader takes for one character: a letter with its marks, or a joined emoji.
    private static IEnumerable<string> Characters(string text)
    {
        for (var characters = StringInfo.GetTextElementEnumerator(text); characters.MoveNext();)
        {
            yield return characters.GetTextElement();
        }
    }

    // Hangul, the CJK scripts, full-width forms and emoji are wide.
    private static int CharacterWidth(string character) =>
        Rune.TryGetRuneAt(character, 0, out var rune) && rune.Value
            is (>= 0x1100 and <= 0x115F) or (>= 0x2E80 and <= 0xA4CF) or (>= 0xAC00 and <= 0xD7A3)
            or (>= 0xF900 and <= 0xFAFF) or (>= 0xFE30 and <= 0xFE6F) or (>= 0xFF00 and <= 0xFF60)
            or (>= 0x1F300 and <= 0x1FAFF) or (>= 0x20000 and <= 0x3FFFD) ? 2 : 1;
}
