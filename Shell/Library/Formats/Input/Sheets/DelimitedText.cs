using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using CsvHelper;
using LanguageExt;

namespace OneMachine.Input;

/// <summary>Splits CSV and its kin into rows.</summary>
internal static class DelimitedText
{
    // A tie falls to the earlier, since commas also stand inside numbers and lists.
    private const string Separators = "\t;|,";
    private const int SampleLines = 50;
    private const int SampleLength = 1 << 16;

    /// <summary>
    /// The rows that are not empty. A space as separator stands for any run of spaces, unless the columns line up.
    /// </summary>
    /// <param name="text">The table.</param>
    /// <param name="separator">
    /// An ASCII character; by default that of Excel's <c>sep=</c> line, or else the likeliest.
    /// </param>
    /// <param name="sense">Scores cells as a header, which tells separators apart better than counting does.</param>
    public static Validation<Fault, Sheet> Split(string text, char? separator = null, Func<string[], int>? sense = null)
    {
        var declared = Declared(text);
        var (body, chosen) = (declared is null ? text : text[5..], separator ?? declared ?? Detect(text, sense));

        if (chosen == ' ' && sense is not null && AlignedText.Starts(Lines(body)) is { Count: > 1 } starts
            && Beginning(body).Max(line => sense(AlignedText.Cells(line, starts)))
                >= Math.Max(HeaderScore(Beginning(body), ' ', sense), 1)
            && !body.Contains('"'))
        {
            return Sheet.Collect(
                Lines(body).Select((line, i) => Row.Of(i + 1, AlignedText.Cells(line, starts))), chosen);
        }

        // Loading CsvHelper takes longer than solving a small problem, and only quotes need it.
        return body.Contains('"')
            ? SplitQuoted(body, chosen)
            : Sheet.Collect(Lines(body).Select((line, i) => Row.Of(i + 1, Cells(line, chosen))), chosen);
    }

    /// <summary>The separator that makes the best header, or else the one that most of the first lines have.</summary>
    public static char Detect(string text, Func<string[], int>? sense)
    {
        var lines = Beginning(text);
        var (best, most) = (',', 0);
        var counts =
            Array.ConvertAll(Separators.ToCharArray(), separator => lines.Count(line => Separates(line, separator)));
        for (var at = 0; at < Separators.Length; at++)
        {
            // A line that a commoner separator splits, such as "E;5;B,D", is a row with a list in it, whatever its
            // parts spell.
            var (separator, count) = (Separators[at], counts[at]);
            var commoner = Separators.Where((_, other) => count > 0 && counts[other] > count).ToArray();
            var headers = Array.FindAll(lines, line => !commoner.Any(other => Separates(line, other)));
            var score = count == 0 ? 0 : count + (SampleLines * HeaderScore(headers, separator, sense));
            (best, most) = score > most ? (separator, score) : (best, most);
        }

        // Spaces separate only where they alone make a header.
        return most <= SampleLines && HeaderScore(lines, ' ', sense) > 1
            && !lines.Take(1).Any(line => Separates(line, best))
            ? ' '
            : best;
    }

    /// <summary>How well the best of the first lines scores as a header, under any separator.</summary>
    public static int HeaderScore(string text, Func<string[], int> sense) =>
        HeaderScore(Beginning(text), Detect(text, sense), sense);

    /// <summary>The lines of a text, ended by CR, LF or both.</summary>
    public static IEnumerable<string> Lines(string text)
    {
        using var reader = new StringReader(text);
        while (reader.ReadLine() is { } line)
        {
            yield return line;
        }
    }

    private static char? Declared(string text) =>
        text.Length > 5 && text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && char.IsAscii(text[4])
            && text[4] is not ('"' or '\r' or '\n')
            && (text[5] is '\r' or '\n' || text[5] == text[4]) ? text[4] : null;

    private static string[] Cells(string line, char separator) =>
        line.Split(
            separator,
            Sheet.MostColumns + 1,
            separator == ' ' ? StringSplitOptions.RemoveEmptyEntries : StringSplitOptions.None);

    private static string[] Beginning(string text) =>
        [.. Lines(text[..Math.Min(text.Length, SampleLength)]).Take(SampleLines)];

    private static int HeaderScore(string[] lines, char separator, Func<string[], int>? sense) =>
        sense is null || lines.Length == 0
            ? 0
            : lines.Max(line => line.Contains(separator) ? sense(Cells(line, separator)) : 0);

    private static bool Separates(string line, char separator)
    {
        var quoted = false;
        foreach (var c in line)
        {
            quoted ^= c == '"';
            if (c == separator && !quoted)
            {
                return true;
            }
        }

        return false;
    }

    // Only the first flaw of a record is reported, which may be a harmless inch mark. Each line end must still stand
    // in a cell with quotes at both ends.
    private static bool SwallowsRows(string record, char separator)
    {
        var end = $@"\x{(int)separator:x2}";
        var cell = $"""( *"([^"]|"")*" *|([^"{end}\r\n][^{end}\r\n]*)?)""";
        return record.AsSpan().ContainsAny('\r', '\n')
            && !Regex.IsMatch(record, $@"^{cell}({end}{cell})*\z", RegexOptions.NonBacktracking);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Validation<Fault, Sheet> SplitQuoted(string text, char separator)
    {
        var (number, broken) = (0, 0);
        var malformed = false;
        using var reader = CsvReader.FromText(text, new CsvReaderOptions
        {
            Separator = separator,
            HasHeader = false,
            SkipEmptyLines = false,
            TrimWhitespace = separator != ' ' && text.Contains($"{separator} \"", StringComparison.Ordinal),
            OnMalformedRecord = record => malformed |= record.Reason == CsvMalformedReason.UnterminatedQuote
                || SwallowsRows(record.RawRecord.TrimEnd('\r', '\n'), separator),
        });

        IEnumerable<Row?> Rows()
        {
            while (broken == 0 && reader.Read())
            {
                var cells = new string[Math.Min(reader.FieldCount, Sheet.MostColumns + 1)];
                for (var i = 0; i < cells.Length; i++)
                {
                    cells[i] = reader.GetString(i);
                }

                (number, broken) = (number + 1, malformed ? number + 1 : 0);
                yield return Row.Of(number, separator == ' ' ? Array.FindAll(cells, cell => cell.Length > 0) : cells);
            }
        }

        var sheet = Sheet.Collect(Rows(), separator);
        return broken == 0 ? sheet
            : new Fault(
                $"row {Words.Number(broken)}",
                "a quote opens here and is not closed, which would swallow the rows below",
                "Close it, or write a quote inside a cell twice.");
    }
}
