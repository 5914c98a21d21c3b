using System.Globalization;

namespace OneMachine.Cells;

/// <summary>Reads numbers as people and spreadsheets write them: 2.5, 2,5, 1 200, 1,200.50, 2.5E+00, 1 1/2.</summary>
internal static class NumberText
{
    private const string Fractions = "¼½¾";
    private const int LongestNumber = 60;

    // More digits than anyone types: the number is the result of a formula.
    private const int ComputedDigits = 9;

    /// <summary>The most that a number may be, so that converting its unit cannot overflow.</summary>
    public const decimal Largest = 1e20m;

    public static bool IsDigits(string text)
    {
        foreach (var c in text)
        {
            if (!char.IsAsciiDigit(c))
            {
                return false;
            }
        }

        return text.Length > 0;
    }

    public static bool StartsWithDigit(string text) => text.AsSpan().TrimStart() is [>= '0' and <= '9', ..];

    /// <summary>The value of up to nine digits, or null.</summary>
    public static int? Whole(string text) =>
        text.Length <= 9 && IsDigits(text) ? int.Parse(text, CultureInfo.InvariantCulture) : null;

    /// <summary>How many characters at the start of a folded text could belong to a number.</summary>
    public static int Length(string text, int start)
    {
        var end = start;
        bool DigitAt(int i) => i < text.Length && char.IsAsciiDigit(text[i]);
        bool Opens(int i) =>
            DigitAt(i) || Fractions.Contains(text[i])
                || (text[i] is '.' or ',' && (DigitAt(i + 1) || i + 1 == text.Length));
        bool Joins(int i) => text[i] is ' ' or '\'' or '’' or '/' or 'e' && DigitAt(i + 1);
        bool SignsExponent(int i) =>
            (text[i] == 'e' && DigitAt(i + 2) && text[i + 1] is '+' or '-') || text[i - 1] == 'e';
        while (end < text.Length && (Opens(end) || (end > start && (Joins(end) || SignsExponent(end)))))
        {
            end++;
        }

        return end - start;
    }

    /// <summary>
    /// The decimal mark that a number proves: 2,5 and 1.200.000 both prove the comma. Null for 12 and for 1,234.
    /// </summary>
    public static char? Mark(string number)
    {
        var last = number.AsSpan().LastIndexOfAny('.', ',');
        if (last < 0)
        {
            return null;
        }

        var (mark, first) = (number[last], number.AsSpan().IndexOfAny('.', ','));
        var mayGroup = number.Length - last == 4 && IsDigits(number[(last + 1)..]);
        if (first == last)
        {
            return mayGroup && last is >= 1 and <= 3 && number[0] != '0' ? null : mark;
        }

        // Of two different marks the last is the decimal one, and a repeated mark can only group.
        return number[first] != mark ? mark : mayGroup ? Other(mark) : null;
    }

    /// <summary>Whether the number reads differently under the two decimal marks, as 1,234 does.</summary>
    public static bool IsAmbiguous(string number) =>
        number.AsSpan().Count('.') + number.AsSpan().Count(',') == 1 && Mark(number) is null;

    /// <summary>
    /// The value of a number without a sign, or null. <paramref name="mark"/> settles one that is ambiguous.
    /// </summary>
    public static decimal? Parse(string number, char mark)
    {
        if (number.Length is 0 or > LongestNumber)
        {
            return null;
        }

        if (Fractions.IndexOf(number[^1]) is >= 0 and var quarters)
        {
            return (number.Length == 1 ? 0 : Whole(number[..^1])) + ((quarters + 1) / 4m);
        }

        if (number.Split('/') is [var above, var below])
        {
            var space = above.IndexOf(' ');
            return Whole(below) is > 1 and <= 16 and var parts && Whole(above[(space + 1)..]) is { } part
                && part < parts
                ? (space < 0 ? 0 : Whole(above[..space])) + ((decimal)part / parts)
                : null;
        }

        var point = Mark(number) ?? mark;
        var end = number.AsSpan().IndexOfAny(point, 'e') is >= 0 and var at ? at : number.Length;
        var groups = number[..end].Split(Other(point), ' ', '\'', '’');
        var grouped = groups.Length == 1
            || (groups[0].Length is >= 1 and <= 3 && groups[^1].Length == 3
                && Array.TrueForAll(groups[1..], group => group.Length is 2 or 3));
        var plain = string.Concat(groups) + number[end..].Replace(point, '.');
        return grouped && decimal.TryParse(
            plain,
            NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent,
            CultureInfo.InvariantCulture,
            out var value)
            && (value != 0 || !plain.Split('e')[0].AsSpan().ContainsAnyInRange('1', '9')) ? value : null;
    }

    /// <summary>
    /// Whether a value has too many decimal places only because a formula gave it, as with 5.166666667.
    /// </summary>
    public static bool IsComputed(decimal value) =>
        value.Scale > Limits.DecimalPlaces && Scale.Trim(value).Scale > Limits.DecimalPlaces
            && Words.Number(value).Replace(".", "").TrimStart('0').Length >= ComputedDigits;

    private static char Other(char mark) => mark == '.' ? ',' : '.';
}
