using System.IO.Compression;
using System.Text.RegularExpressions;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace OneMachine.Output;

/// <summary>Writes sheets as an Excel workbook. Equal sheets give equal bytes, and no cell is ever a formula.</summary>
internal sealed class WorkbookWriter(Spreadsheet book)
{
    // Excel's limits.
    private const int MostRows = 1_048_576;
    private const int LongestText = 32_767;

    // Text that is wider wraps.
    private const int WidestColumn = 60;

    private readonly Dictionary<(string Format, bool IsHeader, bool Wraps), StyleId> styles = [];

    public static void Write(Stream stream, WorkbookSheet[] sheets)
    {
        using var content = new MemoryStream();

        // The library only has methods that wait, and a stream in memory never makes them.
        Fill(content, sheets).GetAwaiter().GetResult();
        using (var archive = new ZipArchive(content, ZipArchiveMode.Update, leaveOpen: true))
        {
            foreach (var entry in archive.Entries)
            {
                entry.LastWriteTime = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);
            }
        }

        content.WriteTo(stream);
    }

    private static async Task Fill(Stream stream, WorkbookSheet[] sheets)
    {
        // The document's properties would hold the time of writing.
        var options = new SpreadCheetahOptions
        {
            DocumentProperties = null,
            PreserveStringWhitespace = true,
            WriteCellReferenceAttributes = true,
        };
        using var book = await Spreadsheet.CreateNewAsync(stream, options).ConfigureAwait(false);
        var writer = new WorkbookWriter(book);
        foreach (var sheet in sheets)
        {
            await book.StartWorksheetAsync(sheet.Name, Layout(sheet)).ConfigureAwait(false);
            foreach (var (at, row) in sheet.Rows.Take(MostRows).Index())
            {
                await book.AddRowAsync(Array.ConvertAll(row, value => writer.CellOf(value, at == 0)))
                    .ConfigureAwait(false);
            }
        }

        await book.FinishAsync().ConfigureAwait(false);
    }

    private static WorksheetOptions Layout(WorkbookSheet sheet)
    {
        var options = new WorksheetOptions { FrozenRows = 1, FrozenColumns = sheet.KeepsFirstColumn ? 1 : null };
        var widths = sheet.Rows.SelectMany(row => row.Index())
            .AggregateBy(cell => cell.Index, 0, (most, cell) => Math.Max(most, Width(cell.Item)));
        foreach (var (column, width) in widths)
        {
            options.Column(column + 1).Width = Math.Min(width, WidestColumn) + 3;
        }

        return options;
    }

    private static int Width(object? value) => value switch
    {
        string text => Labels.Width(text),
        decimal number => Prose.Grouped(number).Length,
        Cost cost => Prose.Amount(cost.Value).Length,
        null => 0,
        _ => Format(value).Length,
    };

    private static string Format(object? value) => value switch
    {
        DateOnly => "ddd yyyy-mm-dd",
        DateTime => "ddd yyyy-mm-dd hh:mm",
        Cost { Value: var cost } when decimal.IsInteger(cost) => "#,##0",
        Cost { Value: >= 1 } => "#,##0.00",
        string => "@",
        _ => "General",
    };

    // Excel reads _x0041_ as the letter A, unless its first character is itself written in that way.
    private static string Literal(string text)
    {
        var valid = text.Replace('\uFFFE', '\uFFFD').Replace('\uFFFF', '\uFFFD');
        var cut = valid.Length > LongestText ? Labels.Cut(valid, LongestText / 8) : valid;
        return cut.Contains("_x", StringComparison.Ordinal)
            ? Regex.Replace(cut, "_(?=x[0-9A-Fa-f]{4}_)", "_x005F_")
            : cut;
    }

    private Cell CellOf(object? value, bool isHeader)
    {
        var style = StyleOf(
            Format(value), isHeader, value is string words && (Width(words) > WidestColumn || words.Contains('\n')));
        return value switch
        {
            string text => new(Literal(text), style),
            decimal number => new(number, style),
            Cost cost => new(cost.Value, style),
            DateOnly day => new(day.ToDateTime(default), style),
            DateTime moment => new(moment, style),
            _ => new((string?)null, style),
        };
    }

    private StyleId StyleOf(string format, bool isHeader, bool wraps)
    {
        if (!styles.TryGetValue((format, isHeader, wraps), out var id))
        {
            var style = new Style { Format = NumberFormat.Custom(format) };
            (style.Font.Bold, style.Alignment.WrapText) = (isHeader, wraps);
            style.Alignment.Vertical = VerticalAlignment.Top;
            style.Fill.Color = isHeader ? System.Drawing.Color.FromArgb(226, 230, 234) : null;
            styles[(format, isHeader, wraps)] = id = book.AddStyle(style);
        }

        return id;
    }
}
