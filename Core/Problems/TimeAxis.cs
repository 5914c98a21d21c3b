using System.Diagnostics.CodeAnalysis;
using System.Text;

namespace OneMachine;

/// <summary>
/// The calendar: it alone turns dates into a problem's times and back. Time off is cut out of the clock, so it changes
/// which schedule is best only through elapsed lags and rates. Times of day are those of the wall clock.
/// </summary>
public sealed record TimeAxis
{
    private const int Hour = 3600;

    // Seconds are rounded to so many places, which undoes a division by a day such as 7 hours and 20 minutes.
    private const int Places = 12;

    // Past this many days, a time is outside every calendar, and its seconds could overflow.
    private const decimal MostDays = 1e12m;

    private readonly Lazy<WorkCalendar> calendar;

    // Null while it follows the unit.
    private readonly decimal? unitsPerDay;

    /// <summary>An axis of plain numbers.</summary>
    public TimeAxis() => calendar = new(Indexed);

    // A copy is about to be changed, so it needs an index of its own.
    private TimeAxis(TimeAxis original)
    {
        (calendar, unitsPerDay) = (new(Indexed), original.unitsPerDay);
        (Unit, Start, StartTime, WorkingDays, Week, Holidays, DayStart, Shifts, _, HoursPerDay) = original.Key;
    }

    /// <summary>The name of the unit of time, such as "days", where it is known.</summary>
    public string? Unit { get; init; }

    /// <summary>The day on whose morning time 0 falls. With it, results show dates.</summary>
    public DateOnly? Start { get; init; }

    /// <summary>
    /// The time of day at which time 0 falls, if not in the morning. Without other hours, every day starts then.
    /// </summary>
    public TimeOnly? StartTime { get; init; }

    /// <summary>Whether Saturdays and Sundays are left out of the axis.</summary>
    public bool WorkingDays { get; init; }

    /// <summary>The days of the week that are worked, in place of <see cref="WorkingDays"/>.</summary>
    public ValueArray<DayOfWeek> Week
    {
        get;
        init => field = value.Count == 0 ? default : [.. value.Distinct().Order()];
    }

    /// <summary>
    /// Further days that are left out of the axis, so that work resumes after them. They are kept in order, each once.
    /// </summary>
    public ValueArray<DateOnly> Holidays
    {
        get;
        init => field = value.Count == 0 ? default : [.. value.Distinct().Order()];
    }

    /// <summary>The time of day at which work starts each morning. With it, results show times of day.</summary>
    public TimeOnly? DayStart { get; init; }

    /// <summary>
    /// The hours of work, in place of one stretch from <see cref="DayStart"/>. Those that overlap count once. With
    /// them, results show times of day.
    /// </summary>
    public ValueArray<Shift> Shifts
    {
        get;
        init => field = value.Count == 0 ? default
            : value.All(shift => shift.IsValid)
                ? [.. value.Distinct().OrderBy(shift => (shift.Date, shift.Day, shift.From, shift.To))]
            : throw new FaultException([new("shifts", "one is outside its day and the next", "Use 0 to 48 hours.")]);
    }

    /// <summary>How many units of time make a day; at least 0.000001.</summary>
    /// <remarks>Unless it is set, a day is 8 hours in a unit of hours, minutes or seconds, and else 1.</remarks>
    public decimal UnitsPerDay
    {
        get => unitsPerDay ?? (8 * Hour / ClockSeconds) ?? 1;
        init => unitsPerDay = value >= 0.000001m
            ? value
            : throw new FaultException(
                [new("units per day", $"{Words.Number(value)} is too small", "Use 0.000001 or more.")]);
    }

    /// <summary>The hours that make a day, where the unit does not tell them. Null for a usual day's, or 8.</summary>
    internal decimal? HoursPerDay { get; init; }

    internal bool ShowsTimes => (DayStart ?? StartTime) is not null || HasWeeklyShifts;

    /// <summary>The days of the week that have work.</summary>
    internal IEnumerable<DayOfWeek> Workdays =>
        Enumerable.Range(0, 7).Where(day => calendar.Value.UsualWork(day) > 0).Select(Weekday);

    internal int DaysPerWeek => Workdays.Count();

    /// <summary>The hours of work on most working days; 0 if the week has none.</summary>
    internal decimal UsualHours => calendar.Value.UsualDays.CountBy(length => length)
        .OrderBy(alike => (alike.Value, alike.Key)).LastOrDefault().Key / Hour;

