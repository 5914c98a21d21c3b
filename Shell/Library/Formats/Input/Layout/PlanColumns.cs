using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>
/// Undoes what writing a task list back as a plan did to it, so that it is read just as it first was.
/// </summary>
internal static class PlanColumns
{
    /// <summary>
    /// The header of the column that keeps each row's place in the list. Our further columns follow it.
    /// </summary>
    public const string Listed = "listed as";

    /// <summary>What starts the headers of our further columns, where the user's own could be taken for them.</summary>
    public const string Planned = "planned ";

    /// <summary>How many rows the header and the list take. Side tables follow after a gap.</summary>
    public static int Length(Sheet sheet)
    {
        var (rows, column) = (sheet.Rows, Column(sheet));
        bool OpensTable(int at) => rows[at].Number > rows[at - 1].Number + 1 && !NumberText.IsDigits(rows[at][column]);
        return column < 0 ? rows.Length : Enumerable.Range(1, rows.Length - 1).FirstOrDefault(OpensTable, rows.Length);
    }

    /// <summary>The sheet in its first order and without our columns. A new row stays below its neighbour.</summary>
    public static Sheet Restore(Sheet sheet)
    {
        if (Column(sheet) is not (>= 0 and var column))
        {
            return sheet;
        }

        var (header, length) = (sheet.Rows[0], Length(sheet));
        bool IsOurs(int at) =>
            at == column || (at > column && header[at].StartsWith(Planned, StringComparison.Ordinal));
        Row? Own(Row row, bool isListed) => Row.Of(row.Number,
            [.. row.Cells.Where((_, at) => !isListed || !IsOurs(at)).Select(Spreadsheet.Restored)]);
        var rows = sheet.Rows[1..length];
        var (last, key, seen) = (rows.Max(row => NumberText.Whole(row[column])) ?? 0, 0, new HashSet<int>());
        var keyed = new List<(int Key, Row? Row)>();
        foreach (var row in rows)
        {
            var place = NumberText.Whole(row[column]) is { } listed && seen.Add(listed) ? key = listed : ++last;
            keyed.Add((key, Own(row, isListed: true) is { } own ? own with { Listed = place } : null));
        }

        var list = keyed.OrderBy(row => row.Key).Select(row => row.Row).Prepend(Own(header, isListed: true));
        var sides = sheet.Rows[length..].Select(row => Own(row, isListed: false));
        return sheet with { Rows = [.. list.Concat(sides).OfType<Row>()] };
    }

    private static int Column(Sheet sheet) => sheet.Rows is [var header, ..] ? Array.IndexOf(header.Cells, Listed) : -1;
}
