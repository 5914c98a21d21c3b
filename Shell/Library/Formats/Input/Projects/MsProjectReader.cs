using System.Xml.Linq;
using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>
/// Reads MS Project XML as a task list. The codes are those of Microsoft's Project XML Data Interchange Schema
/// Reference.
/// </summary>
internal static class MsProjectReader
{
    public const string Elements =
        " StartDate MinutesPerDay DefaultStartTime DefaultFinishTime CalendarUID Tasks Task UID ID Name IsNull Active "
            + "ExternalTask"
        + " OutlineLevel OutlineNumber Priority Start Finish Duration DurationFormat RemainingDuration PercentComplete "
        + "Milestone ConstraintType ConstraintDate"
        + " Deadline PredecessorLink PredecessorUID CrossProject Type LinkLag LagFormat Resources Resource Assignments "
        + "Assignment TaskUID ResourceUID"
        + " Calendars Calendar BaseCalendarUID WeekDays WeekDay DayType DayWorking TimePeriod FromDate ToDate "
        + "Exceptions Exception Period DaysOfWeek"
        + " MonthItem MonthPosition Month MonthDay Project WorkingTimes WorkingTime FromTime ToTime WorkWeeks "
        + "WorkWeek ";

    private static readonly string[] Header =
    [
        "ID", "Name", "Duration", "Remaining Duration", "% Complete", "Active", "Predecessors", "Outline Level",
        "Outline Number", "Constraint Type",
        "Constraint Date", "Due", "Resource Names", "Priority", "Start", "Finish",
    ];

    private static readonly string[] LinkKinds = ["FF", "FS", "SF", "SS"];

    public static Noted<ProjectPlan> Read(XElement project, Settings given)
    {
        // The tasks of an inserted project stand inside the task that sums it up, and count their own ids and levels.
        var tasks = project.Elements("Tasks").Descendants("Task").Where(IsListed).ToArray();
        var hasIds =
            tasks.Select(task => NumberText.Whole(task.Text("ID"))).OfType<int>().Distinct().Count() == tasks.Length;
        var numbers = tasks.Select((task, at) => hasIds ? NumberText.Whole(task.Text("ID"))!.Value : at + 1).ToArray();
        var idOf = Enumerable.Range(0, tasks.Length)
            .ToLookup(at => (tasks[at].Parent, tasks[at].Text("UID")), at => Words.Number(numbers[at]));
        var minutesPerDay =
            NumberText.Whole(project.Text("MinutesPerDay")) is >= 1 and <= 1440 and var minutes ? minutes : 480;
        var (owners, lengths) = (Owners(project), new Lengths(minutesPerDay, project.Text("DurationFormat")));

        Row Task(XElement task, int at)
        {
            var hasBegun = NumberText.Parse(task.Text("PercentComplete"), '.') > 0;
            var constraint = NumberText.Whole(task.Text("ConstraintType")) is >= 1 and <= 7 and var code
                ? (Constraint)code
                : (Constraint?)null;
            var duration = lengths.Of(task.Text("Duration"), task.Text("DurationFormat"));
            return new(numbers[at],
            [
                Words.Number(numbers[at]),
                task.Text("Name"),
                duration.Length == 0 && IsSet(task, "Milestone") ? "0" : duration,
                hasBegun ? lengths.Of(task.Text("RemainingDuration"), task.Text("DurationFormat")) : "",
                hasBegun ? $"{task.Text("PercentComplete")}%" : "",
                task.Text("Active") is "0" or "false" ? "No" : "",
                string.Join(';', task.Elements("PredecessorLink").Select(link =>
                    Link(link, idOf[(task.Parent, link.Text("PredecessorUID"))].FirstOrDefault(), lengths))),
                $"{task.AncestorsAndSelf("Task").Select(Level).Aggregate((level, above) => level + above)}",
                task.Element("OutlineLevel") is null ? task.Text("OutlineNumber") : "",
                $"{constraint}",
                constraint is null ? "" : task.Text("ConstraintDate"),
                task.Text("Deadline"),
                string.Join(';', task.Parent!.Parent == project ? owners[task.Text("UID")] : []),
                task.Text("Priority"),
                duration.Length == 0 ? task.Text("Start") : "",
                duration.Length == 0 ? task.Text("Finish") : "",
            ]);
        }

        var options = given.OverridesDay ? given.Options : given.Options with { HoursPerDay = minutesPerDay / 60m };
        var start = DateText.Parse(project.Text("StartDate")) is { Certain: { } day } stated
            ? new Moment(day, stated.Time)
            : tasks.Min(task => DateText.Parse(task.Text("Start"))?.Certain) is { } first ? new Moment(first, null)
            : null;
        var name = ProjectCalendar.Person(owners.SelectMany(names => names), given);
        var people = project.Elements("Resources").Elements("Resource")
            .Where(resource => resource.Element("CalendarUID") is not null);
        var person = people.FirstOrDefault(resource => resource.Text("Name") == name);
        return from sheet in ProjectXml.Sheet(Header, [.. tasks.Select(Task)])
               from settings in MsProjectCalendar.Read(project, person, minutesPerDay)
                   .Apply(given with { Options = options }, start)
                   .With(ProjectCalendar.Whose(person is null ? null : name, owners.Count > 0 && people.Any()))
               select new ProjectPlan(sheet, settings);
    }

