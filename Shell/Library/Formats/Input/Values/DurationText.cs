using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>Reads lengths of time: 5, 5 days?, 4d 8h, 1h30, 2:30, PT2H30M, 3 points.</summary>
/// <param name="settings">They give the length of a day and a week.</param>
/// <param name="number">Reads one number of the text, and gives null if it is none.</param>
internal sealed class DurationText(Settings settings, Func<string, Noted<Amount?>> number)
{
    private const int MostTerms = 6;

    /// <summary>The length that an option gives; null if it gives none.</summary>
    public static Noted<Time?> OfOption(string option, string? text, Settings settings)
    {
        var time = text is null ? null : Roughly(text, TimeUnit.None, settings);
        return Noted.Of(time, text is null || time is { Value: >= 0 } ? null
            : new Fault(
                option,
                $"{Words.Quote(text)} is not a duration",
                "Write a number, with a unit if you like: 2.5, 4h, 30 min."));
    }

    /// <summary>
    /// The length in a text that stands alone, so that a point is taken for the decimal mark; null if it is none.
    /// </summary>
    public static Time? Roughly(string text, TimeUnit unit, Settings settings)
    {
        static Noted<Amount?> Number(string digits) =>
            Noted.Of<Amount?>(NumberText.Parse(digits, '.') is <= Limits.Total and var value ? new(value) : null);
        return new DurationText(settings, Number).Parse(text, unit).Value;
    }

    /// <summary>
    /// The length in a text, in which a plain number is of <paramref name="unit"/>; null if it is none.
    /// </summary>
    public Noted<Time?> Parse(string written, TimeUnit unit)
    {
        // MS Project marks an estimate with a question mark.
        var text = NumberText.IsDigits(written) ? written : Spelling.Fold(written).Trim('?', '~', '≈', '\'', '+', ' ');
        var isElapsed = text.Contains('e') && Spelling.Tokens(text) is var words
            && (words is [.., "e", [> '9', ..]]
                || words.Exists(word => word == "elapsed" || TimeUnits.IsElapsed(word)));
        text = isElapsed ? text.Replace("elapsed", "").Trim() : text;
        var (sign, rest) = text.StartsWith('-') ? (-1, text[1..].TrimStart()) : (1, text);
        var isIso = rest is ['p', 't' or (>= '0' and <= '9'), ..];
        var read = rest.Contains(':') ? Noted.Of(Clock(rest) ?? Elapsed(rest)) : Terms(isIso ? Iso(rest) : rest);
        Time Signed(Time length) => length with { Value = sign * length.Value, IsElapsed = isElapsed };
        return read.Select(
            time => time is null ? null : Signed(time.Unit == TimeUnit.None ? Of(time.Value, unit) : time));
    }

    // ISO 8601, as in PT2H30M and P1DT4H. An M without the T before it means months.
    private static string Iso(string text) =>
        text[1..].Split('t', 2) is [var days, .. var clock] ? days.Replace("m", "mo") + string.Concat(clock) : text;

    // 2:30 or 2:30:00. One that is no decimal number of hours, as 0:20, also names minutes.
    private static Time? Clock(string text) => text.TrimEnd('h', ' ').Split(':') is { Length: 2 or 3 } parts
        && NumberText.Whole(parts[0]) is { } hours && NumberText.Whole(parts[1]) is < 60 and var minutes
        && (parts.Length == 2 ? 0 : NumberText.Whole(parts[2])) is < 60 and var seconds
        ? new((hours * 3600m) + (minutes * 60) + seconds, TimeUnit.Hours)
        {
            Named = Units.Bit(TimeUnit.Hours) | (((minutes * 60) + seconds) % 9 == 0 ? 0 : Units.Bit(TimeUnit.Minutes)),
        }
        : null;

    // Python writes 26 hours as "1 day, 2:00:00", and pandas as "1 days 02:00:00".
    private static Time? Elapsed(string text) =>
        text.Split(' ') is [var count, "days" or "day," or "days,", var clock] && clock.AsSpan().Count(':') == 2
        && NumberText.Whole(count) is { } days && Clock(clock) is { } rest
            ? rest with { Value = rest.Value + (days * 86_400m) }
            : null;

    // "days", "day(s)", "working days", "days and"; not "days - ", which starts a range.
    private static TimeUnit UnitOf(string words)
    {
        const string Qualifiers = " e working work business calendar person man ouvres habiles uteis and und et y ";
        var plain = TimeUnits.OfKey(words);
        if (plain != TimeUnit.None || words.AsSpan().ContainsAny("-–/<>"))
        {
            return plain;
        }

        var tokens = Spelling.Tokens(words.Replace("(s)", "").Replace("(e)", ""));
        return tokens.FindAll(token => !Spelling.Has(Qualifiers, token)) is [var word]
            ? TimeUnits.OfKey(word)
            : TimeUnit.None;
    }

    private Time Of(decimal count, TimeUnit unit) =>
        new(count * settings.Seconds(unit), unit) { WallSeconds = count * unit.WallSeconds() };

    private Noted<Time?> Terms(string text)
    {
        var (sum, previous, at, notes) = ((Time?)null, TimeUnit.None, 0, Array.Empty<Note>());
        for (var terms = 0; at < text.Length; terms++)
        {
            var length = NumberText.Length(text, at);
            if (terms == MostTerms || number(text.Substring(at, length)) is not { Value.Value: var value } read)
            {
                return Noted.Of<Time?>(null);
            }

            var next = text.AsSpan(at + length).IndexOfAnyInRange('0', '9') is >= 0 and var gap
                ? at + length + gap
                : text.Length;
            var word = text[(at + length)..next].Trim(' ', ',', '.');
            if (terms == 0 && next == text.Length
                && word is "" or "pts" or "points" or "point" or "sp" or "pages" or "page" or "pgs" or "pg")
            {
                return new(new(value, TimeUnit.None), read.Notes);
            }

            var unit = word.Length == 0 && previous == TimeUnit.Hours && length == 2 ? TimeUnit.Minutes : UnitOf(word);
            if (unit == TimeUnit.None || (terms > 0 && unit >= previous))
            {
                return Noted.Of<Time?>(null);
            }

            var term = Of(value, unit);
            sum = sum is null ? term : sum with
            {
                Value = sum.Value + term.Value,
                WallSeconds = sum.WallSeconds + term.WallSeconds,
                Named = sum.Named | term.Named,
            };
            (previous, at, notes) = (unit, next, [.. notes, .. read.Notes]);
        }

        return new(sum, notes);
    }
}