    /// <summary>Whether every working day begins at a multiple of <see cref="UnitsPerDay"/>.</summary>
    internal bool HasEqualDays => Start is not { } start || (Origin == calendar.Value.Before(start.DayNumber)
        && calendar.Value.UsualDays.Concat(calendar.Value.IrregularDays(start.DayNumber))
            .All(day => day == SecondsPerDay));

    /// <summary>The seconds of work that make <see cref="UnitsPerDay"/> units.</summary>
    private decimal SecondsPerDay => Math.Round(
        ClockSeconds is { } unit ? Math.Min(UnitsPerDay, WorkCalendar.Day / unit) * unit
            : Hour * (HoursPerDay ?? (HasWeeklyShifts && UsualHours is > 0 and var usual ? usual : 8)),
        Places);

    // The length of a unit that does not depend on the day's.
    private decimal? ClockSeconds => Unit switch
    {
        "seconds" or "second" or "sec" or "s" => 1,
        "minutes" or "minute" or "mins" or "min" => 60,
        "hours" or "hour" or "hrs" or "h" => Hour,
        _ => null,
    };

    private bool HasWeeklyShifts => Shifts.Count > 0 && Shifts[0].Date is null;

    // The work of the calendar before time 0.
    private decimal Origin => StartTime is { } time
        ? calendar.Value.WorkedBy(Start.GetValueOrDefault().DayNumber, Seconds(time))
        : calendar.Value.Before(Start.GetValueOrDefault().DayNumber);

    private (string?, DateOnly?, TimeOnly?, bool, ValueArray<DayOfWeek>, ValueArray<DateOnly>, TimeOnly?,
        ValueArray<Shift>, decimal, decimal?) Key =>
        (Unit, Start, StartTime, WorkingDays, Week, Holidays, DayStart, Shifts, UnitsPerDay, HoursPerDay);

    /// <summary>The same axis with the values that are given, for F#. Null keeps the present value.</summary>
    public TimeAxis With(
        string? unit = null,
        DateOnly? start = null,
        bool? workingDays = null,
        decimal? unitsPerDay = null,
        IEnumerable<DateOnly>? holidays = null,
        TimeOnly? dayStart = null,
        TimeOnly? startTime = null,
        IEnumerable<DayOfWeek>? week = null,
        IEnumerable<Shift>? shifts = null) =>
        (unitsPerDay is { } units ? this with { UnitsPerDay = units } : this) with
        {
            Unit = unit ?? Unit,
            Start = start ?? Start,
            WorkingDays = workingDays ?? WorkingDays,
            Holidays = holidays?.ToValueArray() ?? Holidays,
            DayStart = dayStart ?? DayStart,
            StartTime = startTime ?? StartTime,
            Week = week?.ToValueArray() ?? Week,
            Shifts = shifts?.ToValueArray() ?? Shifts,
        };

    /// <summary>
    /// The day on which work that starts at a time starts; null without <see cref="Start"/> or outside the calendar.
    /// A night shift belongs to the day on which it begins.
    /// </summary>
    public DateOnly? StartDate(decimal time) => When(time, isEnd: false)?.Day;

    /// <summary>The day on which work that ends at a time ends: the close of a day belongs to that day.</summary>
    public DateOnly? EndDate(decimal time) => When(time, isEnd: true)?.Day;

    /// <summary>Whether both are the same calendar.</summary>
    public bool Equals(TimeAxis? other) => other is not null && Key.Equals(other.Key);

    /// <inheritdoc/>
    public override int GetHashCode() => Key.GetHashCode();

    /// <summary>The working day of a start or an end, and the seconds since the midnight that began it.</summary>
    internal (DateOnly Day, decimal Second)? When(decimal time, bool isEnd) =>
        Start is not null && Located(time, isEnd) is var (day, second) ? (DateOnly.FromDayNumber(day), second) : null;

    /// <summary>The seconds of work in one unit of time.</summary>
    internal decimal SecondsPerUnit() => Math.Round(SecondsPerDay / UnitsPerDay, Places);

    /// <summary>The time at the morning of a date, or at its close; a day off counts as the next morning.</summary>
    internal decimal TimeOf(DateOnly date, bool close) =>
        OnClock(calendar.Value.Before(date.DayNumber + (close ? 1 : 0)));

