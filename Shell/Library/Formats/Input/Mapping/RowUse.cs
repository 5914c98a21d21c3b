namespace OneMachine.Input;

/// <summary>What becomes of a row of a task list.</summary>
internal enum RowUse
{
    Planned,
    Summary,

    /// <summary>It is finished, so links to it are met. The order holds through every other task left out.</summary>
    Done,
    Dropped,
    NotChosen,
    NoDuration,
    Heading,
    Total,
    Blank,
}

/// <summary>What became of one row, and the cell or the fact that decided it.</summary>
internal sealed record RowRecord(int Number, RowUse Use, string Why, string Id = "", string Name = "");

/// <summary>Accounts for each row of a task list, other than its header and its side tables, exactly once.</summary>
/// <param name="Noun">What the file calls a row.</param>
/// <param name="Counts">How many rows each use has.</param>
/// <param name="Records">The rows from top to bottom, made on demand.</param>
internal sealed record RowAccount(string Noun, int[] Counts, IEnumerable<RowRecord> Records)
{
    private static readonly string[] Names =
        ["planned", "summary", "done", "dropped", "not chosen", "without a duration", "heading", "total", "blank"];

    public static string Name(RowUse use) => Names[(int)use];

    public static RowAccount Of(Table written, Mapping mapping)
    {
        var (table, selection) = (mapping.Table, mapping.Selection);
        RowUse UseOf(int at) => mapping.Outline.IsSummary(at) ? RowUse.Summary : selection.Uses[at];
        RowRecord Task(Row row, int at) =>
            new(row.Number, UseOf(at), Why(mapping, at), mapping.Names.Ids[at], row[mapping.Columns[Field.Name]]);
        var tasks = Enumerable.Range(0, table.Rows.Length);
        RowRecord[] others = table.Sheet.IsProject ? [] : [.. mapping.Remarks, .. Unlisted(written, mapping)];
        var counts = new int[Names.Length];
        foreach (var use in tasks.Select(UseOf).Concat(others.Select(record => record.Use)))
        {
            counts[(int)use]++;
        }

        return new(table.Sheet.RowNoun, counts,
            table.Rows.Select(Task).Concat(others).OrderBy(record => record.Number));
    }

    /// <summary>"42 rows: 31 planned, 6 summaries, 4 done, 1 blank."</summary>
    public override string ToString()
    {
        static string Part(int count, int use) => (RowUse)use switch
        {
            RowUse.Summary when count > 1 => $"{Words.Number(count)} summaries",
            RowUse.Heading or RowUse.Total when count > 1 => $"{Words.Number(count)} {Names[use]}s",
            _ => $"{Words.Number(count)} {Names[use]}",
        };
        var parts = Counts.Select(Part).Where((_, use) => Counts[use] > 0);
        return $"{Words.Number(Counts.Sum())} {Noun}{(Counts.Sum() == 1 ? "" : "s")}: {string.Join(", ", parts)}.";
    }

    private static string Why(Mapping mapping, int row) => mapping.Selection.Uses[row] switch
    {
        _ when mapping.Outline.IsSummary(row) =>
            $"it stands over {Words.Count(mapping.Outline.Leaves(row).Count, "task")}",
        RowUse.Planned => "it is an open task",
        RowUse.NotChosen => $"it does not meet {mapping.Settings.Names.Where}",
        RowUse.NoDuration => $"{mapping.Settings.Names.MissingDuration} skips it",
        _ => Cited(mapping.Selection.Work.Closure(row)!.At),
    };

    private static string Cited(Cell at) => $"{at.Column!.Title} is {at.Cited}";

    // The titles above the header, the rows that the layout took up, and the blank rows within the list.
    private static IEnumerable<RowRecord> Unlisted(Table written, Mapping mapping)
    {
        var (top, sheet) = (written.Header?.Number ?? 0, written.Sheet);
        var known = new bool[written.Rows.Select(row => row.Number).Append(top).Max() + 1];
        var sides = mapping.Sides.Select(side => side.Table).Where(side => ReferenceEquals(side.Sheet, sheet));
        var elsewhere = sides.SelectMany(side => side.Rows.Append(side.Header!)).Where(row => row.Number < top);
        var numbers = mapping.Table.Rows.Concat(elsewhere).Select(row => row.Number);
        foreach (var number in numbers.Concat(mapping.Remarks.Select(remark => remark.Number)).Append(top))
        {
            known[number] = true;
        }

        var filled = sheet.Rows.Where(row => row.Number < known.Length && !known[row.Number])
            .ToLookup(row => row.Number);
        return Enumerable.Range(1, known.Length - 1)
            .Where(number => !known[number] && (number > top || filled.Contains(number)))
            .Select(number => !filled.Contains(number) ? new RowRecord(number, RowUse.Blank, "it is empty")
                : new(number, RowUse.Heading,
                    number < top ? "it stands above the header" : "it describes the columns"));
    }
}
