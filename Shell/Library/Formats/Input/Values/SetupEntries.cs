using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>A set-up as a table states it.</summary>
/// <param name="From">The family before; null for any.</param>
/// <param name="To">The family after; * for any.</param>
/// <param name="At">The cell of its time.</param>
/// <param name="Time">That time.</param>
internal sealed record SetupEntry(string? From, string To, Cell At, Time Time);

/// <summary>Reads the tables of set-ups.</summary>
internal static class SetupEntries
{
    private const string AnyFamily = " any all other others default start initial idle empty anfang alle ";

    /// <summary>The families that a table names.</summary>
    public static IEnumerable<string> Families(SetupTable side) => side switch
    {
        SetupMatrix matrix => matrix.Families.Select(column => column.Heading).Concat(side.Table.Rows.Select(row => row[matrix.Labels])),
        _ => side.Table.Rows.SelectMany(row => new[] { row[((SetupList)side).From], row[((SetupList)side).To] }),
    };

    public static Noted<SetupEntry[]> Read(SetupTable side, Settings settings)
    {
        var table = side.Table;
        bool IsRemark(Row row) => row.Lone()?.Contains(' ') == true && !table.Header!.Cells.Contains(row.Lone());
        var rows = Array.FindAll(table.Rows, row => !IsRemark(row));
        return side is SetupMatrix matrix ? Read(matrix, rows, new TimeCells(table, matrix.Families, settings))
            : Read((SetupList)side, rows, new TimeCells(table, [((SetupList)side).Time], settings));
    }

    private static Noted<SetupEntry[]> Read(SetupList side, Row[] rows, TimeCells cells)
    {
        var unit = side.Time.Unit != TimeUnit.None ? side.Time.Unit : TimeUnits.InHeader(side.Table.Title);
        var targets = rows.Select(row => row[side.To]).Where(family => family != "*").ToHashSet();
        return rows.Select(row => row[side.To].Length == 0
            ? new Cell(side.Table, row, side.To).Fault("the set-up leads to no family", "Name one, or remove the row.", topic: "no family")
            : Entry(Origin(row[side.From], targets), row[side.To], new(side.Table, row, side.Time), unit, cells)).Gather();
    }

    private static Noted<SetupEntry[]> Read(SetupMatrix side, Row[] rows, TimeCells cells)
    {
        var unit = side.Labels.Unit != TimeUnit.None ? side.Labels.Unit : TimeUnits.InHeader(side.Table.Title);
        var heads = side.Families.Select(column => column.Heading).ToHashSet();
        var isTurned = SideTableKinds.IsTurned(side.Labels.Heading);
        Noted<SetupEntry> Crossing(Row row, Column column) => isTurned
            ? Entry(column.Heading, row[side.Labels], new(side.Table, row, column), unit, cells)
            : Entry(Origin(row[side.Labels], heads), column.Heading, new(side.Table, row, column), unit, cells);
        IEnumerable<Noted<SetupEntry>> Line(Row row) => row.Cells.Length > side.Families[^1].Index + 1
            ? [new Cell(side.Table, row, null).Fault("it has more times than the matrix has families", "Give one time under each family.", topic: "ragged")]
            : side.Families.Select(column => Crossing(row, column));
        return rows.SelectMany(Line).Gather();
    }

    private static string? Origin(string label, HashSet<string> families) =>
        !families.Contains(label) && (label == "*" || Spelling.IsNothing(label) || Spelling.Has(AnyFamily, Spelling.Key(label))) ? null : label;

    // Within a family, a blank or a dash is no time. Between two, it may as well be a slip or a ban.
    private static Noted<SetupEntry> Entry(string? from, string to, Cell at, TimeUnit unit, TimeCells cells)
    {
        var isWithin = string.Equals(from, to, StringComparison.OrdinalIgnoreCase);
        var origin = from is null ? "" : $" from {Words.Quote(from)}";
        return isWithin && (Spelling.IsNothing(at.Text) || at.Text is "x" or "X") ? new SetupEntry(from, to, at, new(0, TimeUnit.None))
            : Spelling.IsNothing(at.Text) ? at.Fault($"the set-up{origin} to {Words.Quote(to)} has no time", "Write one; 0 for none.", topic: "no time")
            : cells.Length(at, unit).Select(time => new SetupEntry(from, to, at, time!));
    }
}
