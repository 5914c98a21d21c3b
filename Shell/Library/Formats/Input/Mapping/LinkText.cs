using System.Text.RegularExpressions;
using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>
/// Reads a cell of references: "1;2", "A, B", "1 2", "3SS+2d", "[1, 2]", "Cut, sand and paint". A known name is never
/// split.
/// </summary>
/// <param name="find">Gives the position of the row that a text names.</param>
/// <param name="mendsNumbers">Whether to take 1.2 for the list 1,2, which is the last resort.</param>
internal sealed partial class LinkText(Func<string, int> find, bool mendsNumbers = false)
{
    private const int MostCommasInName = 6;

    // In the order of the kinds, as MS Project abbreviates them in English, German, French, Spanish, Italian,
    // Portuguese and Russian.
    private static readonly string[] Kinds =
    [
        " fs ea fd fc fi ti он finishtostart finishstart endtostart endeanfang ",
        " ss aa dd cc ii нн starttostart startstart anfanganfang ",
        " ff ee tt оо finishtofinish finishfinish endtoend endeende ",
        " sf ae df cf if it но starttofinish startfinish starttoend anfangende ",
    ];

    private static readonly char[] Semicolons = [';', '\n', '\r', '|', '；'];
    private static readonly char[] Commas = [',', '，', '、'];

    /// <summary>The kind that a text such as "SS", "PR_SS" or "Start-to-start (SS)" names.</summary>
    public static LinkKind? KindOf(string text) =>
        (LinkKind?)(Spelling.Ordinal(Kinds, Spelling.Key(text.Split('(')[0].Replace("PR_", ""))) - 1);

    public static bool IsKind(string text) => KindOf(text) is not null;

    /// <summary>Adds the references of a cell to a list.</summary>
    public void Read(string cell, List<Link> links)
    {
        if (cell.Length == 0 || TryAdd(cell, links))
        {
            return;
        }

        var list = cell is ['[' or '{', .. var inner, ']' or '}'] ? inner : cell;
        foreach (var part in list.Split(Semicolons))
        {
            if (part.AsSpan().ContainsAny(Commas) || !TryAdd(Row.Trim(part), links))
            {
                ReadCommas(Pieces(part), links);
            }
        }
    }

    // The comma in 3FS+1,5 days is a decimal mark.
    private static string[] Pieces(string part) =>
        (part.Contains(',') && part.AsSpan().ContainsAny('+', '-') ? DecimalLag().Replace(part, "$1.$2") : part)
            .Split(Commas);

    [GeneratedRegex(@"([+-] ?\d{1,9}),(\d{1,9} ?\p{Ll}|\d{1,9} \p{Lu}\p{Ll})")]
    private static partial Regex DecimalLag();

    // "+2 days", "-1.5d", "+50%".
    private static bool IsLag(string text) =>
        Spelling.Tokens(text) is [var amount, .. var rest] && NumberText.IsDigits(amount) && rest.Count <= 3
        && rest.TrueForAll(token =>
            NumberText.IsDigits(token) || token is "e" or "elapsed" or "calendar" or "working"
                || TimeUnits.OfKey(token) != TimeUnit.None);

    private Link? Plain(string text) => find(text) is not RowIndex.Unknown and var target ? new(text, target) : null;

    private bool TryAdd(string text, List<Link> links)
    {
        if (Plain(text) is not { } link)
        {
            return false;
        }

        links.Add(link);
        return true;
    }

