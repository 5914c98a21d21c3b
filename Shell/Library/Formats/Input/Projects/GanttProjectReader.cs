using System.Xml.Linq;
using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>
/// Reads GanttProject's .gan as a task list. Tasks nest, each lists its successors, and all times are working days.
/// </summary>
internal static class GanttProjectReader
{
    public const string Elements =
        " calendars day-types default-week only-show-weekends calendar date tasks task depend resources resource "
            + "allocations allocation"
        + " vacations vacation ";

    private static readonly string[] Header =
        [
            "ID", "Name", "Duration", "% Complete", "Successors", "Outline Level", "Earliest start", "Resource Names",
            "Priority",
        ];

    // By their codes: link types from 1, and priorities from 0.
    private static readonly string[] LinkKinds = ["", "SS", "FS", "FF", "SF"];
    private static readonly string[] Priorities = ["Low", "Normal", "High", "Lowest", "Highest"];


    public static Noted<ProjectPlan> Read(XElement project, Settings given)
    {
        var tasks = project.Elements("tasks").Descendants("task").ToArray();
        var names = project.Elements("resources").Elements("resource")
            .ToLookup(resource => resource.Attr("id"), resource => resource.Attr("name"));
        var owners = project.Elements("allocations").Elements("allocation")
            .ToLookup(share => share.Attr("task-id"), share => names[share.Attr("resource-id")]);
        var hasIds =
            tasks.Select(task => NumberText.Whole(task.Attr("id"))).OfType<int>().Distinct().Count() == tasks.Length;

        // A milestone is a "meeting", and older versions give it a day.
        Row Task(XElement task, int at) => new(hasIds ? NumberText.Whole(task.Attr("id"))!.Value : at + 1,
        [
            task.Attr("id"),
            task.Attr("name"),
            task.Attr("meeting") == "true" ? "0 days"
                : task.Attr("duration") is { Length: > 0 } days ? $"{days} days"
                : "",
            task.Attr("complete") is not ("" or "0") and var share ? $"{share}%" : "",
            string.Join(';', task.Elements("depend").Select(Link)),
            Words.Number(task.AncestorsAndSelf("task").Count()),
            task.Attr("thirdDate-constraint") == "1" ? task.Attr("thirdDate") : "",
            string.Join(';', owners[task.Attr("id")].SelectMany(name => name.Take(1))),
            Priorities.ElementAtOrDefault(NumberText.Whole(task.Attr("priority")) ?? 1) ?? "",
        ]);

        var person = ProjectCalendar.Person(owners.SelectMany(own => own).SelectMany(name => name.Take(1)), given);
        var vacations = project.Elements("vacations").Elements("vacation").ToArray();
        var own = Array.FindAll(vacations, vacation => names[vacation.Attr("resourceid")].Contains(person));
        var start = tasks.Min(task => DateText.Parse(task.Attr("start"))?.Certain);
        return from sheet in ProjectXml.Sheet(Header, [.. tasks.Select(Task)])
               from settings in Calendar(project, own).Apply(given, start is { } day ? new(day, null) : null)
                   .With(ProjectCalendar.Whose(person, vacations.Length > 0))
               select new ProjectPlan(sheet, settings);
    }

    private static string Link(XElement depend)
    {
        var lag = depend.Attr("difference") is not ("" or "0") and var days
            ? $"{(days[0] == '-' ? "" : "+")}{days} days"
            : "";
        return $"{depend.Attr("id")}{LinkKinds.ElementAtOrDefault(NumberText.Whole(depend.Attr("type")) ?? 0)}{lag}";
    }

    // A weekday marked 1 is off, unless weekends are only shown. A date without a year comes every year, and one with a
    // year overrides it. A vacation ends on the morning of its last date.
    private static ProjectCalendar Calendar(XElement project, XElement[] vacations)
    {
        var parts = project.Elements("calendars").Descendants().ToLookup(element => element.Name.LocalName);
        var areOnlyShown = parts["only-show-weekends"].Any(flag => flag.Attr("value") == "true");
        var week = parts["default-week"].FirstOrDefault();
        var dates = parts["date"].Where(date => date.Attr("type") != "NEUTRAL").ToLookup(
            date => (
                NumberText.Whole(date.Attr("year")), NumberText.Whole(date.Attr("month")),
                NumberText.Whole(date.Attr("date"))),
            date => (bool?)(date.Attr("type") != "WORKING_DAY"));
        bool IsWeekOff(string day) => !areOnlyShown && (week is null ? day is "sat" or "sun" : week.Attr(day) == "1");
        var away = vacations.Take(ProjectCalendar.Days)
            .Select(
                own => (From: DateText.Parse(own.Attr("start"))?.Certain, To: DateText.Parse(own.Attr("end"))?.Certain))
            .ToArray();
        bool IsOff(DateOnly day) => Array.Exists(away, own => own.From == day || (own.From < day && day < own.To))
            || (dates[(day.Year, day.Month, day.Day)].Concat(dates[(null, day.Month, day.Day)]).FirstOrDefault()
                ?? IsWeekOff(HoursText.Of(day.DayOfWeek)));
        return new(day => IsWeekOff(HoursText.Of(day)) ? [] : null, day => IsOff(day) ? [] : null);
    }
}
