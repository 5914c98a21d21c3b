using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>Which rows of a task list are planned.</summary>
/// <param name="Uses">
/// What becomes of each task. A summary is planned if a task under it is, and done if all are.
/// </param>
/// <param name="Work">How far the rows have come.</param>
/// <param name="Jobs">The rows that are planned and are no summaries.</param>
internal sealed record Selection(RowUse[] Uses, WorkDone Work, int[] Jobs)
{
    public bool IsPlanned(int row) => Uses[row] == RowUse.Planned;

    public bool IsDone(int row) => Uses[row] == RowUse.Done;

    public static Noted<Selection> Of(
        Table table, ColumnMap columns, RowNames names, Outline outline, Settings settings) =>
        from isChosen in RowFilter.Of(table, columns, outline, settings).OrRefuse()
        from work in WorkDone.Of(table, columns, outline, isChosen, settings)
        let skipsBlanks = settings.SkipsMissingDurations
        let settled = Settle(outline, table.Rows.Length, work, row => work.Closure(row)?.Use
            ?? (!isChosen(row) ? RowUse.NotChosen
                : skipsBlanks && LacksDuration(table.Rows[row], columns) ? RowUse.NoDuration
                : RowUse.Planned))
        let caption = (Func<int, string>)(row => Wording.Caption(names.Ids[row], table.Rows[row][columns[Field.Name]]))
        from selection in settled.Explained(table, caption, outline, isChosen, settings.Names)
        select selection;

    /// <summary>Whether a row gives nothing to tell its duration by.</summary>
    public static bool LacksDuration(Row row, ColumnMap columns) => Spelling.IsNothing(row[columns[Field.Duration]])
        && Spelling.IsNothing(row[columns[Field.Remaining]])
        && (Spelling.IsNothing(row[columns[Field.Start]]) || Spelling.IsNothing(row[columns[Field.Finish]]))
        && !Array.Exists(columns.All, column => IsMilestone(row, column, columns));

    private static bool IsMilestone(Row row, Column column, ColumnMap columns) => Says(column.Heading)
        ? CellKinds.Flag(row[column]) == true
        : Says(row[column]) && column != columns[Field.Id] && column != columns[Field.Name];

    private static bool Says(string text) =>
        text.Length is > 3 and < 14
            && Spelling.Has(" milestone ismilestone meilenstein jalon hito ", Spelling.Key(text));

    private static Selection Settle(Outline outline, int count, WorkDone work, Func<int, RowUse> useOfTask)
    {
        var tasks = Enumerable.Range(0, count).Where(row => !outline.IsSummary(row)).ToArray();
        var uses = new RowUse[count];
        Array.Fill(uses, RowUse.Done);
        foreach (var task in tasks)
        {
            var use = useOfTask(task);
            bool Inherits(int row) => row >= 0 && use != RowUse.Done && uses[row] != RowUse.Planned;
            for (var row = task; Inherits(row); row = outline.Parent(row))
            {
                uses[row] = use;
            }
        }

        return new(uses, work, Array.FindAll(tasks, row => uses[row] == RowUse.Planned));
    }

    private Noted<Selection> Explained(
        Table table, Func<int, string> caption, Outline outline, Func<int, bool> isChosen, OptionNames option)
    {
        if (Array.TrueForAll(Uses, use => use == RowUse.Planned))
        {
            return this;
        }

        var leaves = Enumerable.Range(0, Uses.Length).Where(row => !outline.IsSummary(row)).ToLookup(isChosen);
        string Chosen(RowUse use) => Listing.Of(leaves[true].Where(row => Uses[row] == use).Select(caption));
        var (done, dropped, blank) = (Chosen(RowUse.Done), Chosen(RowUse.Dropped), Chosen(RowUse.NoDuration));
        var others = Words.Count(leaves[false].Count(), table.Sheet.RowNoun);
        var mend = blank.Length > 0
            ? $"No open row has a duration: write some, or give one, as in {option.Set(option.MissingDuration, "1")}."
            : leaves[true].Any()
                ? $"Every {(leaves[false].Any() ? "chosen " : "")}row is done or dropped; "
                    + $"{option.IncludeDone} plans them all the same."
            : $"No row meets every condition of {option.Where}.";
        return Noted.Of(
            this,
            leaves[false].Any()
                ? $"{option.Where} leaves out {others}. The order that runs through them is kept, but not their time."
                : null,
            done is "" ? null
                : $"Left out as done: {done}. Links to them count as met; {option.IncludeDone} keeps them.",
            dropped is "" ? null : $"Left out as dropped: {dropped}. The order that runs through them is kept.",
            blank is "" ? null : $"Left out for want of a duration: {blank}.",
            Jobs.Length > 0 ? null : new Fault(table.Source, "nothing is left to plan", mend)).OrRefuse();
    }
}
