using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>
/// Gathers the courses of a task list: from its summary rows, its columns of courses or of marks, and tables of
/// courses.
/// </summary>
internal static class CourseList
{
    /// <summary>
    /// The courses that have a planned job, each at the cell that gave its weight, or else the first that named it.
    /// </summary>
    public static Noted<Placed<Course>[]> Of(Mapping mapping, ByRow<Amount> weights, Units units)
    {
        var tables = mapping.Sides.OfType<CourseTable>().Where(side => side.Counts(mapping.Settings)).ToArray();
        var summaries =
            Summaries(mapping, mapping.Settings.Objective == Objective.TotalCost ? ByRow<Amount>.None : weights);
        if (summaries.Length == 0 && tables.Length == 0 && mapping.Columns[Field.Course] is null)
        {
            return Array.Empty<Placed<Course>>();
        }

        // A column or a table may know a summary by its name as well as by its id.
        var aliased = tables.Length == 0 && mapping.Columns[Field.Course] is null ? [] : summaries;
        var ids = aliased.Select(summary => new { Key = summary.Id, summary.Id })
            .Concat(aliased.Select(summary => new { Key = summary.At.Row[mapping.Columns[Field.Name]], summary.Id }))
            .ToLookup(alias => alias.Key, alias => alias.Id, StringComparer.OrdinalIgnoreCase);
        var listed = tables.SelectMany(side => side.Table.Rows.Select(row => row[side.Id]))
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        return from named in InColumns(mapping, listed, units)
               let known = named.Select(mention => mention.Id).Concat(ids.Select(same => same.Key))
                   .ToHashSet(StringComparer.OrdinalIgnoreCase)
               from weighed in tables.Select(side => InTable(side, known, mapping, units)).Gather()
               let mentions = summaries.Concat(named).Concat(weighed.SelectMany(own => own))
               from courses in mentions.GroupBy(
                   mention => ids[mention.Id].FirstOrDefault(mention.Id), StringComparer.OrdinalIgnoreCase)
                   .Select(same => Merge(same.Key, [.. same], mapping, units)).Gather()
               let planned = Array.FindAll(courses, course => course.Course.Value.Jobs.Count > 0)
               let unweighed = planned.Where(course =>
                   !course.HasWeight && tables.Any(side => side.Availability is null || side.Weight is not null))
                   .Select(course => course.Course.Value.Id).ToArray()
               from told in Noted.Of(planned, unweighed.Length == 0 ? null
                   : $"A course without a weight counts as {Words.Number(UsualWeight(mapping))}: "
                       + $"{Listing.Quoted(unweighed)}.")
               select Array.ConvertAll(told, course => course.Course);
    }

    private static Mention[] Summaries(Mapping mapping, ByRow<Amount> weights)
    {
        var (table, columns, summaries) = (mapping.Table, mapping.Columns, new List<Mention>());
        for (var row = 0; row < table.Rows.Length; row++)
        {
            if (mapping.Outline.IsSummary(row))
            {
                var id = mapping.Names.Ids[row] is { Length: > 0 } own ? own : table.Rows[row][columns[Field.Name]];
                summaries.Add(
                    new(
                        id,
                        [row],
                        weights[row],
                        table.At(row, columns[weights[row] is null ? Field.Id : Field.Weight])));
            }
        }

        return [.. summaries];
    }

    // A column of marks is one course, named by its header.
    private static Noted<Mention[]> InColumns(Mapping mapping, HashSet<string> listed, Units units)
    {
        var (table, weighing) = (mapping.Table, mapping.Columns[Field.CourseWeight]);
        var marked = CastMatrix.Columns(
            table, mapping.Columns.Of(Field.Course).Where(column => column.Field is not (Field.Course or Field.Cast)));
        IEnumerable<string> Names(string cell, Column column) => marked.Contains(column)
            ? (CastMatrix.Mark(cell) == true ? [column.Heading] : [])
            : listed.Contains(cell) ? [cell]
            : CellKinds.Items(cell);
        return Rates(table, weighing, mapping.Selection.IsPlanned, mapping.Settings, units)
            .Select(weights => (Mention[])
        [
            .. from column in mapping.Columns.Of(Field.Course)
               from row in Enumerable.Range(0, table.Rows.Length)
               from name in Names(table.Rows[row][column], column)
               where !Spelling.IsNothing(name)
               select new Mention(name, [row], weights[row], table.At(row, weights[row] is null ? column : weighing)),
        ]);
    }

