using System.Diagnostics.CodeAnalysis;
using System.Text;

namespace OneMachine;

/// <summary>What a problem's times mean. It changes how results are shown, and how long elapsed times take.</summary>
public sealed record TimeAxis
{
    // The day numbers of the holidays that fall from Monday to Friday, ascending.
    private readonly ValueArray<int> weekdayHolidays;

    /// <summary>The name of the unit of time, such as "days", where it is known.</summary>
    public string? Unit { get; init; }

    /// <summary>The day on whose morning time 0 falls. With it, results show dates.</summary>
    public DateOnly? Start { get; init; }

    /// <summary>Whether Saturdays and Sundays are left out of the axis.</summary>
    public bool WorkingDays { get; init; }

    /// <summary>Further days that are left out of the axis, so that work resumes after them. They are kept in order, each once.</summary>
    public ValueArray<DateOnly> Holidays
    {
        get;
        init
        {
            field = value.Count == 0 ? default : value.Distinct().Order().ToValueArray();
            weekdayHolidays = value.Count == 0 ? default : field.Select(day => day.DayNumber).Where(day => day % 7 < 5).ToValueArray();
        }
    }

    /// <summary>The time of day at which work starts each morning. With it, results show times of day.</summary>
    public TimeOnly? DayStart { get; init; }

    /// <summary>How many units of time make a day; at least 0.000001.</summary>
    public decimal UnitsPerDay
    {
        get;
        init => field = value >= 0.000001m
            ? value
            : throw new FaultException([new("units per day", $"{Words.Number(value)} is too small", "Use 0.000001 or more.")]);
    } = 1;

    /// <summary>The hours of work in a day, where times of day are shown and the unit, being days or longer, does not tell them. Null for 8.</summary>
    internal decimal? HoursPerDay { get; init; }

    /// <summary>The day on which work that starts at a time starts; null without <see cref="Start"/> or outside the calendar.</summary>
    public DateOnly? StartDate(decimal time) => Day(Math.Floor(time / UnitsPerDay));

    /// <summary>The day on which work that ends at a time ends: an end at the close of a day belongs to that day.</summary>
    public DateOnly? EndDate(decimal time) => Day(time == 0 ? 0 : Math.Ceiling(time / UnitsPerDay) - 1);

    /// <summary>The time at the morning of a date, or at its close; a skipped day counts as the next working day's morning.</summary>
    internal decimal TimeOf(DateOnly date, bool close) =>
        (Count(date.DayNumber + (close ? 1 : 0)) - Count(Start.GetValueOrDefault().DayNumber)) * UnitsPerDay;

    private int HolidayCount => WorkingDays ? weekdayHolidays.Count : Holidays.Count;

    private int Holiday(int at) => WorkingDays ? weekdayHolidays[at] : Holidays[at].DayNumber;

    // The days before a day number, without weekends if those are skipped. Day 0 of the calendar is a Monday.
    private int CountWithHolidays(int day) => WorkingDays ? (day / 7 * 5) + Math.Min(day % 7, 5) : day;

    // The days on the axis before a day number. O(log holidays).
    private int Count(int day) => CountWithHolidays(day) - (HolidayCount == 0 ? 0 : HolidaysBefore(day));

    private int HolidaysBefore(int day) => Bisection.First(HolidayCount, at => Holiday(at) >= day);

    private int HolidaysWithin(decimal count) => Bisection.First(HolidayCount, at => CountWithHolidays(Holiday(at)) - at > count);

    private DateOnly? Day(decimal offset)
    {
        var onAxis = Count(Start.GetValueOrDefault().DayNumber) + offset;
        var count = onAxis + (HolidayCount == 0 ? 0 : HolidaysWithin(onAxis));
        var day = WorkingDays ? (Math.Floor(count / 5) * 7) + (count % 5) : count;
        return Start is null || count < 0 || day > DateOnly.MaxValue.DayNumber ? null : DateOnly.FromDayNumber((int)day);
    }

    [SuppressMessage("Style", "IDE0051", Justification = "The record's own ToString calls it.")]
    private bool PrintMembers(StringBuilder text) => RecordText.Print(
        text,
        [(nameof(Unit), Unit), (nameof(Start), Start), (nameof(WorkingDays), WorkingDays), (nameof(UnitsPerDay), UnitsPerDay)],
        (nameof(Holidays), Holidays.Count == 0 ? null : Holidays),
        (nameof(DayStart), DayStart));
}
