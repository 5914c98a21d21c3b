using System.Globalization;

namespace OneMachine;

/// <summary>Puts numbers and users' text into messages, the same in every culture.</summary>
internal static class Words
{
    private const int LongestQuote = 60;

    /// <summary>A number in full, with no exponent, grouping or trailing zeros.</summary>
    public static string Number(decimal value) => Scale.Trim(value).ToString(CultureInfo.InvariantCulture);

    /// <summary>"1 job", "2,000 jobs".</summary>
    public static string Count(long count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>Users' text with anything that could steer a terminal written as an escape.</summary>
    public static string Plain(string text) =>
        text.Any(Steers) ? string.Concat(text.Select(c => Steers(c) ? Escape(c) : c.ToString())) : text;

    /// <summary>Users' text, plain, in quotes, and cut short if it is long.</summary>
    public static string Quote(string text) =>
        text.Length <= LongestQuote ? $"\"{Plain(text)}\""
            : $"\"{Plain(text[..(char.IsLowSurrogate(text[LongestQuote]) ? LongestQuote - 1 : LongestQuote)])}...\"";

    /// <summary>"a, b and c"; past <paramref name="most"/> items, "a, b and 7 more".</summary>
    public static string List(IEnumerable<string> items, string conjunction = "and", int most = 10) =>
        items.ToArray() switch
        {
            [] => "",
            [var only] => only,
            var all when all.Length > most =>
                $"{string.Join(", ", all[..most])} {conjunction} {Number(all.Length - most)} more",
            var all => $"{string.Join(", ", all[..^1])} {conjunction} {all[^1]}",
        };

    /// <summary>"Did you mean ...?" for the known word nearest to a misspelt one, or else the given advice.</summary>
    public static string Suggest(string word, IEnumerable<string> known, string otherwise) =>
        EditDistance.Nearest(word, known) is { } nearest ? $"Did you mean {Quote(nearest)}?" : otherwise;

    /// <summary>Whether a character could move the cursor, break the line or reverse the text around it.</summary>
    public static bool Steers(char c) =>
        char.IsControl(c) || c is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069');

    private static string Escape(char c) => c switch
    {
        '\n' => "\\n",
        '\r' => "\\r",
        '\t' => "\\t",
        _ => string.Create(CultureInfo.InvariantCulture, $"\\u{(int)c:x4}"),
    };
}
