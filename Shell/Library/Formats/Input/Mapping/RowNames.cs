using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>One way in which links may name rows. Its index is built when it is first needed.</summary>
internal sealed record Naming(string Description, Lazy<RowIndex> Index, bool ByPosition = false);

/// <summary>The rows of a task list as links see them.</summary>
/// <param name="Ids">The id of each row.</param>
/// <param name="Namings">The ways to name a row, by its id first.</param>
/// <param name="Known">The ids and names, to suggest one for a misspelling.</param>
internal sealed record RowNames(string[] Ids, Naming[] Namings, IEnumerable<string> Known)
{
    // Each costs an index of all rows, and a list has its codes and names on the left.
    private const int MostUnknownKeys = 2;

    public RowIndex ById => Namings[0].Index.Value;

    public static RowNames Of(Table table, ColumnMap columns)
    {
        var id = columns[Field.Id];
        var ids = id is null ? Positions(table) : table.Texts(id);
        var own = new Naming(
            "their id, in another case, spacing or number format",
            new(() => new(ids, areIds: columns.HasIds || id?.Field == Field.Outline)));
        var first = columns.HasIds
            ? null
            : columns.Free.FirstOrDefault(column => column is { Index: 0, Field: null or Field.Family or Field.Owner });
        var spare = columns.Free.Where(column => column.Field is Field.Id or Field.Label or Field.Name or Field.Scene);
        var keys = columns.Free.Where(column => CouldBeKey(table, column)).Take(MostUnknownKeys);
        Column?[] others = [columns[Field.Name], columns[Field.Outline], .. spare, first, .. keys];
        var byColumn = others.OfType<Column>().Distinct().Where(column => column != id)
            .Select(column => new Naming($"their {column.Title}", new(() => new(table.Texts(column), areIds: false))));

        // Smartsheet, and MS Project without its ID column, link by the place of a row under the header.
        var top = StartsAtZero(table, columns) ? 0 : 1;
        var numbers = new Lazy<RowIndex>(() => new(Positions(table, top), areIds: true));
        Naming[] byPosition = columns.HasIds || id is null || Array.TrueForAll(ids, NumberText.IsDigits) ? []
            : [new($"their number, with {top} for the row under the header", numbers, ByPosition: true)];
        return new(
            ids,
            [own, .. byColumn, .. byPosition],
            ids.Concat(table.Rows.Select(row => row[columns[Field.Name]])).Where(text => text.Length > 0));
    }

    public static string[] Positions(Table table, int top = 1) =>
        Array.ConvertAll(table.Rows, row => Words.Number(table.Position(row) + top - 1));

    /// <summary>Whether the first row is numbered 0, as MS Project numbers the summary of the whole project.</summary>
    public static bool StartsAtZero(Table table, ColumnMap columns) =>
        table.Rows is [var first, ..] && first[columns[Field.Outline] ?? columns[Field.Id]] == "0";

    /// <summary>The row that a text names in any way, or what <see cref="RowIndex"/> gives in place of one.</summary>
    public int Find(string text)
    {
        foreach (var naming in Namings)
        {
            if (naming.Index.Value.Find(text) is not RowIndex.Unknown and var row)
            {
                return row;
            }
        }

        return RowIndex.Unknown;
    }

    // Under an unknown header, a text of its own in every row may be a code or a name.
    private static bool CouldBeKey(Table table, Column column) =>
        column is { Meaning: null, IsDistinct: true } && column.Filled == table.Rows.Length
            && !Vocabulary.IsUnrelated(column.Heading)
        && !column.Mostly(NumberText.StartsWithDigit);
}
