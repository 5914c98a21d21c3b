using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>
/// Chooses the columns of each field: as the options say, and otherwise the likeliest of those that seem to hold it.
/// </summary>
internal static class ColumnChoice
{
    public static Noted<ColumnMap> Of(Layout layout, Settings settings) =>
        from given in ColumnOptions.Apply(ColumnSense.Of(layout.Tasks, settings), settings).OrRefuse()
        let table = layout.Tasks
        from timed in DurationChoice.Of(table, Named(given), settings)
        from priced in PriceChoice.Of(table, timed, settings)
        from weighted in Weighted(table, priced, settings)
        from dated in Dated(table, weighted, settings)
        let rest = Constrained(Tracked(Structured(Rostered(dated, layout.Sides, settings))))
        from familied in FamilyChoice.Of(
            table.Header is null || settings.Options.Columns.Count > 0 ? rest : Identified(rest),
            layout.Sides,
            settings)
        select familied;

    /// <summary>Where courses cost, a task list without a column of courses may have one of marks for each.</summary>
    public static ColumnMap WithCast(Table table, ColumnMap map, SideTable[] sides, Settings settings) =>
        (settings.Objective == Objective.CourseDuration
            || sides.OfType<CourseTable>().Any(side => side.IsRoster && side.Counts(settings)))
        && map[Field.Course] is null && !map.IsGiven(Field.Course)
            ? map.With(Field.Course, CastMatrix.Columns(table, map.Free))
            : map;

    /// <summary>
    /// The columns whose headers are likeliest for a field. One without a value yields to one with values.
    /// </summary>
    public static Column[] Best(IEnumerable<Column> candidates, bool isList = false)
    {
        int Doubt(Column column) =>
            (2 * column.Meaning!.Word) + (column.Meaning.Exact || isList ? 0 : 1) + (column.Filled == 0 ? 1 << 20 : 0);
        var all = candidates.ToArray();
        var least = all.Length == 0 ? 0 : all.Min(Doubt);
        return Array.FindAll(all, column => Doubt(column) == least);
    }

    /// <summary>The first of equally likely columns, with a fault if another differs from it.</summary>
    public static Noted<Column?> One(Table table, Column[] tied, Field field, Settings settings)
    {
        string ByNumber(Column column) => settings.Names.Column(field.Name(), Words.Number(column.Index + 1));
        var first = tied.FirstOrDefault();
        var second = tied.Skip(1).FirstOrDefault(other => Array.Exists(table.Rows, row => row[first] != row[other]));
        return Noted.Of(first, second is null ? null : table.Top().Fault(
            $"{first!.Title} and {second.Title} could both be the {field.Name()}",
            $"Choose with {ByNumber(first)} or {ByNumber(second)}."));
    }

    /// <summary>Gives a field the likeliest of the columns that seem to hold one.</summary>
    public static Noted<ColumnMap> Single(Table table, ColumnMap map, Field field, Field meant, Settings settings) =>
        map.IsGiven(field)
            ? map
            : One(table, Best(map.Candidates(meant)), field, settings).Select(column => map.With(field, column));

    // People say "deadline" for a date that may be missed, and some objectives are about nothing else.
    // In MS Project it only flags a task that ends later.
    private static Noted<ColumnMap> Dated(Table table, ColumnMap map, Settings settings) =>
        from released in Single(table, map, Field.Release, Field.Release, settings)
        let isLimit = map.Candidates(Field.Deadline)
            .Any(column => Vocabulary.HasStem(column.Heading, "avail verfugbar"))
        let isSoft = map.NeedsDues(settings) || map.All.Any(IsFromProject)
        let meant = isSoft && !isLimit && released.Candidates(Field.Due) is [] ? Field.Deadline : Field.Due
        from due in Single(table, released, Field.Due, meant, settings)
        from dated in Single(table, due, Field.Deadline, Field.Deadline, settings)
        select dated;

    private static bool IsFromProject(Column column) => Spelling.Has(
        " taskmode resourcenames outlinelevel constrainttype vorgangsmodus ressourcennamen ",
            Spelling.Key(column.Heading));

