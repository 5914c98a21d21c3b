using System.Xml.Linq;
using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>Reads the days off in the project calendar of MS Project XML. Calendars of single tasks and resources are not read.</summary>
internal static class MsProjectCalendar
{
    /// <summary>The seconds worked by a time of day, in the hours of the first working day of the week.</summary>
    public static Func<TimeOnly, decimal> WorkedBy(XElement project)
    {
        static TimeOnly At(XElement? element, string child, int usual) =>
            ClockText.Parse(element.Text(child)) ?? new(usual, 0);
        var stated = WeekDays(project).Elements("WorkingTimes").FirstOrDefault(times => times.HasElements)?.Elements();
        var shifts = stated?.Select(shift => (From: At(shift, "FromTime", 0), To: At(shift, "ToTime", 0))).ToArray()
            ?? [(At(project, "DefaultStartTime", 8), new(12, 0)), (new(13, 0), At(project, "DefaultFinishTime", 17))];
        static double Worked(TimeOnly from, TimeOnly to, TimeOnly time) =>
            time <= from ? 0 : ((from < to && to < time ? to : time) - from).TotalSeconds;
        return time => (decimal)shifts.Sum(shift => Worked(shift.From, shift.To, time));
    }

    public static Func<DateOnly, bool> DaysOff(XElement project)
    {
        var (calendars, weekDays) = (Calendars(project), WeekDays(project).ToArray());

        // Day type 0 is an exception in the older form, in which Project also lists each day of a recurring one. 1 is Sunday.
        var listed = Array.FindAll(weekDays, day => day.Text("DayType") == "0");
        var exceptions = (listed.Length > 0 ? listed : calendars.Elements("Exceptions").Elements("Exception")).Take(ProjectCalendar.Days)
            .Select(Exception).OfType<Rule>().ToArray();
        bool IsOff(int type) =>
            Array.Find(weekDays, day => Number(day, "DayType") == type) is { } day ? !MsProjectReader.IsSet(day, "DayWorking") : type is 1 or 7;
        var isWeekOff = Enumerable.Range(1, 7).Select(IsOff).ToArray();
        return day => Array.Find(exceptions, rule => rule.From <= day && day <= rule.To && rule.Recurs(day))?.IsOff ?? isWeekOff[(int)day.DayOfWeek];
    }

    // The project's own, and the one that it is based on.
    private static XElement[] Calendars(XElement project)
    {
        var all = project.Elements("Calendars").Elements("Calendar").ToArray();
        XElement? Find(string uid) => Array.Find(all, calendar => calendar.Text("UID") == uid);
        var own = Find(project.Text("CalendarUID")) ?? all.FirstOrDefault();
        return [.. new[] { own, Find(own.Text("BaseCalendarUID")) }.OfType<XElement>()];
    }

    private static IEnumerable<XElement> WeekDays(XElement project) =>
        Calendars(project).Elements("WeekDays").Elements("WeekDay");

    private static int? Number(XElement element, string child) => NumberText.Whole(element.Text(child));

    private static DateOnly? Day(XElement rule, string end) => DateText.Parse(rule.Element("TimePeriod").Text(end))?.Certain;

    private static Rule? Exception(XElement rule) =>
        (Day(rule, "FromDate"), Day(rule, "ToDate")) is ({ } from, { } to)
            ? new(from, to, !MsProjectReader.IsSet(rule, "DayWorking"), Recurrence(rule, from))
            : null;

    // Types 2 and 3 are yearly, 4 and 5 monthly, each by day of the month or by position; 6 is weekly, and 7 every so many days.
    private static Func<DateOnly, bool> Recurrence(XElement rule, DateOnly from)
    {
        var (period, month, monthDay) = (Math.Max(Number(rule, "Period") ?? 1, 1), Number(rule, "Month") + 1, Number(rule, "MonthDay"));
        var (item, position, weekdays) = (Number(rule, "MonthItem") ?? 0, Number(rule, "MonthPosition") ?? 0, Number(rule, "DaysOfWeek") ?? 0);
        bool IsWeekend(DateOnly day) => day.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday;
        bool IsItem(DateOnly day) => item switch { 0 => true, 1 => !IsWeekend(day), 2 => IsWeekend(day), _ => (int)day.DayOfWeek == item - 3 };
        bool IsAtPosition(DateOnly day) => IsItem(day) && Enumerable.Range(1, DateTime.DaysInMonth(day.Year, day.Month))
            .Where(other => IsItem(new(day.Year, day.Month, other))).ElementAtOrDefault(position < 4 ? position : ^1) == day.Day;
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

    private sealed record Rule(DateOnly From, DateOnly To, bool IsOff, Func<DateOnly, bool> Recurs);
}
