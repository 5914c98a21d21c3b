using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>
/// Reads the numbers in a table. One that is ambiguous, such as 1,234, is read as the others in
/// <paramref name="witnesses"/> show.
/// </summary>
internal sealed class NumberCells(Table table, Column?[] witnesses, Settings settings)
{
    private const string Currencies =
        " $ € £ ¥ ₹ ₽ ₩ us$ r$ usd eur gbp chf jpy cad aud pln zl kr pts pt points point sp ";

    private string ProvenMarks => field ??= string.Concat(table.Rows
        .SelectMany(row =>
            witnesses.Where(column => column is not null && !row.Fractions.Contains(column.Index))
                .Select(column => row[column]))
        .Select(cell => cell.AsSpan().IndexOfAnyInRange('0', '9') is >= 0 and var start
            ? NumberText.Mark(cell.Substring(start, NumberText.Length(cell, start)))
            : null)
        .OfType<char>()
        .Distinct());

    /// <summary>
    /// The number in a cell, which may have a sign, a currency, a percent sign or a k for thousands; null if it is
    /// none.
    /// </summary>
    public Noted<Amount?> Read(Cell cell)
    {
        if (NumberText.Whole(cell.Text) is { } whole)
        {
            return new Amount(whole);
        }

        var text = Spelling.Fold(cell.Text);
        var start = Array.FindIndex(text.ToCharArray(), c => char.IsNumber(c) || c is '.' or ',');
        var end = start < 0 ? 0 : start + NumberText.Length(text, start);
        var (before, after) = (text[..Math.Max(start, 0)].Trim(' ', '\'', '+', '~'), text[end..].Trim());
        var factor = (before.Contains('-') ? -1 : 1)
            * (after == "%" ? 0.01m : after.StartsWith('k') && after != "kr" ? 1000 : 1);
        var rest = $"{before.Replace("-", "")}{(Math.Abs(factor) == 1 ? after : after[1..])}".Trim();
        return start >= 0 && (rest.Length == 0 || Spelling.Has(Currencies, rest))
            ? Parse(cell, text[start..end]).Select(amount => amount is null ? null : new Amount(amount.Value * factor))
            : Noted.Of<Amount?>(null);
    }

    /// <summary>The price in a cell, with a fault for what is none.</summary>
    public Noted<Amount?> Price(Cell cell) => Read(cell).Bind(amount =>
        amount is null ? cell.Misread("is not a price", "Write a number, such as 2.5.")
        : amount.Value < 0 ? cell.Misread("is negative", "Use a price of 0 or more.")
        : Noted.Of<Amount?>(amount));

    /// <summary>The numbers in the wanted rows of a column, with a fault for what is none.</summary>
    public Noted<ByRow<Amount>> Column(Column? column, Func<int, bool> isWanted, Func<Cell, string>? mend = null) =>
        table.Read(column, isWanted, cell => Read(cell).Bind(amount =>
            amount is null
                ? cell.Misread("is not a number", mend?.Invoke(cell) ?? "Write one, such as 2.5.")
                : Noted.Of<Amount?>(amount)));

    /// <summary>The value of part of a cell, or null if it is no number.</summary>
    public Noted<Amount?> Parse(Cell cell, string number) => NumberText.Whole(number) is { } whole ? new Amount(whole)
        : (NumberText.IsAmbiguous(number) ? Mark(cell, number) : ".")
            .Bind(mark => NumberText.Parse(number, mark[0]) switch
        {
            null => Noted.Of<Amount?>(null),
            > NumberText.Largest => Noted.Of<Amount?>(
                new(0), cell.Misread("is too large for exact arithmetic", "Use a larger unit: up to 10^18 fits.")),
            { } value when NumberText.IsComputed(value) => Noted.Of<Amount?>(new(Units.Round(value)), Note.Once(
                "rounding",
                $"Results of formulas, such as {number} in {cell.RowName}, are rounded to {Limits.DecimalPlaces} decimal places.")),
            { } value => new Amount(value),
        });

    private Noted<string> Mark(Cell cell, string number)
    {
        if (cell.Row.Fractions.Contains(cell.Column!.Index))
        {
            return ".";
        }

        if (settings.Options.DecimalComma is { } comma)
        {
            return comma ? "," : ".";
        }

        if (cell.Text is ['$' or '£', ..] && table.Sheet.Separator == ',')
        {
            return ".";
        }

        // Semicolons separate cells where the comma is the decimal mark, and a workbook's text can come from anywhere.
        // Elsewhere a point needs no proof.
        var (written, whole) = (number.Contains(',') ? "," : ".", string.Concat(number.Split('.', ',')));
        var mark = ProvenMarks.Length == 1 ? ProvenMarks
            : written == "." && (table.Sheet.Separator is not (';' or null) || table.Sheet.IsProject) ? "."
            : null;
        return Noted.Of(mark ?? ".", mark == written ? null
            : mark is null ? cell.Fault($"{Words.Quote(number)} could be {whole} or {number.Replace(written, ".")}",
                $"Name the decimal mark with {settings.Names.DecimalChoice}.", topic: "decimal mark")
            : Note.Once(
                "grouping",
                $"{number} in {cell.RowName} is read as {whole}, as the other numbers show; "
                    + $"{settings.Names.Decimal} overrides that."));
    }
}
