using System.Globalization;

namespace OneMachine.Cells;

/// <summary>What a spreadsheet does to the text in a CSV file.</summary>
internal static class Spreadsheet
{
    /// <summary>The header of the column that gives each job's position in the problem, from 1.</summary>
    public const string Position = "position";

    private const int ExactDigits = 11;

    /// <summary>Text that cannot be taken for a formula, or steer a terminal.</summary>
    public static string Inert(string text)
    {
        var plain = Words.Plain(text);
        return plain.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] ? $"'{plain}" : plain;
    }

    /// <summary>Text without the apostrophe that <see cref="Inert"/> put before it.</summary>
    public static string Restored(string cell) => cell is ['\'', .. var text] && Inert(text) == cell ? text : cell;

    /// <summary>
    /// Whether an id may come back changed: 007 as 7, 1.10 as 1.1, 3-4 and MAR1 as dates, true as TRUE, =a as '=a.
    /// </summary>
    public static bool MayChange(string id) => char.IsLetter(id[0])
        ? bool.TryParse(id, out _) || (char.IsAsciiDigit(id[^1]) && StartsWithMonth(id)) || char.IsWhiteSpace(id[^1])
            || Inert(id) != id
        : id.Length > ExactDigits || id.AsSpan().ContainsAnyExceptInRange('0', '9') || id is ['0', _, ..];

    private static bool StartsWithMonth(string id) =>
        id.Length > 3 && char.IsLetter(id[2])
        && CultureInfo.InvariantCulture.DateTimeFormat.AbbreviatedMonthNames.Contains(
            id[..3], StringComparer.OrdinalIgnoreCase);
}