    public static bool IsSet(XElement element, string flag) => element.Text(flag) is "1" or "true";

    // Task 0 sums up its project, a null task is an empty row, and an external one stands in for another project's.
    private static bool IsListed(XElement task) => !IsSet(task, "IsNull") && !IsSet(task, "ExternalTask")
        && !(task.Text("UID") == "0" && task.Text("OutlineLevel") is "0" or "");

    private static long? Level(XElement task) => NumberText.Whole(task.Text("OutlineLevel"));

    // Resources of type 0 are materials, and of type 2 costs.
    private static ILookup<string, string> Owners(XElement project)
    {
        var names = project.Elements("Resources").Elements("Resource")
            .Where(resource => resource.Text("Type") is "1" or "" && resource.Text("Name").Length > 0)
            .ToLookup(resource => resource.Text("UID"), resource => resource.Text("Name"));
        return project.Elements("Assignments").Elements("Assignment")
            .Where(assignment => names.Contains(assignment.Text("ResourceUID")))
            .ToLookup(
                assignment => assignment.Text("TaskUID"), assignment => names[assignment.Text("ResourceUID")].First());
    }

    // A lag is in tenths of a minute, or under formats 19 and 20 in percent.
    private static string Link(XElement link, string? id, Lengths lengths)
    {
        if (IsSet(link, "CrossProject") || id is null)
        {
            return $"external-{link.Text("PredecessorUID")}";
        }

        var (lag, format) = (link.Text("LinkLag"), link.Text("LagFormat"));
        var size = NumberText.Parse(lag.TrimStart('-'), '.') is <= Limits.Total and var number ? number : 0;
        var amount = Lengths.Code(format) is 19 or 20 ? $"{Words.Number(size)}%" : lengths.Of(size / 10, format);
        return $"{id}{LinkKinds.ElementAtOrDefault(NumberText.Whole(link.Text("Type")) ?? 1)}{(size == 0 ? "" : $"{(lag[0] == '-' ? '-' : '+')}{amount}")}";
    }

    // Lengths are stored in hours, and shown in the unit of a format: 3 for minutes, 5 hours, 7 days, 9 weeks and 11
    // months, each 1 more if elapsed and 32 more if estimated. Weeks and months come out as days, as they do in any
    // plan with dates.
    private sealed record Lengths(int MinutesPerDay, string UsualFormat)
    {
        public static int? Code(string format) => NumberText.Whole(format) % 32;

        public static bool IsElapsed(string format) => Code(format) is 4 or 6 or 8 or 10 or 12;

        public string Of(string iso, string format) => iso.StartsWith("PT", StringComparison.Ordinal)
            && DurationText.Roughly(iso, TimeUnit.None, new(new())) is { } time ? Of(time.Value / 60, format) : iso;

        public string Of(decimal minutes, string format)
        {
            var code = Code(format) is >= 3 and <= 12 and var own ? own : Code(UsualFormat) ?? 7;
            var (size, unit) = code switch
            {
                3 or 4 => (1, "min"),
                5 or 6 => (60, "h"),
                _ => (IsElapsed(format) ? 1440 : MinutesPerDay, "days"),
            };
            return Units.Round(minutes / size) == minutes / size
                ? $"{Words.Number(minutes / size)} {(IsElapsed(format) ? "e" : "")}{unit}"
                : IsElapsed(format) ? $"{Words.Number(Math.Round(minutes, 1))} emin"
                : minutes % 1 == 0 ? $"{Words.Number(minutes)} min"
                : $"{Words.Number(Math.Round(minutes * 60))} s";
        }
    }
}
