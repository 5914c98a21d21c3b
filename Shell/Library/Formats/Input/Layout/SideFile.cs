namespace OneMachine.Input;

/// <summary>Reads the further files that options name.</summary>
internal static class SideFile
{
    /// <summary>The sheets of a workbook or a text file.</summary>
    public static Noted<Sheet[]> Sheets(string path, Settings settings) => settings.Open(path).ToNoted().Bind(
        bytes => Workbook.IsOne(bytes.Span)
        ? Workbook.Read(bytes).In(path).ToNoted()
        : Decode(bytes, path, settings).Bind(text => DelimitedText.Split(text).In(path).ToNoted())
            .Select(sheet => new[] { sheet }));

    /// <summary>The text of any table, in the code page that makes the best header if it has to be guessed.</summary>
    public static Noted<string> Decode(ReadOnlyMemory<byte> bytes, string name, Settings settings) =>
        TextDecoder.Decode(bytes, settings, text => DelimitedText.HeaderScore(text, Vocabulary.Score)).In(name);
}
