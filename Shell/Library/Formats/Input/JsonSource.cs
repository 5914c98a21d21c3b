using System.Text.Json;
using LanguageExt;

namespace OneMachine.Input;

/// <summary>Parses a JSON file whose root is an object, allowing comments and trailing commas.</summary>
internal static class JsonSource
{
    private const int Deepest = 64;

    /// <summary>
    /// What <paramref name="read"/> makes of the root, noting its faults in the list; or the fault in the syntax.
    /// </summary>
    public static Validation<Fault, T> Read<T>(
        ReadOnlyMemory<byte> bytes, Func<JsonFields, List<Fault>, Validation<Fault, T>> read)
    {
        var utf8 = bytes.Span.StartsWith("\uFEFF"u8) ? bytes[3..] : bytes;
        var content = utf8.Span.Trim(" \t\r\n"u8);
        if (content.IsEmpty)
        {
            return new Fault(
                "line 1",
                "the file is empty",
                "State a problem, such as {\"jobs\": [{\"id\": \"a\", \"duration\": 1}]}.");
        }

        try
        {
            using var document = JsonDocument.Parse(
                utf8,
                new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true, MaxDepth = Deepest });
            var faults = new List<Fault>();
            return document.RootElement.ValueKind == JsonValueKind.Object
                ? read(new(document.RootElement, faults), faults)
                : new Fault(
                    "line 1",
                    "the file does not hold a JSON object",
                    "Put the content in braces, such as {\"jobs\": [...]}.");
        }
        catch (JsonException error)
        {
            var place =
                $"line {Words.Number((error.LineNumber ?? 0) + 1)}, "
                    + $"column {Words.Number((error.BytePositionInLine ?? 0) + 1)}";
            return Scan(content) switch
            {
                Flaw.CutShort =>
                    new Fault(
                        place,
                        "the JSON ends before it is complete",
                        "The file may have been cut short: save or copy it again."),
                Flaw.TooDeep =>
                    new Fault(
                        place,
                        $"the JSON is nested too deeply, past {Deepest} levels",
                        "Flatten it: no key that is read lies deeper than 4."),
                _ => new Fault(place, "this is not valid JSON", Mend(utf8.Span, error)),
            };
        }
        catch (InvalidOperationException)
        {
            return new Fault("text", "a string in it is not valid Unicode", "Save the file as UTF-8.");
        }
    }

    // Scripts often write what is nearly JSON.
    private static string Mend(ReadOnlySpan<byte> utf8, JsonException error)
    {
        for (var line = 0; line < error.LineNumber; line++)
        {
            utf8 = utf8[(utf8.IndexOf((byte)'\n') + 1)..];
        }

        var rest = utf8[(int)Math.Min(error.BytePositionInLine ?? 0, utf8.Length)..];
        var isAbsent = rest.StartsWith("NaN"u8) || rest.StartsWith("Infinity"u8) || rest.StartsWith("None"u8);
        return isAbsent ? "Write null for a value that is absent, or leave its key out."
            : rest.StartsWith("'"u8) ? "Put text in double quotes."
            : rest.StartsWith("{"u8) && error.BytePositionInLine == 0
                ? "Put all the jobs in one list, with commas between them: {\"jobs\": [...]}."
            : "Look there for a missing or extra comma, quote or bracket.";
    }

    // The first thing wrong with a text that did not parse. An editor's last line end must be gone, since no string may
    // hold one.
    private static Flaw Scan(ReadOnlySpan<byte> utf8)
    {
        var options = new JsonReaderOptions
        {
            CommentHandling = JsonCommentHandling.Skip,
            AllowTrailingCommas = true,
            MaxDepth = Deepest + 1,
        };
        var reader = new Utf8JsonReader(utf8, isFinalBlock: false, new(options));
        try
        {
            while (reader.Read())
            {
                if (reader
                    is { CurrentDepth: Deepest, TokenType: JsonTokenType.StartArray or JsonTokenType.StartObject })
                {
                    return Flaw.TooDeep;
                }
            }

            return Flaw.CutShort;
        }
        catch (JsonException)
        {
            return Flaw.Syntax;
        }
    }

    private enum Flaw
    {
        Syntax,
        CutShort,
        TooDeep,
    }
}
