using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>Finds the side tables: above or below the task list, on other sheets, or in files of their own.</summary>
internal static class SideTables
{
    private const int RowsJudged = 50;

    /// <summary>The side tables, and the task list without the rows that belong to them.</summary>
    public static Noted<Layout> Split(Table found, Sheet[] sheets, Settings settings)
    {
        var own = sheets.SelectMany(sheet => On(sheet, found.File, found, subject: null)).ToArray();
        var below = Array.Find(
            own,
            side =>
                ReferenceEquals(side.Table.Sheet, found.Sheet)
                    && side.Table.Header?.Number > (found.Header?.Number ?? 0));
        var tasks = below?.Table.Header is { } next
            ? found with { Rows = Array.FindAll(found.Rows, row => row.Number < next.Number && !IsTitle(row, next)) }
            : found;
        var unread = sheets.Where(sheet =>
            !sheet.Rows.IsEmpty && sheet.Name != found.Sheet.Name
                && !own.Any(side => side.Table.Sheet.Name == sheet.Name));
        return Noted.Of(own, own.SelectMany(side => Described(side, settings)))
            .With(unread.Any() ? $"Unused sheets: {Listing.Quoted(unread.Select(sheet => sheet.Name!))}." : null)
            .Bind(_ => OfFiles(tasks, settings).Select(layout => layout with { Sides = [.. own, .. layout.Sides] }));
    }

    /// <summary>The task list with only the side tables in the files that options name.</summary>
    public static Noted<Layout> OfFiles(Table tasks, Settings settings) => new[]
    {
        OfFile(settings.Options.CoursesFile, "Courses", "the header course,weight", tasks, settings),
        OfFile(settings.Options.PausesFile, "Pauses", "the header from,to", tasks, settings),
        OfFile(
            settings.Options.SetupsFile,
            "Set-ups",
            "the header from,to,time, or with the families along a matrix",
            tasks,
            settings),
    }.Gather().OrRefuse().Select(files => new Layout(tasks, [.. files.SelectMany(sides => sides)], tasks));

    /// <summary>The tables on one subject in a file, of which there must be one.</summary>
    public static Noted<SideTable[]> OfFile(
        string? path, string subject, string opening, Table? tasks, Settings settings) => path is null
        ? Array.Empty<SideTable>()
        : SideFile.Sheets(path, settings).Bind(sheets =>
            sheets.SelectMany(sheet => On(sheet, path, tasks, subject)).Where(side => side.Subject == subject)
                .ToArray() is { Length: > 0 } sides
                ? Noted.Of(sides, sides.SelectMany(side => Described(side, settings)))
                : new Fault(
                    Words.Plain(path),
                    $"it has no table of {subject.ToLowerInvariant()}",
                    $"Start it with {opening}."));

    private static IEnumerable<Note?> Described(SideTable side, Settings settings)
    {
        var (place, names) = (side.Table.Top().Place, settings.Names);
        var unused = side.Table.Header?.Lone() is not null ? [] : Array.FindAll(Column.AllOf(side.Table), column =>
            column.Heading.Length > 0 && !side.Used.Any(used => used?.Index == column.Index)
            && !RowFilter.Narrows(column, settings));
        var rest = unused.Length == 0 ? "" : $" Unused: {Listing.Of(unused.Select(column => column.Title))}.";
        return side switch
        {
            ShiftTable when settings.Options is { Start: null, ShiftsFile: null } =>
                [$"{BindingColumns.Prefix}the hours at {place} are not used without {names.Start}. "
                    + "If they are pauses, put the title Pauses over them."],
            PauseTable pauses when pauses.From.Only(cell => ClockText.Parse(cell) is not null) =>
                [$"Pauses come from the table at {place}.{rest} Under the title Breaks, they would come every day."],
            ShiftTable shifts =>
            [
                $"{(shifts.AreBreaks ? "Breaks" : "Shifts")} come from the table at {place}.{rest}",
                .. unused.Where(
                    column => column.Mostly(CellKinds.HasDigit) && CalendarTables.NamesBreak(column.Heading))
                    .Select(column =>
                        (Note)$"{BindingColumns.Prefix}{column.Title} is not used: give a break's start and end."),
            ],
            CourseTable { Weight: null, Jobs: null, Availability: null } => [side.Table.Top().Fault(
                "they could be there on these dates, or away",
                "Put the title Available or Unavailable over the table.")],
            CourseTable courses when !courses.Counts(settings) =>
                [$"The table at {place} is used only with "
                    + $"{names.Set(names.Objective, Objective.CourseDuration.Name())} or total-cost."],
            SetupMatrix { HoldsPrices: true } or SetupList { Price: not null } when !settings.CountsPrices =>
            [
                side is SetupList { Time: not null } ? $"{side.Subject} come from the table at {place}.{rest}" : null,
                $"{BindingColumns.Prefix}the prices at {place} are not used: {names.TotalCost} counts them.",
            ],
            _ => [$"{side.Subject} come from the table at {place}.{rest}",
                .. unused.Select(column => (Note?)BindingColumns.Warning(column, settings))],
        };
    }

    private static bool IsTitle(Row row, Row header) => row.Number == header.Number - 1 && row.Lone() is not null;

    // A table starts with the sheet, after an empty row or under a title, and runs to the next table.
    private static List<SideTable> On(Sheet sheet, string file, Table? tasks, string? subject)
    {
        var isTaskSheet = ReferenceEquals(sheet, tasks?.Sheet);
        var (sides, end) = (new List<SideTable>(), sheet.Rows.Length);
        for (var i = end - 1; i >= 0; i--)
        {
            var (row, above) = (sheet.Rows[i], i == 0 ? null : sheet.Rows[i - 1]);
            var title = above?.Number == row.Number - 1 ? above.Lone() : null;
            if (isTaskSheet && row.Number == tasks!.Header?.Number)
            {
                end = title is null ? i : i - 1;
            }
            else if (i < end && (above is null || title is not null || above.Number < row.Number - 1)
                && MayBeHeader(row, title, sheet.Rows.ElementAtOrDefault(i + 1)))
            {
                var topic = subject
                    ?? (title is not null && SideTableKinds.NamesOne(title) ? title : isTaskSheet ? null : sheet.Name)
                    ?? "";
                var beginning = new Table(
                    file, sheet, row, [.. sheet.Rows[(i + 1)..Math.Min(end, i + 1 + RowsJudged)]])
                { Title = title ?? sheet.Name ?? "" };
                if (SideTableKinds.Recognise(beginning, topic, tasks) is { } side)
                {
                    sides.Insert(0, side with { Table = beginning with { Rows = [.. sheet.Rows[(i + 1)..end]] } });
                    end = title is null ? i : i - 1;
                }
            }
        }

        var dates = sides.Count > 0 || isTaskSheet
            ? null
            : SideTableKinds.BareHolidays(new(file, sheet, null, [.. sheet.Rows]), subject ?? sheet.Name ?? "");
        return dates is null ? sides : [dates];
    }

    // Headers have no numbers, except for the families along a matrix and the year in a title.
    private static bool MayBeHeader(Row row, string? title, Row? next) => !row.HasDigits
        || (row[0].Length == 0
            ? next is not null && next.Cells.Take(2).Any(label => label.Length > 0 && row.Cells.Contains(label))
            : !NumberText.StartsWithDigit(row[0])
                && (SideTableKinds.IsCorner(row[0]) || SideTableKinds.NamesOne(row.Lone() ?? title ?? "")));
}
