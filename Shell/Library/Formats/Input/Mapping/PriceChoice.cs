namespace OneMachine.Input;

/// <summary>Chooses the columns of prices and of must-have flags, where the objective counts them.</summary>
internal static class PriceChoice
{
    /// <summary>The prices that depend on a due date.</summary>
    public static Field[] Dated { get; } = [Field.Tardiness, Field.LateFee, Field.Earliness];

    public static Noted<ColumnMap> Of(Table table, ColumnMap map, Settings settings)
    {
        var names = settings.Names;
        Field[] prices = [.. Dated, Field.Rejection];
        if (!settings.CountsPrices)
        {
            Field[] ignored = settings.SelectsByValue ? prices : [.. prices, Field.Must, Field.Optional];
            return ignored.Where(field => map[field] is not null).Select(field => (Field?)field)
                .FirstOrDefault() is { } given
                ? new Fault(names.ColumnOf, $"the field {given.Name()} does not count here", $"Add {names.TotalCost}.")
                : settings.SelectsByValue ? Flagged(map) : map;
        }

        Noted<ColumnMap> Choose(ColumnMap so, Field field) => ColumnChoice.Single(table, so, field, field, settings);
        return from named in prices.Aggregate(Noted.Of(map), (so, field) => so.Bind(chosen => Choose(chosen, field)))
               from priced in Penalised(table, named, settings)
               select priced[Field.Rejection] is null ? priced : Flagged(priced);
    }

    // A bare penalty is the kind that the list lacks. Beside a price of earliness, it is paid by the time as that is.
    private static Noted<ColumnMap> Penalised(Table table, ColumnMap map, Settings settings)
    {
        if (map.Candidates(Field.Penalty) is not [var penalty, ..])
        {
            return map;
        }

        var (hasRate, hasFee) = (map[Field.Tardiness] is not null, map[Field.LateFee] is not null);
        string As(Field field) => settings.Names.Column(field, penalty);
        return map.IsGiven(Field.Tardiness) || map.IsGiven(Field.LateFee) || (hasRate && hasFee) ? map
            : hasRate ? map.With(Field.LateFee, penalty)
            : hasFee || map[Field.Earliness] is not null ? map.With(Field.Tardiness, penalty)
            : table.Top(penalty).Fault(
                "a penalty may be paid once or by the time",
                $"Give {As(Field.LateFee)} if it is paid once, or {As(Field.Tardiness)} if for each unit of time.");
    }

    private static ColumnMap Flagged(ColumnMap map)
    {
        var musts = map.Candidates(Field.Must).Union(map.All.Where(column =>
            column.Field != Field.Optional && MustFlags.HoldsClasses(column)));
        return map.IsGiven(Field.Must) || map.IsGiven(Field.Optional) ? map
            : map.With(Field.Must, musts).With(Field.Optional, map.Candidates(Field.Optional));
    }
}