    private static ColumnMap Structured(ColumnMap map) => Likeliest(
        Vocabulary.IsPerUnit(map.Length.Heading) || map.Prices.Any(PriceHeaders.IsPerPiece)
            ? Likeliest(map, Field.Quantity)
            : map,
        Field.After, Field.Before, Field.Course, Field.CourseWeight, Field.Outline, Field.Level, Field.Wait,
        Field.Setup, Field.Progress, Field.FixedStart, Field.Unavailable);

    // Empty columns of links and courses are named as read, since a user might wonder what became of them.
    private static ColumnMap Likeliest(ColumnMap map, params Field[] fields)
    {
        foreach (var field in fields)
        {
            var best = Best(
                map.Candidates(field).Where(column => column.Filled > 0 || field < Field.Lag), field.IsList());
            map = map[field] is not null || best.Length == 0
                ? map
                : map.Guess(field, field.IsList() ? best : [best[0]]);
        }

        return map;
    }

    // A category may be headed "Code", and is no id. Ids that an option calls outline numbers are still the ids.
    private static ColumnMap Named(ColumnMap map)
    {
        var alsoOutline = map.Of(Field.Outline).Where(column => column.Field == Field.Id);
        var free = Ranked(map, Field.Id, Field.Outline, Field.Label, Field.Name, Field.Scene, Field.Description);
        var ids = alsoOutline.Concat(free).Where(column => column.Filled > 0).ToArray();
        var identified = map.Guess(Field.Id, Array.Find(ids, column => !column.Repeats) ?? ids.FirstOrDefault());
        var named = identified.Guess(
            Field.Name, Ranked(identified, Field.Name, Field.Label, Field.Description).FirstOrDefault());
        return named[Field.Id] is { Field: Field.Outline } numbers ? named.Guess(Field.Outline, numbers) : named;
    }

    // The likeliest column of each field that has one.
    private static Column[] Ranked(ColumnMap map, params Field[] fields)
    {
        var ranked = new List<Column>();
        foreach (var field in fields)
        {
            ranked.AddRange(Best(map.Candidates(field)).Take(1));
        }

        return [.. ranked];
    }

    // Without a header for them, the ids are in the first column, or in the first that could hold them. Beside ids
    // with a header, the only column with a text of its own in each row holds the names.
    private static ColumnMap Identified(ColumnMap map)
    {
        var unknown = Array.FindAll(map.Free, column => column.Filled > 0
            && (column.Field is null or Field.Family or Field.Owner or Field.Cast
                || (column.Field == Field.Duration && !column.Sample.Any(CellKinds.HasDigit))));
        bool CouldName(Column column, Column beside) => column.IsDistinct && column.Filled >= beside.Filled
            && !column.Mostly(NumberText.StartsWithDigit) && !column.Mostly(CellKinds.IsMoment);
        if (map[Field.Id] is { } id)
        {
            var texts = Array.FindAll(unknown, column =>
                column is { Meaning: null, Filled: > 1 } && CouldName(column, id)
                && !Vocabulary.IsUnrelated(column.Heading) && !column.Sample.Any(id.Sample.Contains));
            return map.HasIds && map[Field.Name] is null && texts.Length == 1 ? map.Guess(Field.Name, texts) : map;
        }

        if (unknown is not [var first, ..] || map.All[..first.Index].Any(column => column.Filled > 0))
        {
            return map;
        }

        var fullest = unknown.MaxBy(column => column.Filled)!;
        var isComplete = first.IsDistinct && first.Filled >= map.Length.Filled;
        return map.Guess(Field.Id,
            isComplete ? first : Array.Find(unknown, column => CouldName(column, fullest)) ?? first);
    }

