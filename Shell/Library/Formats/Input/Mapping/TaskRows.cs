using System.Globalization;
using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>Tells the tasks of a list from the rules, headings, notes and totals among them.</summary>
internal static class TaskRows
{
    private const string Totals =
        " total totals sum grandtotal subtotal summe zwischensumme gesamt gesamtsumme insgesamt somme soustotal totale "
            + "totaal suma"
        + " razem итого всего 合计 总计 小计 合計 小計 합계 average avg durchschnitt mittelwert moyenne promedio ";

    /// <summary>The table with its tasks alone, and what each other row is.</summary>
    public static Noted<(Table Tasks, RowRecord[] Remarks)> Keep(Table table, ColumnMap columns)
    {
        if (table.Sheet.IsProject)
        {
            return (table, Array.Empty<RowRecord>());
        }

        var (id, duration) = (columns[Field.Id], columns.Length);
        var last = Array.FindLastIndex(table.Rows, row =>
            NumberText.StartsWithDigit(row[duration]) && AsTotal(row, columns, isBelow: true) != Evidence.Strong);
        var (tasks, remarks, doubts) = (new List<Row>(table.Rows.Length), new List<RowRecord>(), new List<Row>());
        var (section, whole, hasTotals) = (default(Tally), default(Tally), false);
        var hasScenes = columns.All.Any(column => column.Field == Field.Scene);
        bool IsHeader(int at) => at < table.Rows.Length && RepeatsHeader(table.Rows[at], table.Header, duration);
        bool IsApart(int at) =>
            last >= 0 && at > last && table.Position(table.Rows[at]) - table.Position(table.Rows[last]) > at - last;
        foreach (var (i, row) in table.Rows.Index())
        {
            var figure = Figure(row[duration]);
            var isFilled = i <= last && figure is not null && row[id] is [not '#', ..] label
                && !label.Contains("total", StringComparison.OrdinalIgnoreCase);
            var addsUp = figure > 0 && (section.Sum == figure || whole.Sum == figure);
            var total = isFilled && !addsUp ? Evidence.None
                : AsTotal(row, columns, i > last, addsUp, isLikely: section.Count > 1 || hasTotals);
            var why = total == Evidence.Strong ? "it sums up other rows"
                : hasScenes && IsDayBreak(row) ? "it closes a day"
                : row.Merged.Length > 0 && !HasOwnCells(row, columns) ? "it continues the merged cells above it"
                : isFilled ? null
                : IsRule(row) ? "it is a rule"
                : IsHeader(i) ? "it repeats the header"
                : IsNote(row, columns, IsApart(i), IsHeader(i + 1)) ? "it is a title or a note, with no duration"
                : null;
            if (why is not null)
            {
                remarks.Add(new(row.Number, total == Evidence.Strong ? RowUse.Total : RowUse.Heading, why));
                (section, hasTotals) = (default, hasTotals || total == Evidence.Strong);
                continue;
            }

            tasks.Add(Unmerged(row, columns));
            doubts.AddRange(total == Evidence.Weak && SaysTotal(row[id]) ? [row] : []);
            (section, whole) = (section.Add(figure), whole.Add(figure));
        }

        var merged = tasks.FindAll(row => row.Merged.Contains(duration.Index) && row[duration].Length == 0);
        return Noted.Of(
            (table with { Rows = [.. tasks] }, remarks.ToArray()),
            remarks.Count == 0 ? null
                : $"Left out as headings, notes or totals: {table.Numbers(remarks.Select(remark => remark.Number))}.",
            doubts.Count == 0 ? null : $"Kept as a task, since it is not the sum of others: {table.Numbers(doubts)}.",
            merged.Count == 0 ? null
                : $"A duration that is merged over several rows counts for the first alone: {table.Numbers(merged)}.");
    }

    /// <summary>The row without a duration that it only shares with the row above.</summary>
    public static Row Unmerged(Row row, ColumnMap columns) =>
        columns[Field.Duration] is { } column && row.Merged.Contains(column.Index) ? row.With(column.Index, "") : row;

