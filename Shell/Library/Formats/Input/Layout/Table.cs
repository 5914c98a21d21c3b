using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>A header and the rows under it.</summary>
/// <param name="File">What messages call the file.</param>
/// <param name="Sheet">The sheet that it is on.</param>
/// <param name="Header">The header; null if it has none.</param>
/// <param name="Rows">The rows.</param>
internal sealed record Table(string File, Sheet Sheet, Row? Header, Row[] Rows)
{
    /// <summary>The line above the header, or the name of the sheet, either of which may name a unit.</summary>
    public string Title { get; init; } = "";

    /// <summary>The file, and the sheet if it has a name.</summary>
    public string Source =>
        Sheet.Name is null ? Words.Plain(File) : $"{Words.Plain(File)}, sheet {Words.Quote(Sheet.Name)}";

    public string Heading(int column) => Header?[column] ?? "";

    public string[] Texts(Column column) =>
        Array.ConvertAll(Rows, row => row[column] is ['=', '"', .. var inner, '"'] ? inner : row[column]);

    /// <summary>The place of a row in its list, with 1 for the row under the header.</summary>
    public int Position(Row row) => row.Listed ?? (row.Number - (Header?.Number ?? 0));

    /// <summary>The cell in the row at a position.</summary>
    public Cell At(int row, Column? column) => new(this, Rows[row], column);

    /// <summary>The header's cell of a column, or the whole header.</summary>
    public Cell Top(Column? column = null) => new(this, Header ?? Rows[0], column);

    /// <summary>"row 4", "rows 4, 7 and 9".</summary>
    public string Numbers(IEnumerable<Row> rows) => Numbers(rows.Select(row => row.Number));

    public string Numbers(IEnumerable<int> rows) =>
        $"{Sheet.RowNoun}{(rows.Count() == 1 ? "" : "s")} {Words.List(rows.Select(number => Words.Number(number)))}";

    /// <summary>The rows at the positions that meet a condition.</summary>
    public Row[] RowsWhere(Func<int, bool> holds) => [.. Rows.Where((_, at) => holds(at))];

    /// <summary>
    /// The value in each wanted row of a column; none where the cell holds nothing, is not wanted or is refused.
    /// </summary>
    /// <remarks>
    /// A long list repeats a few texts, so each is read once. A text with a fault is read again, to be blamed in each
    /// row.
    /// </remarks>
    public Noted<ByRow<T>> Read<T>(Column? column, Func<int, bool> isWanted, Func<Cell, Noted<T?>> read)
        where T : class
    {
        if (column is null)
        {
            return ByRow<T>.None;
        }

        var (values, notes, known) = (new T?[Rows.Length], new List<Note>(), new Dictionary<string, Noted<T?>>());
        for (var row = 0; row < values.Length; row++)
        {
            var text = Rows[row][column];
            if (Spelling.IsNothing(text) || !isWanted(row))
            {
                continue;
            }

            if (!known.TryGetValue(text, out var value) || (value.Notes.Length > 0 && value.HasFaults))
            {
                known[text] = value = read(At(row, column));
                notes.AddRange(value.Notes);
            }

            values[row] = value.Value;
        }

        return new(new(values) { Distinct = [.. known.Values.Select(value => value.Value)] }, [.. notes]);
    }
}

/// <summary>A cell of a table, or without a column a whole row, as the place of a value or a fault.</summary>
internal sealed record Cell(Table Table, Row Row, Column? Column)
{
    public string Text => Row[Column];

    public string Place =>
        Column is null ? RowPlace : $"{RowPlace}, {(Column.Heading.Length > 0 ? "column " : "")}{Column.Title}";

    /// <summary>The text and its row, for a notice.</summary>
    public string Cited => $"{Words.Quote(Text)} in {RowName}";

    public string RowName => $"{Table.Sheet.RowNoun} {Words.Number(Row.Number)}";

    private string RowPlace =>
        $"{Table.Source}: {(Table.Sheet.IsProject && ReferenceEquals(Row, Table.Header) ? "all tasks" : RowName)}";

    /// <summary>A fault here. Those of one table that have the same topic make one message.</summary>
    public Note Fault(string cause, string mend, string? topic = null) =>
        new(new(Place, cause, mend), null)
        {
            Row = Row.Number,
            RowNoun = Table.Sheet.RowNoun,
            Topic = topic is null ? null : $"{Table.Source} {topic}",
        };

    /// <summary>
    /// A fault whose cause is the text followed by a complaint. A complaint is made once for a column.
    /// </summary>
    public Note Misread(string complaint, string mend) => Text == WorkbookArchive.Unsaved
        ? Fault("the formula has no saved result", WorkbookArchive.Recalculate, WorkbookArchive.Unsaved)
        : Fault($"{Words.Quote(Text)} {complaint}", mend, $"{Column?.Title} {complaint}");
}
