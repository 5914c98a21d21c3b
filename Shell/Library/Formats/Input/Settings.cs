using LanguageExt;
using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>The options of one reading, and what follows from them alone.</summary>
internal sealed record Settings(ReadOptions Options)
{
    /// <summary>The value of <see cref="ReadOptions.MissingDuration"/> that leaves such rows out.</summary>
    public const string Skip = "skip";

    /// <summary>Gives the content of a further file that the options name.</summary>
    public Func<string, Validation<Fault, ReadOnlyMemory<byte>>> Open { get; init; } = _ => ReadOnlyMemory<byte>.Empty;

    /// <summary>The working days, unless they are all seven or Monday to Friday.</summary>
    public ValueArray<DayOfWeek> Week { get; init; }

    /// <summary>The hours of work, from the options, the tables or the project.</summary>
    public ValueArray<Shift> Shifts { get; init; }

    /// <summary>Whether the user, and no file, has set the length of a day.</summary>
    public bool OverridesDay { get; } = Options.HoursPerDay != 8;

    /// <summary>The hours that make a day.</summary>
    public decimal HoursPerDay => Options.StatedHoursPerDay ?? ShiftHours ?? 8;

    public OptionNames Names => new(Options.NamesFlags);

    /// <summary>The unit that the options give to plain numbers.</summary>
    public TimeUnit Unit => Options.Unit is null ? TimeUnit.None : TimeUnits.Named(Options.Unit);

    public Objective Objective =>
        Options.Objective ?? (SelectsByValue ? Objective.TotalCost : Objective.WeightedCompletion);

    /// <summary>Whether the aim is the most value within the horizon, so that no other price counts.</summary>
    public bool SelectsByValue => Options is { Objective: null, Until: not null };

    public bool CountsPrices => Options.Objective == Objective.TotalCost;

    /// <summary>Whether people and equipment cost by their spans.</summary>
    public bool PaysCourses => CountsPrices || Objective == Objective.CourseDuration;

    public bool SkipsMissingDurations =>
        string.Equals(Options.MissingDuration, Skip, StringComparison.OrdinalIgnoreCase);

    /// <summary>An option that was given and that changes only how a table is read.</summary>
    public string? TableOption => Options switch
    {
        { CoursesFile: not null } => Names.CoursesFile,
        { PausesFile: not null } => Names.PausesFile,
        { SetupsFile: not null } => Names.SetupsFile,
        { ColumnOf.Count: > 0 } => Names.ColumnOf,
        { Where.Count: > 0 } => Names.Where,
        { PagesPerDay: not null } => Names.PagesPerDay,
        { MissingDuration: not null } => Names.MissingDuration,
        { IgnoreOutsideLinks: true } => Names.IgnoreOutsideLinks,
        { IgnoreUnsupportedLinks: true } => Names.IgnoreUnsupportedLinks,
        _ => null,
    };

    /// <summary>Without a calendar, a week is five days of work.</summary>
    public int DaysPerWeek => Week.Count > 0 ? Week.Count : Options is { Start: not null, WorkingDays: false } ? 7 : 5;

    public int DaysPerMonth => DaysPerWeek == 7 ? 30 : 4 * DaysPerWeek;

    private decimal? ShiftHours { get; init; }

    public static Fault UnknownObjective(string place, string name) =>
        new(
            place,
            $"there is no objective {Words.Quote(name)}",
            Words.Suggest(name, Objectives.Names, $"Use {Words.List(Objectives.Names, "or")}."));

    /// <summary>The settings, or a refusal of the options that make no sense for any file.</summary>
    public Noted<Settings> Checked()
    {
        var isUnit = Options.Unit is null || Unit is > TimeUnit.None and <= TimeUnit.Days;
        var isDay = Options.HoursPerDay is >= 0.01m and <= 24;
        var separates = Options.Separator is not ('"' or '\r' or '\n' or '\0' or > '~');
        var separator = Words.Quote($"{Options.Separator}");
        return Noted.Of(
            this,
            isUnit
                ? null
                : new Fault(
                    Names.Unit,
                    $"{Words.Quote(Options.Unit!)} is not a unit for it",
                    "Use days, hours, minutes or seconds."),
            isDay
                ? null
                : new Fault(
                    Names.HoursPerDay,
                    $"a day cannot have {Words.Number(Options.HoursPerDay)} hours",
                    "Use a number from 0.01 to 24."),
            Options.PagesPerDay is not (< 0.01m or > 1000)
                ? null
                : new Fault(Names.PagesPerDay, "no day has so many pages", "Use a number from 0.01 to 1000."),
            separates
                ? null
                : new Fault(
                    Names.Separator,
                    $"{separator} cannot separate cells",
                    "Use an ASCII character other than a quote or a line end."))
            .OrRefuse();
    }

