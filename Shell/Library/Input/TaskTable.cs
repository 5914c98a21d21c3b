namespace OneMachine.Input;

/// <summary>Finds the task list in a file: its sheet, its header, and which of the rows below are tasks.</summary>
internal static class TaskTable
{
    private const int RowsSearched = 50;
    private const string Totals = " total totals sum grandtotal subtotal summe gesamt gesamtsumme insgesamt somme totale totaal suma razem итого всего 合计 总计 合計 합계 ";

    /// <summary>The header and all the rows below it, or null after a fault.</summary>
    public static Table? Find(Sheet[] sheets, string file, Reading reading)
    {
        var sheet = sheets.Length == 1 && reading.Options.Sheet is null ? sheets[0] : Choose(sheets, file, reading);
        if (sheet is null)
        {
            return null;
        }

        var (at, score) = Header(sheet, reading.Options);
        var whole = new Table(file, sheet, null, [.. sheet.Rows]);
        if (whole.Rows.Length == 0)
        {
            reading.Note(new(whole.Source, "the table is empty", "List the jobs in it, each with an id and a duration."));
            return null;
        }

        if (reading.Options.Columns.Count > 0 || (score == 0 && reading.Options.ColumnOf is { Count: > 0 }))
        {
            // The options name the columns, so a header in unknown words is the last of the leading rows without a digit.
            at = score > 1 ? at : Array.FindIndex(whole.Rows, row => row.Cells.Length > 1 && Array.Exists(row.Cells, StartsWithDigit)) - 1;
        }
        else if (score == 0)
        {
            var cells = Words.List(whole.Rows[0].Cells.Select(cell => Words.Quote(Row.Trim(cell))));
            var split = whole.Rows[0].Cells.Length > 1 ? "" : "; --separator says what splits them";
            var mend = $"Add a header, or name the columns in order, as in --columns id,name,duration,after{split}.";
            reading.Note(new(whole.Place(whole.Rows[0]), $"no header is known in {cells}", mend));
            return null;
        }

        return at < 0 ? whole : whole with { Header = whole.Rows[at], Rows = whole.Rows[(at + 1)..] };
    }

    /// <summary>The table with a row of units under the header, such as "days", joined to the header.</summary>
    public static Table WithUnits(Table table)
    {
        if (table is not { Header: { } header, Rows: [var units, ..] } || Array.Exists(units.Cells, cell => cell.AsSpan().ContainsAnyInRange('0', '9')))
        {
            return table;
        }

        bool IsUnit(int column) => TimeUnits.Named(units[column]) != TimeUnit.None
            && Vocabulary.Meaning(header[column])?.Field is >= Field.Duration and <= Field.Deadline;
        return !Enumerable.Range(0, header.Cells.Length).Any(IsUnit) ? table : table with
        {
            Header = header with { Cells = [.. header.Cells.Select((cell, column) => IsUnit(column) ? $"{header[column]} ({Spelling.Key(units[column])})" : cell)] },
            Rows = table.Rows[1..],
        };
    }

    /// <summary>The table without rules, repeated headers, headings, notes and totals; a notice lists those that had any content.</summary>
    public static Table Tasks(Table table, Columns columns, Reading reading)
    {
        var (id, duration) = (columns[Field.Id], columns[Field.Duration]);
        var last = Array.FindLastIndex(table.Rows, row => StartsWithDigit(row[duration]));
        var (tasks, others) = (new List<Row>(table.Rows.Length), new List<Row>());
        for (var i = 0; i < table.Rows.Length; i++)
        {
            var row = table.Rows[i];
            if (i < last && row[id].Length > 0 && StartsWithDigit(row[duration]) && row[id][0] != '#')
            {
                tasks.Add(row);
            }
            else if (!IsRule(row) && !IsHeading(row[duration], table.Heading(duration)))
            {
                var isBelow = i > last && row.Number - table.Rows[Math.Max(last, 0)].Number > i - last;
                (IsTotal(row, columns, i >= last) || IsNote(row, columns, isBelow) ? others : tasks).Add(row);
            }
        }

        if (others.Count > 0)
        {
            reading.Notice($"Left out as headings, notes or totals: {Table.Numbers(others)}.");
        }

        return table with { Rows = [.. tasks] };
    }

    private static bool StartsWithDigit(string cell) => cell.AsSpan().TrimStart() is [>= '0' and <= '9', ..];

    private static bool IsHeading(string cell, string heading) => cell.Length > 0 && (cell == heading || heading.StartsWith($"{cell} (", StringComparison.Ordinal));

