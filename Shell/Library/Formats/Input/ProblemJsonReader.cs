using System.Globalization;
using LanguageExt;
using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>Reads the JSON problem format.</summary>
internal static class ProblemJsonReader
{
    private static readonly string[] ProblemKeys =
    [
        "objective", "preemptive", "jobs", "courses", "unavailable", "time", "lags", "setups", "initialFamily",
        "horizon", "prices",
    ];
    private static readonly string[] JobKeys =
        ["id", "name", "duration", "weight", "release", "due", "deadline", "after", "family", "prices", "unavailable"];
    private static readonly string[] PriceKeys = ["delay", "tardiness", "earliness", "late", "skip", "tiers"];
    private static readonly string[] CourseKeys = ["id", "weight", "jobs", "period", "elapsed", "unavailable"];
    private static readonly string[] PauseKeys = ["from", "to", "every"];
    private static readonly string[] LagKeys = ["from", "to", "duration", "elapsed"];
    private static readonly string[] SetupKeys = ["from", "to", "duration", "price"];
    private static readonly string[] TimeKeys =
        [
            "unit", "unitsPerDay", "start", "startTime", "week", "workingDays", "holidays", "dayStart", "hoursPerDay",
            "shifts",
        ];

    /// <summary>
    /// The problem, or the faults of form and of content together; a field that could not be read is not blamed twice.
    /// </summary>
    public static Validation<Fault, Problem> Read(
        ReadOnlyMemory<byte> bytes, Settings settings) => JsonSource.Read(bytes, (root, faults) =>
    {
        if (root.Has("schedule") && !root.Has("jobs"))
        {
            return new Fault(
                "schedule",
                "this is a result, and a problem is needed",
                "Give the problem's own file; check takes the result after it.");
        }

        root.Expect(ProblemKeys, "jobs");
        if (root.Count("jobs") is > Limits.Jobs and var count)
        {
            return Faults.TooManyJobs("jobs", count);
        }

        var (objective, preemptive, options) = (ReadObjective(root, faults), root.Flag("preemptive"), settings.Options);
        var axis = root.Object("time") is { } time ? ReadAxis(time, settings) : null;
        var draft = new Draft(
            root.Objects("jobs", "job", ReadJob),
            options.Objective ?? objective,
            options.Preemptive ?? preemptive ?? false,
            root.Objects("courses", "course", ReadCourse),
            ReadPauses(root))
        {
            Lags = root.Objects("lags", "lag", ReadLag),
            Setups = root.Objects("setups", "set-up", ReadSetup),
            InitialFamily = root.Text("initialFamily"),
            Horizon = root.Number("horizon"),
            MakespanPrice = ReadMakespanPrice(root.Object("prices")),
        };
        var problem = Validator.Validate(draft);
        if (faults.Count == 0)
        {
            return axis is null ? problem : problem.Map(valid => valid with { TimeAxis = axis });
        }

        var blamed = faults.Select(fault => fault.Place).Concat(["jobs", "objective"]).ToHashSet();
        return faults.Concat(problem.FaultList().Where(fault => !blamed.Contains(fault.Place))).ToSeq();
    });

    private static Objective ReadObjective(JsonFields root, List<Fault> faults)
    {
        var name = root.Text("objective");
        if (name is not null && Objectives.Named(name) is null)
        {
            faults.Add(Settings.UnknownObjective("objective", name));
        }

        return Objectives.Named(name ?? "") ?? Objective.WeightedCompletion;
    }

    // The options may move the start, and replace the week and the hours. They give a unit only where the file names
    // none, as in a table.
    private static TimeAxis ReadAxis(JsonFields time, Settings settings)
    {
        time.Expect(TimeKeys);
        var (unit, perDay, hours) = (time.Text("unit"), time.Number("unitsPerDay"), time.Number("hoursPerDay"));
        var start = time.Text("start") is { } text ? ReadDate(time, "start", text) : null;
        var holidays =
            time.Texts("holidays").Select(day => ReadDate(time, "holidays", day)).OfType<DateOnly>().ToArray();
        var (opening, startTime) = (ReadClock(time, "dayStart"), ReadClock(time, "startTime"));
        var week = time.Texts("week").SelectMany(days => ReadWeek(time, "week", days)).ToValueArray();
        var shifts = time.Objects("shifts", "shift", ReadShifts).SelectMany(own => own);
        if (hours is < 0.01m or > 24)
        {
            time.Note(
                "hoursPerDay", $"a day cannot have {Words.Number(hours.Value)} hours", "Use a number from 0.01 to 24.");
        }

        if (perDay < 0.000001m)
        {
            time.Note("unitsPerDay", $"{Words.Number(perDay.Value)} is too small", "Use 0.000001 or more.");
            perDay = null;
        }

        var given = settings.Axis(unit is null ? settings.Unit : TimeUnits.Named(unit));
        var keepsWeek = settings.Options is { Week: null, WorkingDays: false } && given.Week.Count == 0;
        var keepsHours = given is { DayStart: null, Shifts.Count: 0 };
        var axis = new TimeAxis
        {
            Unit = unit ?? given.Unit,
            UnitsPerDay = perDay ?? given.UnitsPerDay,
            Start = given.Start ?? start,
            StartTime = given.Start is null ? startTime : given.StartTime,
            WorkingDays = given.WorkingDays || (time.Flag("workingDays") == true && keepsWeek),
            Week = keepsWeek ? week : given.Week,
            Shifts = [.. given.Shifts, .. shifts.Where(shift => keepsHours || shift.Date is not null)],
            Holidays = [.. holidays, .. given.Holidays],
            DayStart = given.DayStart ?? opening,
            HoursPerDay = hours ?? given.HoursPerDay,
        };
        if (axis.Shifts.Count > 0 && axis.DaysPerWeek == 0)
        {
            time.Note("shifts", "the week has no working time", "List a shift on one of its days.");
        }

        return axis;
    }

