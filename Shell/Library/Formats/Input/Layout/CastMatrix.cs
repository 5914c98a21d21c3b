using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>Reads a table that has a row for each scene and a column of marks for each actor.</summary>
internal static class CastMatrix
{
    // A day out of days marks the days of work W, the first SW and the last WF.
    private const string WorkMarks = " w sw wf swf ";

    /// <summary>Whether a cell of such a column puts the actor in the scene; null if it is no mark.</summary>
    public static bool? Mark(string cell) =>
        CellKinds.Flag(cell) ?? (Spelling.Has(WorkMarks, Spelling.Fold(cell)) ? true : null);

    /// <summary>
    /// The columns that hold marks alone. A column of 1s is a number, where others have letters or ticks.
    /// </summary>
    public static Column[] Columns(Table table, IEnumerable<Column> free)
    {
        bool HasMarks(Column column) => Array.TrueForAll(table.Rows, row => Mark(row[column]) is not null)
            && Array.Exists(table.Rows, row => Mark(row[column]) == true);
        var marked = free.Where(column => column.Heading.Length > 0 && HasMarks(column)).ToArray();
        return Array.FindAll(marked, column => !column.Sample.All(CellKinds.IsNumber)) is { Length: > 0 } ticked
            ? ticked
            : marked;
    }

    /// <summary>The layout with a row of the actors' rates, which has no duration, as a table of its own.</summary>
    public static Layout SplitRates(Layout layout, Settings settings)
    {
        if (!settings.PaysCourses || layout.Tasks is not { Header: { } header } tasks)
        {
            return layout;
        }

        var duration =
            Array.FindIndex(header.Cells, cell => Vocabulary.Meaning(Row.Trim(cell))?.Field == Field.Duration);
        bool IsRates(Row row) => row[duration].Length == 0 && row.HasDigits
            && (SideTableKinds.NamesRates(row[0])
                || Vocabulary.Meaning(row[0])?.Field is Field.Weight or Field.CourseWeight);
        if (Array.Find(tasks.Rows, IsRates) is not { } rates)
        {
            return layout;
        }

        var rows = header.Cells.Select((actor, at) => new Row(rates.Number, [actor, rates[at]])).Skip(1);
        var table = tasks with { Header = new(rates.Number, [nameof(Field.Cast), rates[0]]), Rows = [.. rows] };
        var columns = Column.AllOf(table);
        return layout with
        {
            Tasks = tasks with { Rows = Array.FindAll(tasks.Rows, row => !ReferenceEquals(row, rates)) },
            Sides = [.. layout.Sides, new CourseTable(table, columns[0], columns[1]) { IsRoster = true }],
        };
    }
}