    private static Noted<ByRow<Amount>> Rates(
        Table table, Column? column, Func<int, bool> isWanted, Settings settings, Units units)
    {
        var (factor, isByCalendar) = (units.PerCourseRate(column), TimeUnits.NamesElapsed(column?.Heading ?? ""));
        return new NumberCells(table, [column], settings).Column(column, isWanted)
            .Select(
                amounts => amounts.Map((amount, _) => factor == 1 ? amount : new(Units.Round(amount.Value / factor))))
            .With(units.DescribeRates(column, units.Per(column)), !isByCalendar ? null
                : units.IsByCalendar(column) ? $"{column!.Title} is also paid for days off."
                : $"{BindingColumns.Prefix}without {settings.Names.Start}, {column!.Title} is paid for no days off.");
    }

    // Only a list of people or equipment may have some that no job needs.
    private static Noted<Mention[]> InTable(CourseTable side, HashSet<string> known, Mapping mapping, Units units)
    {
        const string Mend = "Name it in a job's course column, or remove it.";
        var table = side.Table;
        bool IsUsed(int row) =>
            table.Rows[row][side.Id] is { Length: > 0 } id
                && (table.Rows[row][side.Jobs].Length > 0 || known.Contains(id));
        RowLink[] Members(int row) =>
            [
                .. Links.In(table.Rows[row][side.Jobs], mapping.Names)
                .Select(link => new RowLink(link.Target, -1, link, table, table.Rows[row], side.Jobs)),
            ];
        var rows = Enumerable.Range(0, table.Rows.Length).ToArray();
        var members = Array.ConvertAll(rows, Members);
        var idle = rows.Where(row => !IsUsed(row) && !side.IsRoster).Select(
            (row, count) => table.At(row, side.Id).Fault(
            $"no job is in the course {Words.Quote(table.Rows[row][side.Id])}",
            count < Faults.Shown ? Words.Suggest(table.Rows[row][side.Id], known, Mend) : Mend));
        return Rates(table, side.Weight, IsUsed, mapping.Settings, units)
            .Select(weights => rows.Where(IsUsed).Select(row => new Mention(
                table.Rows[row][side.Id],
                [.. members[row].Select(link => link.Earlier).Where(job => job >= 0)],
                weights[row],
                table.At(row, weights[row] is null ? side.Id : side.Weight))).ToArray())
            .With(
                idle.Concat(
                    LinkCheck.Unknown(
                        [.. members.SelectMany(links => links).Where(link => link.Earlier < 0)],
                        mapping.Names,
                        mapping.Settings)));
    }

    private static Noted<Merged> Merge(string id, Mention[] mentions, Mapping mapping, Units units)
    {
        var weighed = Array.Find(mentions, mention => mention.Weight is not null);
        var rival = Array.Find(mentions, mention => mention.Weight is not null && mention.Weight != weighed!.Weight);
        var rows = mentions is [{ Rows: [var only] }] ? mapping.Outline.Leaves(only)
            : mentions.SelectMany(mention => mention.Rows).SelectMany(mapping.Outline.Leaves).Distinct();
        var weight = mapping.Settings.SelectsByValue ? 0 : weighed?.Weight!.Value ?? UsualWeight(mapping);
        var jobs = rows.Where(mapping.Selection.IsPlanned).Select(row => mapping.Names.Ids[row]);
        var course = new Course(id, jobs, weight)
        {
            IsElapsed = units.IsByCalendar(weighed?.At.Column),
        };
        return Noted.Of(new Merged(new(course, (weighed ?? mentions[0]).At), weighed is not null),
            rival?.At.Fault(
                $"the course {Words.Quote(id)} already has the weight {Words.Number(course.Weight)}",
                "Give each course one weight."));
    }

    // A missing price is 0.
    private static decimal UsualWeight(Mapping mapping) => mapping.Settings.Objective == Objective.TotalCost ? 0 : 1;

    // What one cell or row says of a course.
    private sealed record Mention(string Id, int[] Rows, Amount? Weight, Cell At);

    private sealed record Merged(Placed<Course> Course, bool HasWeight);
}
