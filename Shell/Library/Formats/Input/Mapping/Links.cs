using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>
/// The links of a task list, with the names of its rows and its columns as the links have settled them.
/// </summary>
internal sealed record Linked(RowLink[] Links, RowNames Names, ColumnMap Columns);

/// <summary>Finds the row that each link names, in the task list's columns and in tables of links.</summary>
internal static class Links
{
    public static Noted<Linked> Of(Table table, ColumnMap headed, SideTable[] sides)
    {
        var names = RowNames.Of(table, headed);
        var columns = WithFurther(Field.Before, WithFurther(Field.After, headed, table, names), table, names);
        return from resolved in Resolve(table, columns, names)
               from own in LinkDetails.Add(resolved.Links, columns.Of(Field.Lag), columns.Links)
               from listed in sides.OfType<LinkTable>().Select(side => OfTable(side, resolved.Names)).Gather()
               from linked in RowIds.Check(
                   table,
                   new([.. own, .. listed.SelectMany(links => links)], resolved.Names, columns),
                   resolved.IsByPosition)
               select linked;
    }

    /// <summary>The references in a cell.</summary>
    public static List<Link> In(string cell, RowNames names)
    {
        var links = new List<Link>();
        new LinkText(names.Find).Read(cell, links);
        return links;
    }

    // "Blocked by" beside "Depends on" holds more links. MS Project's "WBS Predecessors" holds the same ones, by other
    // numbers.
    private static ColumnMap WithFurther(Field field, ColumnMap columns, Table table, RowNames names) =>
        columns.Guess(field,
    [
        .. columns.Of(field),
        .. columns.Candidates(field).Where(
            column => !Spelling.HeaderTokens(column.Heading).Exists(token => token is "wbs" or "unique")
            && LinkEvidence.Of(table, column, names) is not null),
    ]);

    // One way of naming rows that fits every link is trusted over a mixture, since "2" may be the id of one row and the
    // outline number of another.
    private static Noted<Resolved> Resolve(Table table, ColumnMap columns, RowNames names)
    {
        // Most files spell every id exactly, which spares the index of loose spellings. A 0 that is no id means "none",
        // so it may not miss 000.
        var own = names.ById;
        if (Read(table, columns, text => text is "0" or "0.0" ? own.Find(text) : own.FindExact(text), isTrial: true)
            is { } exact)
        {
            return new Resolved(exact, names, IsByPosition: false);
        }

        foreach (var naming in names.Namings)
        {
            if (Read(table, columns, naming.Index.Value.Find, isTrial: true) is { } links)
            {
                return Noted.Of(
                    new Resolved(links, names, naming.ByPosition), $"Links name rows by {naming.Description}.");
            }
        }

        // Among outline numbers, a whole number that fits none is a mistake and not a place.
        var any = names with
        {
            Namings = Array.FindAll(
                names.Namings, naming => !naming.ByPosition || columns[Field.Id]?.Field != Field.Outline),
        };
        var mixed = Read(table, columns, any.Find, isTrial: false)!;
        var isWhole = Array.TrueForAll(mixed, link => link.Link.Target != RowIndex.Unknown);
        var retyped = mixed.Select(link => link.Link.Retyped).FirstOrDefault(text => text is not null);
        return Noted.Of(
            new Resolved(mixed, any, !isWhole && any.Namings[^1].ByPosition),
            retyped is null ? null
                : $"The link {retyped} is read as the list {retyped.Replace('.', ',')}, "
                    + "which a spreadsheet took for a number; so are others like it.",
            isWhole && any.Namings.Length > 1
                ? "A link that is no id was matched to a row by its name or number."
                : null);
    }

    // A trial gives up, with null, at the first reference that is unknown.
    private static RowLink[]? Read(Table table, ColumnMap columns, Func<string, int> find, bool isTrial)
    {
        var (found, text, links) =
            (new List<RowLink>(table.Rows.Length), new LinkText(find, mendsNumbers: !isTrial), new List<Link>());
        var (sources, backward) = (columns.Links, columns.Of(Field.After).Length);
        for (var row = 0; row < table.Rows.Length && found.Count <= Precedences.MostLinks; row++)
        {
            for (var source = 0; source < sources.Length; source++)
            {
                links.Clear();
                text.Read(table.Rows[row][sources[source]], links);
                foreach (var link in links)
                {
                    if (isTrial && link.Target == RowIndex.Unknown)
                    {
                        return null;
                    }

                    var (earlier, later) = source < backward ? (link.Target, row) : (row, link.Target);
                    var kept = link is { IsPlain: true, Target: >= 0, Retyped: null } ? Link.Plain : link;
                    found.Add(new(earlier, later, kept, table, table.Rows[row], sources[source]));
                }
            }
        }

        return [.. found];
    }

    private static Noted<RowLink[]> OfTable(LinkTable side, RowNames names)
    {
        var links =
            from row in side.Table.Rows
            let laters = In(row[side.Later], names)
            from earlier in In(row[side.Earlier], names)
            from later in laters
            let isAtLater = later.Target < 0 || (earlier.IsPlain && !later.IsPlain)
            select new RowLink(
                earlier.Target,
                later.Target,
                isAtLater ? later : earlier,
                side.Table,
                row,
                isAtLater ? side.Later : side.Earlier);
        return LinkDetails.Add([.. links.Take(Precedences.MostLinks + 1)], side.Lags, [side.Earlier]);
    }

    private sealed record Resolved(RowLink[] Links, RowNames Names, bool IsByPosition);
}
