namespace OneMachine.Input;

/// <summary>Makes the table of set-ups from the entries of side tables and the one time for every other change.</summary>
internal static class Setups
{
    /// <summary>Gives each family the spelling that it first has, in a table or else among the jobs, so that White and white are one.</summary>
    public static Func<string, string> Spelling(Mapping mapping, Times times)
    {
        var column = mapping.Columns[Field.Family];
        var spellings = times.Setups.SelectMany(entry => new[] { entry.To, entry.From }).OfType<string>()
            .Concat(column is null ? [] : mapping.Table.Rows.Select(row => row[column])).ToHashSet(StringComparer.OrdinalIgnoreCase);
        return family => spellings.TryGetValue(family, out var first) ? first : family;
    }

    /// <summary>The rows of the table. One of 0 within a family says nothing, and is left out.</summary>
    public static Noted<Placed<Setup>[]> Of(
        Table table, Times times, ValueArray<Job> jobs, Func<string, string> spelling)
    {
        Setup Row(SetupEntry entry) => new(entry.From is null ? null : spelling(entry.From), spelling(entry.To), times.Units.Convert(entry.Time));
        var listed = times.Setups.Select(entry => new Placed<Setup>(Row(entry), entry.At))
            .ToLookup(row => row.Value.To == "*");
        var pairs = listed[false].Select(row => (row.Value.From, row.Value.To)).ToHashSet();

        // A * stands for each next family that has no row of its own.
        var families = jobs.Select(job => job.Family).OfType<string>().Distinct().ToArray();
        if ((long)families.Length * listed[true].Count() > Limits.Jobs)
        {
            return new Fault(table.Source, "the rows with * stand for too many set-ups", "List fewer families.");
        }

        var implied = from row in listed[true]
                      from to in families
                      where to != row.Value.From && !pairs.Contains((row.Value.From, to))
                      select row with { Value = row.Value with { To = to } };
        var stated = listed[false].Where(row => row.Value.From != row.Value.To || row.Value.Duration != 0)
            .Concat(implied).ToArray();
        var all = times.Change is null ? [] : Completed([.. stated.Select(setup => setup.Value)], jobs, times.Units.Convert(times.Change));
        return stated.Concat(all.Skip(stated.Length).Select(setup => new Placed<Setup>(setup, null))).ToArray();
    }

    /// <summary>The rows, and one for each family of the jobs that has none for a change from any other.</summary>
    public static Setup[] Completed(Setup[] rows, ValueArray<Job> jobs, decimal change) =>
    [
        .. rows,
        .. jobs.Select(job => job.Family).OfType<string>().Except(rows.Where(row => row.From is null).Select(row => row.To))
            .Select(family => new Setup(null, family, change)),
    ];
}