    /// <summary>
    /// The number that a cell starts with, whatever its unit: enough to see whether a row adds up others.
    /// </summary>
    public static decimal? Figure(string cell) => !NumberText.StartsWithDigit(cell) ? null
        : NumberText.Whole(cell) is { } whole ? whole
        : decimal.TryParse(
            cell[..NumberText.Length(cell, 0)].Replace(',', '.'),
            NumberStyles.AllowDecimalPoint,
            CultureInfo.InvariantCulture,
            out var figure)
            ? Math.Min(figure, NumberText.Largest)
        : 0;

    // By the header of the durations, or by most of its cells.
    private static bool RepeatsHeader(Row row, Row? header, Column duration)
    {
        bool Repeats(int at) => row[at] is { Length: > 0 } cell && header is not null
            && (cell == header[at] || header[at].StartsWith($"{cell} (", StringComparison.Ordinal));
        var repeats = Enumerable.Range(0, row.Cells.Length).Count(Repeats);
        return Repeats(duration.Index) || (repeats > 1 && 2 * repeats > row.Cells.Count(cell => cell.Length > 0));
    }

    private static bool HasOwnCells(Row row, ColumnMap columns) => columns.Chosen.SelectMany(chosen => chosen)
        .Any(column => row[column].Length > 0 && !row.Merged.Contains(column.Index));

    // The banner that closes a day on a stripboard.
    private static bool IsDayBreak(Row row) => Array.Exists(
        row.Cells, cell => Spelling.Tokens(cell) is ["end", "of", "day" or "shooting" or "shoot", ..]
        or ["end", "day", ..] or ["day", "break", ..]) && !NumberText.StartsWithDigit(row[0]);

    private static bool IsRule(Row row) => Array.TrueForAll(row.Cells, cell => cell.AsSpan().Trim("-=:+_` ").IsEmpty);

    // "Check the total" may well take as long as one other task, so such a sum is not always likely to be one.
    private static Evidence AsTotal(Row row, ColumnMap columns, bool isBelow, bool addsUp = false,
        bool isLikely = false)
    {
        var id = row[columns[Field.Id]];
        var labels = id.Length > 0 ? [id, row[columns[Field.Name]]] : row.Cells;
        var says = labels.Any(SaysTotal);
        var isBare = id.Length == 0 && row.Cells.All(cell => cell.Length == 0 || NumberText.StartsWithDigit(cell));
        var lacksId = id.Length == 0 && (says || isBare);
        return columns[Field.Id] is null ? Evidence.None : Guess.Weigh(
            [
                says || labels.Any(MentionsTotal),
                addsUp && (isLikely || says || id.Length == 0),
                lacksId,
                isBelow && (lacksId || SaysTotal(id)),
            ],
            isBelied: row[columns[Field.After]].Length > 0 && !(addsUp && SaysTotal(id)));
    }

    /// <summary>"Total", "Total days:".</summary>
    public static bool SaysTotal(string cell) => Spelling.Tokens(cell) is [var word, .. var rest]
        && (Spelling.Has(Totals, Spelling.Key(cell))
            || (Spelling.Has(Totals, word) && rest.TrueForAll(token => Vocabulary.Meaning(token) is not null)));

    // "Phase 1 total", "Total for the roof".
    private static bool MentionsTotal(string cell) =>
        Spelling.Tokens(cell) is [var first, .., var final]
            && (Spelling.Has(Totals, first) || Spelling.Has(Totals, final));

    // A comment; or a lone cell that is a heading, a number waiting for its task, or a line set apart below the table.
    // A cell full of separators is no note, but a row gone wrong.
    private static bool IsNote(Row row, ColumnMap columns, bool isApart, bool isOverHeader)
    {
        var (id, alone) = (row[columns[Field.Id]], row.Cells.Count(cell => Row.Trim(cell).Length > 0) == 1);
        return (row[0] is ['#', ' ' or '#', ..] or ['/', '/', ..] && !NumberText.StartsWithDigit(row[columns.Length]))
            || (columns[Field.Id] is not null && !HasOwnCells(row, columns))
            || (alone && row[columns.Length].Length == 0 && id.Count(c => c is ',' or ';' or '\t') < 2
                && ((id.Length == 0 && columns[Field.Id] is not null)
                    || (columns[Field.Name] is not null && (columns.HasIds || NumberText.IsDigits(id)))
                    || isOverHeader || (isApart && id.Contains(' '))));
    }

    private readonly record struct Tally(int Count, decimal Sum)
    {
        public Tally Add(decimal? figure) => new(Count + 1, Sum + (figure ?? 0));
    }
}
