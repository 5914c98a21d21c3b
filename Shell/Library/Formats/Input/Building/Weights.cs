using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>
/// Reads the weight of each planned row, if it has one: from a column, the sum of several, a WSJF score or a rank.
/// </summary>
internal static class Weights
{
    public static Noted<ByRow<Amount>> Of(Mapping mapping, Units units, Work work)
    {
        var (table, columns) = (mapping.Table, mapping.Columns);
        var numbers = new NumberCells(table, Times.Numeric(columns), mapping.Settings);
        var read = columns[Field.Rank] is { } ranks ? Ranked(mapping, ranks, numbers)
            : columns.Of(Field.Weight).Select(column => Stated(mapping, column, numbers, units, work)).Gather()
                .Select(parts => Sum(parts, table.Rows.Length));
        var isRead = (columns[Field.Rank] ?? columns[Field.Weight]) is not null && !read.HasFaults;
        var blank = isRead
            ? Array.ConvertAll(
                Array.FindAll(mapping.Selection.Jobs, row => read.Value[row] is null), row => table.Rows[row])
            : [];
        return read.With(blank.Length == 0 ? null : mapping.Settings.CountsPrices
            ? $"An empty weight makes delay free: {table.Numbers(blank)}."
            : $"An empty weight counts as 1: {table.Numbers(blank)}.");
    }

    /// <summary>
    /// The unit of time that a column's rates are for. The weight of a job that is late or left out is no rate.
    /// </summary>
    public static TimeUnit Per(Column? column, Units units) =>
        units.Settings is { Objective: Objective.LateJobs } or { SelectsByValue: true } || units.Chosen == TimeUnit.None
            ? TimeUnit.None
            : units.Per(column);

    public static bool IsScore(Column column, ColumnMap columns) =>
        column.Field == Field.Wsjf && !columns.IsGiven(Field.Weight);

    private static ByRow<Amount> Sum(ByRow<Amount>[] parts, int rows)
    {
        Amount? Total(int row) =>
            parts.All(part => part[row] is null) ? null : new(parts.Sum(part => part[row]?.Value ?? 0));
        return parts.Length < 2
            ? parts.FirstOrDefault(ByRow<Amount>.None)
            : new([.. Enumerable.Range(0, rows).Select(Total)]);
    }

    private static Noted<ByRow<Amount>> Stated(
        Mapping mapping, Column column, NumberCells numbers, Units units, Work work)
    {
        var names = mapping.Settings.Names;
        string Mend(Cell cell) => Ranks.Named(cell.Text) is null
            ? $"Write one, such as 2.5, or leave the column out with {names.Column(Field.Weight, null)}."
            : $"Write one, or rank the words with {names.Column(Field.Rank, column)}; "
                + $"{names.Column(Field.Weight, null)} leaves the column out.";

        var (per, isScore) = (Per(column, units), IsScore(column, mapping.Columns));
        Amount Converted(Amount amount, int row) =>
            new(isScore ? Units.Product(amount.Value, work.Whole(row)) : units.Rate(amount.Value, per));
        return numbers.Column(column, mapping.Selection.IsPlanned, Mend)
            .Select(amounts => isScore || per != TimeUnit.None ? amounts.Map(Converted) : amounts)
            .With(
                units.DescribeRates(column, per),
                isScore ? $"Each weight is the cost of delay: {column.Title} times the duration." : null);
    }

    // The last rank weighs 1, and each rank above it 1 more.
    private static Noted<ByRow<Amount>> Ranked(Mapping mapping, Column column, NumberCells numbers) => mapping.Table
        .Read(
            column,
            mapping.Selection.IsPlanned,
            cell => Ranks.Named(cell.Text) is { } rank ? new Amount(rank) : numbers.Read(cell).Bind(amount =>
            amount is null
                ? cell.Misread("is not a rank", "Write a number, a code such as P2, or a word such as High.")
                : Noted.Of<Amount?>(amount)))
        .Select(ranks =>
        {
            var last = ranks.Values.Max(rank => rank?.Value) ?? 0;
            return ranks.Map((rank, _) => new Amount(last + 1 - rank.Value));
        })
        .With($"The last rank in {column.Title} has weight 1, and each rank above it has 1 more.");
}
