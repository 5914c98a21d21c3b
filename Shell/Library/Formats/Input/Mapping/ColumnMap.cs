namespace OneMachine.Input;

/// <summary>Which columns of a task list hold which field.</summary>
/// <param name="All">Every column, from left to right.</param>
/// <param name="Chosen">The columns of each field.</param>
/// <param name="Given">The fields that options have settled, as bits.</param>
internal sealed record ColumnMap(Column[] All, Column[][] Chosen, ulong Given)
{
    private const int LongestNotice = 200;
    private const int MostOfOneField = 4;

    /// <summary>
    /// Whether the ids come from a column that is meant for them, and not from names or outline numbers.
    /// </summary>
    public bool HasIds => this[Field.Id] is { } id && (IsGiven(Field.Id) || id.Field == Field.Id);

    /// <summary>
    /// The column that tells a task from a heading: that of the durations, or else that of the last days.
    /// </summary>
    public Column Length => (this[Field.Duration] ?? this[Field.Finish])!;

    /// <summary>An empty column past the last, for a field that the table lacks and an option fills.</summary>
    public Column Blank => new(All.Length, "", 0, []);

    public Column[] Links => [.. Of(Field.After), .. Of(Field.Before)];

    /// <summary>The columns of prices other than that of delay.</summary>
    public IEnumerable<Column> Prices => PriceChoice.Dated.Append(Field.Rejection).SelectMany(Of);

    /// <summary>The columns that hold no field.</summary>
    public Column[] Free
    {
        get
        {
            var taken = Chosen.SelectMany(columns => columns).ToHashSet(ReferenceEqualityComparer.Instance);
            return Array.FindAll(All, column => !taken.Contains(column));
        }
    }

    /// <summary>The first column of a field.</summary>
    public Column? this[Field field] => Of(field) is [var first, ..] ? first : null;

    public static ColumnMap Empty(Column[] all) =>
        new(all, Array.ConvertAll(new string[Fields.Count], _ => Array.Empty<Column>()), 0);

    public Column[] Of(Field field) => Chosen[(int)field];

    /// <summary>Whether the cost depends on due dates.</summary>
    public bool NeedsDues(Settings settings) =>
        settings.Objective.UsesDueDates() || PriceChoice.Dated.Any(field => this[field] is not null);

    public bool IsGiven(Field field) => ((Given >> (int)field) & 1) != 0;

    /// <summary>The free columns that seem to hold a field.</summary>
    public Column[] Candidates(Field field) => Array.FindAll(All, column => column.Field == field && !IsTaken(column));

    public ColumnMap With(Field field, params IEnumerable<Column?> columns) =>
        this with { Chosen = [.. Chosen[..(int)field], [.. columns.OfType<Column>()], .. Chosen[((int)field + 1)..]] };

    /// <summary>The same as <see cref="With"/>, unless an option has settled the field.</summary>
    public ColumnMap Guess(Field field, params IEnumerable<Column?> columns) =>
        IsGiven(field) ? this : With(field, columns);

    public ColumnMap Give(Field field, Column[] columns) =>
        With(field, columns) with { Given = Given | (1ul << (int)field) };

    /// <summary>
    /// The notices on how the columns were read, and which were not. Of many unused ones, those that could matter are
    /// named first.
    /// </summary>
    public Note[] Describe(Column[] except)
    {
        bool IsInTable(int field) => Chosen[field] is [var first, ..] && first.Index < All.Length;
        var used = Fields.Names.Select((name, field) => IsInTable(field) ? $"{name} = {Titles(Chosen[field])}" : null)
            .OfType<string>().ToArray();
        var taken = Chosen.SelectMany(columns => columns).Select(column => column.Heading).Append("").ToHashSet();
        var unused = Free.Except(except).Where(column => column.Filled > 0 || !taken.Contains(column.Heading))
            .ToArray();
        var ranked = unused.Sum(column => column.Title.Length) <= LongestNotice / 3 ? unused
            : [.. unused.OrderBy(column => column.Filled == 0 ? 2 : column.Meaning is null ? 1 : 0)];
        var rest = unused.Length == 0 ? "" : $"Unused: {Listing.Of(ranked.Select(column => column.Title).Distinct())}.";
        var lines = Lines(used);
        string[] all = lines[^1].Length + rest.Length < LongestNotice
            ? [.. lines[..^1], $"{lines[^1]} {rest}".TrimEnd()]
            : [.. lines, rest];
        return [.. all.Where(line => line.Length > 0).Select(line => (Note)line)];
    }

    private bool IsTaken(Column column) =>
        Array.Exists(Chosen, columns => Array.Exists(columns, chosen => chosen.Index == column.Index));

    private static string Titles(Column[] columns) => columns.Select(column => column.Title).Distinct()
        .ToArray() is { Length: > MostOfOneField } many
        ? $"{string.Join(" + ", many[..MostOfOneField])} + {Words.Number(many.Length - MostOfOneField)} more"
        : string.Join(" + ", columns.Select(column => column.Title).Distinct());

    private static string[] Lines(string[] used) => used.Length > 1 && used.Sum(part => part.Length + 2) > LongestNotice
        ? [.. Lines(used[..(used.Length / 2)]), .. Lines(used[(used.Length / 2)..])]
        : [$"Columns: {string.Join(", ", used)}."];
}