    private static DayOfWeek[] ReadWeek(JsonFields fields, string key, string text)
    {
        var days = HoursText.Week(text);
        if (days is null)
        {
            fields.Note(key, $"{Words.Quote(text)} names no day of the week", "Write it as \"mon\" or \"mon-fri\".");
        }

        return days ?? [];
    }

    private static Shift[] ReadShifts(JsonFields fields)
    {
        fields.Expect(["day", "date", "from", "to"], "from", "to");
        var (from, to) = (fields.Text("from"), fields.Text("to"));
        var date = fields.Text("date") is { } text ? ReadDate(fields, "date", text) : null;
        var shift = HoursText.Between(HoursText.Clock(from ?? ""), HoursText.Clock(to ?? ""));
        if (shift is null && from is not null && to is not null)
        {
            fields.Note(
                "from", $"{Words.Quote(from)} to {Words.Quote(to)} are no hours of work", "Write each as \"08:00\".");
        }

        return shift is null ? []
            : fields.Text("day") is { } days
                ? [.. ReadWeek(fields, "day", days).Select(day => shift with { Day = day, Date = date })]
            : [shift with { Date = date }];
    }

    private static DateOnly? ReadDate(JsonFields time, string key, string text)
    {
        if (DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date))
        {
            return date;
        }

        time.Note(key, $"{Words.Quote(text)} is not a date as year, month and day", "Write it as \"2027-03-01\".");
        return null;
    }

    private static TimeOnly? ReadClock(JsonFields time, string key)
    {
        var text = time.Text(key);
        var clock = text is null ? null : ClockText.Parse(text);
        if (clock is null && text is not null)
        {
            time.Note(key, $"{Words.Quote(text)} is not a time of day", "Write it as \"08:00\".");
        }

        return clock;
    }

    private static Job ReadJob(JsonFields job)
    {
        job.Expect(JobKeys, "id", "duration");
        return new(job.Text("id") ?? "", job.Number("duration") ?? 0, job.Number("weight") ?? 1, job.Texts("after"),
            job.Number("release") ?? 0, job.Number("due"), job.Number("deadline"), job.Text("name"), job.Text("family"))
        {
            Prices = job.Object("prices") is { } prices ? ReadPrices(prices) : null,
            Unavailable = ReadPauses(job),
        };
    }

    private static Prices ReadPrices(JsonFields prices)
    {
        prices.Expect(PriceKeys);
        decimal Price(string key) => prices.Number(key) ?? 0;
        var tiers = prices.Objects("tiers", "tier", ReadTier);
        return new(Price("delay"), Price("tardiness"), Price("earliness"), Price("late"), prices.Number("skip"), tiers);
    }

    private static Tier ReadTier(JsonFields tier)
    {
        tier.Expect(["after", "fee", "rate"], "after");
        return new(tier.Number("after") ?? 0, tier.Number("fee") ?? 0, tier.Number("rate") ?? 0);
    }

    private static decimal ReadMakespanPrice(JsonFields? prices)
    {
        prices?.Expect(["makespan"]);
        return prices?.Number("makespan") ?? 0;
    }

    private static Course ReadCourse(JsonFields course)
    {
        course.Expect(CourseKeys, "id", "jobs");
        return new(course.Text("id") ?? "", course.Texts("jobs"), course.Number("weight") ?? 1)
        {
            Period = course.Number("period"),
            IsElapsed = course.Flag("elapsed") == true,
            Unavailable = ReadPauses(course),
        };
    }

    private static Lag ReadLag(JsonFields lag)
    {
        lag.Expect(LagKeys, "from", "to", "duration");
        return new(lag.Text("from") ?? "", lag.Text("to") ?? "", lag.Number("duration") ?? 0)
        {
            IsElapsed = lag.Flag("elapsed") == true,
        };
    }

    private static Setup ReadSetup(JsonFields setup)
    {
        setup.Expect(SetupKeys, setup.Has("price") ? ["to"] : ["to", "duration"]);
        return new(
            setup.Text("from"), setup.Text("to") ?? "", setup.Number("duration") ?? 0, setup.Number("price") ?? 0);
    }

    private static ValueArray<Pause> ReadPauses(JsonFields owner) =>
        owner.Objects("unavailable", "unavailable period", ReadPause);

    private static Pause ReadPause(JsonFields pause)
    {
        pause.Expect(PauseKeys, "from", "to");
        var from = pause.Number("from") ?? 0;
        return new(from, pause.Number("to") ?? Math.Min(from, Limits.Total)) { Every = pause.Number("every") };
    }
}
