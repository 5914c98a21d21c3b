using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>Finds the task list in a file: its sheet and its header.</summary>
internal static class TaskTable
{
    private const int RowsSearched = 50;

    /// <summary>The header and all the rows below it.</summary>
    public static Noted<Table> Find(Sheet[] sheets, string file, Settings settings) =>
        from chosen in settings.Options.Sheet is { } name ? Named(sheets, name, file, settings)
            : sheets is [var only] ? only
            : Likeliest(sheets, settings)
        from sheet in Upright(chosen, settings)
        from table in Headed(new(file, sheet, null, [.. sheet.Rows]), settings)
        select sheet.Separator == ' ' && table.Header is not null
            ? table with { Header = Rejoined(table.Header, table.Rows) }
            : table;

    private static Noted<Table> Headed(Table whole, Settings settings)
    {
        if (whole.Rows.Length == 0)
        {
            return new Fault(
                whole.Source, "the table is empty", "List the jobs in it, each with an id and a duration.");
        }

        // A header in unknown words is the last of the leading rows without a number.
        var (at, score) = Header(whole.Sheet, settings.Options);
        var isListed = settings.Options.Columns.Count > 0;
        var header = score > (isListed ? 1 : 0) ? at
            : Array.FindIndex(
                whole.Rows, row => row.Cells.Length > 1 && Array.Exists(row.Cells, NumberText.StartsWithDigit))
                - 1;
        if (score == 0 && !isListed && settings.Options.ColumnOf is not { Count: > 0 }
            && (header < 0 || whole.Rows[header].Lone() is not null))
        {
            var split = whole.Rows[0].Cells.Length > 1 ? "" : $"; {settings.Names.Separator} says what splits them";
            return whole.Top().Fault($"no header is known in {Listing.Quoted(whole.Rows[0].Cells.Select(Row.Trim))}",
                $"Add a header, or name the columns in order, as in {settings.Names.ColumnsExample}{split}.");
        }

        // A first line that counts the others is neither a header nor a job.
        var first = whole.Rows[0];
        var isCount = isListed && whole.Rows is [_, var next, ..] && first.Cells.Length < next.Cells.Length
            && (first.Lone() is { } lone ? NumberText.IsDigits(lone)
                : NumberText.Whole(first[0]) == whole.Rows.Length - 1);
        if (header < 0 || (header == 0 && isCount))
        {
            return isCount ? whole with { Rows = whole.Rows[1..] } : whole;
        }

        var (last, joined) = Stacked(whole.Rows, header) is { } below ? (header + 1, below)
            : (header, Stacked(whole.Rows, header - 1) ?? whole.Rows[header]);
        return whole with { Header = joined, Rows = whole.Rows[(last + 1)..] };
    }

    // A header of two rows, as "Period" over "Start" and "End", if that names more fields than either row.
    private static Row? Stacked(Row[] rows, int top)
    {
        if (top < 0 || rows[top..] is not [{ HasDigits: false } upper, { HasDigits: false } lower, _, ..]
            || upper.Lone() is not null || lower.Number != upper.Number + 1)
        {
            return null;
        }

        string Heading(int at) => upper[at].Length == 0 || upper[at] == lower[at] ? lower[at]
            : $"{upper[at]} {lower[at]}".Trim() is var both && Vocabulary.Meaning(both) is null
                && !Vocabulary.IsUnrelated(upper[at]) ? (Vocabulary.Meaning(lower[at]) is null ? upper[at] : lower[at])
            : both;
        string[] cells = [.. Enumerable.Range(0, Math.Max(upper.Cells.Length, lower.Cells.Length)).Select(Heading)];
        var isBetter = Vocabulary.Score(cells) > Math.Max(Vocabulary.Score(upper.Cells), Vocabulary.Score(lower.Cells));
        return isBetter ? new(lower.Number, cells) : null;
    }

    // Spaces also split "Processing Time" and "Due (days)". Words are joined again while the header has more cells than
    // any row.
    private static Row Rejoined(Row header, Row[] rows)
    {
        var words = header.Cells;
        bool IsOneHeader(int at) =>
            words[at + 1].StartsWith('(') || Vocabulary.Meaning($"{words[at]} {words[at + 1]}") is { Exact: true };
        bool IsPaddedHeader(int at) => Vocabulary.Meaning($"{words[at]} {words[at + 1]}") is not null
            && (Vocabulary.Meaning(words[at]) is null || Vocabulary.Meaning(words[at + 1]) is null);
        var places = Enumerable.Range(0, words.Length - 1);
        return words.Length <= RowsSearched && rows.Length > 0
            && Array.TrueForAll(rows, row => row.Cells.Length < words.Length)
            && places.Where(IsOneHeader).Reverse().Concat(places.Where(IsPaddedHeader)).FirstOrDefault(-1) is >= 0
                and var first
            ? Rejoined(
                header with
                {
                    Cells = [.. words[..first], $"{words[first]} {words[first + 1]}", .. words[(first + 2)..]],
                },
                rows)
            : header;
    }

