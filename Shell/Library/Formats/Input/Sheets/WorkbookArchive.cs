using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>
/// Readies the zip archive of an .xlsx file for ExcelDataReader, which reads an error and a formula without a saved
/// result as empty cells, and does not show indents.
/// </summary>
internal static partial class WorkbookArchive
{
    /// <summary>The text of a cell whose formula has no saved result, as in a workbook that a script wrote.</summary>
    public const string Unsaved = "=formula with no saved result";

    /// <summary>The mend for such a cell.</summary>
    public const string Recalculate = "Open the workbook in a spreadsheet and save it again, or write the value.";

    /// <summary>
    /// The reader shows a cell's number format, so text that is indented gets this one plus its indent.
    /// </summary>
    public const int IndentFormat = 30_000;

    /// <summary>
    /// The archive with such cells as text, so that a link that became #REF! is not lost in silence. Null if it
    /// inflates past the limit.
    /// </summary>
    public static byte[]? Prepare(byte[] bytes)
    {
        using var archive = new ZipArchive(new MemoryStream(bytes));

        // An entry never inflates past the length that it declares.
        if (archive.Entries.Sum(entry => (double)entry.Length) > Limits.FileBytes)
        {
            return null;
        }

        var book = archive.GetEntry("xl/workbook.xml") is { } part ? Content(part) : [];
        var isStrict = book.AsSpan().IndexOf("http://purl.oclc.org/ooxml/"u8) >= 0;
        var isUncalculated = book.AsSpan().IndexOf("fullCalcOnLoad=\"1\""u8) >= 0;

        // A script that asks for recalculation writes 0 for every result.
        bool IsStale(ReadOnlySpan<byte> xml) => isUncalculated
            && xml.Count("</f><v>0</v>"u8) is > 0 and var zeros && zeros == xml.Count("</f>"u8);
        Func<string, string>? Edit(ZipArchiveEntry entry) => HasIndents(entry) ? ShowIndents
            : !IsSheet(entry) || Content(entry) is not { } xml ? null
            : IsStale(xml) ? text => ShowFaults(text.Replace("</f><v>0</v>", "</f>"))
            : HasFaults(xml) ? ShowFaults
            : null;
        var edits = archive.Entries.Select(Edit).ToArray();
        if (!isStrict && edits.All(edit => edit is null))
        {
            return bytes;
        }

        var copy = new MemoryStream();
        using (var prepared = new ZipArchive(copy, ZipArchiveMode.Create))
        {
            foreach (var (entry, edit) in archive.Entries.Zip(edits))
            {
                using var target = prepared.CreateEntry(entry.FullName, CompressionLevel.NoCompression).Open();
                var xml = isStrict || edit is not null ? Encoding.UTF8.GetString(Content(entry)) : null;
                xml = isStrict ? Transitional(xml!) : xml;
                target.Write(xml is null ? Content(entry) : Encoding.UTF8.GetBytes(edit?.Invoke(xml) ?? xml));
            }
        }

        return copy.ToArray();
    }

    private static bool IsSheet(ZipArchiveEntry entry) =>
        entry.FullName.Contains("worksheets", StringComparison.OrdinalIgnoreCase);

    private static bool HasIndents(ZipArchiveEntry entry) =>
        entry.Name == "styles.xml" && Content(entry) is var xml
            && xml.AsSpan().Count(" indent=\""u8) > xml.AsSpan().Count(" indent=\"0"u8);

    // Strict Open XML differs in its namespaces, and in writing times to the millisecond.
    private static string Transitional(string xml) => Milliseconds().Replace(xml, "")
        .Replace("purl.oclc.org/ooxml/spreadsheetml/", "schemas.openxmlformats.org/spreadsheetml/2006/")
        .Replace("purl.oclc.org/ooxml/officeDocument/", "schemas.openxmlformats.org/officeDocument/2006/");

    private static string ShowIndents(string xml) => IndentedStyle().Replace(xml, style =>
        $"<xf numFmtId=\"{IndentFormat + NumberText.Whole(style.Groups[1].Value)}\" applyNumberFormat=\"1\">");

    private static byte[] Content(ZipArchiveEntry entry)
    {
        using var source = entry.Open();
        var content = GC.AllocateUninitializedArray<byte>((int)entry.Length);
        source.ReadExactly(content);
        return content;
    }

    // Whether there is an error, or a formula that no value follows.
    private static bool HasFaults(ReadOnlySpan<byte> xml) =>
        xml.IndexOf(" t=\"e\""u8) >= 0 || (xml.IndexOf("</f>"u8) >= 0
        && (xml.IndexOf("</f></c>"u8) >= 0 || xml.IndexOf("/></c>"u8) >= 0 || xml.IndexOf("<v></v>"u8) >= 0));

    private static string ShowFaults(string xml) =>
        BareFormula().Replace(Error().Replace(xml, "$1 t=\"str\""), $"<c $1 t=\"str\"><v>{Unsaved}</v></c>");

    [GeneratedRegex(@"(?<=:\d\d:\d\d)\.\d+(?=Z?</v>)")]
    private static partial Regex Milliseconds();

    [GeneratedRegex("""(<(?:\w{1,9}:)?c [^<>]{0,99}?) t="e"(?=[ >])""")]
    private static partial Regex Error();

    // A style in the general format or the one for text.
    [GeneratedRegex("""<xf(?=[^<>]{0,200} numFmtId="(?:0|49)")[^<>]{0,400}>(?=\s*<alignment[^<>]{0,200} indent="([1-9]\d?)")""")]
    private static partial Regex IndentedStyle();

    // An empty value is a saved result only for a formula that gives text.
    [GeneratedRegex("""<c (r="\w+")(?: s="\d+"| t="(?:n|b|(?<text>str))")* ?><f[^<>]*(?:/>|>[^<]*</f>)(?(text)|(?:<v ?/>|<v></v>)?)</c>""")]
    private static partial Regex BareFormula();
}
