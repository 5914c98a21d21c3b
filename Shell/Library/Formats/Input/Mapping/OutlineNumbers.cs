using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>Reads outline numbers: 2.1.3 stands under 2.1, or else under 2, which may be written 2.0.</summary>
internal static class OutlineNumbers
{
    /// <summary>The row over each row, or −1; null if no row is under another.</summary>
    public static int[]? Parents(string[] written)
    {
        if (!Array.Exists(written, code => code.AsSpan().ContainsAny('.', ',') || IsDashed(code)))
        {
            return null;
        }

        var codes = Array.ConvertAll(written, Code);

        // Numbering may start afresh in a later section, so a repeated number means the nearest row above.
        var rows = codes.Index().DistinctBy(code => code.Item).ToDictionary(code => code.Item, code => code.Index);
        int Over(string code, int depth) => depth == Outline.Deepest || code.LastIndexOf('.') is not (> 0 and var dot)
            || !(code.Length == dot + 2 || NumberText.IsDigits(code[(dot + 1)..])) ? -1
            : rows.TryGetValue(code[..dot], out var row) ? row
            : Over(code[..dot], depth + 1);
        var parents = new int[codes.Length];
        foreach (var (row, code) in codes.Index())
        {
            (parents[row], rows[code]) = (Over(code, 0), row);
        }

        return Array.Exists(parents, parent => parent >= 0) ? parents : null;
    }

    /// <summary>
    /// Whether texts are numbered as an outline is and decimals are not: each once, and each summary right above its
    /// part number 1.
    /// </summary>
    public static bool AreRegular(string[] written) =>
        Parents(written) is { } parents && written.Distinct().Count() == written.Length
        && parents.All(parent => parent < 0 || IsAboveFirstPart(written, parents, parent));

    /// <summary>Whether the next row is part number 1 of a row.</summary>
    public static bool IsAboveFirstPart(string[] written, int[] parents, int row) =>
        row + 1 < parents.Length && parents[row + 1] == row
            && NumberText.Whole(Code(written[row + 1]).Split('.')[^1]) == 1;

    private static bool IsDashed(string code) =>
        NumberText.StartsWithDigit(code) && code.Contains('-') && code.All(c => c == '-' || char.IsAsciiDigit(c));

    private static string Code(string written)
    {
        var dotted = Spelling.Fold(written).Replace(IsDashed(written) ? '-' : ',', '.').TrimEnd('.');
        return dotted is [.. var top, '.', '0'] ? top : dotted;
    }
}
