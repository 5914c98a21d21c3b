namespace OneMachine.Input;

/// <summary>
/// Chooses the column of the jobs' families: the one whose values the table of set-ups names, or else by its header.
/// </summary>
internal static class FamilyChoice
{
    public static Noted<ColumnMap> Of(ColumnMap map, SideTable[] sides, Settings settings)
    {
        var tables = sides.OfType<SetupTable>().ToArray();
        if (map.IsGiven(Field.Family)
            || (tables.Length == 0 && settings.Options is { Setup: null, InitialFamily: null }))
        {
            return map;
        }

        var named = tables.SelectMany(SetupEntries.Families).Append(settings.Options.InitialFamily ?? "")
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        var possible = Array.FindAll(
            map.All, column => column.Field is not (Field.Duration or Field.After or Field.Before or Field.Parent)
            && !map.Chosen[(int)Field.Duration..(int)Field.Course].Any(columns => columns.Contains(column)));
        var most = possible.Select(column => column.Sample.Count(named.Contains)).DefaultIfEmpty().Max();
        var matching = Array.FindAll(possible, column => most > 0 && column.Sample.Count(named.Contains) == most);
        var headed = ColumnChoice.Best(
            (most > 0 ? matching : map.Free).Where(column => column is { Field: Field.Family, Filled: > 0 }));

        Note Refusal(string cause, string mend) => tables is [var table, ..] ? table.Table.Top().Fault(cause, mend)
            : new Fault(
                settings.Options.Setup is null ? settings.Names.InitialFamily : settings.Names.Setup, cause, mend);
        string Option(Column column) => settings.Names.Column(Field.Family, column);
        return (headed.Length > 0 ? headed : matching) switch
        {
            [] => Refusal(
                "no column of the jobs holds their families",
                $"Choose one with {settings.Names.Column(Field.Family.Name(), "HEADER")}, or add one."),
            [var first, var second, ..] =>
                Refusal(
                    $"{first.Title} and {second.Title} could both be the family",
                    $"Choose with {Option(first)} or {Option(second)}."),
            [var ids] when ids == map[Field.Id] && ids.Field != Field.Family
                && tables.Any(table => !table.IsDeclared) =>
                Refusal(
                    "these times between jobs could be set-ups or lags",
                    $"Give {Option(ids)} for set-ups, or list lags under the header from,to,lag."),
            [var family] =>
                map.With(Field.Family, family).Guess(
                    Field.Course, map.Of(Field.Course).Where(column => column != family || IsCourseToo(settings))),
        };
    }

    private static bool IsCourseToo(Settings settings) => settings.PaysCourses;
}
