using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>The field that a header stands for.</summary>
/// <param name="Field">The field.</param>
/// <param name="Word">The place of its word among the field's words; the earlier is the likelier.</param>
/// <param name="Exact">Whether the header is that word and no more.</param>
internal sealed record Meaning(Field Field, int Word, bool Exact)
{
    private const int LastWord = 1 << 16;

    /// <summary>Whether only the cells say so, and no header.</summary>
    public bool IsFromCells => Word == LastWord;

    public static Meaning FromCells(Field field) => new(field, LastWord, Exact: false);
}

/// <summary>
/// The headers of task lists, as people type them and as MS Project, Jira, Asana and Smartsheet export them.
/// </summary>
internal static partial class Vocabulary
{
    private const int LongestHeader = 80;

    // Words that a header may carry around its own, as in "Estimated task duration".
    private const string Padding =
        " task activity job item estimated est plan planned scheduled expected total immediate direct working work"
        + " business calendar person man in en em of the s id ids list"
        + " geschatzte geplante estimee estimada estimado stimata prevista estimadas estimados estimees totales ";

    // The beginnings of words that make a header one of links, without saying which way they point.
    private const string LinkStems =
        "before after prior prev next prec pred succe depend wait block follow requir once upstream downstream folg"
        + " vorg vorher nach danach abhang apres avant suiv suit ante despu sigu segu dopo apos volg efter poprz edel"
        + " после пред завис";

    // The beginnings of words that make a header one of something else, whatever its cells look like.
    private const string UnrelatedStems =
        "parent epic clon relat duplic see note comment remark label tag sprint iteration phase week version people"
        + " person crew staff worker count qty quantit unit vote cost budget price risk score impact complexity"
        + " difficulty severity slack float alloc load confidence probab margin ratio share discount actual baseline"
        + " spent creat updated approval payment test defect critical milestone mvp billable cread criad erstellt"
        + " modif";

    /// <summary>What a header stands for, or null.</summary>
    public static Meaning? Meaning(string header)
    {
        if (header.Length is 0 or > LongestHeader)
        {
            return null;
        }

        var inner = header.StartsWith("Custom field (", StringComparison.OrdinalIgnoreCase) ? header[14..] : header;
        var bracket = inner.AsSpan().IndexOfAny("([（");

        return Find(header is "#" or "№" ? "no" : Spelling.Key(inner), exact: true)
            ?? Padded(Spelling.HeaderTokens(bracket > 0 ? inner[..bracket] : inner))
            ?? (bracket > 0 ? Bracketed(inner[..bracket], Spelling.Key(inner[bracket..])) : null);
    }

    public static bool SuggestsLinks(string header) => HasStem(header, LinkStems);

    public static bool IsUnrelated(string header) => HasStem(header, UnrelatedStems) && !SuggestsLinks(header);

    /// <summary>
    /// How much a row looks like a header: one for each field it names, and one more for a duration, which a named
    /// task's start and finish also give. Among numbers, a stray word or letter is data.
    /// </summary>
    public static int Score(string[] cells)
    {
        var numeric = Array.Exists(cells, cell => NumberText.IsDigits(Row.Trim(cell)));
        var (found, count) = (0ul, 0);
        bool Has(Field field) => ((found >> (int)field) & 1) != 0;
        foreach (var cell in cells)
        {
            var header = Row.Trim(cell);
            if ((header.Length > 1 || !numeric) && Meaning(header) is { } meaning && !Has(meaning.Field))
            {
                found |= 1ul << (int)meaning.Field;
                count += meaning.Field.MarksHeader() ? 1 : 0;
            }
        }

        var impliesDurations = Has(Field.Remaining) || (Has(Field.Start) && Has(Field.Finish));
        var bonus = Has(Field.Duration) ? 1 : count > 0 && impliesDurations ? 2 : 0;
        return numeric && count + (bonus / 2) < 2 ? 0 : count + bonus;
    }

    /// <summary>Whether a word of a header, or two run together, starts with one of some stems.</summary>
    public static bool HasStem(string header, string stems)
    {
        var words = Spelling.HeaderTokens(header);
        bool Opens(string stem) => words.Index().Any(word => (word.Item + words.ElementAtOrDefault(word.Index + 1))
            .StartsWith(stem, StringComparison.Ordinal) && (word.Item.Length > 2 || stem.Length > 5));
        return stems.Split(' ').Any(Opens);
    }

