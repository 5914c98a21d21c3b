using System.Globalization;
using LanguageExt;
using OneMachine.Output;

namespace OneMachine.Input;

/// <summary>Reads the CSV result format, as it was written or as a spreadsheet saved it. Without a start column, the rows are an order.</summary>
internal static class ScheduleTable
{
    private const int TitleLines = 10;

    /// <summary>Whether one of the first lines names a column of jobs.</summary>
    public static bool HasHeader(Problem problem, string text) => DelimitedText.Lines(text).Take(TitleLines)
        .Select(line => new Row(0, line.Split([',', ';', '\t', '|'], Sheet.MostColumns)))
        .Any(row => JobColumn(row) is var column and >= 0 && (problem.Index[row[column]] < 0 || (Find(row, "start") >= 0 && text.AsSpan().Trim().ContainsAny('\r', '\n'))));

    public static int HeaderScore(string[] cells) => JobColumn(new(0, cells)) < 0 ? 0 : 1;

    /// <summary>Judges the first sheet that has a column of jobs.</summary>
    public static Validation<Fault, Verdict> Check(Problem problem, Sheet[] sheets) => Array.Find(sheets, sheet => Header(sheet) is not null) is { } found
        ? Check(problem, found, Header(found)!)
        : new Fault("row 1", "no column is headed job", "Head the columns job, start and end.");

    private static Row? Header(Sheet sheet) => sheet.Rows.Take(TitleLines).FirstOrDefault(row => JobColumn(row) >= 0);

    private static Validation<Fault, Verdict> Check(Problem problem, Sheet sheet, Row header)
    {
        var (job, start, end) = (JobColumn(header), Find(header, "start"), Find(header, "end"));
        var (course, position) = (Find(header, "course"), Find(header, Spreadsheet.Position));
        var rows = sheet.Rows.Where(row => row.Number > header.Number && (row[job] != "" || row[course] == "")).ToArray();
        var ids = Array.ConvertAll(rows, row => Id(problem, row, job, position));
        var mark = sheet.Separator == ';' || problem.Instance.TimeScale.Places >= 3 ? ',' : '.';
        decimal?[] Times(int column) => Array.ConvertAll(rows, row => Number(row[column], mark));
        var (starts, ends) = (Times(start), Times(end));

        Fault At(int at, int column, string cause, string mend) =>
            new($"row {Words.Number(rows[at].Number)}, column {Words.Quote(header[column])}", cause, mend);
        Fault? NoTime(int at, int column, decimal? time) => start < 0 || column < 0 || time is not null ? null : At(
            at,
            column,
            rows[at][column] == "" ? "it is empty" : $"{Words.Quote(rows[at][column])} is not a number",
            "Write a time such as 2.5; or remove the start and end columns, to check the order of the rows.");
        Piece PieceAt(int at) => new(ids[at], starts[at]!.Value, ends[at] ?? EndOf(problem, ids[at], starts[at]!.Value));

        return Enumerable.Range(0, rows.Length)
            .SelectMany(at => ids[at] == "" ? [At(at, job, "it is empty", "Name the job, or remove the row.")] : new[] { NoTime(at, start, starts[at]), NoTime(at, end, ends[at]) })
            .OfType<Fault>()
            .OrElse(() => start < 0 ? problem.Check(ids) : problem.Check(new Schedule(Enumerable.Range(0, rows.Length).Select(PieceAt).ToValueArray())));
    }

    private static int Find(Row header, string name) => Array.FindIndex(header.Cells, cell => Row.Trim(cell).Trim('"').Equals(name, StringComparison.OrdinalIgnoreCase));

    private static int JobColumn(Row header) => Find(header, "job") is var column and >= 0 ? column : Find(header, "id");

    // An unknown job, or a start past the limits, is left for the checker to report.
    private static decimal EndOf(Problem problem, string id, decimal start) =>
        problem.Index[id] is var job and >= 0 && start <= Limits.Total ? start + problem.Jobs[job].Duration : start;

    // The mark settles a number such as 1,250. Our own point is never a thousands separator.
    private static decimal? Number(string cell, char mark = ',') =>
        cell is ['-', not '-', ..] ? -Number(cell[1..], mark) : NumberText.Parse(cell.ToLowerInvariant(), cell.Contains(',') ? mark : '.');

    // The position settles an id only where the cell could be that id after a spreadsheet; an id that someone typed over it wins.
    private static string Id(Problem problem, Row row, int column, int position)
    {
        bool IsId(string text) => problem.Index[text] >= 0;
        var cell = row[column];
        var written = cell != "" && IsId(row.Cells[column]) ? row.Cells[column] : !IsId(cell) && cell is ['\'', .. var bare] && IsId(bare) ? bare : cell;
        if (!int.TryParse(row[position], CultureInfo.InvariantCulture, out var number) || number < 1 || number > problem.Jobs.Count)
        {
            return written;
        }

        var id = problem.Jobs[number - 1].Id;
        var isRetyped = Spreadsheet.MayChange(id) && ((Number(cell) is { } value && value == Number(id))
            || (!IsId(written) && (cell.Any(char.IsAsciiDigit) || bool.TryParse(id, out _))));
        return isRetyped || cell == Row.Trim(Spreadsheet.Inert(id)) ? id : written;
    }
}
