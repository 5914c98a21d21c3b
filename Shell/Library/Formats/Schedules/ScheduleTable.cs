using System.Globalization;
using LanguageExt;
using OneMachine.Cells;
using OneMachine.Output;

namespace OneMachine.Input;

/// <summary>
/// Reads the CSV result format, as it was written or as a spreadsheet saved it. Without a start column, the rows are an
/// order.
/// </summary>
internal static class ScheduleTable
{
    private const int TitleLines = 10;

    // As Spelling.Key gives them.
    private const string Starts = " start starttime begin beginn anfang debut inicio ";
    private const string Ends = " end endtime finish finishtime ende fin ";

    /// <summary>Whether one of the first lines names a column of jobs.</summary>
    public static bool HasHeader(Problem problem, string text) => DelimitedText.Lines(text).Take(TitleLines)
        .Select(line => new Row(0, line.Split([',', ';', '\t', '|'], Sheet.MostColumns)))
        .Any(row => JobColumn(row) is >= 0 and var column
            && (problem.Index[row[column]] < 0
                || (Find(row, Starts) >= 0 && text.AsSpan().Trim().ContainsAny('\r', '\n'))));

    /// <summary>
    /// Positive for a row that names a column of jobs; more in our own words, and most with a column of starts.
    /// </summary>
    public static int HeaderScore(string[] cells)
    {
        var row = new Row(0, cells);
        return JobColumn(row) < 0 ? 0 : (Find(row, " job id ") < 0 ? 1 : 2) + (Find(row, Starts) < 0 ? 0 : 2);
    }

    /// <summary>
    /// Whether there is a column of starts that holds a number, and not just dates as a task list's does.
    /// </summary>
    public static bool HasTimes(Sheet[] sheets) =>
        Header(sheets) is ({ } sheet, { } header) && Find(header, Starts) is >= 0 and var start
        && (Array.Exists(header.Cells, SaysLeftOut) || sheet.Rows[^1] == header
            || sheet.Rows.Any(row => Number(row[start]) is not null));

    /// <summary>
    /// Reads the sheet with the likeliest header; without any, the first that starts with an id is a list of them.
    /// </summary>
    /// <remarks>In the result of an earlier problem, positions are those of other jobs, and so settle no id.</remarks>
    public static Validation<Fault, WrittenSchedule> Read(
        Problem problem, Sheet[] sheets, Action<string>? notice, bool isEarlier)
    {
        bool IsId(string cell) => problem.Index[cell] >= 0;
        string[] Cells(Row row) => [.. row.Cells.Select(Row.Trim).Where(cell => cell != "")];
        if (Header(sheets) is ({ } sheet, { } header)
            && (Find(header, Starts) >= 0 || !IsId(header[JobColumn(header)])))
        {
            return Read(problem, sheet, header, notice, isEarlier);
        }

        return Array.Find(sheets, list => list.Rows is [var first, ..] && IsId(Cells(first)[0])) is { } ids
            ? WrittenSchedule.Of(ids.Rows.SelectMany(Cells))
            : new Fault("row 1", "no column is headed job", "Head the columns job, start and end.");
    }

    /// <summary>Whether a header would be taken for that of the starts or the ends, or of their dates.</summary>
    public static bool NamesTimes(string heading) =>
        Spelling.Has($"{Starts}{Ends}startdate enddate ", Spelling.Key(heading));

    /// <summary>The position of the column that holds the ids, or −1.</summary>
    public static int JobColumn(Row header) => Find(header, " job ") is >= 0 and var job ? job
        : Find(header, " id ") is >= 0 and var id ? id
        : Array.FindIndex(header.Cells, cell => NamesJobs(Row.Trim(cell)));

    private static (Sheet? Sheet, Row? Row) Header(Sheet[] sheets) => sheets
        .SelectMany(sheet => sheet.Rows.Take(TitleLines).Select(row => (Sheet: sheet, Row: row)))
        .Where(found => JobColumn(found.Row) >= 0).OrderByDescending(found => HeaderScore(found.Row.Cells))
        .FirstOrDefault();

