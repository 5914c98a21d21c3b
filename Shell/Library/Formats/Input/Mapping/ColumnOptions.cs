using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>Gives fields the columns that the options name.</summary>
internal static class ColumnOptions
{
    public static Noted<ColumnMap> Apply(Column[] all, Settings settings)
    {
        var (options, names) = (settings.Options, settings.Names);
        var map = Noted.Of(ColumnMap.Empty(all));
        if (options is { Columns.Count: 0, ColumnOf: null })
        {
            return map;
        }

        var listed = options.Columns.Zip(
            all,
            (name, column) =>
                Spelling.Key(name) is "" or "skip" or "ignore" ? null : Choice(name, [column], names.Columns));
        var named = (options.ColumnOf ?? ImmutableDictionary<string, string>.Empty)
            .Select(pair =>
                Located(all, pair.Value.Trim(), names.ColumnOf)
                    .Bind(columns => Choice(pair.Key, columns, names.ColumnOf)));
        return listed.OfType<Noted<Assignment>>().Concat(named).Gather()
            .Bind(choices => choices.Aggregate(map, (so, choice) => so.Bind(choice.Apply)));
    }

    /// <summary>
    /// The columns with a header, of which Jira repeats some; or else the one with a number or a letter.
    /// </summary>
    public static Column[] Named(Column[] all, string name)
    {
        var key = Spelling.Key(name);
        var counted = name is [>= 'A' and <= 'Z'] ? name[0] - 'A' : (NumberText.Whole(name) ?? 0) - 1;
        return Array.FindAll(all, column => name.Length > 0 && column.Heading == name) is { Length: > 0 } same ? same
            : Array.FindAll(all, column => key.Length > 0 && Spelling.Key(column.Heading) == key) is { Length: > 0 } alike
                ? alike
            : Array.FindAll(all, column => column.Index == counted);
    }

    public static Fault NoSuchColumn(Column[] all, string name, string option) => new(
        option, $"there is no column {Words.Quote(name)}",
        Words.Suggest(name, all.Select(column => column.Heading), $"The columns are {Titles(all)}."));

    public static string Titles(Column[] all) => Listing.Of(all.Select(column => column.Title).Distinct());

    // "Blocked by+Follows" names two columns.
    private static Noted<Column[]> Located(Column[] all, string header, string option) =>
        Named(all, header) is var columns && (columns.Length > 0 || Spelling.IsNothing(header)) ? columns
        : Array.ConvertAll(header.Split('+', StringSplitOptions.TrimEntries), part => Named(all, part)) is var parts
            && parts.All(part => part.Length > 0)
            ? parts.SelectMany(part => part).ToArray()
        : NoSuchColumn(all, header, option);

    private static Noted<Assignment> Choice(
        string name, Column[] columns, string option) => Fields.Named(name) is { } field
        ? new Assignment(field, columns, option)
        : new Fault(option, $"there is no field {Words.Quote(name)}",
            Words.Suggest(name, Fields.Names, $"Use {Words.List(Fields.Names, "or", Fields.Count)}."));

    private sealed record Assignment(Field Field, Column[] Columns, string Option)
    {
        public Noted<ColumnMap> Apply(ColumnMap map)
        {
            // Weights add up, as the parts of a cost of delay do.
            var distinct = Columns.DistinctBy(column => column.Heading).ToArray();
            var isTwice = map.IsGiven(Field) || (distinct.Length > 1 && Field != Field.Weight);
            return Field.IsList() ? map.Give(Field, [.. map.Of(Field), .. Columns])
                : isTwice ? Noted.Of(map, new Fault(Option, $"the {Field.Name()} is given twice", "Keep one."))
                : map.Give(Field, distinct);
        }
    }
}