    /// <summary>The fault of options that need a start date, if neither they nor the file give one.</summary>
    public Fault? LackOfStart(DateOnly? ofFile = null)
    {
        var (option, what) = Options.Week is not null ? (Names.Week, "days of the week")
            : Options.WorkingDays ? (Names.WorkingDays, "weekends")
            : Options.Hours is not null ? (Names.Hours, "hours of work")
            : Options.ShiftsFile is not null ? (Names.ShiftsFile, "shifts")
            : Options.Holidays.Count > 0 ? (Names.Holidays, "holidays")
            : Options.DayStart is not null ? (Names.DayStart, "times of day")
            : (null, null);
        return option is null || (Options.Start ?? ofFile) is not null ? null
            : new(
                option,
                $"{what} cannot be placed without a start date",
                $"Add {Names.Start}, such as {Names.StartExample}.");
    }

    /// <summary>The same settings with a problem's calendar.</summary>
    public Settings On(TimeAxis axis) => this with
    {
        Week = axis.Week,
        Shifts = axis.Shifts,
        Options = Options with
        {
            Start = axis.Start,
            StartTime = axis.StartTime,
            WorkingDays = axis.WorkingDays,
            Holidays = axis.Holidays,
            DayStart = axis.DayStart,
            HoursPerDay = axis.HoursPerDay is null
                && TimeUnits.Named(axis.Unit ?? "") is TimeUnit.None or >= TimeUnit.Days
                ? HoursPerDay
                : axis.UnitsPerDay * axis.SecondsPerUnit() / 3600,
        },
    };

    /// <summary>The same settings with these working days.</summary>
    public Settings WithWeek(DayOfWeek[] days)
    {
        var isUsual = days.Length == 5 && !days.Any(day => day is DayOfWeek.Saturday or DayOfWeek.Sunday);
        return this with
        {
            Week = isUsual || days.Length == 7 ? [] : [.. days],
            Options = Options with { WorkingDays = isUsual },
        };
    }

    /// <summary>
    /// The same settings with these hours. They give the week, and the length of a day unless that is stated.
    /// </summary>
    public Settings WithShifts(Shift[] shifts)
    {
        var axis = (this with { Shifts = [.. shifts] }).Axis(TimeUnit.Hours);
        var timed = axis.Workdays.ToArray() is { Length: > 0 } days ? WithWeek(days) : this;
        var isUnknown = axis.UsualHours == 0 || shifts.All(shift => shift.Date is not null);
        return timed with { Shifts = axis.Shifts, ShiftHours = isUnknown ? null : axis.UsualHours };
    }

    /// <summary>The same settings with more holidays.</summary>
    public Settings WithHolidays(DateOnly[] days) =>
        days.Length == 0 ? this : this with { Options = Options with { Holidays = [.. Options.Holidays, .. days] } };

    /// <summary>The length of a unit in seconds of work.</summary>
    public decimal Seconds(TimeUnit unit) => unit switch
    {
        TimeUnit.Minutes => 60,
        TimeUnit.Hours => 3600,
        TimeUnit.Days => Math.Round(3600 * HoursPerDay, Limits.DecimalPlaces),
        TimeUnit.Weeks => Seconds(TimeUnit.Days) * DaysPerWeek,
        TimeUnit.Months => Seconds(TimeUnit.Days) * DaysPerMonth,
        _ => 1,
    };

    /// <summary>The axis of times in a unit. With a start date, times of no known unit are days.</summary>
    public TimeAxis Axis(TimeUnit unit) =>
        unit == TimeUnit.None && Options.Start is not null ? Axis(TimeUnit.Days) : new()
        {
            Unit = unit == TimeUnit.None ? null : unit.Name(),
            Start = Options.Start,
            StartTime = Options.StartTime,
            WorkingDays = Options.WorkingDays,
            Week = Week,
            Shifts = Shifts,
            Holidays = Options.Holidays,
            DayStart = Options.DayStart,
            UnitsPerDay = unit == TimeUnit.None ? 1 : Scale.Trim(Seconds(TimeUnit.Days) / Seconds(unit)),
            HoursPerDay = unit is TimeUnit.None or >= TimeUnit.Days
            && (Shifts.Count > 0 || (HoursPerDay != 8 && (Options.Start is not null || Options.DayStart is not null)))
            ? HoursPerDay
            : null,
        };
}
