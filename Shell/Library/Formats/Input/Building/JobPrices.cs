using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>Reads what each job pays under total-cost, or loses if it does not fit the horizon.</summary>
internal sealed class JobPrices(Mapping mapping, Units units)
{
    private readonly ColumnMap columns = mapping.Columns;

    private readonly NumberCells numbers = new(
        mapping.Table,
        [.. Times.Numeric(mapping.Columns), .. PriceChoice.Dated.Select(field => mapping.Columns[field])],
        mapping.Settings);

    /// <summary>The prices of a row that is a job; null if the list has none.</summary>
    public static Noted<Func<int, Prices?>> Of(Mapping mapping, Units units, ByRow<Amount> weights, JobWindows windows)
    {
        var reader = new JobPrices(mapping, units);
        var ofSummaries = weights.Values.Where((weight, row) => weight?.Value > 0 && mapping.Outline.IsSummary(row));
        Note? uncounted =
            !ofSummaries.Any() ? null : "The values of summaries are not counted, but those of their jobs.";
        return mapping.Settings.SelectsByValue ? reader.Values(weights).With(uncounted)
            : mapping.Settings.CountsPrices ? reader.Costs(weights, windows).With(uncounted)
            : Noted.Of<Func<int, Prices?>>(_ => null);
    }

    // A negative weight is for the validator to blame, once.
    private static decimal Value(Amount? weight, decimal otherwise) => Math.Max(weight?.Value ?? otherwise, 0);

    private Noted<Func<int, Prices?>> Values(ByRow<Amount> weights) => Musts()
        .Select<Func<int, Prices?>>(isMust => row => isMust(row) ? null : new(skip: Value(weights[row], 1)))
        .With((columns[Field.Weight] ?? columns[Field.Rank]) is not null ? null
            : "No column gives a value, so as many jobs as fit are chosen; "
                + $"{mapping.Settings.Names.Column(Field.Weight.Name(), "HEADER")} names one.");

    private Noted<Func<int, Prices?>> Costs(ByRow<Amount> weights, JobWindows windows)
    {
        Field[] fields = [Field.Weight, Field.Rank, Field.Rejection, .. PriceChoice.Dated];
        var hasPrices = fields.Any(field => columns[field] is not null);
        return from isMust in Musts().With(Faults())
               from tardiness in Read(Field.Tardiness, isRate: true)
               from earliness in Read(Field.Earliness, isRate: true)
               from late in Read(Field.LateFee, isRate: false)
               from skip in Read(Field.Rejection, isRate: false)
               select (Func<int, Prices?>)(row =>
               {
                   decimal IfDue(ByRow<Amount> prices) => windows.Due(row) is null ? 0 : Value(prices[row], 0);
                   return !hasPrices ? null : new(Value(weights[row], 0), IfDue(tardiness), IfDue(earliness),
                       IfDue(late), isMust(row) ? null : skip[row]?.Value);
               });
    }

    private IEnumerable<Note?> Faults()
    {
        var (table, names) = (mapping.Table, mapping.Settings.Names);
        var undated = PriceChoice.Dated.Select(field => columns[field]).OfType<Column>()
            .FirstOrDefault(_ => columns[Field.Due] is null);
        var rates = new[] { Field.Weight, Field.Tardiness, Field.Earliness }.Select(field => columns[field])
            .OfType<Column>().Where(column => units.Chosen == TimeUnit.None && units.Per(column) != TimeUnit.None);
        return
        [
            undated is null ? null : table.Top(undated).Fault("this price needs due dates, and no column holds them",
                $"Add one, or choose it with {names.Column(Field.Due.Name(), "HEADER")}."),
            rates.DistinctBy(units.Per).ToArray() is not [var first, var second, ..] ? null : table.Top(second).Fault(
                $"it is for another unit of time than {first.Title}, and the durations have none",
                $"Give theirs, as in {names.Set(names.Unit, "days")}."),
        ];
    }

    private Noted<ByRow<Amount>> Read(Field field, bool isRate)
    {
        var column = columns[field];
        var per = isRate ? units.Per(column) : TimeUnit.None;
        var pieces = column is not null && PriceHeaders.IsPerPiece(column) ? columns[Field.Quantity] : null;
        bool IsJob(int row) => mapping.Selection.IsPlanned(row) && !mapping.Outline.IsSummary(row);
        var ofSummaries = column is null ? [] : mapping.Table.RowsWhere(row =>
            mapping.Outline.IsSummary(row) && mapping.Table.Rows[row][column].AsSpan().ContainsAnyInRange('1', '9'));
        var counts = numbers.Column(pieces, IsJob).Value;
        return mapping.Table.Read(column, IsJob, numbers.Price)
            .Select(prices => prices.Map((price, row) =>
                new Amount(
                    units.Rate(counts[row] is { } count ? Units.Product(count.Value, price.Value) : price.Value, per))))
            .With(
                units.DescribeRates(column, per),
                isRate && units.IsByCalendar(column)
                    ? $"{BindingColumns.Prefix}{column!.Title} is paid for working time only."
                    : null,
                pieces is null ? null : $"{column!.Title} is multiplied by {pieces.Title}.",
                ofSummaries.Length == 0
                    ? null
                    : $"{BindingColumns.Prefix}{column!.Title} is not counted for a summary: "
                    + $"{mapping.Table.Numbers(ofSummaries)}. Put it on the job that ends it.");
    }

    // A row that says nothing goes with its summary.
    private Noted<Func<int, bool>> Musts()
    {
        Noted<Flag?> Read(Cell cell, Field field) => MustFlags.IsMust(cell.Text, field) is { } isMust ? new Flag(isMust)
            : cell.Misread("does not say whether the row must be done", "Write yes or no; or Must, Should or Could.");
        var read = from field in new[] { Field.Must, Field.Optional }
                   from column in columns.Of(field)
                   select mapping.Table.Read(column, mapping.Selection.IsPlanned, cell => Read(cell, field));
        return read.Gather().Select<Func<int, bool>>(flags =>
        {
            bool IsMust(int row) => row >= 0
                && (flags.Max(column => column[row]?.IsMust) ?? IsMust(mapping.Outline.Parent(row)));
            return IsMust;
        });
    }

    private sealed record Flag(bool IsMust);
}
