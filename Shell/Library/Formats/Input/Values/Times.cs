using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>A pause as a table states it.</summary>
internal sealed record PauseEntry(Cell At, Time From, Time To);

/// <summary>Every time that the plan needs, as its cell gave it, and the unit that states them all.</summary>
/// <param name="Units">The unit of plain numbers, and that of the problem.</param>
/// <param name="Durations">The lengths of the jobs.</param>
/// <param name="Dues">The due date of each row.</param>
/// <param name="Bounds">The releases, deadlines and constraints.</param>
/// <param name="Waits">The wait after each row.</param>
/// <param name="Lags">The lag of each link between planned rows that has one.</param>
/// <param name="Pauses">The pauses.</param>
/// <param name="Setups">The entries of the tables of set-ups.</param>
/// <param name="Change">The time of any other change of family.</param>
/// <param name="Horizon">The time by which every job that runs must end.</param>
/// <param name="JobsOff">The periods in which each row cannot run.</param>
/// <param name="CourseTimes">What the tables of courses say of their availability.</param>
internal sealed record Times(
    Units Units,
    Durations Durations,
    ByRow<Time> Dues,
    DateBound[] Bounds,
    ByRow<Time> Waits,
    IReadOnlyDictionary<Link, Time> Lags,
    PauseEntry[] Pauses,
    SetupEntry[] Setups,
    Time? Change,
    Time? Horizon,
    ByRow<Availability> JobsOff,
    Availability[] CourseTimes)
{
    public static Noted<Times> Read(Mapping mapping)
    {
        var (columns, settings) = (mapping.Columns, mapping.Settings);
        var cells = new TimeCells(mapping.Table, Numeric(columns), settings);
        return from durations in Durations.Read(mapping, cells)
               let longest = LongestTime(durations, settings)
               from bounds in Constraints.Read(mapping, cells, longest)
               from dues in ReadDues(mapping, cells, longest)
               from waits in ReadWaits(mapping, cells)
               from jobsOff in Availability.OfJobs(mapping, cells, longest)
               from rosters in mapping.Sides.OfType<CourseTable>()
                   .Select(side => Availability.OfCourses(side, longest, settings)).Gather()
               let courseTimes = rosters.SelectMany(rows => rows).ToArray()
               let free = jobsOff.Distinct.OfType<Availability>().Concat(courseTimes).SelectMany(row => row.Times)
               let day = settings.Options.WholeDays
                   ? new Time(settings.Seconds(TimeUnit.Days), TimeUnit.Days) { Named = 0 }
                   : null
               from lags in ReadLags(mapping, cells)
               from pauses in mapping.Sides.OfType<PauseTable>().SelectMany(side => ReadPauses(side, longest, settings))
                   .Gather()
               from tables in mapping.Sides.OfType<SetupTable>().Select(side => SetupEntries.Read(side, settings))
                   .Gather()
               from change in DurationText.OfOption(settings.Names.Setup, settings.Options.Setup, settings)
               from horizon in PlanOptions.Until(settings)
               let setups = tables.SelectMany(entries => entries).ToArray()
               let lengths = Distinct([durations.Whole, durations.Remaining])
               let ofTables = setups.Select(entry => entry.Time)
                   .Concat(pauses.SelectMany(pause => new[] { pause.From, pause.To }))
               let others = Distinct(
                   [
                       durations.OwnSetups, dues, waits, .. bounds.Select(bound => bound.Times),
                       new([change, horizon, day, .. free, .. lags.Values, .. ofTables]),
                   ])
               from exact in Units.Choose(durations.Preferred, lengths, others, durations.FirstPlain, settings)
               from units in exact.Billing(
                   settings is { Options.WholeDays: true, PaysCourses: true } ? DayRates(mapping) : [])
               select new Times(
                   units, durations, dues, bounds, waits, lags, pauses, setups, change, horizon, jobsOff, courseTimes);
    }

    /// <summary>The columns whose numbers show which decimal mark the list uses.</summary>
    public static Column?[] Numeric(ColumnMap columns) =>
        [
            columns[Field.Duration], columns[Field.Weight], columns[Field.Release], columns[Field.Due],
            columns[Field.Deadline], columns[Field.Remaining],
        ];

    // A number far past the end of all the work is a date that lost its format.
    private static Lazy<decimal> LongestTime(Durations durations, Settings settings) =>
        new(() => 10 * durations.Whole.Values.Sum(time => time is null ? 0 : time.Value / settings.Seconds(time.Unit)));

    // Due dates that the objective ignores are only shown, which is not worth a refusal.
    private static Noted<ByRow<Time>> ReadDues(Mapping mapping, TimeCells cells, Lazy<decimal> longest)
    {
        var dues = cells.Moments(mapping.Columns[Field.Due], close: true, longest, mapping.Selection.IsPlanned);
        return mapping.Columns.NeedsDues(mapping.Settings) || Note.Faults(dues.Notes).FirstOrDefault() is not { } fault
            ? dues
            : Noted.Of(ByRow<Time>.None,
                $"Due dates are left out, as the objective ignores them. To show them: {fault}");
    }

    private static Time[] Distinct(ByRow<Time>[] columns) =>
        [.. columns.SelectMany(column => column.Distinct).OfType<Time>()];

    private static Noted<Dictionary<Link, Time>> ReadLags(Mapping mapping, TimeCells cells)
    {
        static Time? Share(Time? percent) =>
            percent is null ? null : new(percent.Value / 100, TimeUnit.None) { IsShare = true };
        Noted<Time?> Parsed(RowLink link) => link.Link.Lag is [.. var percent, '%']
            ? cells.Parse(link.At, percent, TimeUnit.None).Select(Share)
            : cells.Parse(
                link.At,
                link.Link.Lag.Replace("calendar", "elapsed", StringComparison.OrdinalIgnoreCase),
                TimeUnit.None);
        Noted<Tuple<Link, Time>> Lag(RowLink link) => Parsed(link).Bind(
            time => time is not null ? Noted.Of(Tuple.Create(link.Link, time))
            : link.At.Fault(
                $"{Words.Quote(link.Link.Lag)} is not a lag",
                "Write a time such as 2 days or -4h, or a share such as 50%.",
                topic: "lag"));
        bool Matters(RowLink link) =>
            link.Link.Lag.Length > 0 && mapping.Selection.IsPlanned(link.Earlier)
                && mapping.Selection.IsPlanned(link.Later);
        return mapping.Links.Where(Matters).Select(Lag).Gather()
            .Select(lags => lags.DistinctBy(lag => lag.Item1).ToDictionary(lag => lag.Item1, lag => lag.Item2));
    }

    private static IEnumerable<Noted<PauseEntry>> ReadPauses(PauseTable side, Lazy<decimal> longest, Settings settings)
    {
        var (table, cells) = (side.Table, new TimeCells(side.Table, [side.From, side.To], settings));
        return table.Rows.Select(row => cells.Pause(new(table, row, side.From), new(table, row, side.To), longest));
    }

    // Their faults are for a later stage.
    private static IEnumerable<decimal> DayRates(Mapping mapping) =>
        from source in mapping.Sides.OfType<CourseTable>().Select(side => (side.Table, Rates: side.Weight))
            .Append((mapping.Table, Rates: mapping.Columns[Field.CourseWeight]))
        where TimeUnits.OfRate(source.Rates?.Heading ?? "") == TimeUnit.Days
        let numbers = new NumberCells(source.Table, [source.Rates], mapping.Settings)
        from rate in numbers.Column(source.Rates, _ => true).Value.Distinct.OfType<Amount>()
        select rate.Value;

    // Paint dries at night too, where the plan has nights.
    private static Noted<ByRow<Time>> ReadWaits(Mapping mapping, TimeCells cells)
    {
        var column = mapping.Columns[Field.Wait];
        var isElapsed = column is not null && mapping.Settings.Options.Start is not null
            && (TimeUnits.NamesElapsed(column.Heading)
                || Vocabulary.HasStem(column.Heading, "dry cure curing cool trock aushart abkuhl sechage secado"));
        return cells.Extras(column, mapping.Selection.IsPlanned)
            .Select(waits => isElapsed ? waits.Map((wait, _) => wait with { IsElapsed = true }) : waits);
    }
}
