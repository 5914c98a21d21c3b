using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace OneMachine.Input;

/// <summary>Readies the zip archive of an .xlsx file for ExcelDataReader, which reads an error and a formula without a saved result as empty cells.</summary>
internal static partial class WorkbookArchive
{
    /// <summary>The archive with such cells as text, so that a link that became #REF! is not lost in silence. Null if it inflates past the limit.</summary>
    public static byte[]? Prepare(byte[] bytes)
    {
        using var archive = new ZipArchive(new MemoryStream(bytes));

        // An entry never inflates past the length that it declares.
        if (archive.Entries.Sum(entry => (double)entry.Length) > Limits.FileBytes)
        {
            return null;
        }

        var copy = new MemoryStream();
        using (var prepared = new ZipArchive(copy, ZipArchiveMode.Create))
        {
            foreach (var entry in archive.Entries)
            {
                using Stream source = entry.Open(), target = prepared.CreateEntry(entry.FullName, CompressionLevel.NoCompression).Open();
                var content = new byte[entry.Length];
                source.ReadExactly(content);
                target.Write(entry.FullName.Contains("worksheets", StringComparison.OrdinalIgnoreCase) ? Rewrite(content) : content);
            }
        }

        return copy.ToArray();
    }

    private static byte[] Rewrite(byte[] xml) => xml.AsSpan().IndexOf(" t=\"e\""u8) < 0 && xml.AsSpan().IndexOf("</f>"u8) < 0 ? xml
        : Encoding.UTF8.GetBytes(Unsaved().Replace(Error().Replace(Encoding.UTF8.GetString(xml), "$1 t=\"str\""),
            "<c $1 t=\"str\"><v>=formula with no saved result</v></c>"));

    [GeneratedRegex("""(<(?:\w{1,9}:)?c [^<>]{0,99}?) t="e"(?=[ >])""")]
    private static partial Regex Error();

    [GeneratedRegex("""<c (r="\w+")(?: s="\d+"| t="n")* ?><f[^<>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>""")]
    private static partial Regex Unsaved();
}
