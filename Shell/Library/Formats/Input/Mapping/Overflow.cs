using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>
/// Deals with rows that have more cells than the header, most often because a list or a number holds the separator and
/// no quotes.
/// </summary>
internal static class Overflow
{
    /// <summary>
    /// The table with references past a last column of links joined to it. Cells that may have shifted get a fault, and
    /// remarks a notice.
    /// </summary>
    public static Noted<Table> Gather(Table table, ColumnMap columns, Settings settings)
    {
        var width = settings.Options.Columns.Count > 0
            ? settings.Options.Columns.Count
            : table.Header?.Cells.Length ?? int.MaxValue;
        var spilled = table.Sheet.Separator is null ? [] : Spilled(table, columns);
        return table.Sheet.Separator is null || (spilled.Count == 0 && table.Rows.All(row => row.Cells.Length <= width))
            ? table
            : Gather(table, columns, width, spilled);
    }

    // The rows in which a list of ids runs on into a column of numbers, even if they have cells to spare.
    private static HashSet<int> Spilled(Table table, ColumnMap columns)
    {
        var ids = new Lazy<HashSet<string>>(() => [.. table.Rows.Select(row => row[columns[Field.Id]])]);
        return [.. from links in columns.Links
                   where columns.All.ElementAtOrDefault(links.Index + 1)?.Mostly(CellKinds.IsNumber) == true
                   from row in table.Rows
                   where row[links.Index + 1] is [> '9', ..] next && ids.Value.Contains(next)
                   select row.Number];
    }

    private static Noted<Table> Gather(Table table, ColumnMap columns, int width, HashSet<int> spilled)
    {
        var links = Array.ConvertAll(columns.Links, column => column.Index);
        var ids = table.Rows.SelectMany(row => new[] { row[columns[Field.Id]], row[columns[Field.Name]] })
            .Where(id => id.Length > 0)
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        bool IsValue(string cell) => ids.Contains(cell) || (NumberText.StartsWithDigit(cell) && !cell.Contains(' '));

        // A column that has a value in every row merely lacks a header.
        var isColumn = table.Rows.Length > 2 && Array.TrueForAll(table.Rows, row => row.Cells.Length == width + 1)
            && !links.Contains(width - 1)
            && !table.Rows.All(row => NumberText.IsDigits(row[width]));
        var (joined, remarks, faults) = (new List<Row>(), new List<Row>(), new List<Note>());
        Row Mend(Row row)
        {
            var extra = row.Cells.Skip(width).Select(Row.Trim).Where(cell => cell.Length > 0).ToArray();
            if (links.Contains(width - 1) && row[width - 1].Length > 0 && extra.Any(IsValue))
            {
                joined.Add(row);
                return row with { Cells = [.. row.Cells[..(width - 1)], string.Join(';', row.Cells[(width - 1)..])] };
            }

            if (extra.Any(IsValue) || spilled.Contains(row.Number)
                || links.Any(column =>
                    column + 1 < width && ids.Contains(row[column]) && ids.Contains(row[column + 1])))
            {
                var cause = row.Cells.Length <= width ? "an id stands among numbers, so its values may have shifted"
                    : $"it has {Words.Count(row.Cells.Length, "cell")} for {Words.Count(width, "column")}, "
                        + "so its values may have shifted";
                var mend =
                    $"Put double quotes around a cell that holds {Words.Quote($"{table.Sheet.Separator}")}, "
                        + "or name the further column.";
                faults.Add(new Cell(table, row, null).Fault(cause, mend, topic: "shifted"));
            }
            else
            {
                remarks.Add(row);
            }

            return row;
        }

        bool Fits(Row row) => (row.Cells.Length <= width || isColumn) && !spilled.Contains(row.Number);
        var mended = table with { Rows = Array.ConvertAll(table.Rows, row => Fits(row) ? row : Mend(row)) };
        return Noted.Of(mended, faults).With(
            joined.Count == 0 ? null : $"Cells past the last column are read as more links: {table.Numbers(joined)}.",
            remarks.Count == 0 ? null : $"Cells past the last column are left out: {table.Numbers(remarks)}.");
    }
}
