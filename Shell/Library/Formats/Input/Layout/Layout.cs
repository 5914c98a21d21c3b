namespace OneMachine.Input;

/// <summary>Where the tables of a file are: the first stage after its sheets.</summary>
/// <param name="Tasks">The task list, with units that stood in cells of their own joined to their numbers.</param>
/// <param name="Sides">The tables beside it, and those in the files that options name.</param>
/// <param name="AsWritten">The task list with its cells as they were.</param>
internal sealed record Layout(Table Tasks, SideTable[] Sides, Table AsWritten)
{
    public static Noted<Layout> Find(Sheet[] saved, string file, Settings settings)
    {
        var sheets = Array.ConvertAll(saved, sheet => PlanColumns.Restore(Unpack(sheet)));
        return from found in TaskTable.Find(sheets, file, settings)
               from split in found.Sheet.IsProject
                   ? SideTables.OfFiles(found, settings)
                   : SideTables.Split(found, sheets, settings)
               let rated = CastMatrix.SplitRates(split, settings)
               from united in UnitCells.Join(rated.Tasks, settings)
               from tasks in Staircase.Join(united, settings)
               select rated with { Tasks = tasks };
    }

    // A spreadsheet that expects another separator puts each line of a CSV file in one cell, and saves it so: all
    // lines, or those with quotes.
    private static Sheet Unpack(Sheet sheet)
    {
        var inOneColumn = sheet.Rows is [var first, ..] && sheet.Rows.All(row => row.Cells.Length == 1)
            && DelimitedText.HeaderScore(first[0], Vocabulary.Score) > 2;
        if ((inOneColumn ? DelimitedText.Detect(sheet.Rows[0][0], Vocabulary.Score) : sheet.Separator)
            is not ({ } separator and not ' '))
        {
            return sheet;
        }

        bool IsPacked(Row row) => inOneColumn || (row.Cells is [var line] && line.Contains($"{separator}\""));
        Row Split(Row row) => DelimitedText.Split(row[0], separator) is { IsSuccess: true } line
            && ((Sheet)line).Rows is [var only]
            ? new(row.Number, only.Cells)
            : row;
        return sheet.Rows.Any(IsPacked)
            ? sheet with
            {
                Rows = [.. sheet.Rows.Select(row => IsPacked(row) ? Split(row) : row)],
                Separator = separator,
            }
            : sheet;
    }
}