    private static bool IsRule(Row row) => Array.TrueForAll(row.Cells, cell => cell.AsSpan().Trim("-=:+_` ").IsEmpty);

    // A row without links that says "Total" in place of an id, or a last row of nothing but figures.
    private static bool IsTotal(Row row, Columns columns, bool isLast) =>
        columns[Field.Id] >= 0 && row[columns[Field.After]].Length == 0 && (row[columns[Field.Id]] is { Length: > 0 } id
        ? isLast && SaysTotal(id)
        : Array.Exists(row.Cells, SaysTotal) || (isLast && Array.TrueForAll(row.Cells, cell => cell.Length == 0 || StartsWithDigit(cell))));

    private static bool SaysTotal(string cell) => Spelling.Tokens(cell) is [var word, .. var rest]
        && (Spelling.Has(Totals, Spelling.Key(cell)) || (Spelling.Has(Totals, word) && rest.TrueForAll(token => Vocabulary.Meaning(token) is not null)));

    // A comment; or a lone cell that is a heading, a number waiting for its task, or a line set apart below the table. One full of separators is a row gone wrong.
    private static bool IsNote(Row row, Columns columns, bool isBelow)
    {
        var (id, alone) = (row[columns[Field.Id]], row.Cells.Count(cell => Row.Trim(cell).Length > 0) == 1);
        return (row[0] is ['#', ' ' or '#', ..] or ['/', '/', ..] && !StartsWithDigit(row[columns[Field.Duration]]))
            || (alone && row[columns[Field.Duration]].Length == 0 && id.Count(c => c is ',' or ';' or '\t') < 2
                && ((id.Length == 0 && columns[Field.Id] >= 0) || (columns[Field.Name] >= 0 && (columns.HasIds || NumberText.IsDigits(id)))
                    || (isBelow && id.Contains(' '))));
    }

    // The likeliest header among the first rows. A header that an option names outweighs any guess.
    private static (int At, int Score) Header(Sheet sheet, ReadOptions options)
    {
        var (at, best) = (-1, 0);
        for (var i = 0; i < Math.Min(sheet.Rows.Length, RowsSearched); i++)
        {
            var cells = sheet.Rows[i].Cells;
            if (best > 2 && Array.Exists(cells, StartsWithDigit) && i == at + 1)
            {
                break;
            }

            var named = options.ColumnOf?.Values.Count(name =>
                Spelling.Key(name) is [not (>= '0' and <= '9'), _, ..] key && cells.Any(cell => Spelling.Key(cell) == key)) ?? 0;
            var score = Vocabulary.Score(cells) + (2 * named);
            (at, best) = score > best ? (i, score) : (at, best);
        }

        return (at, best);
    }

    private static Sheet? Choose(Sheet[] sheets, string file, Reading reading)
    {
        var names = sheets.Select(sheet => sheet.Name).OfType<string>().ToArray();
        if (reading.Options.Sheet is { } name)
        {
            var named = Array.Find(sheets, sheet => name.Equals(sheet.Name, StringComparison.OrdinalIgnoreCase))
                ?? (names.Length > 0 ? sheets.ElementAtOrDefault((NumberText.Whole(name) ?? 0) - 1) : null);
            if (named is null)
            {
                var advice = names.Length == 0 ? "Only a workbook has sheets: leave the option out." : $"The sheets are {Words.List(names.Select(Words.Quote))}.";
                reading.Note(new("--sheet", $"{Words.Plain(file)} has no sheet {Words.Quote(name)}", Words.Suggest(name, names, advice)));
            }

            return named;
        }

        bool HasDurations(Sheet sheet) => Header(sheet, reading.Options) is (var at, > 2) && at + 1 < sheet.Rows.Length
            && (reading.Options.ColumnOf is { Count: > 0 } || sheet.Rows[at].Cells.Any(cell => Vocabulary.Meaning(Row.Trim(cell))?.Field == Field.Duration));
        var lists = sheets.Where(HasDurations).OrderBy(sheet => sheet.IsHidden).ToArray();
        var chosen = lists.FirstOrDefault() ?? sheets.MaxBy(sheet => sheet.Rows.IsEmpty ? -1 : Header(sheet, reading.Options).Score)!;
        var rivals = lists.Skip(1).Select(sheet => Words.Quote(sheet.Name!)).ToArray();
        var others = rivals.Length == 0 ? "" : $", not from {Words.List(rivals, "or")}";
        reading.Notice($"The jobs come from sheet {Words.Quote(chosen.Name!)}{others}; --sheet chooses another.");
        return chosen;
    }
}
