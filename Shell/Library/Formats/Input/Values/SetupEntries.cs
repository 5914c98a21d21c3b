using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>A set-up as a table states it.</summary>
/// <param name="From">The family before; null for any.</param>
/// <param name="To">The family after; * for any.</param>
/// <param name="At">The cell of its time or its price.</param>
/// <param name="Time">That time; null for a price.</param>
/// <param name="Price">That price.</param>
internal sealed record SetupEntry(string? From, string To, Cell At, Time? Time = null, decimal Price = 0);

/// <summary>Reads the tables of set-ups.</summary>
internal static class SetupEntries
{
    private const string AnyFamily = " any all other others default start initial idle empty anfang alle ";

    /// <summary>The families that a table names.</summary>
    public static IEnumerable<string> Families(SetupTable side) => side switch
    {
        SetupMatrix matrix =>
            matrix.Families.Select(column => column.Heading).Concat(side.Table.Rows.Select(row => row[matrix.Labels])),
        _ => side.Table.Rows.SelectMany(row => new[] { row[((SetupList)side).From], row[((SetupList)side).To] }),
    };

    public static Noted<SetupEntry[]> Read(SetupTable side, Settings settings)
    {
        var table = side.Table;
        bool IsRemark(Row row) => row.Lone()?.Contains(' ') == true && !table.Header!.Cells.Contains(row.Lone());
        var rows = Array.FindAll(table.Rows, row => !IsRemark(row));
        Column?[] witnesses = [.. side.Used.Skip(side is SetupMatrix ? 1 : 2)];
        var (cells, numbers) = (new TimeCells(table, witnesses, settings), new NumberCells(table, witnesses, settings));
        var (times, prices, heading) = side switch
        {
            SetupMatrix { HoldsPrices: true } matrix => ([], Places(matrix, rows), null),
            SetupMatrix matrix => (Places(matrix, rows), [], matrix.Labels),
            _ => Places((SetupList)side, rows),
        };
        var unit = heading is { Unit: not TimeUnit.None } ? heading.Unit : TimeUnits.InHeader(table.Title);
        return times.Select(place => place.Bind(entry => Timed(entry, unit, cells)))
            .Concat(
                prices.Where(_ => settings.CountsPrices).Select(place => place.Bind(entry => Priced(entry, numbers))))
            .Gather();
    }

    private static (Noted<SetupEntry>[] Times, Noted<SetupEntry>[] Prices, Column? Heading) Places(
        SetupList side, Row[] rows)
    {
        var targets = rows.Select(row => row[side.To]).Where(family => family != "*").ToHashSet();
        Noted<SetupEntry> Place(Row row, Column figures) => row[side.To].Length == 0
            ? new Cell(side.Table, row, side.To)
                .Fault("the set-up leads to no family", "Name one, or remove the row.", topic: "no family")
            : new SetupEntry(Origin(row[side.From], targets), row[side.To], new(side.Table, row, figures));
        Noted<SetupEntry>[] In(Column? figures) =>
            figures is null ? [] : Array.ConvertAll(rows, row => Place(row, figures));
        return (In(side.Time), In(side.Price), side.Time);
    }

    private static Noted<SetupEntry>[] Places(SetupMatrix side, Row[] rows)
    {
        var heads = side.Families.Select(column => column.Heading).ToHashSet();
        var isTurned = SideTableKinds.IsTurned(side.Labels.Heading);
        Noted<SetupEntry> Crossing(Row row, Column column) => isTurned
            ? new SetupEntry(column.Heading, row[side.Labels], new(side.Table, row, column))
            : new SetupEntry(Origin(row[side.Labels], heads), column.Heading, new(side.Table, row, column));
        IEnumerable<Noted<SetupEntry>> Line(Row row) => row.Cells.Length > side.Families[^1].Index + 1
            ? [new Cell(side.Table, row, null).Fault(
                "it has more times than the matrix has families", "Give one time under each family.", topic: "ragged")]
            : side.Families.Select(column => Crossing(row, column));
        return [.. rows.SelectMany(Line)];
    }

    private static string? Origin(string label, HashSet<string> families) =>
        !families.Contains(label)
            && (label == "*" || Spelling.IsNothing(label) || Spelling.Has(AnyFamily, Spelling.Key(label)))
            ? null
            : label;

    // Within a family, a blank or a dash is no time. Between two, it may as well be a slip or a ban.
    private static Noted<SetupEntry> Timed(SetupEntry entry, TimeUnit unit, TimeCells cells)
    {
        var (at, origin) = (entry.At, entry.From is null ? "" : $" from {Words.Quote(entry.From)}");
        return IsVoid(entry) ? entry with { Time = new(0, TimeUnit.None) }
            : Spelling.IsNothing(at.Text)
                ? at.Fault(
                    $"the set-up{origin} to {Words.Quote(entry.To)} has no time",
                    "Write one; 0 for none.",
                    topic: "no time")
            : cells.Length(at, unit).Select(time => entry with { Time = time });
    }

    private static Noted<SetupEntry> Priced(SetupEntry entry, NumberCells numbers) =>
        IsVoid(entry) || Spelling.IsNothing(entry.At.Text) ? entry
            : numbers.Price(entry.At).Select(price => entry with { Price = price!.Value });

    private static bool IsVoid(SetupEntry entry) =>
        string.Equals(entry.From, entry.To, StringComparison.OrdinalIgnoreCase)
        && (Spelling.IsNothing(entry.At.Text) || entry.At.Text is "x" or "X");
}
