namespace OneMachine.Input;

/// <summary>A row of a table that is not empty.</summary>
/// <param name="Number">Its number as a spreadsheet shows it, from 1.</param>
/// <param name="Cells">Its cells as they were written, up to the last that is not empty.</param>
internal sealed record Row(int Number, string[] Cells)
{
    /// <summary>
    /// The columns in which a workbook holds a fraction as a number and not as text, so that its point is certainly the
    /// decimal mark.
    /// </summary>
    public int[] Fractions { get; init; } = [];

    /// <summary>The columns in which it only continues a cell that is merged down from above.</summary>
    public int[] Merged { get; init; } = [];

    /// <summary>Its place in the user's list, if a plan has since moved it.</summary>
    public int? Listed { get; init; }

    /// <summary>Whether any cell has a digit, as few headers do.</summary>
    public bool HasDigits => Array.Exists(Cells, cell => cell.AsSpan().ContainsAnyInRange('0', '9'));

    /// <summary>
    /// The text of a cell without the space around it; empty for a column that the row lacks, such as −1.
    /// </summary>
    public string this[int column] => (uint)column < (uint)Cells.Length ? Trim(Cells[column]) : "";

    /// <summary>The same for a column that the table may lack.</summary>
    public string this[Column? column] => column is null ? "" : this[column.Index];

    /// <summary>The text of its only cell that is not empty; null if it has more.</summary>
    public string? Lone() =>
        Array.FindIndex(Cells, cell => Trim(cell).Length > 0) == Cells.Length - 1 ? Trim(Cells[^1]) : null;

    /// <summary>The row with another text in a column.</summary>
    public Row With(int column, string text)
    {
        string Cell(int at) => at == column ? text : Cells.ElementAtOrDefault(at) ?? "";
        return this[column] == text
            ? this
            : this with { Cells = [.. Enumerable.Range(0, Math.Max(Cells.Length, column + 1)).Select(Cell)] };
    }

    /// <summary>The row, or null if all its cells are empty.</summary>
    public static Row? Of(int number, string[] cells)
    {
        var length = cells.Length;
        while (length > 0 && Trim(cells[length - 1]).Length == 0)
        {
            length--;
        }

        return length == 0 ? null : new(number, length == cells.Length ? cells : cells[..length]);
    }

    /// <summary>Text without the white space and invisible characters around it.</summary>
    public static string Trim(string text)
    {
        var (from, to) = (0, text.Length);
        while (from < to && IsBlank(text[from]))
        {
            from++;
        }

        while (from < to && IsBlank(text[to - 1]))
        {
            to--;
        }

        return text[from..to];
    }

    private static bool IsBlank(char c) =>
        char.IsWhiteSpace(c) || c is '\0' or '\uFEFF' or '\u200B' or '\u200E' or '\u200F';
}
