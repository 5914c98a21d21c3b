namespace OneMachine.Input;

/// <summary>
/// Makes the table of set-ups from the entries of side tables and the one time for every other change.
/// </summary>
internal static class Setups
{
    /// <summary>
    /// Gives each family the spelling that it first has, in a table or else among the jobs, so that White and white are
    /// one.
    /// </summary>
    public static Func<string, string> Spelling(Mapping mapping, Times times)
    {
        var column = mapping.Columns[Field.Family];
        var spellings = times.Setups.SelectMany(entry => new[] { entry.To, entry.From }).OfType<string>()
            .Concat(column is null ? [] : mapping.Table.Rows.Select(row => row[column]))
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        return family => spellings.TryGetValue(family, out var first) ? first : family;
    }

    /// <summary>The rows of the table, each with the time and the price that apply to its pair.</summary>
    public static Noted<Placed<Setup>[]> Of(
        Table table, Times times, ValueArray<Job> jobs, Func<string, string> spelling)
    {
        Placed<Setup> Row(SetupEntry entry) => new(new(entry.From is null ? null : spelling(entry.From),
            spelling(entry.To), entry.Time is null ? 0 : times.Units.Convert(entry.Time), entry.Price), entry.At);
        var families = jobs.Select(job => job.Family).OfType<string>().Distinct().ToArray();
        if ((long)families.Length * times.Setups.Count(entry => entry.To == "*") > Limits.Jobs)
        {
            return new Fault(table.Source, "the rows with * stand for too many set-ups", "List fewer families.");
        }

        var stated = SpeltOut([.. times.Setups.Where(entry => entry.Time is not null).Select(Row)], families);
        var priced = SpeltOut([.. times.Setups.Where(entry => entry.Time is null).Select(Row)], families);
        var all = times.Change is null ? []
            : Completed([.. stated.Select(setup => setup.Value)], jobs, times.Units.Convert(times.Change));
        Placed<Setup>[] timed = [.. stated, .. all.Skip(stated.Length).Select(setup => new Placed<Setup>(setup, null))];
        return priced.Length == 0 ? timed : Joined(timed, priced);
    }

    /// <summary>The rows, and one for each family of the jobs that has none for a change from any other.</summary>
    public static Setup[] Completed(Setup[] rows, ValueArray<Job> jobs, decimal change) =>
    [
        .. rows,
        .. jobs.Select(job => job.Family).OfType<string>()
        .Except(rows.Where(row => row.From is null).Select(row => row.To))
            .Select(family => new Setup(null, family, change)),
    ];

    // A * stands for each next family that has no row of its own. A row of 0 within a family says nothing.
    private static Placed<Setup>[] SpeltOut(Placed<Setup>[] rows, string[] families)
    {
        var listed = rows.ToLookup(row => row.Value.To == "*");
        var pairs = listed[false].Select(Pair).ToHashSet();
        var implied = from row in listed[true]
                      from to in families
                      where to != row.Value.From && !pairs.Contains((row.Value.From, to))
                      select row with { Value = row.Value with { To = to } };
        static bool Matters(Setup row) => row.From != row.To || row is not { Duration: 0, Price: 0 };
        return [.. listed[false].Where(row => Matters(row.Value)), .. implied];
    }

    // A pair that one table lacks has that table's row from any family. Repeated pairs stay, for the validator.
    private static Placed<Setup>[] Joined(Placed<Setup>[] timed, Placed<Setup>[] priced)
    {
        var (times, prices) = (timed.ToLookup(Pair), priced.ToLookup(Pair));
        static Setup? Applying(ILookup<(string?, string), Placed<Setup>> table, Setup row) =>
            table[(row.From, row.To)].Concat(row.From == row.To ? [] : table[(null, row.To)]).FirstOrDefault()?.Value;
        Setup Whole(Setup row) =>
            row with { Duration = Applying(times, row)?.Duration ?? 0, Price = Applying(prices, row)?.Price ?? 0 };
        var untimed = prices.SelectMany(same => same.Skip(times.Contains(same.Key) ? 1 : 0));
        return [.. timed.Concat(untimed).Select(row => row with { Value = Whole(row.Value) })];
    }

    private static (string? From, string To) Pair(Placed<Setup> row) => (row.Value.From, row.Value.To);
}
