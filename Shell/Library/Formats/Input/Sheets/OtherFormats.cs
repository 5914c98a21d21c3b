using System.Text;

namespace OneMachine.Input;

/// <summary>
/// Names the formats that plans come in and that are not read, and says how to get from each to one that is.
/// </summary>
internal static class OtherFormats
{
    private const int Beginning = 1024;

    public static Fault OpenDocument =>
        Refusal("an OpenDocument file (.ods)", "In LibreOffice use File > Save As, and choose .xlsx or CSV.");

    public static Fault Primavera =>
        Refusal(
            "a Primavera P6 export",
            "In Primavera use File > Export, and choose Microsoft Project XML or a spreadsheet (.xlsx).");

    /// <summary>The refusal of a zip archive that names its type at its start, if that is no Excel workbook.</summary>
    public static Fault? OfArchive(ReadOnlySpan<byte> bytes) =>
        bytes[..Math.Min(bytes.Length, Beginning)].IndexOf("application/vnd.oasis.opendocument"u8) >= 0
            ? OpenDocument
            : null;

    /// <summary>
    /// The refusal of an archive or an Office file that did not open as a workbook, by the names of its parts.
    /// </summary>
    public static Fault? OfNoWorkbook(ReadOnlySpan<byte> bytes) =>
        bytes.IndexOf("MSProject"u8) >= 0 || bytes.IndexOf(Encoding.Unicode.GetBytes("TBkndTask")) >= 0
            ? Project(".mpp")
        : bytes.IndexOf("META-INF/manifest.xml"u8) >= 0 ? OpenDocument
        : bytes.IndexOf(".iwa"u8) >= 0
            ? Refusal("a Numbers document", "In Numbers use File > Export To, and choose Excel or CSV.")
        : null;

    /// <summary>The refusal of a text by how it starts.</summary>
    public static Fault? OfText(ReadOnlySpan<char> start) =>
        start.StartsWith("ERMHDR") ? Primavera
        : start.StartsWith("MPX,Microsoft") || start.StartsWith("MPX;Microsoft") ? Project(".mpx")
        : start.StartsWith("<html", StringComparison.OrdinalIgnoreCase)
            || start.StartsWith("<!doctype html", StringComparison.OrdinalIgnoreCase)
            ? Refusal("a web page", "Export the task list as CSV or .xlsx.")
        : null;

    private static Fault Project(string extension) =>
        Refusal($"a Microsoft Project file ({extension})", "In Project use File > Save As, and choose XML.");

    private static Fault Refusal(string what, string mend) => new("format", $"this is {what}, which is not read", mend);
}
