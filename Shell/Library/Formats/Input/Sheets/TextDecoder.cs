using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace OneMachine.Input;

/// <summary>Turns the bytes of a text file into text, whatever program saved it.</summary>
internal static class TextDecoder
{
    private const int Sample = 4096;
    private const int Western = 1252;

    private static ReadOnlySpan<int> OtherCodePages => [1251, 1250, 936, 932, 949, 950, 1254, 1253, 10000, 850];

    /// <summary>
    /// The text, without its byte-order mark. A code page that had to be guessed is named in a notice.
    /// </summary>
    /// <param name="bytes">The content of the file.</param>
    /// <param name="settings">They may name the encoding of a file that has no byte-order mark.</param>
    /// <param name="sense">Scores a reading of the file's beginning, to choose among code pages.</param>
    public static Noted<string> Decode(ReadOnlyMemory<byte> bytes, Settings settings, Func<string, int> sense)
    {
        var (encoding, option) = (settings.Options.Encoding, settings.Names.Encoding);
        var named = encoding is null ? null : Named(encoding);
        if (encoding is not null && named is null)
        {
            return new Fault(
                option,
                $"there is no encoding {Words.Quote(encoding)}",
                "Use a name such as utf-8, windows-1251, gbk or shift_jis.");
        }

        var decoded = (Marked(bytes.Span) ?? named) is { } known and not UTF8Encoding
            ? Noted.Of(known.GetString(bytes.Span))
            : Utf8.IsValid(bytes.Span) ? Noted.Of(Encoding.UTF8.GetString(bytes.Span))
            : Guess(bytes.Span, option, sense);
        var content = decoded.Value.AsSpan().TrimStart('\uFEFF').TrimEnd("\0\u001a");
        return IsBinary(decoded.Value)
            ? new Fault("line 1", "this is not a text file", "Save it as CSV, .xlsx or JSON.")
            : content.Length < decoded.Value.Length ? decoded with { Value = content.ToString() }
            : decoded;
    }

    /// <summary>Whether the bytes need no decoding to be read as UTF-8.</summary>
    public static bool IsUtf8(ReadOnlySpan<byte> bytes) => Marked(bytes) is null or UTF8Encoding && Utf8.IsValid(bytes);

    // By the byte-order mark, or by the zero byte that UTF-16 puts beside each Latin letter.
    private static Encoding? Marked(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    private static Encoding? Named(string name)
    {
        var provider = CodePagesEncodingProvider.Instance;
        try
        {
            return int.TryParse(
                name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name, out var number)
                ? provider.GetEncoding(number) ?? Encoding.GetEncoding(number)
                : provider.GetEncoding(name)
                    ?? Encoding.GetEncoding(name.Replace("utf8", "utf-8", StringComparison.OrdinalIgnoreCase));
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    private static Encoding CodePage(int number) => CodePagesEncodingProvider.Instance.GetEncoding(number)!;

    private static Noted<string> Guess(ReadOnlySpan<byte> bytes, string option, Func<string, int> sense)
    {
        var (patched, sound, stray) = PatchUtf8(bytes);
        if (sound >= stray)
        {
            return Noted.Of(
                patched,
                $"The file is UTF-8 but for {Words.Count(stray, "byte")}, read as windows-1252. If names look wrong, "
                    + $"give {option}.");
        }

        var beginning = bytes[..Math.Min(bytes.Length, Sample)].ToArray();
        var best = CodePage(
            OtherCodePages.ToArray().Prepend(Western).MaxBy(page => sense(CodePage(page).GetString(beginning))));
        return Noted.Of(best.GetString(bytes),
            $"The file is not UTF-8, and was read as {best.WebName}. If names look wrong, "
                + $"give its code page with {option}.");
    }

    // Reads UTF-8 with each stray byte as Windows-1252, and counts the sound characters beyond ASCII and the strays.
    private static (string Text, int Sound, int Stray) PatchUtf8(ReadOnlySpan<byte> bytes)
    {
        var (text, length, sound, stray, western) = (new char[bytes.Length], 0, 0, 0, CodePage(Western));
        while (!bytes.IsEmpty)
        {
            var valid = Rune.DecodeFromUtf8(bytes, out var rune, out var size) == OperationStatus.Done;
            length += valid
                ? rune.EncodeToUtf16(text.AsSpan(length))
                : western.GetChars(bytes[..1], text.AsSpan(length));
            (sound, stray) = (sound + (valid && size > 1 ? 1 : 0), stray + (valid ? 0 : 1));
            bytes = bytes[(valid ? size : 1)..];
        }

        return (new string(text, 0, length), sound, stray);
    }

    // Text may hold a few control characters, such as colour codes or the padding of a fixed-width export.
    private static bool IsBinary(string text)
    {
        var (length, controls) = (Math.Min(text.Length, Sample), 0);
        foreach (var c in text.AsSpan(0, length))
        {
            controls += c is < '\t' or (> '\r' and < '\u001a') ? 1 : 0;
        }

        return controls > 4 + (length / 25);
    }
}