    private static Validation<Fault, WrittenSchedule> Read(
        Problem problem, Sheet sheet, Row header, Action<string>? notice, bool isEarlier)
    {
        var (job, start, end) =
            (JobColumn(header), isEarlier && !HasTimes([sheet]) ? -1 : Find(header, Starts), Find(header, Ends));
        var (course, position) = (Find(header, " course "), isEarlier ? -1 : Find(header, $" {Spreadsheet.Position} "));
        if (start < 0 && header.Cells.Length > 1)
        {
            notice?.Invoke(
                "The schedule has no column headed start, so its rows are read as an order, "
                + "and each job starts as early as it can.");
        }

        // A course, a kind of cost, a row of units and a total are no pieces.
        var kind = Find(header, $" {Spelling.Key(CostGrids.KindHeader)} ");
        bool IsPiece(Row row) => row[job] == ""
            ? row[course] + row[kind] == "" && row.HasDigits && !Array.Exists(row.Cells, TaskRows.SaysTotal)
            : problem.Index[row[job]] >= 0 || problem.Index[row.Cells[job]] >= 0 || !TaskRows.SaysTotal(row[job]);
        // A task list that was written back also has rows that are no jobs, and perhaps side tables.
        var isWholeList = header.Cells.Contains(PlanColumns.Listed);
        bool IsUnplanned(Row row) =>
            isWholeList && (start < 0 ? problem.Index[row[job]] < 0 : row[start] + row[end] == "");

        // A job is left out if it is marked so, or may be and has no times.
        var marks = Array.FindIndex(header.Cells, SaysLeftOut);
        bool IsOptional(int at) => at >= 0 && problem.Instance.Costs.Skip(at) is not null;
        bool IsLeftOut(Row row) => row[job] != "" && row[start] + row[end] == ""
            && (row[marks] is not ("" or "no") || row.Cells.Skip(job + 1).Any(SaysLeftOut)
                || (start >= 0 && IsOptional(problem.Index[row[job]])));
        var body = sheet.Rows.Take(PlanColumns.Length(sheet)).Where(row => row.Number > header.Number).ToArray();
        var rows = Array.FindAll(body, row => !IsUnplanned(row) && !IsLeftOut(row) && IsPiece(row));

        // Dates count only where we write them, since a task list has dates of its own.
        int DatesOf(int column) =>
            Spelling.Key(header[column + 2]) == $"{Spelling.Key(header[column])}date" ? column + 2 : -1;
        var (firstDays, lastDays) = (DatesOf(start), DatesOf(end));
        var claims = new Claims([.. rows.Select(row => (row[firstDays], row[lastDays]))])
        {
            // A workbook lists those jobs on another sheet. Only a result with a choice has a column of values.
            LeavesOut = body.Any(IsLeftOut) || (body.Length == 0 && Find(header, " value ") >= 0),
        };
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
        Fault?[] FaultsAt(int at) => ids[at] == ""
            ? [At(at, job, "it is empty", "Name the job, or remove the row.")]
            : [NoTime(at, start, starts[at]), NoTime(at, end, ends[at])];
        Piece PieceAt(int at) =>
            new(ids[at], starts[at]!.Value, ends[at] ?? EndOf(problem, ids[at], starts[at]!.Value));

        return Enumerable.Range(0, rows.Length)
            .SelectMany(FaultsAt)
            .OfType<Fault>()
            .OrElse(() => start < 0 ? WrittenSchedule.Of(ids)
                : WrittenSchedule.Of(new Schedule([.. Enumerable.Range(0, rows.Length).Select(PieceAt)]), claims));
    }

    private static bool SaysLeftOut(string cell) => cell.Equals(JobChoice.Mark, StringComparison.OrdinalIgnoreCase);

    private static int Find(Row header, string keys)
    {
        bool Names(string cell) => Spelling.Has(keys, Spelling.Key(cell));
        var planned = Array.FindLastIndex(header.Cells, cell =>
            cell.StartsWith(PlanColumns.Planned, StringComparison.Ordinal)
                && Names(cell[PlanColumns.Planned.Length..]));
        return planned >= 0 ? planned : Array.FindIndex(header.Cells, Names);
    }

    private static bool NamesJobs(string heading) =>
        heading.Length > 1 && Vocabulary.Meaning(heading) is { Field: Field.Id or Field.Label, Exact: true };

    // An unknown job, or a start past the limits, is left for the checker to report.
    private static decimal EndOf(Problem problem, string id, decimal start) =>
        problem.Index[id] is >= 0 and var job && start <= Limits.Total ? start + problem.Jobs[job].Duration : start;

    // The mark settles a number such as 1,250. Our own point is never a thousands separator.
    private static decimal? Number(string cell, char mark = ',') =>
        cell is ['-', not '-', ..]
            ? -Number(cell[1..], mark)
            : NumberText.Parse(Spelling.Fold(cell), cell.Contains(',') ? mark : '.');

    // The position settles an id only where the cell could be that id after a spreadsheet; an id that someone typed
    // over it wins.
    private static string Id(Problem problem, Row row, int column, int position)
    {
        bool IsId(string text) => problem.Index[text] >= 0;
        var cell = row[column];
        var written = cell != "" && IsId(row.Cells[column]) ? row.Cells[column]
            : !IsId(cell) && cell is ['\'', .. var bare] && IsId(bare) ? bare : cell;
        if (!int.TryParse(row[position], CultureInfo.InvariantCulture, out var number) || number < 1
            || number > problem.Jobs.Count)
        {
            return written;
        }

        var id = problem.Jobs[number - 1].Id;
        var isRetyped = Spreadsheet.MayChange(id) && ((Number(cell) is { } value && value == Number(id))
            || (!IsId(written) && (cell.Any(char.IsAsciiDigit) || bool.TryParse(id, out _))));
        return isRetyped || cell == Row.Trim(Spreadsheet.Inert(id)) ? id : written;
    }
}
