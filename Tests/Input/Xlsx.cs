using System.IO.Compression;
using System.Security;

namespace OneMachine.Tests.Input;

/// <summary>
/// Writes small workbooks. Cells are separated by |; one that starts with &lt; is the XML of the cell from its
/// attributes on.
/// </summary>
internal static class Xlsx
{
    private const string Main = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private const string Indent =
        "<xf numFmtId=\"0\" fontId=\"0\" applyAlignment=\"1\"><alignment horizontal=\"left\" indent=\"1\"/></xf>";

    private static readonly string[] Suffixes = ["days", "h", "/day"];

    // The number format of each style: general, a date, a time, one for each suffix, a percentage and d "days".
    private static readonly int[] Formats = [0, 14, 20, 164, 165, 166, 9, 170];

    public static string Shown(int number, string suffix) =>
        $"< s=\"{3 + Array.IndexOf(Suffixes, suffix)}\"><v>{number}</v>";

    public static string Indented(string text) => $"< s=\"{Formats.Length}\" t=\"inlineStr\"><is><t>{text}</t></is>";

    public static string Date(int serial) => $"< s=\"1\"><v>{serial}</v>";

    public static string Clock(string days) => $"< s=\"2\"><v>{days}</v>";

    public static string Percent(string share) => $"< s=\"6\"><v>{share}</v>";

    public static string Days(int count) => $"< s=\"7\"><v>{count}</v>";

    /// <summary>A workbook with a text replaced in all its parts.</summary>
    public static byte[] Replace(this byte[] book, string text, string replacement)
    {
        var bytes = new MemoryStream();
        using (ZipArchive source = new(new MemoryStream(book)), copy = new(bytes, ZipArchiveMode.Create))
        {
            foreach (var entry in source.Entries)
            {
                using var reader = new StreamReader(entry.Open());
                using var writer = new StreamWriter(copy.CreateEntry(entry.FullName).Open());
                writer.Write(reader.ReadToEnd().Replace(text, replacement, StringComparison.Ordinal));
            }
        }

        return bytes.ToArray();
    }

    public static byte[] Of(params (string Name, string Rows)[] sheets) => Merged("", sheets);

    /// <summary>A workbook in each sheet of which a range such as A2:A3 is merged.</summary>
    public static byte[] Merged(string range, params (string Name, string Rows)[] sheets)
    {
        var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string path, string xml)
            {
                using var writer = new StreamWriter(archive.CreateEntry(path).Open());
                writer.Write(xml);
            }

            string Each(Func<string, int, string> xml) =>
                string.Concat(sheets.Select((sheet, i) => xml(sheet.Name, i + 1)));
            var links = Each((_, i) =>
                $"<Relationship Id=\"r{i}\" Type=\"{Relations}/worksheet\" Target=\"worksheets/sheet{i}.xml\"/>");
            var listed = Each((name, i) => $"<sheet name=\"{name}\" sheetId=\"{i}\" r:id=\"r{i}\"/>");
            Add("xl/workbook.xml", $"<workbook {Main} xmlns:r=\"{Relations}\"><sheets>{listed}</sheets></workbook>");
            Add("xl/_rels/workbook.xml.rels", $"<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">{links}</Relationships>");
            var formats = string.Concat(
                Suffixes.Select(
                    (suffix, i) => $"<numFmt numFmtId=\"{164 + i}\" formatCode=\"0.0\\ &quot;{suffix}&quot;\"/>"));
            formats += "<numFmt numFmtId=\"170\" formatCode=\"d &quot;days&quot;\"/>";
            var styles =
                string.Concat(Formats.Select(format => $"<xf numFmtId=\"{format}\" applyNumberFormat=\"1\"/>"));
            Add(
                "xl/styles.xml",
                $"<styleSheet {Main}><numFmts>{formats}</numFmts><cellXfs>{styles}{Indent}</cellXfs></styleSheet>");
            var merges = range.Length == 0 ? "" : $"<mergeCells><mergeCell ref=\"{range}\"/></mergeCells>";
            for (var i = 0; i < sheets.Length; i++)
            {
                Add($"xl/worksheets/sheet{i + 1}.xml",
                    $"<worksheet {Main}><sheetData>{string.Concat(sheets[i].Rows.Split('\n').Select(Row))}</sheetData>{merges}</worksheet>");
            }
        }

        return bytes.ToArray();
    }

    private static string Row(string cells, int row) =>
        $"<row r=\"{row + 1}\">{string.Concat(cells.Split('|').Select((cell, column) => $"<c r=\"{(char)('A' + column)}{row + 1}\"{Cell(cell)}</c>"))}</row>";

    // As in Excel, an apostrophe keeps a number text.
    private static string Cell(string cell) => cell switch
    {
        "" => ">",
        ['<', .. var xml] => xml,
        _ when cell.All(c => char.IsAsciiDigit(c) || c == '.') => $"><v>{cell}</v>",
        _ => $" t=\"inlineStr\"><is><t>{SecurityElement.Escape(cell.TrimStart('\''))}</t></is>",
    };
}
