using System.Globalization;
using LanguageExt;

namespace OneMachine.BenchmarkFiles;

/// <summary>A line that is neither blank nor a comment, with its number from 1.</summary>
internal sealed record Line(int Number, string[] Cells)
{
    public string Place => $"line {Words.Number(Number)}";

    public string Text => string.Join(' ', Cells);

    public bool IsNumeric => Array.TrueForAll(Cells, cell => Numbers.Parse(cell) is not null);

    /// <summary>The lines of a text, lazily.</summary>
    public static IEnumerable<Line> All(string text)
    {
        using var reader = new StringReader(text);
        for (var number = 1; reader.ReadLine() is { } line; number++)
        {
            if (line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) is [not ['#', ..], ..] cells)
            {
                yield return new(number, cells);
            }
        }
    }
}

/// <summary>The numbers of some lines, in which line ends mean nothing.</summary>
internal sealed class Numbers(Line[] lines, decimal[] values)
{
    // Sums of a million such numbers stay exact.
    private const decimal Largest = 1e18m;

    public int Count => values.Length;

    public decimal this[int at] => values[at];

    public static decimal? Parse(string cell) =>
        decimal.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
        && Math.Abs(value) <= Largest ? value : null;

    public static Validation<Fault, Numbers> Of(IEnumerable<Line> source)
    {
        Line[] lines = [.. source];
        var strays =
            from line in lines
            from cell in line.Cells
            where Parse(cell) is null
            select new Fault(line.Place, $"{Words.Quote(cell)} is not a number", "Correct it, or check the format.");
        return strays.Take(1).OrElse(() =>
            new Numbers(lines, [.. lines.SelectMany(line => line.Cells).Select(cell => Parse(cell)!.Value)]));
    }

    public static Fault CutShort(string place, string lack) =>
        new(place, $"the file ends {lack}", "It may have been cut short: copy it again.");

    /// <summary>The number at a position, which says how many there are of something.</summary>
    public Validation<Fault, int> Size(int at, string things) =>
        at >= Count ? CutShort(Place(at), $"before the number of {things}")
        : values[at] is >= 1 and <= Limits.Jobs && values[at] % 1 == 0 ? (int)values[at]
        : new Fault(Place(at), $"there cannot be {Words.Number(values[at])} {things}", "Check the format.");

    /// <summary>These numbers, if there are just as many as some things need.</summary>
    public Validation<Fault, Numbers> Exactly(long needed, string things) =>
        Count == needed ? this
        : Count < needed ? CutShort(Place(Count), $"{Words.Count(needed - Count, "number")} short of {things}")
        : new Fault(Place((int)needed), $"more follows the {things}", "Check the counts above it, and the format.");

    private string Place(int at)
    {
        var passed = 0;
        return (Array.Find(lines, line => (passed += line.Cells.Length) > at) ?? lines.LastOrDefault())?.Place
            ?? "the last line";
    }
}
