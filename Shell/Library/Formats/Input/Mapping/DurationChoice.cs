using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>
/// Chooses where the durations come from: a column of them, with or without one of remaining work; or first and last
/// days.
/// </summary>
internal static class DurationChoice
{
    public static Noted<ColumnMap> Of(Table table, ColumnMap map, Settings settings)
    {
        // A burn-down chart has the remaining work of each day, and the last is the latest.
        var rests = map.IsGiven(Field.Remaining) ? [] : ColumnChoice.Best(map.Candidates(Field.Remaining));
        var remaining = Array.FindLast(rests, column => column.Filled > 0);
        var dated = map.Guess(Field.Start, Dates(map, Field.Start)).Guess(Field.Finish, Dates(map, Field.Finish));
        var hasDates = dated[Field.Start] is not null && dated[Field.Finish] is not null;
        var areDatesGiven = hasDates && (map.IsGiven(Field.Start) || map.IsGiven(Field.Finish));
        var pages = Array.FindAll(
            map.Candidates(Field.Duration), column => settings.Options.PagesPerDay is not null && HoldsPages(column));
        var likeliest = pages.Length > 0 ? ColumnChoice.Best(pages) : Likeliest(map, remaining);
        var chosen = map.IsGiven(Field.Duration)
            ? Noted.Of(map[Field.Duration])
            : ColumnChoice.One(table, likeliest, Field.Duration, settings);
        return chosen.Bind(duration =>
        {
            var timed = (areDatesGiven ? dated : map).With(Field.Duration, duration);
            return duration is { Filled: > 0, Meaning: null or { IsFromCells: false } }
                || (duration is not null && map.IsGiven(Field.Duration))
                    ? timed.Guess(Field.Remaining, IsRestOf(remaining, duration) ? remaining : null)
                : (map[Field.Remaining] ?? remaining) is { } rest
                    ? timed.With(Field.Duration, rest).With(Field.Remaining)
                : hasDates && duration is not { Filled: > 0 } ? dated.With(Field.Duration)
                : duration is not null ? Noted.Of(timed)
                : Missing(table, map, settings);
        });
    }

    public static bool HoldsPages(Column column) => Vocabulary.HasStem(column.Heading, "page pgs eighths seiten");

    private static Column? Dates(ColumnMap map, Field field) =>
        ColumnChoice.Best(map.Candidates(field).Where(column => column.Mostly(CellKinds.IsMoment)
            || column.Only(cell => TimeCells.Period(cell, column) is not null))).FirstOrDefault();

    // A column that is nearly empty, or all 0, yields to a full one,
    // as Jira's estimates may to its story points; and one of words to one of numbers.
    private static Column[] Likeliest(ColumnMap map, Column? remaining)
    {
        static int Filled(Column? column) =>
            column is null || column.Only(cell => cell is "0" or "0.0") ? 0 : column.Filled;
        int Coverage(Column column) => Math.Max(Filled(column), IsRestOf(remaining, column) ? Filled(remaining) : 0);
        var all = map.Candidates(Field.Duration);
        var numeric = Array.FindAll(all, column => column.Sample.Any(CellKinds.HasDigit));
        bool Yields(Column column) =>
            Array.Exists(numeric, other => !other.Meaning!.IsFromCells && Coverage(other) > 2 * Coverage(column));
        return ColumnChoice.Best(numeric.Length == 0 ? all : numeric.Where(column => !Yields(column)));
    }

    // Hours that remain are no part of a number of points, and remaining work is no part of a duration.
    private static bool IsRestOf(Column? remaining, Column duration)
    {
        static bool Says(Column column, string words) =>
            Spelling.HeaderTokens(column.Heading).Exists(token => Spelling.Has(words, token));
        const string Points = " point points sp size ";
        return remaining is not null && Says(remaining, Points) == Says(duration, Points)
            && !(Says(remaining, " work ") && Says(duration, " duration "));
    }

    // One duration for all is taken only where no column could hold the real ones, or the user has said that none does.
    private static Noted<ColumnMap> Missing(Table table, ColumnMap map, Settings settings)
    {
        var numeric = Array.FindAll(
            map.Free, column => column.Meaning is null && column.Index > 0 && column.Only(CellKinds.IsNumber)
            && !Vocabulary.IsUnrelated(column.Heading) && !Spelling.HeaderTokens(column.Heading).Contains("id"));
        var dates = Array.FindAll(map.Free, column => column.Only(CellKinds.IsDate)
            && column.Field is null or Field.Start or Field.Finish && !Vocabulary.IsUnrelated(column.Heading));
        var hasNoCandidate = numeric.Length == 0 && dates.Length != 2;
        if (settings is { Options.MissingDuration: not null, SkipsMissingDurations: false }
            && (hasNoCandidate || map.IsGiven(Field.Duration)))
        {
            return map.With(Field.Duration, map.Blank);
        }

        var names = settings.Names;
        var mend = numeric is [var only] ? $"If {only.Title} does, give {names.Column(Field.Duration, only)}."
            : numeric.Length == 0 && dates is [var first, var last]
                ? $"If tasks run from {first.Title} to {last.Title}, "
                    + $"give {names.Column(Field.Start, first)} and {names.Column(Field.Finish, last)}."
            : $"The columns are {ColumnOptions.Titles(map.All)}. "
                + $"Choose one with {names.Column(Field.Duration.Name(), "HEADER")}, or add one."
                + (numeric.Length == 0
                    ? $" With {names.Set(names.MissingDuration, "1")}, all jobs are equally long."
                    : "");
        return table.Top().Fault("no column holds the durations", mend);
    }
}
