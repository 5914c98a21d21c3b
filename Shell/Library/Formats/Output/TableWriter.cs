using System.Text;

namespace OneMachine.Output;

/// <summary>Writes a result as plain text: the summary, then aligned tables of the pieces and the courses.</summary>
internal static class TableWriter
{
    private const int ScreenRows = 60;
    private const int ScreenPhases = 12;
    private const int Gutter = 2;
    private const int NarrowestText = 8;

    // One very long name should not push every other row's figures out of sight.
    private const int WidestPadding = 48;

    /// <summary>
    /// Writes everything; or, given the width of a screen, abridges long tables, and drops spare columns and cuts names
    /// to fit.
    /// </summary>
    public static void Write(TextWriter writer, Readout result, bool timed, int? screenWidth = null)
    {
        // A screen shows these among the notices.
        var areAllPlanned = result.Rows?.Counts.Sum() == result.Problem.Jobs.Count;
        string[] reading = screenWidth is not null ? []
            : [.. areAllPlanned ? [] : Summary.Rows(result), .. result.Wording.Warnings];
        string[] title = result.Title is null ? [] : [Words.Plain(result.Title)];
        var sentences = title.Concat(Summary.Of(result, timed)).Concat(reading);
        foreach (var line in sentences.SelectMany(sentence => Labels.Wrap(sentence, screenWidth ?? int.MaxValue)))
        {
            writer.Write($"{line}\n");
        }

        var grids = result.ShowsDays ? ByDay(result, screenWidth) : Grid.All(result);
        var most = screenWidth is null ? int.MaxValue : ScreenRows;
        Write(writer, grids, screenWidth);
        writer.Write(!result.ShowsDays || result.Pieces.Count == 0 ? ""
            : result.Days is null ? $"\nA plan of more than {Words.Number(Days.MostYears)} years is not shown by day.\n"
            : result.DayOutOfDays is null ? ""
            : $"\n{result.DayOutOfDays.Key}\n");

        // A screen shows the first phases unasked. In a pipe or a file, further tables could upset a program that reads
        // it.
        var showsPhases = result.ShowsPhases || (screenWidth is not null && result.Phases.Count > 1);
        foreach (var grid in showsPhases ? PhaseGrids.All(result) : [])
        {
            writer.Write('\n');
            Write(writer, grid, result.ShowsPhases ? most : ScreenPhases, screenWidth);
        }

        Write(writer, AlternativeList.Grids(result.Solution), screenWidth);
        if (grids.Any(grid => grid.Rows > most))
        {
            writer.Write("\nTo see every row, add --output FILE or pipe the result.\n");
        }
    }

    /// <summary>Writes tables, each after an empty line.</summary>
    public static void Write(TextWriter writer, IEnumerable<Grid> grids, int? screenWidth)
    {
        foreach (var grid in grids)
        {
            writer.Write('\n');
            Write(writer, grid, screenWidth is null ? int.MaxValue : ScreenRows, screenWidth);
        }
    }

    /// <summary>Writes one table, abridged to so many rows.</summary>
    public static void Write(TextWriter writer, Grid grid, int most, int? screenWidth)
    {
        int[] Natural(Column[] columns) => Array.ConvertAll(columns, column => NaturalWidth(column, grid.Shown(most)));
        var fits = screenWidth is null || TotalWidth(Natural(grid.Columns)) <= screenWidth;
        var columns = fits ? grid.Columns : Array.FindAll(grid.Columns, column => !column.IsSpare);
        var widths = screenWidth is { } screen ? Fitted(columns, Natural(columns), screen) : Natural(columns);
        var line = new StringBuilder();

        void Line(Func<Column, string> text, bool cut)
        {
            for (var c = 0; c < columns.Length; c++)
            {
                var isText = columns[c].Kind == CellKind.Text;
                var cell = isText && cut ? Labels.Cut(text(columns[c]), widths[c]) : text(columns[c]);
                var padding = Math.Max(0, widths[c] - Labels.Width(cell));
                line.Append(' ', isText ? 0 : padding).Append(cell).Append(' ', (isText ? padding : 0) + Gutter);
            }

            while (line.Length > 0 && line[^1] == ' ')
            {
                line.Length--;
            }

            writer.Write(line.Append('\n'));
            line.Clear();
        }

        Line(column => Words.Plain(column.Header), cut: false);
        foreach (var row in grid.Shown(most))
        {
            if (row == Grid.Omission)
            {
                writer.Write($"{grid.Omitted(most)}\n");
            }
            else
            {
                Line(column => Cell(column, row), cut: screenWidth is not null);
            }
        }
    }

    // A screen gets the day out of days in as many parts as it needs.
    private static Grid[] ByDay(Readout result, int? screenWidth)
    {
        if (Agenda.Of(result) is not { } agenda)
        {
            return Grid.All(result);
        }

        const int NameWidth = 20, DayWidth = 5;
        var perTable = (screenWidth - NameWidth) / DayWidth ?? int.MaxValue;
        Grid?[] grids =
        [
            agenda.ToGrid(),
            result.Choice?.ToGrid()?.Headed(JobChoice.Mark),
            CostGrids.ByKind(result),
            FullGrids.OfCourses(result),
            .. result.DayOutOfDays?.Marks(perTable, day => Words.Number(day + 1)) ?? [],
        ];
        return [.. grids.OfType<Grid>().Where(grid => grid.Rows > 0)];
    }

    private static string Cell(Column column, int row) =>
        column.Kind == CellKind.Text ? Words.Plain(column.Cell(row)) : column.Cell(row);

    private static int NaturalWidth(Column column, IEnumerable<int> rows) =>
        Math.Clamp(
            rows.Max(row => row == Grid.Omission ? 0 : Labels.Width(Cell(column, row))), Labels.Width(column.Header),
            Math.Max(WidestPadding, Labels.Width(column.Header)));

    private static int TotalWidth(int[] widths) => widths.Sum() + (Gutter * (widths.Length - 1));

    // Narrows the widest column of text until the table fits, or none can give more.
    private static int[] Fitted(Column[] columns, int[] widths, int screen)
    {
        var widest =
            Enumerable.Range(0, columns.Length).Where(c => columns[c].Kind == CellKind.Text).MaxBy(c => widths[c]);
        return TotalWidth(widths) <= screen || widths[widest] <= NarrowestText
            ? widths
            : Fitted(columns, [.. widths.Select((width, c) => c == widest ? width - 1 : width)], screen);
    }
}
