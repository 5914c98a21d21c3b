using System.Text;

namespace OneMachine.Cells;

/// <summary>Compares words as people mean them, whatever their case, accents and punctuation.</summary>
internal static class Spelling
{
    // Unicode normalisation does nothing where globalisation is invariant, as it is in the command.
    private const string Accented = "àáâãäåąăçćčďèéêëęěğìíîïıłñńňòóôõöøőřśšşșťțùúûüůűýÿźżžё";
    private const string Bare = "aaaaaaaacccdeeeeeegiiiiilnnnooooooorssssttuuuuuuyyzzzе";

    private const string Nothings =
        " - -- --- – — ― / _ . [] () {} ∅ none n/a na n.a. "
            + "nv nil null keine keiner kein aucun aucune ninguna ninguno nessuno"
        + " nenhuma nenhum geen brak нет 无 なし 없음 ";

    /// <summary>
    /// The text in lower case, without accents, and with full-width letters and digits as plain ones.
    /// </summary>
    public static string Fold(string text)
    {
        if (Ascii.IsValid(text))
        {
            return text.ToLowerInvariant();
        }

        var folded = new StringBuilder(text.Length);
        foreach (var c in text.ToLowerInvariant())
        {
            if (c is < '\u0300' or > '\u036f')
            {
                folded.Append(Accented.IndexOf(c) is >= 0 and var at ? Bare[at] : Plain(c));
            }
        }

        return folded.ToString();
    }

    /// <summary>The runs of letters and the runs of digits in a text, folded.</summary>
    public static List<string> Tokens(string text)
    {
        var (folded, tokens, start) = (Fold(text), new List<string>(), 0);
        for (var i = 1; i <= folded.Length; i++)
        {
            if (i == folded.Length || Kind(folded[i]) != Kind(folded[start]))
            {
                if (Kind(folded[start]) != 0)
                {
                    tokens.Add(folded[start..i]);
                }

                start = i;
            }
        }

        return tokens;
    }

    /// <summary>The words of a header, which may be run together as in durationHours.</summary>
    public static List<string> HeaderTokens(string header)
    {
        var spaced = new StringBuilder();
        for (var i = 0; i < header.Length; i++)
        {
            spaced.Append(i > 0 && char.IsUpper(header[i]) && char.IsLower(header[i - 1]) ? " " : "").Append(header[i]);
        }

        return Tokens(spaced.ToString());
    }

    /// <summary>The letters and digits of a text, folded: "Task Name" gives "taskname".</summary>
    public static string Key(string text) => string.Concat(Tokens(text));

    /// <summary>
    /// Where a key stands in a list of keys that each have a space before and after, or −1. Searching the text spares
    /// building a table at start-up.
    /// </summary>
    public static int Position(string list, string key) =>
        key.Length == 0 ? -1 : list.IndexOf($" {key} ", StringComparison.Ordinal);

    public static bool Has(string list, string key) => Position(list, key) >= 0;

    /// <summary>The number, from 1, of the first of several such lists that has a key; null if none has.</summary>
    public static int? Ordinal(string[] lists, string key)
    {
        for (var i = 0; i < lists.Length; i++)
        {
            if (Has(lists[i], key))
            {
                return i + 1;
            }
        }

        return null;
    }

    /// <summary>Whether a cell is empty, or holds a dash or a word for nothing.</summary>
    public static bool IsNothing(string cell) =>
        cell.Length == 0 || cell.Equals("No priority", StringComparison.OrdinalIgnoreCase)
        || (cell.Length <= 8 && !char.IsAsciiDigit(cell[0]) && !char.IsAsciiDigit(cell[^1])
            && Has(Nothings, Fold(cell)));

    private static char Plain(char c) => c switch
    {
        > '\uff00' and < '\uff5f' => (char)(c - 0xfee0),
        '−' => '-',
        _ => char.IsWhiteSpace(c) ? ' ' : c,
    };

    private static int Kind(char c) => char.IsAsciiDigit(c) ? 1 : char.IsLetter(c) ? 2 : 0;
}
