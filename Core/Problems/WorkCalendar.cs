namespace OneMachine;

/// <summary>A stretch of work, in seconds from the midnight that begins its day.</summary>
internal readonly record struct Stretch(decimal From, decimal To);

/// <summary>
/// The index behind a <see cref="TimeAxis"/>: how many seconds of work lie before a moment, and the reverse. Days are
/// day numbers, of which 0 is a Monday. Whole weeks are multiplied out, so a lookup is O(log irregular days).
/// </summary>
internal sealed class WorkCalendar
{
    /// <summary>The seconds from one midnight to the next.</summary>
    public const int Day = 86_400;

    private readonly ImmutableArray<ImmutableArray<Stretch>> week;

    // The work before each weekday, and last that of the whole week.
    private readonly ImmutableArray<decimal> beforeWeekday;

    // The days that may differ from their weekday, ascending, with their hours.
    private readonly ImmutableArray<int> irregularDays;
    private readonly ImmutableArray<ImmutableArray<Stretch>> irregularHours;

    // What the first so many of them add to the usual weeks.
    private readonly ImmutableArray<decimal> surplus;

    /// <param name="usual">The hours of each weekday, from 0 for Monday.</param>
    /// <param name="exceptions">The days that have other hours, or none.</param>
    public WorkCalendar(Func<int, IEnumerable<Stretch>> usual, ILookup<int, Stretch> exceptions)
    {
        IEnumerable<Stretch> Stated(int day) => exceptions.Contains(day) ? exceptions[day] : usual((day + 7) % 7);

        // A night shift reaches into the next day, which an exception therefore changes too.
        week = [.. Enumerable.Range(0, 7).Select(day => Merged(usual(day), usual((day + 6) % 7)))];
        irregularDays = [.. exceptions.SelectMany(own => (int[])[own.Key, own.Key + 1]).Distinct().Order()];
        irregularHours = [.. irregularDays.Select(day => Merged(Stated(day), Stated(day - 1)))];
        beforeWeekday = Sums(week.Select(Length));
        surplus = Sums(irregularDays.Select((day, at) => Length(irregularHours[at]) - Length(week[day % 7])));
    }

    /// <summary>The work of each weekday that has some.</summary>
    public IEnumerable<decimal> UsualDays => week.Select(Length).Where(length => length > 0);

    /// <summary>The day after which all weeks are alike.</summary>
    public int LastIrregularDay => irregularDays.LastOrDefault();

    /// <summary>The work of each day from one on that may differ from its weekday.</summary>
    public IEnumerable<decimal> IrregularDays(int first) =>
        irregularHours.Skip(IrregularBefore(first)).Select(Length).Where(length => length > 0);

    /// <summary>The work of a weekday.</summary>
    public decimal UsualWork(int weekday) => Length(week[weekday]);

    /// <summary>The work of all the days before one.</summary>
    public decimal Before(int day) => UsualBefore(day) + surplus[IrregularBefore(day)];

    /// <summary>The work done by so many seconds into a date.</summary>
    public decimal WorkedBy(int day, decimal second)
    {
        decimal Done(int own, decimal by) => Hours(own).Sum(hours => Math.Clamp(by, hours.From, hours.To) - hours.From);
        return day == 0 ? Done(0, second) : Before(day - 1) + Done(day - 1, second + Day) + Done(day, second);
    }

    /// <summary>
    /// The working day, and the seconds from its midnight, at which some work is done; null outside the calendar. That
    /// is before any time off for an end, and after it for a start.
    /// </summary>
    public (int Day, decimal Second)? When(decimal work, bool isEnd)
    {
        bool Reaches(decimal done) => isEnd ? done >= work : done > work;
        var passed = Bisection.First(irregularDays.Length, at => Reaches(UsualBefore(irregularDays[at]) + surplus[at]));
        var isIrregular = passed > 0 && Reaches(UsualBefore(irregularDays[passed - 1] + 1) + surplus[passed]);
        var found = isIrregular ? irregularDays[passed - 1] : UsualDay(work - surplus[passed], isEnd);
        if (found is not { } day || day > DateOnly.MaxValue.DayNumber)
        {
            return null;
        }

        var (hours, morning) = (Hours(day), Before(day));
        var stretch = Bisection.First(hours.Length, at => Reaches(morning + Length(hours[..(at + 1)])));
        return (day, hours[stretch].From + work - morning - Length(hours[..stretch]));
    }

    /// <summary>Each stretch of work from a day on, in order. It ends where no more time is ever cut out.</summary>
    public IEnumerable<(int Day, Stretch Hours)> From(int first)
    {
        var lastChange = Math.Max(first, LastIrregularDay);
        var last = beforeWeekday[7] is 0 or 7 * Day ? lastChange + 1 : DateOnly.MaxValue.DayNumber;
        return Enumerable.Range(first, last - first + 1).SelectMany(day => Hours(day).Select(hours => (day, hours)));
    }

    private static decimal Length(ImmutableArray<Stretch> hours) => hours.Sum(stretch => stretch.To - stretch.From);

    private static ImmutableArray<decimal> Sums(IEnumerable<decimal> terms) =>
        [.. terms.Aggregate(ImmutableList.Create(0m), (sums, term) => sums.Add(sums[^1] + term))];

    // Ascending and apart. A day's work begins once that of the day before has ended.
    private static ImmutableArray<Stretch> Merged(IEnumerable<Stretch> hours, IEnumerable<Stretch> dayBefore)
    {
        var free = dayBefore.Select(stretch => stretch.To - Day).Append(0).Max();
        return hours.Select(stretch => stretch with { From = Math.Max(stretch.From, free) })
            .Where(stretch => stretch.From < stretch.To)
            .OrderBy(stretch => stretch.From)
            .Aggregate(ImmutableArray<Stretch>.Empty, (merged, next) => merged is [.., var last] && next.From <= last.To
                ? merged.SetItem(merged.Length - 1, last with { To = Math.Max(last.To, next.To) })
                : merged.Add(next));
    }

    private decimal UsualBefore(int day) => (day / 7 * beforeWeekday[7]) + beforeWeekday[day % 7];

    private int IrregularBefore(int day) => irregularDays.BinarySearch(day) is var at && at < 0 ? ~at : at;

    private ImmutableArray<Stretch> Hours(int day) =>
        irregularDays.BinarySearch(day) is >= 0 and var at ? irregularHours[at] : week[day % 7];

    private int? UsualDay(decimal work, bool isEnd)
    {
        var weekly = beforeWeekday[7];
        if (weekly == 0 || work < 0 || (isEnd && work == 0) || work / weekly > DateOnly.MaxValue.DayNumber)
        {
            return null;
        }

        var rest = isEnd && work % weekly == 0 ? weekly : work % weekly;
        var weekday = Bisection.First(7, day => isEnd ? beforeWeekday[day + 1] >= rest : beforeWeekday[day + 1] > rest);
        return (7 * (int)Math.Round((work - rest) / weekly)) + weekday;
    }
}
