using System.Text;
using OneMachine.Cells;
using OneMachine.Input;

namespace OneMachine.Output;

/// <summary>Writes the user's own task list back as CSV: the jobs in the new order, with their times added.</summary>
/// <remarks>
/// Where the jobs' rows alone would read back as another problem, the other rows and the side tables follow them,
/// and a column keeps each row's first place. See <see cref="PlanColumns"/>.
/// </remarks>
internal sealed class OwnTableWriter(Readout result, SourceTable source)
{
    private static readonly string[] TimeHeaders = ["start", "end", "start date", "end date"];

    private readonly ImmutableArray<Piece> jobs = Figures.WholeJobs(result.Problem, result.Pieces);

    private readonly string[] leftOut =
        [.. result.Problem.Jobs.Select(job => job.Id).Except(result.Pieces.Select(piece => piece.Job))];

    private readonly Mapping mapping = source.Mapping;
    private readonly Row header = source.Written.Header ?? new(0, []);

    // A list with semicolons comes from a spreadsheet that wants them, and mostly decimal commas too.
    private readonly char separator = source.Written.Sheet.Separator == ';' ? ';' : ',';

    /// <summary>The text, and a warning if it does not read back as the same problem under the same options.</summary>
    public static (string Text, string? Warning) Of(Readout result, SourceTable source)
    {
        var writer = new OwnTableWriter(result, source);
        if (writer.IsPlain() && writer.Text(isWhole: false) is var plain && writer.Difference(plain) is null)
        {
            return (plain, writer.LostOptions());
        }

        var whole = writer.Text(isWhole: true);
        return (whole, writer.Difference(whole) is not { } difference ? writer.LostOptions()
            : $"{BindingColumns.Prefix}solve the original file again, and not this table: {difference}");
    }

    /// <summary>Writes the table; to a file, with the byte-order mark that Excel needs for text beyond ASCII.</summary>
    public static void Write(TextWriter writer, Readout result, SourceTable source, bool isFile, Action<string> warn)
    {
        var (text, warning) = Of(result, source);
        writer.Write(isFile && !Ascii.IsValid(text) ? $"\uFEFF{text}" : text);
        if (warning is not null)
        {
            warn(warning);
        }
    }

    private bool IsPlain() => !Sides().Any() && jobs.Length == source.Written.Rows.Length - mapping.Remarks.Length;

    private string Text(bool isWhole)
    {
        var rows = Rows();
        var times = Grid.Times(at => jobs[at].Start, at => jobs[at].End, result.Problem.TimeAxis).OfType<Column>();
        var mark = separator == ';' && !rows.Any(row => row.Cells.Any(HasDecimalPoint)) ? ',' : '.';
        var width = isWhole ? Width(rows) : WidthWithoutTimes(rows);
        var prefix = isWhole || header.Cells.Take(width).Any(ScheduleTable.NamesTimes) ? PlanColumns.Planned : "";
        Column OfJobs(string heading, Func<int, string> cell) =>
            new(heading, CellKind.Text, at => at < jobs.Length ? cell(at) : "");
        Column Own(int column) => new(header.Cells.ElementAtOrDefault(column) ?? "", CellKind.Text,
            at => rows[at].Cells.ElementAtOrDefault(column) ?? "");
        bool HoldsIds(int column) => jobs.Index().All(job => rows[job.Index][column] == job.Item.Job);

        // Ids that were row numbers would change with the order, and check would not find those under an odd header.
        var ids = HoldsIds(ScheduleTable.JobColumn(header)) ? null : OfJobs(
            isWhole ? $"{prefix}job" : Enumerable.Range(0, width).Any(HoldsIds) ? "job" : "id", at => jobs[at].Job);
        var own = Enumerable.Range(0, width).Select(Own);
        var scope = leftOut.Length == 0 ? null : new Column($"{prefix}scope", CellKind.Text,
            at => at < jobs.Length ? "in" : at < jobs.Length + leftOut.Length ? "left out" : "");
        Column?[] leading = isWhole ? [.. own, Grid.Numbers(PlanColumns.Listed, at => Place(rows[at])), ids, scope]
            : [ids, .. own];
        var columns = leading.OfType<Column>().Concat(times.Select(time =>
            OfJobs(prefix + time.Header.ToLowerInvariant(), at => time.Cell(at).Replace('.', mark)) with
            {
                Kind = CellKind.Figure,
            })).ToArray();
        string Cell(Column column, int at) => column.Kind == CellKind.Text ? Inert(column.Cell(at)) : column.Cell(at);
        IEnumerable<IEnumerable<string>> lines =
        [
            columns.Select(column => Inert(column.Header)),
            .. Enumerable.Range(0, rows.Length).Select(at => columns.Select(column => Cell(column, at))),
            .. Sides().Select(cells => cells.Select(Inert)),
        ];
        return string.Concat(lines.Select(cells => $"{string.Join(separator, cells)}\n"));
    }

    private int Place(Row row) => source.Written.Position(row);

    // Those of the jobs in their new order, those left out, and then the others but for headings, notes and totals.
    private Row[] Rows()
    {
        var written = source.Written.Rows.ExceptBy(mapping.Remarks.Select(row => row.Number), row => row.Number)
            .Select(row => TaskRows.Unmerged(row, mapping.Columns)).ToArray();
        var (byNumber, ids) = (written.ToLookup(row => row.Number), new RowIndex(mapping.Names.Ids, areIds: true));
        var planned = jobs.Select(job => job.Job).Concat(leftOut)
            .Select(id => byNumber[mapping.Table.Rows[ids.FindExact(id)].Number].First()).ToArray();
        return [.. planned, .. written.ExceptBy(planned.Select(row => row.Number), row => row.Number)];
    }