    // A cost of delay is the sum of a business value, a time criticality and a risk reduction; or a WSJF score times
    // the duration.
    private static Noted<ColumnMap> Weighted(Table table, ColumnMap map, Settings settings)
    {
        if (map.IsGiven(Field.Weight) || map.IsGiven(Field.Rank))
        {
            return map;
        }

        // What being late costs is the weight of an objective about lateness, whatever else a job is worth.
        var fitting = settings.Objective == Objective.LateJobs ? Field.LateFee : Field.Tardiness;
        var penalties = map.Free.Where(PriceHeaders.IsForLateness)
            .GroupBy(column => PriceHeaders.FieldOf(column) == fitting).MaxBy(alike => alike.Key);
        if (settings.Objective is Objective.LateJobs or Objective.WeightedTardiness && penalties is not null)
        {
            return One(table, [.. penalties], Field.Weight, settings).Select(column => map.With(Field.Weight, column));
        }

        return Single(table, map, Field.Weight, Field.Weight, settings).Select(weighted =>
        {
            var (weight, parts) =
                (weighted[Field.Weight], Array.FindAll(map.Candidates(Field.WeightPart), column => column.Filled > 0));
            var isPart = weight?.Meaning!.Word >= Vocabulary.Meaning("value")!.Word;
            return isPart
                && (parts.Length > 1 || map.Candidates(Field.Wsjf).Length > 0 || parts.Any(part => part.Heading.Contains(' ')))
                ? weighted.With(Field.Weight, [weight, .. parts])
                : weight is not { Filled: > 0 } && map.Candidates(Field.Wsjf) is [{ Filled: > 0 } score, ..]
                    ? weighted.With(Field.Weight, score)
                : weight is null && settings.SelectsByValue
                    ? weighted.With(Field.Weight, map.Free.Where(IsIncome).Take(1))
                : weighted;
        });
    }

    private static bool IsIncome(Column column) => column.Meaning is null && column.Mostly(CellKinds.HasDigit)
        && Vocabulary.HasStem(column.Heading, "value revenue income profit margin benefit npv umsatz ertrag ingreso");

    // Beside people or equipment, and without a table of them, a rate for some time is theirs.
    private static ColumnMap Rostered(ColumnMap map, SideTable[] sides, Settings settings)
    {
        var listed = Array.FindAll(
            map.Free,
            column => Array.Exists(sides, side => side is CourseTable roster && roster.TaskColumn == column.Index));
        var cast = listed.Length > 0 || map.Candidates(Field.Course).Length > 0 ? listed
            : Array.FindAll(map.Candidates(Field.Cast), column => column.Filled > 0);
        var rates = map.Free.Where(column => column.Meaning is null && !sides.OfType<CourseTable>().Any()
            && SideTableKinds.NamesRates(column.Heading) && TimeUnits.OfRate(column.Heading) != TimeUnit.None);
        var counts = settings.PaysCourses || sides.Any(side => side is CourseTable { Availability: not null });
        return !counts || cast.Length == 0 ? map
            : map.Guess(Field.Course, [.. map.Candidates(Field.Course), .. cast])
                .Guess(Field.CourseWeight, rates.Take(1));
    }

    // A status that only the cells suggest may be that of something else, so it yields to one with a header.
    private static ColumnMap Tracked(ColumnMap map)
    {
        Column[] Filled(Field field) => Array.FindAll(map.Candidates(field), column => column.Filled > 0);
        Column[] statuses =
            [.. Filled(Field.Status), .. Filled(Field.Resolution), .. Filled(Field.Done), .. Filled(Field.Active)];
        var headed = Array.FindAll(statuses, column => !column.Meaning!.IsFromCells);
        return map.Guess(Field.Status, headed.Any(column => column.Field == Field.Status) ? headed : statuses)
            .Guess(Field.Parent, Filled(Field.Parent))
            .Guess(Field.Lag, map.Links.Length == 0 ? [] : Filled(Field.Lag));
    }

    // A yes under "Fixed" is about the row's start. In an unknown language, the date of a constraint is the one beside
    // it.
    private static ColumnMap Constrained(ColumnMap map)
    {
        var typed = Likeliest(map, Field.Constraint, Field.ConstraintDate);
        if (typed[Field.Constraint] is null && !typed.IsGiven(Field.Constraint)
            && Array.Find(typed.Free, Constraints.IsFlag) is { } flags
            && (typed[Field.Start] ?? typed.Candidates(Field.Start).FirstOrDefault()) is { } starts)
        {
            return typed.With(Field.Constraint, flags).Guess(Field.ConstraintDate, starts);
        }

        var beside = Array.Find(
            typed.Free, column => column.Index - typed[Field.Constraint]?.Index is 1 or -1 && column.Meaning is null
            && column.Mostly(CellKinds.IsMoment));
        return typed[Field.ConstraintDate] is null ? typed.Guess(Field.ConstraintDate, beside) : typed;
    }
}
