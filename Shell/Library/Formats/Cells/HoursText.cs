using System.Globalization;
using System.Text.RegularExpressions;

namespace OneMachine.Cells;

/// <summary>Reads and writes working time: days of the week, and hours such as 08:00-12:00,13:00-17:00.</summary>
internal static partial class HoursText
{
    private const int DaysInWeek = 7;
    private static readonly TimeSpan Day = TimeSpan.FromDays(1);

    // A longer gap after a night shift is no break in it, but leads to the next day's shift.
    private static readonly TimeSpan LongestBreak = TimeSpan.FromHours(2);

    /// <summary>"08:00", or "26:30" for a time in the night that ends its day.</summary>
    public static string Of(TimeSpan time) =>
        string.Create(CultureInfo.InvariantCulture, $"{(int)time.TotalHours:00}:{time.Minutes:00}")
        + (time.Seconds == 0 ? "" : string.Create(CultureInfo.InvariantCulture, $":{time.Seconds:00}"));

    public static string Of(DayOfWeek day) => $"{day}"[..3].ToLowerInvariant();

    /// <summary>
    /// The time from midnight in 8, 8:30, 8.30, 8h30, 0830, 5pm, 24:00 or 26:30; null for anything else.
    /// </summary>
    public static TimeSpan? Clock(string text) => Digits().Match(text.Trim()) is { Success: true, Groups: var parts }
        ? new(
            NumberText.Whole(parts[1].Value)!.Value,
            NumberText.Whole(parts[2].Value) ?? 0,
            NumberText.Whole(parts[3].Value) ?? 0)
        : Dash().IsMatch(text) ? null : ClockText.Parse(text)?.ToTimeSpan();

    /// <summary>
    /// The shifts in a list of ranges; null if it is none. Work after a break past midnight stays in its day.
    /// </summary>
    public static Shift[]? Shifts(string text)
    {
        var shifts = new List<Shift>();
        foreach (var range in text.Split([',', ';', '&', '\n'], StringSplitOptions.TrimEntries))
        {
            if (Dash().Split(range) is not [var first, var last] || Between(Clock(first), Clock(last)) is not { } shift)
            {
                return null;
            }

            var pause =
                shifts is [.., var before] ? shift.From + Day - TimeSpan.FromSeconds((long)before.Closing) : Day;
            var isRest = pause > TimeSpan.Zero && pause <= LongestBreak && shifts[^1].Closing > WorkCalendar.Day;
            shifts.Add(
                isRest && shift.To > shift.From && shift.To <= Day ? new(shift.From + Day, shift.To + Day) : shift);
        }

        return [.. shifts];
    }

    /// <summary>The shift between two times; null if either is missing, or it leaves its day and the next.</summary>
    public static Shift? Between(TimeSpan? from, TimeSpan? to) =>
        from is null || to is null ? null : new Shift(from.Value, to.Value) is { IsValid: true } shift ? shift : null;

    /// <summary>The days in mon-sat, "Sun to Thu", "mon,wed,fri", weekdays or daily; null for anything else.</summary>
    public static DayOfWeek[]? Week(string text)
    {
        static IEnumerable<DayOfWeek> Run(int first, int last) => Enumerable
            .Range(first, ((last - first + DaysInWeek) % DaysInWeek) + 1).Select(day => (DayOfWeek)(day % DaysInWeek));
        static IEnumerable<DayOfWeek>? Item(string item) => Spelling.Key(item) switch
        {
            "daily" or "all" or "everyday" or "taglich" => Run(1, 0),
            "weekday" or "weekdays" => Run(1, 5),
            "weekend" or "weekends" => Run(6, 0),
            "mf" => Run(1, 5),
            _ => Array.ConvertAll(item.Split('-'), DateText.Weekday) switch
            {
                [{ } only] => Run(only, only),
                [{ } first, { } last] => Run(first, last),
                _ => null,
            },
        };
        var items = Dash().Replace(text.Replace("very day", "veryday"), "-")
            .Split([',', ';', '/', '+', '&', ' '], StringSplitOptions.RemoveEmptyEntries).Select(Item).ToArray();
        return items.Length == 0 || items.Contains(null) ? null : [.. items.SelectMany(days => days!).Distinct()];
    }

    [GeneratedRegex(@"^([0-3]??[0-9]|4[0-8])(?:[:.h]?([0-5][0-9])(?::([0-5][0-9]))?)? ?h?$")]
    private static partial Regex Digits();

    [GeneratedRegex(@" *(?:[-–—]|\.\.| to | bis | until ) *", RegexOptions.IgnoreCase)]
    private static partial Regex Dash();
}