    // A name may hold commas, so a piece that is unknown alone is tried with those after it, the longest run first.
    private void ReadCommas(string[] pieces, List<Link> links)
    {
        for (var i = 0; i < pieces.Length; i++)
        {
            var text = Row.Trim(pieces[i]);
            var run = NumberText.IsDigits(text) ? 1 : Math.Min(MostCommasInName, pieces.Length - i);
            while (run > 1 && !TryAdd(Row.Trim(string.Join(',', pieces, i, run)), links))
            {
                run--;
            }

            i += run - 1;
            if (run == 1 && text.Length > 0 && !TryAdd(text, links) && !Spelling.IsNothing(text)
                && text is not ("0" or "0.0" or "nan" or "NaN"))
            {
                links.AddRange(
                    (Typed(text) ?? Labelled(text)) is { } link
                        ? [link]
                        : Spaced(text) ?? Dotted(text) ?? [new(text, RowIndex.Unknown)]);
            }
        }
    }

    // A reference with a kind or a lag: 3FS, 3 (FS), 3SS, FS3+2d, 3FS+2d, 3-1 day, and GanttProject's 3-SS=P2D.
    private Link? Typed(string written)
    {
        var text = written.Replace("=P-", "-").Replace(">P-", "-").Replace("=P", "+").Replace(">P", "+")
            .Replace('−', '-');
        var sign = text.AsSpan().LastIndexOfAny('+', '-');
        var lag = sign > 0 && IsLag(text[sign..]) ? text[sign..].TrimEnd(' ', ')', ']') : "";
        var head = (lag.Length == 0 ? text : text[..sign]).TrimEnd(' ', ')', ']');
        Link? Naming(string name, LinkKind? kind) =>
            kind is { } known && Plain(name.Trim(' ', '(', '[', ':', '-')) is { } link
                ? new(written, link.Target, known, Link.LagOf(lag))
                : null;

        // Without a kind, 3-1 is more likely a range or an id than a lead.
        var endsInLag = lag.Length > 0 && (lag[0] == '+' || !char.IsAsciiDigit(lag[^1]));
        return (head.Length > 2 ? Naming(head[..^2], KindOf(head[^2..])) : null)
            ?? (endsInLag ? Naming(head, LinkKind.FinishToStart) : null)
            ?? (head is [_, _, not ('-' or '_'), ..] && !char.IsLower(head[1])
                ? Naming(head[2..], KindOf(head[..2]))
                : null);
    }

    // "Task 3", "Activity B".
    private Link? Labelled(string text) => text.Split(' ', 2) is [var word, var id] && find(word) == RowIndex.Unknown
        && Vocabulary.Meaning(word)?.Field == Field.Label && find(id) is >= 0 and var target ? new(text, target) : null;

    // "1 2", "A and B", "Order steel & Cut panels". Words that are not all known are more likely one misspelt name.
    private Link[]? Spaced(string text)
    {
        Link Word(string word) => Plain(word) ?? Typed(word) ?? new(word, RowIndex.Unknown);
        Link[]? Split(string[] separators)
        {
            var links = Array.ConvertAll(
                text.Split(separators, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries), Word);
            return links.Length > 0
                && Array.TrueForAll(links, link => link.Target != RowIndex.Unknown || NumberText.IsDigits(link.Text))
                ? links
                : null;
        }

        string[] conjunctions = [" and ", " und ", " et ", " y ", "&", "+", "/"];
        return Split([" ", "\t", "\u00a0"]) ?? Split(conjunctions) ?? Split([.. conjunctions, " "])
            ?? conjunctions.Select(conjunction => Split([conjunction])).FirstOrDefault(links => links is not null)
            ?? (text.StartsWith("and ", StringComparison.Ordinal) ? Split(["and "]) : null);
    }

    // The number 1.2 may have been 1,20 as well as 1,2, so it is read only if there is no row 20.
    private Link[]? Dotted(string text)
    {
        if (!mendsNumbers || text.Split('.') is not [var left, var right] || left == right || !NumberText.IsDigits(left)
            || !NumberText.IsDigits(right)
            || right[0] == '0' || find(left) < 0 || find(right) < 0 || find($"{right}0") != RowIndex.Unknown)
        {
            return null;
        }

        return [new(left, find(left)) { Retyped = text }, new(right, find(right))];
    }
}
