using LanguageExt;

namespace OneMachine.Input;

/// <summary>The rows of a text file, or of one sheet of a workbook.</summary>
/// <param name="Rows">The rows that are not empty.</param>
/// <param name="Separator">What separated the cells; null in a workbook.</param>
/// <param name="Name">The name of a workbook's sheet.</param>
internal sealed record Sheet(ImmutableArray<Row> Rows, char? Separator, string? Name = null)
{
    /// <summary>The most columns, as in Excel.</summary>
    public const int MostColumns = 16_384;

    /// <summary>The most cells, which bounds the memory that a table takes.</summary>
    public const int MostCells = 50_000_000;

    // Leaves room for titles, summary rows and second tables beside the most jobs. Excel has as many.
    private const int MostRows = 1 << 20;

    /// <summary>Whether the workbook hides the sheet.</summary>
    public bool IsHidden { get; init; }

    /// <summary>
    /// Whether the rows are the tasks of a project file, numbered by their ids. Then every row is a task and every
    /// column is known.
    /// </summary>
    public bool IsProject { get; init; }

    /// <summary>What messages call a row.</summary>
    public string RowNoun => IsProject ? "task" : "row";

    /// <summary>Gathers rows, and stops at the first that is past a limit.</summary>
    public static Validation<Fault, Sheet> Collect(IEnumerable<Row?> rows, char? separator, string? name = null)
    {
        var (kept, cells) = (ImmutableArray.CreateBuilder<Row>(), 0);
        foreach (var row in rows)
        {
            if (row is null)
            {
                continue;
            }

            cells += row.Cells.Length;
            var limit = kept.Count == MostRows ? Words.Count(Limits.Jobs, "job")
                : row.Cells.Length > MostColumns ? Words.Count(MostColumns, "column")
                : cells > MostCells ? Words.Count(MostCells, "cell")
                : null;
            if (limit is not null)
            {
                return new Fault($"row {Words.Number(row.Number)}", $"the table is past the limit of {limit}",
                    "Split the problem, or leave out unused columns.");
            }

            kept.Add(row);
        }

        return new Sheet(kept.DrainToImmutable(), separator, name);
    }
}
