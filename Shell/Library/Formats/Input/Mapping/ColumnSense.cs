using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>
/// Judges columns by their cells as well as their headers: a known header may be belied, and an unknown one made up
/// for.
/// </summary>
internal static class ColumnSense
{
    // The initials of the days of the week in some languages.
    private const string Weeks =
        "mtwtfss mtwrfsu mdmdfss lmmjvsd lmxjvsd lmmgvsd stqqssd mdwdvzz pwscpsn mtotfls пвсчпсв";
    private const int RunLength = 4;

    /// <summary>The columns of a task list, each with what it seems to hold.</summary>
    public static Column[] Of(Table table, Settings settings)
    {
        var columns = Column.AllOf(table, least: settings.Options.Columns.Count);
        if (settings.Options.Columns is { Count: > 0 } listed)
        {
            return Array.ConvertAll(columns, column =>
                column with
                {
                    Meaning = null,
                    Unit = column.Index < listed.Count ? TimeUnits.InHeader(listed[column.Index]) : column.Unit,
                });
        }

        // The W among M, T, W, T and F is no weight.
        var initials = string.Concat(
            columns.Select(column => Spelling.Key(column.Heading) is { Length: > 0 and <= 3 } key ? key[0] : ' '));
        static bool IsRun(string run) =>
            run is "abcd" || Weeks.Split(' ').Any(week => (week + week).Contains(run, StringComparison.Ordinal));
        bool IsInRun(int at) => initials[at] != ' ' && Enumerable.Range(at - RunLength + 1, RunLength)
            .Any(from =>
                from >= 0 && from + RunLength <= initials.Length && IsRun(initials.Substring(from, RunLength)));
        return Array.ConvertAll(
            columns, column => column with { Meaning = IsInRun(column.Index) ? null : Judge(column, table, settings) });
    }

    /// <summary>Ticks, or words that all close their rows as "Fixed" does, may be about something else.</summary>
    public static Evidence AsStatus(Column column) => !column.Mostly(cell => StatusText.IsClosed(cell) is not null)
        ? Evidence.None
        : Guess.Weigh([true, column.Sample.Any(cell => StatusText.IsClosed(cell) == false)]);

    // A penalty serves as the weight, except where it is a price of its own. "Fine" is also Italian for a finish.
    private static Meaning? Judge(Column column, Table table, Settings settings) =>
        (column.Meaning is null
            || (column.Field is Field.Weight or Field.Finish && settings.Objective == Objective.TotalCost))
        && (PriceHeaders.FieldOf(column) ?? MustFlags.FieldOf(column)) is { } stated ? Meaning.FromCells(stated)
        : column.Meaning is null && CalendarTables.NamesDaysOff(column.Heading) && column.Mostly(Availability.IsList)
            ? Meaning.FromCells(Field.Unavailable)
        : column.Meaning is not { } meaning ? FromCells(column, table)
        : column.Filled == 0 ? meaning
        : Borne(column, meaning.Field, settings) is { } field ? meaning with { Field = field }
        : FromCells(column, table);

    // The field of a known header, as the cells bear it out.
    private static Field? Borne(Column column, Field field, Settings settings) => field switch
    {
        Field.Status or Field.Progress or Field.Done => OfProgress(column, field),
        not Field.Active when settings.Objective == Objective.CourseDuration
            && column.Only(cell => cell is "x" or "X") =>
            null,
        Field.Wait or Field.Lag when BindingColumns.IsLongestWait(column) => null,
        Field.Weight when Spelling.HeaderTokens(column.Heading) is [_, .., "kg" or "g" or "lb" or "lbs"] => null,
        Field.Remaining or Field.Wait or Field.Setup or Field.WeightPart or Field.Wsjf or Field.Start or Field.Finish
            or Field.FixedStart =>
            column.Mostly(CellKinds.HasDigit) ? field : null,
        Field.Constraint =>
            column.Repeats || column.Sample.Any(cell => Constraints.Named(cell) is not null) ? field : null,
        Field.Active => column.Only(cell => CellKinds.Flag(cell) is not null) ? field : null,
        Field.Family when column.Only(LinkText.IsKind) => Field.Lag,
        _ => field,
    };

    // "Complete" may head ticks, dates, words or percentages, and so may "Status" and "Progress". "Hours done" is none
    // of these.
    private static Field? OfProgress(Column column, Field field) =>
        (column.Unit != TimeUnit.None || Vocabulary.HasStem(column.Heading, "work effort"))
            && !column.Heading.Contains('%') && column.Mostly(CellKinds.IsNumber) ? null
        : column.Mostly(CellKinds.IsPercentage) ? Field.Progress
        : field == Field.Status ? field
        : column.Mostly(CellKinds.IsMoment) ? (field == Field.Done ? field : Field.Finish)
        : column.Mostly(CellKinds.IsNumber) ? Field.Progress
        : column.Mostly(cell => CellKinds.Flag(cell) is not null) ? Field.Done
        : Field.Status;

    private static Meaning? FromCells(Column column, Table table)
    {
        // A data frame is saved with its row numbers in a first column that has no header.
        if (column is { Index: 0, Heading: "" or "Unnamed: 0" } && table.Header is not null && column.Filled > 0
            && Array.TrueForAll(table.Rows, row => NumberText.IsDigits(row[0])))
        {
            return Vocabulary.Meaning("row");
        }

        var named = Vocabulary.Contained(column.Heading);
        var isBorneOut = named switch
        {
            Field.Duration => column.Only(NumberText.StartsWithDigit) && !column.Mostly(CellKinds.IsDate)
                && (column.Unit != TimeUnit.None || Vocabulary.IsPerUnit(column.Heading)
                    || Vocabulary.HasStem(column.Heading, "duration estimat effort proc run machine")),
            Field.Due => column.Mostly(CellKinds.IsDate),
            Field.Cast => !column.Only(CellKinds.IsNumber),
            _ => false,
        };

        // The hours under "Day 1" are one day's share of a task.
        var isPeriod = Spelling.HeaderTokens(column.Heading) is [var word, var number] && NumberText.IsDigits(number)
            && TimeUnits.OfKey(word) != TimeUnit.None;
        Field? field = isBorneOut ? named
            : Vocabulary.HasStem(column.Heading, "qty quantit") && column.Mostly(CellKinds.IsNumber) ? Field.Quantity
            : column.Filled == 0 || isPeriod || Vocabulary.IsUnrelated(column.Heading) ? null
            : AsStatus(column) == Evidence.Strong ? Field.Status
            : column.Mostly(cell => Constraints.Named(cell) is not null) ? Field.Constraint
            : column.Only(CellKinds.IsLengthWithUnit) ? Field.Duration
            : column.Only(LinkText.IsKind) && column.Sample.Any(cell => Spelling.Key(cell) == "fs") ? Field.Lag
            : column.Mostly(NumberText.StartsWithDigit) && OutlineNumbers.AreRegular(column.Sample) ? Field.Outline
            : null;
        return field is { } found ? Meaning.FromCells(found) : null;
    }
}
