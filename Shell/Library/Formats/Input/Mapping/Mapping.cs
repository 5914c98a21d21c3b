using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>
/// What the tables of a file mean: which column holds what, which rows are tasks, how they are linked and nested, and
/// which are planned.
/// </summary>
/// <param name="Table">
/// The task list, without its headings, notes and totals. All that follows counts its rows from 0.
/// </param>
/// <param name="Sides">The tables beside it.</param>
/// <param name="Columns">The columns of each field.</param>
/// <param name="Names">The id of each row, and the row that a text names.</param>
/// <param name="Links">The links between rows, from any table.</param>
/// <param name="Outline">The summary rows, and those under them.</param>
/// <param name="Selection">The rows that become jobs.</param>
/// <param name="Settings">The options, with the holidays of the file.</param>
internal sealed record Mapping(
    Table Table, SideTable[] Sides, ColumnMap Columns, RowNames Names, RowLink[] Links,
    Outline Outline, Selection Selection, Settings Settings)
{
    /// <summary>The rows of the list that are no tasks.</summary>
    public RowRecord[] Remarks { get; init; } = [];

    public static Noted<Mapping> Of(Layout layout, Settings settings) =>
        from headed in ColumnChoice.Of(layout, settings).OrRefuse()
        from listed in TaskRows.Keep(layout.Tasks, headed)
        from table in listed.Tasks.Rows.Length > Limits.Jobs
            ? Faults.TooManyJobs(listed.Tasks.Source, listed.Tasks.Rows.Length)
            : Overflow.Gather(listed.Tasks, headed, settings)
        from linked in Input.Links.Of(table, ColumnChoice.WithCast(table, headed, layout.Sides, settings), layout.Sides)
        from outlined in OutlineEvidence.Of(table, linked, settings)
        from selection in Selection.Of(table, outlined.Columns, linked.Names, outlined.Outline, settings)
        from links in LinkCheck.Sound(linked.Links, linked.Names, outlined.Outline, selection, settings)
        let sides = Array.ConvertAll(layout.Sides, side => RowFilter.Narrowed(side, settings))
        let mapping =
            new Mapping(table, sides, outlined.Columns, linked.Names, links, outlined.Outline, selection, settings)
        from described in Noted.Of(mapping, mapping.Notes()).OrRefuse()
        select described with { Remarks = listed.Remarks };

    /// <summary>The cells that hold something in the rows that are jobs.</summary>
    public IEnumerable<string> JobCells(Column? column) =>
        column is null
            ? []
            : Selection.Jobs.Select(row => Table.Rows[row][column]).Where(cell => !Spelling.IsNothing(cell));

    /// <summary>The ids of some rows with their names, for a notice.</summary>
    public string Captions(IEnumerable<int> rows) =>
        Listing.Of(rows.Select(row => Wording.Caption(Names.Ids[row], Table.Rows[row][Columns[Field.Name]])));

    private IEnumerable<Note?> Notes()
    {
        var binding = Columns.Free.Where(column => !RowFilter.Names(column, Columns, Settings))
            .Where(column => BindingColumns.Warning(column, Settings) is not null).ToArray();
        var warnings = binding.Select(column => (Note?)BindingColumns.Warning(column, Settings));
        return [.. Columns.Describe(except: binding), .. warnings, .. Questions.Of(this), .. Advice.Of(this)];
    }
}