    /// <summary>The time at a moment; one in time off counts as the moment at which work stopped.</summary>
    internal decimal TimeOf(DateOnly date, TimeOnly time) =>
        OnClock(calendar.Value.WorkedBy(date.DayNumber, Seconds(time)));

    /// <summary>The time so many hours of the wall clock after a start; null outside the calendar.</summary>
    internal decimal? After(decimal start, decimal hours)
    {
        if (Located(start, isEnd: false) is not var (day, second)
            || hours / 24 >= DateOnly.MaxValue.DayNumber - day - 2)
        {
            return null;
        }

        var later = Math.Round(second + (hours * Hour));
        return OnClock(calendar.Value.WorkedBy(day + (int)(later / WorkCalendar.Day), later % WorkCalendar.Day));
    }

    /// <summary>
    /// The time off after time 0, lazily and in order. It may go on for thousands of years. An axis without a start
    /// begins on a Monday.
    /// </summary>
    internal IEnumerable<TimeOff> TimeOff()
    {
        var stretches = Located(0, isEnd: false) is var (first, _) ? calendar.Value.From(first) : [];
        return stretches.Zip(stretches.Skip(1), (before, after) => new TimeOff(
                OnClock(calendar.Value.WorkedBy(before.Day, before.Hours.To)),
                ((after.Day - before.Day) * (decimal)WorkCalendar.Day) + after.Hours.From - before.Hours.To))
            .Where(off => off.At > 0 && off.Seconds > 0);
    }

    /// <summary>A time from which on the time off repeats, and the time of one repeat.</summary>
    internal (decimal From, decimal Every) Cycle()
    {
        var last = Math.Max(Start.GetValueOrDefault().DayNumber, calendar.Value.LastIrregularDay);
        var (from, next) = (calendar.Value.Before(last + 1), calendar.Value.Before(last + 8));
        return (OnClock(from), OnClock(Origin + next - from));
    }

    private static DayOfWeek Weekday(int day) => (DayOfWeek)((day + 1) % 7);

    private static decimal Seconds(TimeOnly time) => time.Ticks / TimeSpan.TicksPerSecond;

    private (int Day, decimal Second)? Located(decimal time, bool isEnd) => Math.Abs(time) / MostDays > UnitsPerDay
        ? null
        : calendar.Value.When(Origin + Math.Round(time * SecondsPerDay / UnitsPerDay, Places), isEnd && time != 0);

    private decimal OnClock(decimal work) => Scale.Trim((work - Origin) * UnitsPerDay / SecondsPerDay);

    // A holiday is an exception whose only stretch is empty.
    private WorkCalendar Indexed()
    {
        static Stretch Hours(Shift shift) => new(shift.Opening, shift.Closing);
        var (weekly, opening) =
            (Shifts.Where(shift => shift.Date is null).ToValueArray(), Seconds(DayStart ?? StartTime ?? default));
        bool IsWorked(DayOfWeek day) =>
            Week.Count > 0 ? Week.Contains(day) : !(WorkingDays && day is DayOfWeek.Saturday or DayOfWeek.Sunday);
        IEnumerable<Stretch> Usual(DayOfWeek day) => !IsWorked(day) ? []
            : weekly.Count == 0 ? [new(opening, opening + SecondsPerDay)]
            : weekly.Where(shift => (shift.Day ?? day) == day).Select(Hours);
        var dated = Shifts.Where(shift => shift.Date is { } date && Holidays.Items.BinarySearch(date) < 0)
            .Select(shift => (Date: shift.Date!.Value, Hours: Hours(shift)))
            .Concat(Holidays.Select(day => (Date: day, Hours: default(Stretch))));
        return new(day => Usual(Weekday(day)), dated.ToLookup(own => own.Date.DayNumber, own => own.Hours));
    }

    [SuppressMessage("Style", "IDE0051", Justification = "The record's own ToString calls it.")]
    private bool PrintMembers(StringBuilder text) => RecordText.Print(
        text,
        [
            (nameof(Unit), Unit), (nameof(Start), Start), (nameof(WorkingDays), WorkingDays),
            (nameof(UnitsPerDay), UnitsPerDay),
        ],
        (nameof(Holidays), Holidays.Count == 0 ? null : Holidays),
        (nameof(DayStart), DayStart),
        (nameof(StartTime), StartTime),
        (nameof(Week), Week.Count == 0 ? null : Week),
        (nameof(Shifts), Shifts.Count == 0 ? null : Shifts));
}
