using System.Globalization;
using OneMachine.Cells;
using OneMachine.Input;

namespace OneMachine.Output;

/// <summary>A cell that shows a cost or a value.</summary>
internal sealed record Cost(decimal Value);

/// <summary>
/// A sheet whose first row is its header. A cell is text, a number, a cost, a date, a moment or null.
/// </summary>
internal sealed record WorkbookSheet(string Name, IEnumerable<object?[]> Rows, bool KeepsFirstColumn = true);

/// <summary>The sheets of a result's workbook.</summary>
internal static class WorkbookSheets
{
    public const string Summary = "Summary";

    public const string Plan = "Plan";

    // A spreadsheet keeps this many digits of a number, and has no dates before this year.
    private const int ExactDigits = 15;
    private const int FirstYear = 1905;

    public static WorkbookSheet[] Of(Readout result) =>
        All(result, Sheet(Plan, ResultCsvWriter.WithPositions(FullGrids.OfJobs(result, withCosts: true), result,
            id => Words.Plain(id).Trim() != id)));

    /// <summary>With the user's own table as the plan, given as the text of a CSV result.</summary>
    public static WorkbookSheet[] Of(Readout result, string text, char separator)
    {
        var rows = DelimitedText.Split(text, separator).OrThrow().Rows;
        object? Own(string cell) => Typed(cell, separator == ';' ? ',' : '.') ?? Text(Spreadsheet.Restored(cell));

        // An empty row parts the tables.
        IEnumerable<object?[]> Lines(Row row, int at) => at > 0 && rows[at - 1].Number + 1 < row.Number
            ? [[], [.. row.Cells.Select(Own)]]
            : [[.. row.Cells.Select(Own)]];
        return All(result, new(Plan, rows.SelectMany(Lines)));
    }

    private static WorkbookSheet[] All(Readout result, WorkbookSheet plan)
    {
        (string Name, Grid? Grid)[] others =
        [
            (JobChoice.Mark, result.Choice?.ToGrid()),
            ("By day", Agenda.Of(result)?.ToGrid()),
            (result.DayOutOfDays is null ? "Courses" : "Day out of days", Courses(result)),
            ("Costs", CostGrids.ByKind(result)),
        ];
        return
        [
            new(Summary, Opening(result), KeepsFirstColumn: false),
            plan,
            .. others.Where(other => other.Grid?.Rows > 0).Select(other => Sheet(other.Name, other.Grid!)),
        ];
    }

    private static Grid Courses(Readout result)
    {
        var totals = FullGrids.OfCourses(result);
        var marks = result.DayOutOfDays?.Marks(int.MaxValue, result.Days!.Name).Single().Columns[1..] ?? [];
        return totals with { Columns = [.. totals.Columns, .. marks] };
    }

    private static IEnumerable<object?[]> Opening(Readout result)
    {
        var headline = Headline.Of(result);
        IEnumerable<object?[]> Notes(string label, IEnumerable<string> lines) =>
            lines.Select((line, at) => new object?[] { at == 0 ? label : null, Words.Plain(line) });
        return
        [
            ["Plan", Words.Plain(headline.Title), null],
            .. Notes("Result", headline.Subtitle is null ? [] : [headline.Subtitle]),
            .. headline.Facts.Select(
                fact => new object?[] { Words.Plain(fact.Label), fact.Value, Words.Plain(fact.Note) }),
            .. Notes("Verdict", headline.Lead),
            .. Notes("Warnings", result.Wording.Warnings),
            [],
            .. Notes("Unit of time", result.Problem.TimeAxis.Unit is { } unit ? [unit] : []),
            .. Notes("Day out of days", result.DayOutOfDays is null ? [] : [result.DayOutOfDays.Key]),
            .. Notes("Details", headline.SmallPrint),
        ];
    }

    private static WorkbookSheet Sheet(string name, Grid grid)
    {
        object? Value(Column column, string cell) => (column.Kind == CellKind.Text ? null : Typed(cell, '.')) switch
        {
            decimal number when column.Kind == CellKind.Amount => new Cost(number),
            var typed => typed ?? Text(Words.Plain(cell)),
        };
        var rows = Enumerable.Range(0, grid.Rows)
            .Select(row => Array.ConvertAll(grid.Columns, column => Value(column, column.Cell(row))));
        return new(name, rows.Prepend([.. grid.Columns.Select(column => Words.Plain(column.Header))]));
    }

    private static string? Text(string cell) => cell == "" ? null : cell;

    // Only what reads back as the same text is a number, so 007 and 1.10 stay text, and so does 1,250.
    private static object? Typed(string cell, char mark)
    {
        if (Prose.Moment(cell) is { Year: >= FirstYear } moment)
        {
            return Prose.HasClock(cell) ? moment : DateOnly.FromDateTime(moment);
        }

        const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
        var isNumber = decimal.TryParse(cell.Replace(mark, '.'), Plain, CultureInfo.InvariantCulture, out var number);
        var mayBeGrouped = mark == ',' && cell is [not '0', .., ',', _, _, _];
        return isNumber && !mayBeGrouped && Words.Number(number).Replace('.', mark) == cell
            && cell.Count(char.IsAsciiDigit) <= ExactDigits ? number : null;
    }
}
