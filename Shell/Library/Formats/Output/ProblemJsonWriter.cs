using OneMachine.Cells;
using static OneMachine.Output.JsonLines;

namespace OneMachine.Output;

/// <summary>Writes the JSON problem format, leaving out the fields of a job that have their defaults.</summary>
internal static class ProblemJsonWriter
{
    public static void Write(TextWriter writer, Problem problem) => JsonLines.Write(
        writer,
        [
            Field("objective", Text(problem.Objective.Name())),
            Field("preemptive", problem.Preemptive ? "true" : null),
            Field("initialFamily", problem.InitialFamily is null ? null : Text(problem.InitialFamily)),
            Field("horizon", Number(problem.Horizon)),
            Field("prices", problem.MakespanPrice == 0 ? null : Record(Price("makespan", problem.MakespanPrice))),
            Field("time", AxisRecord(problem.TimeAxis)),
        ],
        new JsonList[]
        {
            new("jobs", problem.Jobs.Select(JobRecord)),
            new("courses", problem.Courses.Select(CourseRecord)),
            new("unavailable", problem.Unavailable.Select(PauseRecord)),
            new(
                "lags",
                problem.Lags.Select(lag => PairRecord(lag.From, lag.To, lag.Duration, Flag("elapsed", lag.IsElapsed)))),
            new(
                "setups",
                problem.Setups.Select(row => PairRecord(row.From, row.To, row.Duration, Price("price", row.Price)))),
        }.Where(list => list.Records.Any()));

    // The usual length of a day is left out, so that --hours-per-day can still change it.
    private static string? AxisRecord(TimeAxis axis) => axis == new TimeAxis() ? null : Record(
        Field("unit", axis.Unit is null ? null : Text(axis.Unit)),
        Field(
            "unitsPerDay",
            axis.UnitsPerDay == TimeUnits.Named(axis.Unit ?? "").UsualPerDay() ? null : Number(axis.UnitsPerDay)),
        Field("start", axis.Start is { } start ? $"\"{start:O}\"" : null),
        Field("startTime", axis.StartTime is { } time ? Text(ClockText.Of(time)) : null),
        Field("week", axis.Week.Count == 0 ? null : List(axis.Week.Select(HoursText.Of))),
        Field("workingDays", axis.WorkingDays ? "true" : null),
        Field("holidays", axis.Holidays.Count == 0 ? null : List([.. axis.Holidays.Select(day => $"{day:O}")])),
        Field("dayStart", axis.DayStart is { } opening ? $"\"{ClockText.Of(opening)}\"" : null),
        Field("hoursPerDay", Number(axis.HoursPerDay)),
        Field("shifts", axis.Shifts.Count == 0 ? null : $"[{string.Join(", ", axis.Shifts.Select(ShiftRecord))}]"));

    private static string ShiftRecord(Shift shift) => Record(
        Field("day", shift.Day is { } day ? Text(HoursText.Of(day)) : null),
        Field("date", shift.Date is { } date ? $"\"{date:O}\"" : null),
        Field("from", Text(HoursText.Of(shift.From))),
        Field("to", Text(HoursText.Of(shift.To))));

    private static string PairRecord(string? from, string to, decimal duration, string? more) => Record(
        Field("from", from is null ? null : Text(from)),
        Field("to", Text(to)),
        Field("duration", Number(duration)),
        more);

    private static string? Flag(string key, bool isSet) => Field(key, isSet ? "true" : null);

    private static string PauseRecord(Pause pause) =>
        Record(Field("from", Number(pause.From)), Field("to", Number(pause.To)), Field("every", Number(pause.Every)));

    private static string? Unavailable(ValueArray<Pause> pauses) =>
        Field("unavailable", pauses.Count == 0 ? null : $"[{string.Join(", ", pauses.Select(PauseRecord))}]");

    private static string? Price(string key, decimal price) => Field(key, price == 0 ? null : Number(price));

    private static string PricesRecord(Prices prices) => Record(
        Price("delay", prices.Delay),
        Price("tardiness", prices.Tardiness),
        Price("earliness", prices.Earliness),
        Price("late", prices.Late),
        Field("skip", Number(prices.Skip)),
        Field("tiers", prices.Tiers.Count == 0 ? null : $"[{string.Join(", ", prices.Tiers.Select(TierRecord))}]"));

    private static string TierRecord(Tier tier) =>
        Record(Field("after", Number(tier.After)), Price("fee", tier.Fee), Price("rate", tier.Rate));

    private static string CourseRecord(Course course) => Record(
        Field("id", Text(course.Id)),
        Field("weight", Number(course.Weight)),
        Field("period", Number(course.Period)),
        Flag("elapsed", course.IsElapsed),
        Unavailable(course.Unavailable),
        Field("jobs", List(course.Jobs)));

    private static string JobRecord(Job job) => Record(
        Field("id", Text(job.Id)),
        Field("name", job.Name is null ? null : Text(job.Name)),
        Field("duration", Number(job.Duration)),
        Field("weight", job.Weight == 1 ? null : Number(job.Weight)),
        Field("release", job.Release == 0 ? null : Number(job.Release)),
        Field("due", Number(job.Due)),
        Field("deadline", Number(job.Deadline)),
        Field("family", job.Family is null ? null : Text(job.Family)),
        Field("prices", job.Prices is null ? null : PricesRecord(job.Prices)),
        Unavailable(job.Unavailable),
        Field("after", job.After.Count == 0 ? null : List(job.After)));
}
