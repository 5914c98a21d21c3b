using System.Globalization;
using System.Text;
using ExcelDataReader;
using LanguageExt;
using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>Reads the sheets of an Excel workbook as text, so that one reader serves workbooks and CSV.</summary>
internal static class Workbook
{
    // A stray cell in a far corner makes a small file span this many cells.
    private const long MostCellsSpanned = 4L * Sheet.MostCells;

    /// <summary>Whether the bytes start as a zip archive does, or as the older Office formats do.</summary>
    public static bool IsOne(ReadOnlySpan<byte> bytes) =>
        bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>At least one sheet.</summary>
    public static Validation<Fault, Sheet[]> Read(ReadOnlyMemory<byte> bytes)
    {
        try
        {
            return OtherFormats.OfArchive(bytes.Span) is { } other ? other
                : (bytes.Span[0] == 'P' ? WorkbookArchive.Prepare(bytes.ToArray()) : bytes.ToArray()) is { } content
                    ? Sheets(content)
                : new Fault(
                    "workbook",
                    $"it inflates past the limit of {Words.Number(Limits.FileBytes >> 20)} MB",
                    "Save the task list alone, as CSV.");
        }
        catch (ExcelDataReader.Exceptions.InvalidPasswordException)
        {
            return new Fault("workbook", "it is protected by a password", "Save a copy without one.");
        }
        catch (Exception)
        {
            // The library does not say what it throws on a damaged file, and it throws many kinds.
            return OtherFormats.OfNoWorkbook(bytes.Span) ?? Unreadable;
        }
    }

    private static Fault Unreadable =>
        new(
            "workbook",
            "it is damaged, or not an Excel workbook",
            "Save or export the task list again, as .xlsx or CSV.");

    private static Validation<Fault, Sheet[]> Sheets(byte[] content)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(content));
        using var errors = XlsErrors.AsBooleans(content) is { } copy
            ? ExcelReaderFactory.CreateReader(new MemoryStream(copy)) : null;
        var (sheets, spanned) = (new List<Sheet>(), 0L);
        for (var more = reader.ResultsCount > 0; more; more = reader.NextResult() && errors?.NextResult() != false)
        {
            var place = $"sheet {Words.Quote(reader.Name ?? "")}";
            spanned += (long)reader.RowCount * Math.Max(reader.FieldCount, 16);
            if (spanned > MostCellsSpanned)
            {
                return new Fault(place, $"the workbook spans more than {Words.Count(MostCellsSpanned, "cell")}",
                    "Delete the empty rows and columns around the task list, or save it as CSV.");
            }

            var sheet = Sheet.Collect(Rows(reader, errors), separator: null, reader.Name ?? "").In(place);
            if (sheet.IsFail)
            {
                return sheet.FaultList().ToSeq();
            }

            sheets.Add((Sheet)sheet with { IsHidden = reader.VisibleState is "hidden" or "veryhidden" });
        }

        return sheets.Count == 0 ? Unreadable : sheets.ToArray();
    }

    // A cell merged down over several rows, as a course beside its jobs is, holds for each of them.
    private static IEnumerable<Row?> Rows(IExcelDataReader reader, IExcelDataReader? errors)
    {
        var merges = (reader.MergeCells ?? [])
            .Where(range => range.ToRow > range.FromRow && range.FromColumn < reader.FieldCount)
            .ToLookup(range => range.FromRow);
        var (carried, until) = (new string[reader.FieldCount], new int[reader.FieldCount]);
        var (fractions, units) = (new List<int>(), new Dictionary<string, string>());
        for (var number = 1; reader.Read() && errors?.Read() != false; number++)
        {
            var cells = new string[reader.FieldCount];
            fractions.Clear();
            for (var column = 0; column < cells.Length; column++)
            {
                var (value, suffix) = reader.GetValue(column) switch
                {
                    null when errors?.GetValue(column) is bool isReference => (isReference ? "#REF!" : "#ERROR!", ""),
                    string text => (Indented(text, reader.GetNumberFormatIndex(column)), ""),
                    (double or DateTime) and var shown =>
                        Shown(shown, reader.GetNumberFormatString(column) ?? "", units),
                    var other => (other, ""),
                };
                cells[column] = Text(value) + suffix;
                if (value is double figure && !double.IsInteger(figure))
                {
                    fractions.Add(column);
                }
            }

            int[] merged = merges.Count == 0 || Array.TrueForAll(cells, cell => cell.Length == 0) ? []
                : [.. Enumerable.Range(0, cells.Length).Where(column => number <= until[column])];
            Array.ForEach(merged, column => cells[column] = carried[column]);

            foreach (var range in merges[number - 1])
            {
                (carried[range.FromColumn], until[range.FromColumn]) = (cells[range.FromColumn], range.ToRow + 1);
            }

            yield return Row.Of(number, cells) is { } row ? row with { Fractions = [.. fractions], Merged = merged }
                : null;
        }
    }

    private static string Indented(string text, int format) =>
        format - WorkbookArchive.IndentFormat is > 0 and < 100 and var depth ? new string(' ', 2 * depth) + text : text;

    // A number as its format shows it: as a percentage, or with a unit. Under d "days" it arrives as a date.
    private static (object Value, string Suffix) Shown(object value, string format, Dictionary<string, string> units)
    {
        var unit = !format.AsSpan().ContainsAny('"', '\\') ? ""
            : units.TryGetValue(format, out var known) ? known
            : units[format] = UnitIn(format.TrimStart('d'));
        return value switch
        {
            double share when format.Split(';')[0] is [.., not '\\', '%'] => (Math.Round(share * 100, 12), "%"),
            DateTime { Year: 1900 } day when unit is not "" && format[0] == 'd' => ((double)day.DayOfYear, unit),
            _ => (value, value is double ? unit : ""),
        };
    }

    // The format 0.0 "days" shows 2.5 with a unit, which is part of what its author sees. A lone m or T more likely
    // scales money, and "/day" is a rate.
    private static string UnitIn(string format)
    {
        var word = Spelling.Fold(format.Split(';')[0]).Replace("general", "").Replace("\\", "")
            .Trim("0#?.,_\" ".ToCharArray());
        return word is not ("m" or "t") && TimeUnits.OfKey(word) != TimeUnit.None ? $" {word}" : "";
    }

    // Excel shows 15 digits, which hides the noise of binary fractions.
    // It keeps a time without a date on the first days of its calendar, which starts in 1900 or 1904.
    private static string Text(object? value) => value switch
    {
        null => "",
        string text => text,
        double whole when double.IsInteger(whole) && Math.Abs(whole) < 1e18 =>
            ((long)whole).ToString(CultureInfo.InvariantCulture),
        double number => number.ToString("G15", CultureInfo.InvariantCulture),
        DateTime { Year: <= 1900 } time =>
            Text(time - new DateTime(1899, 12, time.Day == 30 && time.Year == 1899 ? 30 : 31)),
        DateTime { Year: 1904 } time => Text(time - new DateTime(1904, 1, 1)),
        DateTime date =>
            date.ToString(
                date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture),
        TimeSpan span when (long)Math.Round(span.TotalSeconds) is var seconds =>
            FormattableString.Invariant($"{seconds / 3600}:{seconds / 60 % 60:00}:{seconds % 60:00}"),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };
}