    /// <summary>Whether a header gives a time for one unit of a quantity.</summary>
    public static bool IsPerUnit(string header) =>
        HasStem(header, "perunit perpiece perpart peritem perpc each cycletime unittime stuckzeit prostuck")
        || header.Split('/') is [_, .., var unit] && HasStem(unit, "unit piece part item pcs stuck");

    /// <summary>
    /// The one field that the words of an unknown header name, as in "cast_names"; null if none or several.
    /// </summary>
    public static Field? Contained(string header)
    {
        const string Qualifiers = "lead late since ago age open until logged max minimum last first start end idle down"
            + " optimist pessimist best worst travel buffer extra over elapsed duty zone stamp";
        var fields = Spelling.HeaderTokens(header).Where(word => word.Length > 2)
            .Select(word => Find(word, exact: false)?.Field).OfType<Field>()
            .Except([Field.Id, Field.Name, Field.Label, Field.Scene]).ToArray();
        var isPlain = header.Length <= LongestHeader / 2 && !HasStem(header, $"{Qualifiers} {LinkStems}")
            && Spelling.HeaderTokens(header) is not [.., "of", _];
        return isPlain && fields is [var only] && (IsPerUnit(header) || !IsUnrelated(header)) ? only : null;
    }

    // Jira names the type of a link in brackets. Which way any but "Blocks" points is up to each site.
    private static Meaning? Bracketed(string header, string key)
    {
        var direction = HasStem(header, "inward eingehend entrant entrada interno") ? "blockedby"
            : HasStem(header, "outward ausgehend sortant salida saliente saida externo") ? "blocks"
            : null;
        var word = key == "blocks" ? direction : direction is null ? key : null;
        return Find(word ?? "", exact: false) is { Field: Field.After or Field.Before } link ? link : null;
    }

    private static Meaning? Find(string key, bool exact)
    {
        foreach (var entry in Entries)
        {
            if (Spelling.Position(entry.Keys, key) is >= 0 and var word)
            {
                return new(entry.Field, word, exact);
            }
        }

        return null;
    }

    // The header without its unit, its padding, or the number of one of several like columns.
    private static Meaning? Padded(List<string> tokens)
    {
        if (tokens is [.., var last] && NumberText.IsDigits(last))
        {
            return Padded(tokens[..^1]) is { } numbered && numbered.Field.IsList() ? numbered : null;
        }

        if (tokens.IndexOf("per") is > 0 and var per && IsPerUnit(string.Join(' ', tokens)))
        {
            return Padded(tokens[..per]) is { Field: Field.Duration } time ? time : null;
        }

        if (tokens is [_, .., "per", var unit] && TimeUnits.OfKey(unit) != TimeUnit.None)
        {
            return Padded(tokens[..^2]) is { Field: Field.Weight or Field.CourseWeight } rate ? rate : null;
        }

        // Neither "Min duration" nor "D/N" starts with a unit, and "Time of day" ends in none.
        var withoutUnit = tokens is ["min" or [_], _, ..] or [.., "of", _] ? tokens
            : tokens.FindAll(token => TimeUnits.OfKey(token) == TimeUnit.None);
        var core = string.Concat(withoutUnit.FindAll(token => !Spelling.Has(Padding, token)));
        return Find(string.Concat(tokens), exact: false)
            ?? Find(
                tokens is [.., "done" or "start" or "starts" or "comes" or "runs" or "do", "after"]
                    && !tokens.Contains("not")
                    ? "after"
                    : "",
                exact: false)
            ?? (core.Length > 0 ? Find(core, exact: false) ?? Misspelt(core)
                : tokens.Exists(Counts) ? Find("days", exact: false)
                : null);
    }

    // "Tage" heads a column of durations; "Day", "Tag" and "Mon" head other things.
    private static bool Counts(string token) =>
        (token.Length > 2 || !char.IsAscii(token[0])) && TimeUnits.OfKey(token) != TimeUnit.None
        && !Spelling.Has(
            " second sec minute hour day week month mon tag woche monat jour semaine mois dia semana mes giorno dag 日 ",
            token);

    // Few can spell "predecessors", and to miss that column would drop every link.
    private static Meaning? Misspelt(string key) => key.StartsWith("pre", StringComparison.Ordinal)
        || key.StartsWith("dep", StringComparison.Ordinal)
        ? Find(
            EditDistance.Nearest(key, ["predecessors", "predecessor", "dependencies", "dependency", "prerequisites"])
                ?? "",
            exact: false)
        : null;

    private sealed record Entry(Field Field, string Keys);
}
