using System.Text.RegularExpressions;
using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>What one row says of when a job, a person or a piece of equipment can work.</summary>
/// <param name="At">The cell that names it.</param>
/// <param name="Off">The periods in which it cannot.</param>
/// <param name="From">The time from which it can.</param>
/// <param name="Until">The time until which it can.</param>
internal sealed partial record Availability(Cell At, PauseEntry[] Off, Time? From = null, Time? Until = null)
{
    public IEnumerable<Time?> Times => [From, Until, .. Off.SelectMany(pause => new[] { pause.From, pause.To })];

    /// <summary>Whether a cell holds dates or ranges, and nothing else.</summary>
    public static bool IsList(string cell) => Items(cell).All(item => Ends(item) is not null);

    /// <summary>The periods that a column of the task list gives each planned row.</summary>
    public static Noted<ByRow<Availability>> OfJobs(Mapping mapping, TimeCells cells, Lazy<decimal> longest) =>
        Unplaced(mapping.Columns.Of(Field.Unavailable), mapping.Settings) is { } warning
            ? Noted.Of(ByRow<Availability>.None, warning)
            : mapping.Table.Read(mapping.Columns[Field.Unavailable], mapping.Selection.IsPlanned, cell =>
                Periods(cell, cells, longest).Select<Availability?>(off => new(cell, off)));

    /// <summary>The rows of a table of courses that say something.</summary>
    public static Noted<Availability[]> OfCourses(CourseTable side, Lazy<decimal> longest, Settings settings)
    {
        if (side.Availability is not { } columns)
        {
            return Array.Empty<Availability>();
        }

        if (Unplaced(columns.All, settings) is { } warning)
        {
            return Noted.Of(Array.Empty<Availability>(), warning);
        }

        var cells = new TimeCells(side.Table, columns.All, settings);
        Noted<Availability> Read(Row row)
        {
            Cell At(Column? column) => new(side.Table, row, column);
            bool Has(Column? column) => !Spelling.IsNothing(row[column]);
            Noted<Time?> Bound(Column? column, bool close) =>
                Has(column) ? cells.Moment(At(column), close, longest) : Noted.Of<Time?>(null);
            var ranges = Has(columns.OffFrom) || Has(columns.OffTo)
                ? new[] { cells.Pause(At(columns.OffFrom), At(columns.OffTo), longest) }
                : [];
            return from listed in Periods(At(columns.Off), cells, longest)
                   from ranged in ranges.Gather()
                   from first in Bound(columns.From, close: false)
                   from last in Bound(columns.Until, close: true)
                   select new Availability(At(side.Id), [.. listed, .. ranged], first, last);
        }

        return side.Table.Rows.Where(row => columns.All.Any(column => !Spelling.IsNothing(row[column]))).Select(Read)
            .Gather();
    }

    // A plan in plain numbers has no place for dates.
    private static Note? Unplaced(Column[] columns, Settings settings) => settings.Options.Start is null
        && Array.Find(columns, column => column.Sample.SelectMany(Items).Any(HasDate)) is { } dated
            ? $"{BindingColumns.Prefix}the dates in {dated.Title} are not used without {settings.Names.Start}."
            : null;

    private static bool HasDate(string item) => Ends(item) is var (first, _) && CellKinds.IsDate(first);

    private static Noted<PauseEntry[]> Periods(Cell cell, TimeCells cells, Lazy<decimal> longest)
    {
        Cell Part(string text) => cell with { Row = cell.Row.With(cell.Column!.Index, text) };
        Noted<PauseEntry> Period(string item) => Ends(item) is var (first, last)
            ? cells.Pause(Part(first), Part(last), longest)
            : Part(item).Misread(
                "is neither a date nor a range", "Write such as 2027-03-02; 2027-03-08 to 2027-03-12.");
        return Items(cell.Text).Select(Period).Gather();
    }

    // A comma separates items, unless it is part of one, as in "March 2, 2027".
    private static IEnumerable<string> Items(string cell) => Spelling.IsNothing(cell) ? [] : Separator().Split(cell)
        .SelectMany(item => Ends(item) is null ? item.Split(',', StringSplitOptions.TrimEntries) : [item])
        .Where(item => item.Length > 0);

    // A single date has no last. The first of "2-4 March" has the last one's month.
    private static (string First, string Last)? Ends(string item)
    {
        const int Longest = 80;
        if (item.Length > Longest || CellKinds.IsDate(item) || (NumberText.IsDigits(item) && CellKinds.IsMoment(item)))
        {
            return item.Length > Longest ? null : (item, "");
        }

        var splits = Dash().Matches(item)
            .Select(dash => (First: item[..dash.Index], Last: item[(dash.Index + dash.Length)..]))
            .Select(ends =>
                ends.First.Length <= 2 && ends.Last.Split(' ', 2) is [{ Length: <= 2 }, var month]
                    ? ($"{ends.First} {month}", ends.Last)
                    : ends);
        return splits.Cast<(string First, string Last)?>().FirstOrDefault(ends => ends is var (first, last)
            && (CellKinds.IsDate(first) ? CellKinds.IsDate(last)
                : CellKinds.IsNumber(first) && CellKinds.IsNumber(last) && !item.Contains('/')));
    }

    [GeneratedRegex(@" *(?:[;|&\n]| and ) *")]
    private static partial Regex Separator();

    [GeneratedRegex(@" *(?:[-–—/]|\.\.| to | until | through | bis | au ) *", RegexOptions.IgnoreCase)]
    private static partial Regex Dash();
}
