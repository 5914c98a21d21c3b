using System.Xml.Linq;
using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>Reads the working time in MS Project XML. Calendars of single tasks are not read.</summary>
internal static class MsProjectCalendar
{
    /// <summary>The calendar of one person, if that has one, and otherwise the project's.</summary>
    public static ProjectCalendar Read(XElement project, XElement? person, int minutesPerDay)
    {
        var calendars = Calendars(project, person);
        var standard = StandardHours(project, minutesPerDay);
        Shift[] Hours(XElement day) => !MsProjectReader.IsSet(day, "DayWorking") ? []
            : day.Elements("WorkingTimes").Elements()
                .Select(time =>
                    HoursText.Between(HoursText.Clock(time.Text("FromTime")), HoursText.Clock(time.Text("ToTime"))))
                .OfType<Shift>().ToArray() is { Length: > 0 } stated ? stated : standard;
        Rule? Dated(XElement rule, Func<DateOnly, Shift[]?> hours) =>
            (Day(rule, "FromDate"), Day(rule, "ToDate")) is ({ } from, { } to) ? new(from, to, hours) : null;

        // Day type 1 is Sunday.
        Shift[]?[] Week(IEnumerable<XElement> days) => [.. Enumerable.Range(1, 7).Select(type =>
            days.FirstOrDefault(
                day => Number(day, "DayType") == type && day.Element("DayWorking") is not null) is { } own
                ? Hours(own)
                : null)];
        Rule? WorkWeek(XElement rule) =>
            Week(rule.Descendants("WeekDay")) is var week ? Dated(rule, day => week[(int)day.DayOfWeek]) : null;
        Rule? Exception(XElement rule) => Day(rule, "FromDate") is { } first
            && (Recurrence(rule, first), Hours(rule)) is var (recurs, hours)
            ? Dated(rule, day => recurs(day) ? hours : null)
            : null;

        var usual = Week(calendars.Elements("WeekDays").Elements("WeekDay"));
        var rules = calendars.SelectMany(Exceptions).Select(Exception)
            .Concat(calendars.Elements("WorkWeeks").Elements("WorkWeek").Select(WorkWeek)).OfType<Rule>()
            .Take(ProjectCalendar.Days).ToArray();
        Shift[] Usual(DayOfWeek day) =>
            usual[(int)day] ?? (day is DayOfWeek.Saturday or DayOfWeek.Sunday ? [] : standard);
        return new(Usual, day => rules.Where(rule => rule.From <= day && day <= rule.To).Select(rule => rule.Hours(day))
            .FirstOrDefault(hours => hours is not null) ?? Usual(day.DayOfWeek));
    }

    // A working day without hours has Project's own, with their lunch hour, if they make a day.
    private static Shift[] StandardHours(XElement project, int minutesPerDay)
    {
        var (opening, length) =
            (HoursText.Clock(project.Text("DefaultStartTime")) ?? new(8, 0, 0), TimeSpan.FromMinutes(minutesPerDay));
        var (noon, lunch) = (TimeSpan.FromHours(12), TimeSpan.FromHours(1));
        return opening < noon && opening + length > noon && length <= noon
            ? [new(opening, noon), new(noon + lunch, opening + length + lunch)]
            : [HoursText.Between(opening, opening + length) ?? new(default, length)];
    }

    // Day type 0 is an exception in the older form, in which Project also lists each day of a recurring one.
    private static IEnumerable<XElement> Exceptions(XElement calendar) =>
        calendar.Elements("WeekDays").Elements("WeekDay").Where(day => day.Text("DayType") == "0")
            .ToArray() is { Length: > 0 } listed
            ? listed
            : calendar.Elements("Exceptions").Elements("Exception");

    // A calendar, and the one that it is based on.
    private static XElement[] Calendars(XElement project, XElement? person)
    {
        var all = project.Elements("Calendars").Elements("Calendar").ToArray();
        XElement? Find(string uid) => Array.Find(all, calendar => calendar.Text("UID") == uid);
        var own = Find(person.Text("CalendarUID")) ?? Find(project.Text("CalendarUID")) ?? all.FirstOrDefault();
        return [.. new[] { own, Find(own.Text("BaseCalendarUID")) }.OfType<XElement>()];
    }

    private static int? Number(XElement element, string child) => NumberText.Whole(element.Text(child));

    private static DateOnly? Day(XElement rule, string end) =>
        DateText.Parse(rule.Element("TimePeriod").Text(end))?.Certain;

    // Types 2 and 3 are yearly, 4 and 5 monthly, each by day of the month or by position; 6 is weekly, and 7 every so
    // many days.
    private static Func<DateOnly, bool> Recurrence(XElement rule, DateOnly from)
    {
        var (period, month, monthDay) =
            (Math.Max(Number(rule, "Period") ?? 1, 1), Number(rule, "Month") + 1, Number(rule, "MonthDay"));
        var (item, position, weekdays) =
            (Number(rule, "MonthItem") ?? 0, Number(rule, "MonthPosition") ?? 0, Number(rule, "DaysOfWeek") ?? 0);
        bool IsWeekend(DateOnly day) => day.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday;
        bool IsItem(DateOnly day) =>
            item switch { 0 => true, 1 => !IsWeekend(day), 2 => IsWeekend(day), _ => (int)day.DayOfWeek == item - 3 };
        bool IsAtPosition(DateOnly day) => IsItem(day) && Enumerable.Range(1, DateTime.DaysInMonth(day.Year, day.Month))
            .Where(other => IsItem(new(day.Year, day.Month, other))).ElementAtOrDefault(position < 4 ? position : ^1)
                == day.Day;
        bool IsInMonth(DateOnly day) => ((12 * (day.Year - from.Year)) + day.Month - from.Month) % period == 0;
        int Week(DateOnly day) => (day.DayNumber + 1) / 7;
        return Number(rule, "Type") switch
        {
            2 => day => day.Month == month && day.Day == monthDay,
            3 => day => day.Month == month && IsAtPosition(day),
            4 => day => IsInMonth(day) && day.Day == monthDay,
            5 => day => IsInMonth(day) && IsAtPosition(day),
            6 => day => (Week(day) - Week(from)) % period == 0 && ((weekdays >> (int)day.DayOfWeek) & 1) != 0,
            7 => day => (day.DayNumber - from.DayNumber) % period == 0,
            _ => _ => true,
        };
    }

    private sealed record Rule(DateOnly From, DateOnly To, Func<DateOnly, Shift[]?> Hours);
}
