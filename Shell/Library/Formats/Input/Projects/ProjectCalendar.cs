using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>The working time of a project. No hours are a day off, and null ones those of any usual day.</summary>
/// <param name="Usual">The hours of each day of the week.</param>
/// <param name="On">The hours of each date.</param>
internal sealed record ProjectCalendar(Func<DayOfWeek, Shift[]?> Usual, Func<DateOnly, Shift[]?> On)
{
    /// <summary>How far from the start the exceptions are listed.</summary>
    public const int Days = 3653;

    /// <summary>
    /// The one person that the plan is for: the only one with tasks, or the only one that a condition names.
    /// </summary>
    public static string? Person(IEnumerable<string> owners, Settings settings)
    {
        var named = settings.Options.Where.Select(text => text.Split('=', 2))
            .Where(parts => parts is [not [.., '!'], _])
            .Select(parts => parts[1].Trim());
        var all = owners.Distinct().ToArray();
        return (all.Length == 1 ? all : [.. all.Intersect(named, StringComparer.OrdinalIgnoreCase)]) is [var only]
            ? only
            : null;
    }

    /// <summary>The notice on whose days off count, where people have some.</summary>
    public static string? Whose(string? person, bool havePeopleAny) => !havePeopleAny ? null
        : person is null ? "The days off of single people count only in a plan for one of them."
        : $"The days off of {Words.Quote(person)} count too.";

    /// <summary>
    /// The settings with the project's start, week, hours and exceptions, where the options give none.
    /// </summary>
    public Noted<Settings> Apply(Settings given, Moment? projectStart)
    {
        var options = given.Options;
        if ((options.Start ?? projectStart?.Day) is not { } start)
        {
            return given;
        }

        var week = Array.FindAll(Enum.GetValues<DayOfWeek>(), day => Usual(day) is not []);
        var keepsWeek = options is { Week: null, WorkingDays: false };
        if (week.Length == 0 && keepsWeek)
        {
            return new Fault("calendar", "the week has no working time", $"Give it some, or give {given.Names.Week}.");
        }

        var keepsHours = given.Shifts.Count == 0 && options.DayStart is null && !given.OverridesDay;
        var areAlike = week.All(day => (Usual(day) ?? []).SequenceEqual(Usual(week[0]) ?? []));
        var weekly = !keepsHours ? [] : week.Take(areAlike ? 1 : week.Length)
            .SelectMany(day => (Usual(day) ?? []).Select(shift => areAlike ? shift : shift with { Day = day }))
            .ToArray();
        var usual = (keepsWeek ? given.WithWeek(week) : given).WithShifts([.. given.Shifts, .. weekly]);

        var dates =
            Enumerable.Range(0, Math.Min(Days, DateOnly.MaxValue.DayNumber - start.DayNumber)).Select(start.AddDays);
        var exceptions = dates.Select(date => (Date: date, Hours: On(date), Otherwise: Usual(date.DayOfWeek)))
            .Where(day =>
                day.Hours is null || day.Otherwise is null
                    ? day.Hours != day.Otherwise
                    : !day.Hours.SequenceEqual(day.Otherwise))
            .ToLookup(day => day.Hours is []);
        var dated = exceptions[false].Where(day => keepsHours || day.Otherwise is [])
            .SelectMany(day =>
                ((keepsHours ? day.Hours : null) ?? AnyDay(usual))
                    .Select(shift => shift with { Day = null, Date = day.Date }));
        var settings =
            usual.WithHolidays([.. exceptions[true].Select(day => day.Date)]).WithShifts([.. usual.Shifts, .. dated]);
        var morning = settings with { Options = settings.Options with { Start = start } };
        var isLater = options.Start is null && weekly.Length > 0 && projectStart!.Time is { } time
            && morning.Axis(TimeUnit.Seconds).TimeOf(start, time) > 0;

        string?[] parts =
        [
            keepsWeek ? "week" : null, weekly.Length > 0 ? "hours" : null,
            exceptions.Count > 0
                ? $"{Words.Count(exceptions.Sum(alike => alike.Count()), "exception")} in ten years"
                : null,
        ];
        return Noted.Of(
            isLater ? morning with { Options = morning.Options with { StartTime = projectStart!.Time } } : morning,
            options.Start is null
                ? $"The plan starts with the project, on {start:O}; {given.Names.Start} moves it."
                : null,
            Words.List(parts.OfType<string>()) is { Length: > 0 } taken
                ? $"The project's calendar gives the {taken}."
                : null);
    }

    // The hours of an extra working day.
    private static Shift[] AnyDay(Settings settings)
    {
        var opening = (settings.Options.DayStart ?? settings.Options.StartTime ?? default).ToTimeSpan();
        var weekly = settings.Shifts.Where(shift => shift.Date is null).GroupBy(shift => shift.Day).FirstOrDefault();
        return weekly?.ToArray()
            ?? [new(opening, opening + TimeSpan.FromSeconds((long)settings.Seconds(TimeUnit.Days)))];
    }
}