    // Textbooks give each job a column and each field a row; a cast list adds a row for each actor.
    private static Noted<Sheet> Upright(Sheet sheet, Settings settings)
    {
        if (settings.Options is { Columns.Count: > 0 } || sheet.Rows is not [{ Cells.Length: > 2 } top, _, ..]
            || sheet.Rows.Length > 4 * RowsSearched
            || !sheet.Rows.Any(
                row => Vocabulary.Meaning(row[0])?.Field == Field.Duration && NumberText.StartsWithDigit(row[1]))
            || Header(sheet, settings.Options).Score > 2)
        {
            return sheet;
        }

        var isTextbook = Vocabulary.Meaning(top[0])?.Field is Field.Id or Field.Label or Field.Name
            && sheet.Rows.All(row => Vocabulary.Meaning(row[0]) is not null);
        if (!isTextbook && settings.Objective != Objective.CourseDuration)
        {
            return sheet;
        }

        var turned = Enumerable.Range(0, sheet.Rows.Max(row => row.Cells.Length))
            .Select(column => Row.Of(column + 1, [.. sheet.Rows.Select(row => row[column])])).OfType<Row>().ToArray();
        Row[] rows = isTextbook ? turned : [turned[0].With(0, nameof(Field.Scene)), .. turned[1..]];
        return Noted.Of(
            sheet with { Rows = [.. rows] },
            "Each column is a job, so the table is turned: in messages, row 2 is its second column.");
    }

    // The likeliest header among the first rows. A header that an option names outweighs any guess.
    private static (int At, int Score) Header(Sheet sheet, ReadOptions options)
    {
        var (at, best) = (-1, 0);
        for (var i = 0; i < Math.Min(sheet.Rows.Length, RowsSearched); i++)
        {
            var cells = sheet.Rows[i].Cells;
            if (best > 2 && Array.Exists(cells, NumberText.StartsWithDigit) && i == at + 1)
            {
                break;
            }

            var named = options.ColumnOf?.Values.Count(name =>
                Spelling.Key(name) is [not (>= '0' and <= '9'), _, ..] key
                    && cells.Any(cell => Spelling.Key(cell) == key)) ?? 0;
            var score = Vocabulary.Score(cells) + (2 * named);
            (at, best) = score > best ? (i, score) : (at, best);
        }

        return (at, best);
    }

    private static Noted<Sheet> Named(Sheet[] sheets, string name, string file, Settings settings)
    {
        var names = sheets.Select(sheet => sheet.Name).OfType<string>().ToArray();
        var named = Array.Find(sheets, sheet => name.Equals(sheet.Name, StringComparison.OrdinalIgnoreCase))
            ?? (names.Length > 0 ? sheets.ElementAtOrDefault((NumberText.Whole(name) ?? 0) - 1) : null);
        var advice = names.Length == 0
            ? "Only a workbook has sheets: leave the option out."
            : $"The sheets are {Listing.Quoted(names)}.";
        return named is not null ? named
            : new Fault(
                settings.Names.Sheet,
                $"{Words.Plain(file)} has no sheet {Words.Quote(name)}",
                Words.Suggest(name, names, advice));
    }

    private static Noted<Sheet> Likeliest(Sheet[] sheets, Settings settings)
    {
        var options = settings.Options;
        bool HasDurations(Sheet sheet) => Header(sheet, options) is (var at, > 2) && at + 1 < sheet.Rows.Length
            && (options.ColumnOf is { Count: > 0 }
                || sheet.Rows[at].Cells.Any(cell => Vocabulary.Meaning(Row.Trim(cell))?.Field == Field.Duration));
        var lists = sheets.Where(HasDurations).OrderBy(sheet => sheet.IsHidden).ToArray();
        var chosen =
            lists.FirstOrDefault() ?? sheets.MaxBy(sheet => sheet.Rows.IsEmpty ? -1 : Header(sheet, options).Score)!;
        var others =
            lists.Length < 2 ? "" : $", not from {Listing.Quoted(lists.Skip(1).Select(sheet => sheet.Name!), "or")}";
        return Noted.Of(
            chosen,
            $"The jobs come from sheet {Words.Quote(chosen.Name!)}{others}; {settings.Names.Sheet} chooses another.");
    }
}
