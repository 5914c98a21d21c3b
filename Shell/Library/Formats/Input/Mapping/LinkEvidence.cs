using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>The rows that the cells of a column would name, if it held links.</summary>
/// <param name="Pairs">The row of each reference, as <see cref="RowLink.Later"/>, and the row that it names.</param>
/// <param name="Rows">The number of rows in the table.</param>
internal sealed record LinkEvidence(RowLink[] Pairs, int Rows)
{
    /// <summary>
    /// Whether it could hardly be chance. Text is not; but small numbers, such as counts of people, are often ids too.
    /// They must come as lists, or else be many and varied, all point one way, and stand under a word and not under a
    /// day or a week of a chart.
    /// </summary>
    public bool IsStrong =>
        Pairs.Any(
            pair => !CellKinds.IsNumber(pair.Link.Text) || pair.Link.Text.Length > 3 || pair.Link.Text != pair.At.Text)
        || (IsUnderWord && IsDense && IsOneWay);

    /// <summary>
    /// Whether the cells could as well count links: each is one small number, and they point both ways.
    /// </summary>
    public bool CouldBeCounts => Pairs[0].Column! is var column && column.Filled == Rows && column.Sample.Contains("0")
        && column.Only(cell => NumberText.Whole(cell) < Rows) && !IsOneWay && Rows > 4;

    private bool IsUnderWord => Pairs[0].Column!.Heading is var heading
        && !CellKinds.HasDigit(heading) && (heading.Length > 3 || heading.Any(c => c > '\u2e80'));

    private bool IsDense =>
        3 * Pairs.Length >= Rows - 1 && 2 * Pairs.DistinctBy(pair => pair.Earlier).Count() >= Pairs.Length;

    private bool IsOneWay =>
        Pairs.All(pair => pair.Earlier < pair.Later) || Pairs.All(pair => pair.Earlier > pair.Later);

    /// <summary>
    /// Null unless most cells name other rows and none its own; and, as links make no cycle, some row names none.
    /// </summary>
    public static LinkEvidence? Of(Table table, Column column, RowNames names)
    {
        bool NamesRows(string cell) => cell is "0"
            || Links.In(cell, names) is { Count: > 0 } links
                && 2 * links.Count(link => link.Target >= 0) >= links.Count;
        if (column.Mostly(CellKinds.IsDate) || !column.Mostly(NamesRows))
        {
            return null;
        }

        var (pairs, linked) = (new List<RowLink>(), 0);
        for (var row = 0; row < table.Rows.Length; row++)
        {
            var links = Links.In(table.Rows[row][column], names).FindAll(link => link.Target >= 0);
            if (links.Exists(link => link.Target == row))
            {
                return null;
            }

            pairs.AddRange(links.Select(link => new RowLink(link.Target, row, link, table, table.Rows[row], column)));
            linked += Math.Min(links.Count, 1);
        }

        return linked > 0 && linked < table.Rows.Length ? new([.. pairs], table.Rows.Length) : null;
    }
}
