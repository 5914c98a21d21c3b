using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>Sees that the rows of a task list have ids of their own.</summary>
internal static class RowIds
{
    /// <summary>
    /// Ids may be empty or repeated where no link depends on them: the rows then go by their numbers. A task that is
    /// listed twice is a fault.
    /// </summary>
    public static Noted<Linked> Check(Table table, Linked linked, bool isLinkedByPosition)
    {
        var (ids, columns) = (linked.Names.Ids, linked.Columns);
        if ((!linked.Names.ById.HasRepeats && !ids.Contains("")) || columns[Field.Id] is not { } column)
        {
            return linked;
        }

        var areNames = column.Field != Field.Outline && !column.Only(NumberText.IsDigits);
        if (!columns.HasIds && (isLinkedByPosition || areNames || column.Field is null))
        {
            var numbered = columns.With(Field.Name, columns[Field.Name] is { Field: Field.Name } name ? name : column)
                .With(Field.Id);
            return Noted.Of(
                linked with { Names = linked.Names with { Ids = RowNames.Positions(table) }, Columns = numbered },
                $"{column.Title} has gaps or repeats, so jobs go by their number, "
                    + "with 1 for the row under the header.");
        }

        var first = new RowIndex(ids, areIds: true);
        var parents = columns.Of(Field.Parent).SelectMany(table.Texts);
        var named = linked.Links.SelectMany(link => new[] { link.Earlier, link.Later }
            .Where(row => row >= 0 && !ReferenceEquals(table.Rows[row], link.Row))).Select(row => ids[row])
            .Concat(parents).ToHashSet();
        string Name(int row) => table.Rows[row][columns[Field.Name]];
        bool IsFault(int row) =>
            ids[row].Length > 0 && (named.Contains(ids[row]) || Name(row) == Name(first.FindExact(ids[row])));
        Note Repeat(int row)
        {
            var isRetyped =
                !NumberText.IsDigits(ids[row]) && NumberText.Parse(Spelling.Fold(ids[row]), '.') is not null;
            return table.At(row, column).Fault(
                $"the id {Words.Quote(ids[row])} is already used in "
                    + $"{table.At(first.FindExact(ids[row]), null).RowName}",
                isRetyped
                    ? "A spreadsheet may have dropped digits, as from 1.10: format the column as text."
                    : "Give each an id of its own.",
                topic: "repeated id");
        }

        bool IsSound(int row) => first.FindExact(ids[row]) == row;
        string Own(string id, int row) => IsSound(row) ? id : $"{id} #{table.Position(table.Rows[row])}".TrimStart();
        var odd = Enumerable.Range(0, ids.Length).Where(row => !IsSound(row)).ToLookup(IsFault);
        return Noted.Of(linked with { Names = linked.Names with { Ids = [.. ids.Select(Own)] } },
            odd[true].Select(Repeat))
            .With(!odd[false].Any() ? null : "An id that is empty or repeated gets # and its place in the list: "
                + $"{table.Numbers(odd[false].Select(row => table.Rows[row]))}.");
    }
}
