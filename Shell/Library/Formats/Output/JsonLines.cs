using System.Globalization;
using System.Text;

namespace OneMachine.Output;

/// <summary>Lays JSON out with one record on each line, so that files read and compare well.</summary>
internal static class JsonLines
{
    public static string Text(string text) => text.AsSpan().ContainsAnyExceptInRange('#', '~')
        || text.Contains('\\', StringComparison.Ordinal)
        ? text.Aggregate(new StringBuilder("\""), AppendEscaped).Append('"').ToString()
        : $"\"{text}\"";

    public static string? Number(decimal? number) => number is { } value ? Words.Number(value) : null;

    public static string List(IEnumerable<string> texts) => $"[{string.Join(", ", texts.Select(Text))}]";

    /// <summary>A key with a value that is already JSON; null, and so left out, if the value is.</summary>
    public static string? Field(string key, string? json) => json is null ? null : $"\"{key}\": {json}";

    public static string Record(params string?[] fields) => $"{{ {string.Join(", ", fields.OfType<string>())} }}";

    /// <summary>Writes an object of plain fields, then of lists of records.</summary>
    public static void Write(TextWriter writer, IEnumerable<string?> fields, IEnumerable<JsonList> lists)
    {
        writer.Write($"{{\n  {string.Join(",\n  ", fields.OfType<string>())}");
        foreach (var list in lists)
        {
            writer.Write($",\n  \"{list.Key}\": [");
            var separator = "\n    ";
            foreach (var record in list.Records)
            {
                writer.Write(separator);
                writer.Write(record);
                separator = ",\n    ";
            }

            writer.Write(separator[0] == ',' ? "\n  ]" : "]");
        }

        writer.Write("\n}\n");
    }

    private static StringBuilder AppendEscaped(StringBuilder json, char c) =>
        c is '"' or '\\' ? json.Append('\\').Append(c)
        : Words.Steers(c) ? json.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:x4}")
        : json.Append(c);
}

/// <summary>A key whose value is a list of records, each already JSON.</summary>
internal sealed record JsonList(string Key, IEnumerable<string> Records);
