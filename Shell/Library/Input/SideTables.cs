namespace OneMachine.Input;

/// <summary>A table of courses or of pauses.</summary>
/// <param name="Table">Its header and rows.</param>
/// <param name="IsCourses">Whether it lists courses.</param>
/// <param name="First">The column of the course's id, or of the pause's start.</param>
/// <param name="Second">The column of the course's weight, or of the pause's end; −1 if there is none.</param>
/// <param name="Jobs">The column that lists the course's jobs, or −1.</param>
internal sealed record SideTable(Table Table, bool IsCourses, int First, int Second, int Jobs = -1);

/// <summary>Finds the tables of courses and pauses: above or below the task list, on other sheets, or in files of their own.</summary>
internal static class SideTables
{
    private const string PauseWords = " pause pauses unavailable unavailability holiday holidays break breaks downtime"
        + " closed vacation timeoff pausen feiertage urlaub conges pausas festivos ";
    private const string FromWords = " from start begin startdate fromdate von beginn anfang de du debut desde inicio da dal van date day datum fecha data ";
    private const string ToWords = " to end until finish enddate todate bis ende a au fin hasta al fine fim ate tot ";
    private const string JobWords = " jobs tasks activities members vorgange aufgaben taches tareas ";

    /// <summary>The side tables, and the task list without the rows that belong to them.</summary>
    public static (Table Tasks, List<SideTable> Sides) Split(Table tasks, Sheet[] sheets, Reading reading)
    {
        var sides = new List<SideTable>();
        foreach (var sheet in sheets)
        {
            sides.AddRange(On(sheet, tasks.File, ReferenceEquals(sheet, tasks.Sheet) ? tasks.Header : null, kind: null));
        }

        var below = sides.Find(side => ReferenceEquals(side.Table.Sheet, tasks.Sheet) && side.Table.Header!.Number > (tasks.Header?.Number ?? 0))?.Table.Header;
        AddFile(reading.Options.CoursesFile, "courses", "course,weight", sides, reading);
        AddFile(reading.Options.PausesFile, "pauses", "from,to", sides, reading);
        foreach (var side in sides)
        {
            reading.Notice($"{(side.IsCourses ? "Courses" : "Pauses")} come from the table at {side.Table.Place(side.Table.Header!)}.");
        }

        return (below is null ? tasks : tasks with { Rows = Array.FindAll(tasks.Rows, row => row.Number < below.Number && !IsTitle(row, below)) }, sides);
    }

    private static void AddFile(string? path, string kind, string header, List<SideTable> sides, Reading reading)
    {
        if (path is null)
        {
            return;
        }

        var sheets = Formats.Sheets(path, reading);
        var found = sheets.IsFail ? [] : sheets.OrThrow().SelectMany(sheet => On(sheet, path, null, kind))
            .Where(side => side.IsCourses == (kind == "courses")).ToArray();
        sides.AddRange(found);
        foreach (var fault in sheets.IsSuccess && found.Length == 0
            ? [new(Words.Plain(path), $"it has no table of {kind}", $"Start it with the header {header}.")]
            : sheets.FaultList())
        {
            reading.Note(fault);
        }
    }

    private static bool IsTitle(Row row, Row header) => row.Number == header.Number - 1 && row.Cells.Length == 1;

    // A table starts with the sheet, after an empty row or under a title, and runs to the next table.
    private static List<SideTable> On(Sheet sheet, string file, Row? taskHeader, string? kind)
    {
        var (sides, end) = (new List<SideTable>(), sheet.Rows.Length);
        for (var i = end - 1; i >= 0; i--)
        {
            var (row, above) = (sheet.Rows[i], i == 0 ? null : sheet.Rows[i - 1]);
            var titled = above is not null && IsTitle(above, row);
            if (ReferenceEquals(row, taskHeader))
            {
                end = titled ? i - 1 : i;
            }
            else if ((above is null || titled || above.Number < row.Number - 1) && !Array.Exists(row.Cells, cell => cell.AsSpan().ContainsAnyInRange('0', '9'))
                && Recognise(new(file, sheet, row, []), kind ?? (titled && Names(above![0]) ? above[0] : taskHeader is null ? sheet.Name : null) ?? "") is { } side)
            {
                sides.Insert(0, side with { Table = side.Table with { Rows = [.. sheet.Rows[(i + 1)..end]] } });
                end = titled ? i - 1 : i;
            }
        }

        return sides;
    }

    private static bool Names(string title) => Spelling.Has(PauseWords, Spelling.Key(title)) || Vocabulary.Meaning(title)?.Field is Field.Course or Field.After;

    private static SideTable? Recognise(Table table, string title)
    {
        var cells = Array.ConvertAll(table.Header!.Cells, Row.Trim);
        int Worded(string words) => Array.FindIndex(cells, cell => Spelling.Has(words, Spelling.Key(cell.Split('(')[0])));
        int Meant(params Field[] fields) => Array.FindIndex(cells, cell => Vocabulary.Meaning(cell) is { } meaning && fields.Contains(meaning.Field));

        var topic = Vocabulary.Meaning(title)?.Field;
        var (course, jobs) = (Meant(Field.Course) is >= 0 and var named ? named : topic == Field.Course ? Meant(Field.Id, Field.Name) : -1, Worded(JobWords));
        var weight = Meant(Field.Weight, Field.CourseWeight) is >= 0 and var weighed ? weighed : Worded(" cost rate costperday dailycost kosten ");
        if (course >= 0 && (weight >= 0 || jobs >= 0) && Meant(Field.Duration) < 0)
        {
            return new(table, IsCourses: true, course, weight, jobs);
        }

        // Without a title, "from" and "to" beside tasks or links mean something else.
        var (from, to) = (Worded(FromWords) is >= 0 and var start ? start : Worded(" holiday holidays "), Worded(ToWords));
        var isPauses = Spelling.Has(PauseWords, Spelling.Key(title)) || (Worded(PauseWords) >= 0 && cells.Length > 1)
            || (to >= 0 && cells.Length <= 3 && topic != Field.After && Spelling.Key(title) != "links" && Meant(Field.Id, Field.Label, Field.Name, Field.Lag) < 0);
        return from >= 0 && isPauses ? new(table, IsCourses: false, from, to) : null;
    }
}