    // The side tables of the same file, each after an empty line; and the calendar of a project.
    private IEnumerable<string[]> Sides()
    {
        string[][] Lines(SideTable side)
        {
            var table = side.Table;
            var title = table.Header is null ? side.Subject : table.Title == mapping.Table.Sheet.Name ? ""
                : table.Title;
            string[][] titles = title.Length == 0 ? [] : [[title]];
            return [[], .. titles, .. table.Rows.Prepend(table.Header).OfType<Row>().Select(row => row.Cells)];
        }

        // A row of rates is among the list's own.
        bool IsWritten(SideTable side) => side.Table.File == mapping.Table.File
            && !source.Written.Rows.Any(row => ReferenceEquals(side.Table.Sheet, source.Written.Sheet)
                && row.Number == side.Table.Header?.Number);

        var days = mapping.Table.Sheet.IsProject ? result.Problem.TimeAxis.Holidays : [];
        string[][] holidays = days.Count == 0 ? [] : [[], ["Holidays"], .. days.Select(day => new[] { $"{day:O}" })];
        var hours = (mapping.Table.Sheet.IsProject ? result.Problem.TimeAxis.Shifts : [])
            .Select(
                shift => new[] { HoursText.Of(shift.From), HoursText.Of(shift.To), $"{shift.Day}", $"{shift.Date:O}" });
        string[][] shifts = hours.Any() ? [[], ["Shifts"], ["From", "To", "Day", "Date"], .. hours] : [];
        return source.Sides.Where(IsWritten).SelectMany(Lines).Concat(holidays).Concat(shifts);
    }

    private int Width(Row[] rows) => rows.Append(header).Max(row => row.Cells.Length);

    // The user's columns, without the times that an earlier run added at the end.
    private int WidthWithoutTimes(Row[] rows)
    {
        var start = Array.FindLastIndex(header.Cells, cell => cell is "start" or $"{PlanColumns.Planned}start");
        var tail = header.Cells.Skip(start).Select(cell => cell.Replace(PlanColumns.Planned, "")).ToArray();
        var isOurs = start > 0 && Width(rows) == header.Cells.Length
            && (tail.SequenceEqual(TimeHeaders) || tail.SequenceEqual(TimeHeaders.Take(2)))
            && rows.All(row => row[start] == "" || NumberText.Parse(row[start], '.') is not null);
        return isOurs ? start : Width(rows);
    }

    // A project's file says what a table needs options for; and some options were about the first file's form.
    private string? LostOptions()
    {
        var (options, names) = (mapping.Settings.Options, mapping.Settings.Names);
        var week = mapping.Settings.Week.Count > 0
            ? $" {names.Week} {string.Join(',', mapping.Settings.Week.Select(HoursText.Of))}"
            : options.WorkingDays ? $" {names.WorkingDays}" : "";
        var hours = mapping.Settings.HoursPerDay;
        var day = hours == 8 && result.Problem.TimeAxis.UsualHours == 8
            ? ""
            : $" {names.HoursPerDay} {Words.Number(hours)}";
        var time = options.StartTime is { } clock ? $"T{ClockText.Of(clock)}" : "";
        return mapping.Table.Sheet.IsProject && options.Start is { } start
            ? $"To solve this table again, give {names.Start} {start:O}{time}{week}{day}."
            : options.Sheet is not null || (options.Separator ?? separator) != separator
                ? $"To solve this table again, leave out {(options.Sheet is null ? names.Separator : names.Sheet)}."
            : null;
    }

    private string? Difference(string text)
    {
        var settings = source.Given with { Options = source.Given.Options with { Sheet = null } };
        var read = DelimitedText.Split(text, separator).ToNoted()
            .Bind(sheet => TableReader.Read([sheet], "the table", settings));
        return read.HasFaults ? $"{Note.Faults(read.Notes).First()}"
            : Facts(read.Value.Problem).SetEquals(Facts(result.Problem)) ? null
            : "it would be read as another problem.";
    }

    // All that a problem states, in whatever order.
    private static HashSet<object> Facts(Problem problem) =>
    [
        .. problem.Jobs.Select(job => job with { After = [.. job.After.Order(StringComparer.Ordinal)] }),
        .. problem.Courses.Select(course => course with { Jobs = [.. course.Jobs.Order(StringComparer.Ordinal)] }),
        .. problem.Lags, .. problem.Setups, .. problem.Unavailable, problem.TimeAxis,
        (problem.Horizon, problem.MakespanPrice),
    ];

    private static bool HasDecimalPoint(string cell) =>
        NumberText.StartsWithDigit(cell) && NumberText.Parse(cell, '.') is not null && NumberText.Mark(cell) == '.';

    // A signed number and a lone dash are no formulas, and a cell keeps its line breaks and its indent.
    private static string Inert(string cell)
    {
        var lines = cell.Replace("\t", "    ").ReplaceLineEndings("\n").Split('\n');
        var isHarmless = cell is "-"
            || (cell is ['-' or '+', .. var digits] && digits.All(c => char.IsAsciiDigit(c) || c is '.' or ','));
        var safe = lines.Select((line, at) => at == 0 ? Spreadsheet.Inert(line) : Words.Plain(line));
        return ResultCsvWriter.Quoted(isHarmless ? cell : string.Join('\n', safe));
    }
}
