using Ical.Net;
using Ical.Net.CalendarComponents;
using Ical.Net.DataTypes;

namespace OneMachine.Input;

/// <summary>Reads the days off in an iCalendar file: its events of whole days, with their repeats.</summary>
internal static class IcsHolidays
{
    private const int MostDays = 100_000;

    // A rule such as 30 February never matches; a leap day on a given weekday does within so many steps.
    private const int MostMisses = 1000;

    public static bool IsOne(string text) =>
        text.AsSpan().TrimStart().StartsWith("BEGIN:VCALENDAR", StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// Those from a year before the start to ten after it; or in this century, if the start is not known yet.
    /// </summary>
    public static Noted<DateOnly[]> Read(string text, string path, DateOnly? start)
    {
        var (first, last) = start is { Year: > 1 and < 9980 } day ? (day.AddYears(-1), day.AddYears(10))
            : (new DateOnly(2000, 1, 1), new DateOnly(2100, 1, 1));
        var damaged = new Fault(
            Words.Plain(path),
            "the calendar is damaged or cut short",
            "Export it again, or list the dates in a table.");
        try
        {
            var calendars = CalendarCollection.Load(text.Trim());
            var events = calendars.SelectMany(calendar => calendar.Events).Where(IsHeld).ToArray();
            if (calendars.Count == 0 || Array.Exists(events, own => own.Start is null))
            {
                return damaged;
            }

            var timed = events.Where(own => !IsWholeDays(own)).Select(own => own.Summary ?? "").ToArray();
            var occurrences = calendars
                .SelectMany(calendar => calendar
                    .GetOccurrences<CalendarEvent>(
                        new CalDateTime(first), new() { MaxUnmatchedIncrementsLimit = MostMisses })
                    .TakeWhile(occurrence => occurrence.Period.StartTime.Date < last))
                .Take(MostDays).ToArray();
            var days = occurrences.Where(
                own => own.Source is CalendarEvent source && IsHeld(source) && IsWholeDays(source))
                .SelectMany(own => Days(own.Period.StartTime, own.Period.EffectiveEndTime)).Take(MostDays).ToArray();
            return occurrences.Length == MostDays || days.Length == MostDays
                ? new Fault(
                    Words.Plain(path),
                    $"it is past the limit of {Words.Count(MostDays, "event")}",
                    "Export only the days off.")
                : Noted.Of(
                    days,
                    $"{Words.Plain(path)} gives {Words.Count(days.Distinct().Count(), "holiday")}.",
                    timed.Length == 0
                        ? null
                        : $"{BindingColumns.Prefix}events that take part of a day are not used: "
                            + $"{Listing.Quoted(timed)}.");
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The parser throws exceptions of many types for damaged text.
            return damaged;
        }
    }

    private static bool IsHeld(CalendarEvent own) =>
        !"CANCELLED".Equals(own.Status, StringComparison.OrdinalIgnoreCase);

    // Some programs write a whole day from midnight to midnight, or to a minute before it.
    private static bool IsWholeDays(CalendarEvent own) => own.IsAllDay
        || (own.Start!.Time == TimeOnly.MinValue
            && own.EffectiveDuration.ToTimeSpanUnspecified().TotalMinutes >= (24 * 60) - 1);

    // An end at midnight is no part of its day.
    private static IEnumerable<DateOnly> Days(CalDateTime start, CalDateTime? end)
    {
        var count =
            end is null ? 1 : end.Date.DayNumber - start.Date.DayNumber + (end.Time > TimeOnly.MinValue ? 1 : 0);
        return Enumerable.Range(0, Math.Max(count, 1)).Select(start.Date.AddDays);
    }
}
