using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>The lengths of the jobs of a task list, by row, as its cells give them.</summary>
/// <param name="Whole">The whole duration.</param>
/// <param name="Remaining">The work that is left, where the list says.</param>
/// <param name="OwnSetups">A job's own set-up time.</param>
/// <param name="Preferred">The unit that the list shows them in, if it names one.</param>
/// <param name="FirstPlain">The first of them that has no unit.</param>
internal sealed record Durations(
    ByRow<Time> Whole, ByRow<Time> Remaining, ByRow<Time> OwnSetups, TimeUnit Preferred, Cell? FirstPlain)
{
    public static Noted<Durations> Read(Mapping mapping, TimeCells cells)
    {
        var (table, columns, settings) = (mapping.Table, mapping.Columns, mapping.Settings);
        var (column, rest) = (columns[Field.Duration], columns[Field.Remaining]);
        bool IsJob(int row) => mapping.Selection.IsPlanned(row) && !mapping.Outline.IsSummary(row);
        TimeUnit UnitOf(Column? own, TimeUnit otherwise) => own is { Unit: not TimeUnit.None } ? own.Unit : otherwise;

        // Jira and GitLab export their estimates in seconds, and show them in hours.
        var isJira =
            settings.Unit == TimeUnit.None && column is { Unit: TimeUnit.None } && IsJiraEstimate(column, columns);
        var written = isJira ? TimeUnit.Seconds : UnitOf(column, settings.Unit);
        var jira = !isJira ? null : $"Plain numbers in {column!.Title} are read as seconds, as trackers export them; "
            + $"{settings.Names.Unit} names another unit.";
        var zeros = isJira ? Array.FindAll(mapping.Selection.Jobs, row => table.Rows[row][column] == "0") : [];
        var unestimated = zeros.Length == 0 ? null : $"{BindingColumns.Prefix}an estimate of 0 may stand for none, "
            + $"but is planned to take no time: {mapping.Captions(zeros)}.";
        var counts = new NumberCells(table, [columns[Field.Quantity]], settings);
        var isPerUnit = Vocabulary.IsPerUnit(columns.Length.Heading) || !columns.Prices.Any(PriceHeaders.IsPerPiece);
        var uncounted = columns[Field.Quantity] is not { } quantity ? [] : mapping.Selection.Jobs
            .Select(row => table.At(row, quantity)).Where(cell => Spelling.IsNothing(cell.Text))
            .Select(cell => cell.Fault("the quantity is missing", "Write one.", topic: "quantity"));
        return from read in cells.Lengths(
            column, settings.Options.PagesPerDay is null ? written : UnitOf(column, TimeUnit.None), IsJob)
               from each in InDays(read, column, table, settings).With(jira, unestimated)
               from quantities in counts.Column(columns[Field.Quantity], IsJob).With(uncounted)
               let stated = columns[Field.Quantity] is null || !isPerUnit ? each
                   : each.Map((time, row) =>
                       time with { Value = Units.Product(quantities[row]?.Value ?? 1, time.Value) })
               from remaining in cells.Lengths(
                   rest,
                   UnitOf(rest, written),
                   row => IsJob(row) && !(settings.Options.IncludeDone && stated[row] is not null))
               from setups in cells.Extras(columns[Field.Setup], IsJob)
               from whole in Completed(stated, mapping, cells)
               let plain = Array.FindIndex(stated.Values, time => time is { Unit: TimeUnit.None, Value: not 0 })
               select new Durations(
                   whole,
                   remaining,
                   setups,
                   isJira ? TimeUnit.Hours : written,
                   plain < 0 ? null : table.At(plain, column));
    }

    // Rounded down, so that a day's pages always fit in it.
    private static Noted<ByRow<Time>> InDays(ByRow<Time> lengths, Column? column, Table table, Settings settings)
    {
        var (options, names) = (settings.Options, settings.Names);
        if (options.PagesPerDay is not { } pages)
        {
            var needsDays = (options.Start is not null || options.WholeDays) && settings.Unit == TimeUnit.None;
            return Noted.Of(lengths, needsDays && column is not null && DurationChoice.HoldsPages(column)
                ? table.Top(column)
                    .Fault("pages are no days", $"Say how many make a day, as in {names.Set(names.PagesPerDay, "5")}.")
                : null);
        }

        var perDay = pages * (Spelling.Key(column?.Heading ?? "") == "eighths" ? 8 : 1);
        Time Shooting(Time time, int _) => time.Unit != TimeUnit.None ? time
            : new(Units.RoundDown(time.Value / perDay) * settings.Seconds(TimeUnit.Days), TimeUnit.Days);
        return lengths.Distinct.Any(time => time?.Unit == TimeUnit.None)
            ? Noted.Of(
                lengths.Map(Shooting), $"{column!.Title} is read as pages, of which {Words.Number(pages)} make a day.")
            : Noted.Of(
                lengths,
                new Fault(names.PagesPerDay, "no duration is in pages", "Head their column Pages, or leave it out."));
    }

    // In a language that is not known, its issues still have keys such as WEB-12, and its estimates are whole quarters
    // of an hour.
    private static bool IsJiraEstimate(Column column, ColumnMap columns)
    {
        static bool IsKey(string id) =>
            id.Split('-') is [[>= 'A' and <= 'Z', ..], var number] && NumberText.IsDigits(number);
        var header = Spelling.Key(column.Heading).TrimStart('σ');
        var isHeaded = header is "originalestimate" or "remainingestimate" or "timeestimate"
            && columns.All.Any(key => Spelling.Key(key.Heading) is "issuekey" or "workitemkey" or "issueid" or "iid")
            && column.Only(cell => NumberText.Whole(cell) % 60 == 0 || !NumberText.IsDigits(cell));
        var isInQuarters =
            column.Only(cell => NumberText.Whole(cell) % 900 == 0) && column.Sample.Any(cell => cell != "0");
        return isHeaded || (isInQuarters && columns[Field.Id]?.Only(IsKey) == true);
    }

    // A row without a duration has one from its dates or from the options, or is a milestone.
    private static Noted<ByRow<Time>> Completed(ByRow<Time> stated, Mapping mapping, TimeCells cells)
    {
        var (table, columns, settings) = (mapping.Table, mapping.Columns, mapping.Settings);
        var blank = Array.FindAll(
            mapping.Selection.Jobs,
            row => stated[row] is null && Spelling.IsNothing(table.Rows[row][columns[Field.Duration]])
            && Spelling.IsNothing(table.Rows[row][columns[Field.Remaining]]));
        bool HasDates(int row) =>
            !Spelling.IsNothing(table.Rows[row][columns[Field.Start]])
                && !Spelling.IsNothing(table.Rows[row][columns[Field.Finish]]);
        var given = DurationText.OfOption(
            settings.Names.MissingDuration,
            settings.SkipsMissingDurations ? null : settings.Options.MissingDuration,
            settings);
        if (blank.Length == 0 || given.HasFaults)
        {
            return new(stated, given.Notes);
        }

        Noted<Time?> Of(int row) => HasDates(row)
            ? cells.Span(table.At(row, columns[Field.Start]), table.At(row, columns[Field.Finish]))
            : !Selection.LacksDuration(table.Rows[row], columns) ? new Time(0, TimeUnit.None)
            : given.Value is not null ? given
            : Missing(table.At(row, columns.Length), settings.Names);
        var (read, whole) = (Array.ConvertAll(blank, Of), new Time?[table.Rows.Length]);
        stated.Values.CopyTo(whole, 0);
        for (var at = 0; at < blank.Length; at++)
        {
            whole[blank[at]] = read[at].Value;
        }

        var filled = blank.Where((_, at) => ReferenceEquals(read[at], given)).ToArray();
        var weekends = settings.Options.WorkingDays
            ? ""
            : $" Weekends count, unless you give {settings.Names.Start} and {settings.Names.WorkingDays}.";
        return Noted.Of(new ByRow<Time>(whole), read.SelectMany(time => time.Notes)).With(
            filled.Length == 0 ? null : $"Planned with the duration {Words.Plain(settings.Options.MissingDuration!)}: "
                + $"{mapping.Captions(filled)}.",
            !blank.Any(HasDates) ? null
                : $"Durations run from {columns[Field.Start]!.Title} to {columns[Field.Finish]!.Title}, both included;"
                    + $" those dates bind nothing.{weekends}");
    }

    private static Note Missing(Cell cell, OptionNames names) => cell.Fault(
        "the duration is missing",
        $"{(cell.Row.Lone() is null ? "Write one" : "Write one, or start a heading with \"# \"")}; "
            + $"or give {names.Set(names.MissingDuration, Settings.Skip)},"
            + $" or one for all, as in {names.Set(names.MissingDuration, "1")}.",
        topic: "missing duration");
}
