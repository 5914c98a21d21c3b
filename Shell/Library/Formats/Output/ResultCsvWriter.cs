using System.Text;
using OneMachine.Cells;

namespace OneMachine.Output;

/// <summary>Writes a result as one CSV table, with a row for each piece and each job that is left out.</summary>
/// <remarks>Rows with no job follow: one for each course, and one for each kind of cost.</remarks>
internal static class ResultCsvWriter
{
    public static void Write(TextWriter writer, Readout result)
    {
        var leftOut = result.Choice?.ToGrid() is { } jobs
            ? jobs with { Columns = [.. jobs.Columns, new(JobChoice.Mark, CellKind.Text, _ => "yes")] }
            : null;
        Grid?[] grids =
        [
            WithPositions(Grid.OfPieces(result), result, Spreadsheet.MayChange),
            leftOut,
            result.Courses.Count == 0 ? null : Grid.OfCourses(result),
            CostGrids.ByKind(result),
        ];
        Write(writer, [.. grids.OfType<Grid>()]);
    }

    /// <summary>Writes tables one below the other, under one header that has the columns of all.</summary>
    public static void Write(TextWriter writer, Grid[] grids)
    {
        var headers = grids.SelectMany(grid => grid.Columns).Select(column => column.Header).Distinct().ToArray();
        writer.Write($"{string.Join(',', headers).ToLowerInvariant()}\n");
        foreach (var grid in grids)
        {
            var columns =
                Array.ConvertAll(headers, header => Array.Find(grid.Columns, column => column.Header == header));
            for (var row = 0; row < grid.Rows; row++)
            {
                for (var c = 0; c < columns.Length; c++)
                {
                    var cell = columns[c]?.Cell(row) ?? "";
                    writer.Write(columns[c]?.Kind == CellKind.Text ? Text(cell) : cell);
                    writer.Write(c + 1 < columns.Length ? ',' : '\n');
                }
            }
        }
    }

    /// <summary>
    /// As <see cref="Write(TextWriter, Readout)"/>, with a byte-order mark if any text is beyond ASCII: without one,
    /// Excel does not read UTF-8.
    /// </summary>
    public static void WriteFile(TextWriter writer, Readout result)
    {
        var isAscii = result.Problem.Jobs.All(
            job => Ascii.IsValid(job.Id) && Ascii.IsValid(job.Name) && Ascii.IsValid(job.Family))
            && result.Courses.All(course => Ascii.IsValid(course.Course)) && Ascii.IsValid(result.Wording.Courses);
        writer.Write(isAscii ? "" : "\uFEFF");
        Write(writer, result);
    }

    /// <summary>
    /// A cell, in quotes if it needs them. Semicolons are quoted too, since many spreadsheets split on them.
    /// </summary>
    public static string Quoted(string cell) =>
        cell.AsSpan().ContainsAny(",;\"\n") || cell.AsSpan().Trim().Length != cell.Length
        ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
        : cell;

    /// <summary>
    /// Adds the jobs' positions if an id may come back changed, so that the file can still be checked.
    /// </summary>
    public static Grid WithPositions(Grid grid, Readout result, Func<string, bool> mayChange)
    {
        var positions = Grid.Numbers(Spreadsheet.Position, at => result.JobIndexAt(at) + 1);
        return result.Problem.Jobs.Any(job => mayChange(job.Id)) ? new(grid.Rows, [.. grid.Columns, positions]) : grid;
    }

    private static string Text(string text) => Quoted(Spreadsheet.Inert(text));
}
