using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>
/// Chooses rows by conditions such as Team=North. A row with nothing in a column has what the summary over it has.
/// </summary>
internal static class RowFilter
{
    /// <summary>
    /// Whether each row meets the conditions: for each column, one of the values wanted and none of those excluded.
    /// </summary>
    public static Noted<Func<int, bool>> Of(Table table, ColumnMap columns, Outline outline, Settings settings) =>
        settings.Options.Where.Count
        == 0
        ? Noted.Of<Func<int, bool>>(_ => true)
        : settings.Options.Where.Select(text => Parse(text, table, columns, outline, settings.Names.Where))
            .Gather().Select(conditions =>
        {
            var groups =
                conditions.GroupBy(condition => condition.Columns[0].Index).Select(group => group.ToArray()).ToArray();
            return (Func<int, bool>)(row =>
                groups.All(alike => Meets(alike.Select(condition => (condition.Excludes, condition.Holds(row))))));
        });

    /// <summary>Whether a condition is about a column.</summary>
    public static bool Names(Column column, ColumnMap columns, Settings settings) =>
        settings.Options.Where.Any(text => Located(columns, text.Split('=')[0].TrimEnd('!').Trim()).Contains(column));

    /// <summary>Whether a condition names a column of a side table.</summary>
    public static bool Narrows(Column column, Settings settings) => column.Heading.Length > 0
        && settings.Options.Where.Any(text => Spelling.Key(text.Split('=')[0]) == Spelling.Key(column.Heading));

    /// <summary>A side table with the rows that meet the conditions on its unused columns, as on one machine.</summary>
    public static SideTable Narrowed(SideTable side, Settings settings)
    {
        var (table, all) = (side.Table, settings.Options.Where.Count == 0 ? [] : Column.AllOf(side.Table));
        var own = all.Where(column => Narrows(column, settings) && !side.Used.Any(used => used?.Index == column.Index));
        bool Keeps(Row row, Column column) => row[column].Length == 0 || Meets(settings.Options.Where
            .Where(text => Spelling.Key(text.Split('=')[0]) == Spelling.Key(column.Heading))
            .Select(text => (text.Split('=')[0].EndsWith('!'), Has(row[column], text[(text.IndexOf('=') + 1)..]))));
        var rows = table.RowsWhere(at => own.All(column => Keeps(table.Rows[at], column)));
        return side with { Table = table with { Rows = rows } };
    }

    /// <summary>The people or teams in a column. Where every entry is "Last, First", commas part no list.</summary>
    public static string[] Values(IEnumerable<string> cells)
    {
        var entries = cells.Distinct().SelectMany(cell => cell.Split([';', '|', '\n'], StringSplitOptions.TrimEntries));
        var arePeople = entries.All(entry => entry.Count(c => c == ',') == 1);
        return [.. (arePeople ? entries : entries.SelectMany(Items)).Distinct(StringComparer.OrdinalIgnoreCase)];
    }

    // One of the values wanted, and none of those excluded.
    private static bool Meets(IEnumerable<(bool Excludes, bool Holds)> tests) => !tests.Contains((true, true))
        && (tests.All(test => test.Excludes) || tests.Contains((false, true)));

    // A value with commas of its own is a run of items.
    private static bool Has(string cell, string value) =>
        Spelling.Fold($",{string.Join(',', Items(cell))},")
            .Contains(Spelling.Fold($",{string.Join(',', Items(value))},"));

    // Without the share that MS Project writes after a name, as in Ann[50%].
    private static IEnumerable<string> Items(string cell) =>
        CellKinds.Items(cell).Select(item => item is [_, .., ']'] ? item.Split('[')[0].Trim() : item);

    // By header, number or letter; or by another word for what it holds, as "owner" is for "Assignee".
    private static Column[] Located(ColumnMap columns, string name) =>
        ColumnOptions.Named(columns.All, name) is { Length: > 0 } named
        ? named
        : Vocabulary.Meaning(name) is { } meaning
            ? ColumnChoice.Best(columns.All.Where(column => column.Field == meaning.Field))
        : [];

    private static Noted<Condition> Parse(string text, Table table, ColumnMap map, Outline outline, string option)
    {
        if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [var left, var value])
        {
            return new Fault(
                option, $"{Words.Quote(text)} has no equals sign", "Give a column and a value, as in \"Team=North\".");
        }

        var name = left.TrimEnd('!').Trim();
        if (Located(map, name) is not { Length: > 0 } columns)
        {
            return ColumnOptions.NoSuchColumn(map.All, name, option);
        }

        string[] Cells(int row) =>
            Array.FindAll(
                Array.ConvertAll(columns, column => table.Rows[row][column]),
                cell => !Spelling.IsNothing(cell)) is var own
            && own.Length == 0 && outline.Parent(row) >= 0 ? Cells(outline.Parent(row)) : own;
        bool Holds(int row) =>
            Spelling.IsNothing(value) ? Cells(row).Length == 0 : Cells(row).Any(cell => Has(cell, value));
        if (Enumerable.Range(0, table.Rows.Length).Any(Holds))
        {
            return new Condition(columns, left.EndsWith('!'), Holds);
        }

        var known = Values(columns.SelectMany(column => column.Sample));
        var mend = known.Length == 0 ? "The column is empty." : $"Its values are {Listing.Quoted(known)}.";
        var cause = $"no row has {Words.Quote(value)} in {columns[0].Title}";

        // A value to exclude may well be gone from this week's list.
        return left.EndsWith('!') ? Noted.Of(new Condition(columns, Excludes: true, Holds), $"{option}: {cause}.")
            : new Fault(option, cause, CellKinds.HasDigit(value) ? mend : Words.Suggest(value, known, mend));
    }

    private sealed record Condition(Column[] Columns, bool Excludes, Func<int, bool> Holds);
}
