namespace OneMachine;

/// <summary>The <see cref="Validator"/>'s rules for each single number.</summary>
internal static class NumberFaults
{
    public static IEnumerable<Fault> Of(Draft draft, Func<Site, string> place)
    {
        IEnumerable<Fault?> Judged<T>(
            Part part, IEnumerable<T> items, Func<T, IEnumerable<(string Field, decimal? Value)>> numbers) =>
            items.SelectMany(
                (item, at) => numbers(item).Select(number => Judge(new(part, at, number.Field), number.Value, place)));
        IEnumerable<Fault?> OfPauses(ValueArray<Pause> pauses, Func<int, string, Site> site) =>
            pauses.SelectMany((pause, at) => OfPause(pause, field => site(at, field), place));
        IEnumerable<Fault?> OfAbsences(Part part, int owner, ValueArray<Pause> pauses) =>
            OfPauses(
                pauses, (at, field) => new(part, owner, $"{Draft.Numbered("unavailable period", at, null)}, {field}"));
        IEnumerable<Fault?>[] faults =
        [
            Judged(Part.Job, draft.Jobs, job => IsPlain(job) ? [] : NumbersOf(job)),
            draft.Jobs.Select((job, at) => LacksDueDate(job, at, place)),
            Judged(Part.Course, draft.Courses, course => [("weight", course.Weight), ("period", course.Period)]),
            draft.Courses.Select((course, at) => course.Period != 0 ? null
                : new Fault(
                    place(new(Part.Course, at, "period")),
                    "a period cannot be 0",
                    "Give its length, or leave it out.")),
            OfPauses(draft.Unavailable, (at, field) => new(Part.Pause, at, field)),
            draft.Jobs.SelectMany(
                (job, at) => job.Unavailable.Count == 0 ? [] : OfAbsences(Part.Job, at, job.Unavailable)),
            draft.Courses.SelectMany((course, at) => OfAbsences(Part.Course, at, course.Unavailable)),
            Judged(Part.Lag, draft.Lags, lag => [("duration", lag.Duration)]),
            Judged(Part.Setup, draft.Setups, row => [("duration", row.Duration), ("price", row.Price)]),
            Judged(
                Part.Problem,
                [draft],
                whole => [("horizon", whole.Horizon), ("prices, makespan", whole.MakespanPrice)]),
        ];
        return faults.SelectMany(some => some).OfType<Fault>();
    }

    private static IEnumerable<Fault?> OfPause(Pause pause, Func<string, Site> site, Func<Site, string> place) =>
    [
        Judge(site("from"), pause.From, place), Judge(site("to"), pause.To, place),
        Judge(site("every"), pause.Every, place),
        pause.To >= pause.From || pause.To < 0 ? null : new(
            place(site("to")),
            $"it ends at {Words.Number(pause.To)}, before its start at {Words.Number(pause.From)}",
            "Make it end after it starts, or remove it."),
        pause.Every is not { } every || every < 0 || every > Math.Max(0, pause.To - pause.From) ? null : new(
            place(site("every")),
            $"it repeats every {Words.Number(every)}, which leaves no time between its repeats",
            "Make it repeat less often, or give a deadline instead."),
    ];

    // Most jobs pass at a glance, which spares a long list five verdicts for each.
    private static bool IsPlain(Job job)
    {
        static bool IsUsual(decimal number) =>
            number.Scale <= Limits.DecimalPlaces && !decimal.IsNegative(number) && number <= Limits.Total;
        return job.Prices is null && IsUsual(job.Duration) && IsUsual(job.Weight) && IsUsual(job.Release)
            && IsUsual(job.Due ?? 0) && IsUsual(job.Deadline ?? 0);
    }

    private static IEnumerable<(string, decimal?)> NumbersOf(Job job) =>
    [
        ("duration", job.Duration), ("weight", job.Weight), ("release", job.Release), ("due", job.Due),
        ("deadline", job.Deadline),
        ("prices, delay", job.Prices?.Delay), ("prices, tardiness", job.Prices?.Tardiness),
        ("prices, earliness", job.Prices?.Earliness), ("prices, late", job.Prices?.Late),
        ("prices, skip", job.Prices?.Skip),
        .. (job.Prices?.Tiers ?? []).SelectMany(NumbersOf),
    ];

    private static IEnumerable<(string, decimal?)> NumbersOf(Tier tier, int index)
    {
        var name = $"prices, {Draft.Numbered("tier", index, null)}";
        return [($"{name}, after", tier.After), ($"{name}, fee", tier.Fee), ($"{name}, rate", tier.Rate)];
    }

    private static Fault? LacksDueDate(Job job, int index, Func<Site, string> place) =>
        (job.Due is not null ? null : job.Prices) switch
        {
            { Tardiness: > 0 } => "tardiness",
            { Earliness: > 0 } => "earliness",
            { Late: > 0 } => "late",
            _ => null,
        } is { } price
            ? new(
                place(new(Part.Job, index, $"prices, {price}")),
                "this price needs a due date, and the job has none",
                "Give it a due date, or remove the price.")
            : null;

    // Only a due date, or a tier's, may lie before time 0.
    private static Fault? Judge(Site site, decimal? number, Func<Site, string> place) => number switch
    {
        < 0 when site.Field != "due" && !site.Field.EndsWith("after", StringComparison.Ordinal) =>
            new(place(site), $"{Words.Number(number.Value)} is negative", "Use 0 or more."),
        > Limits.Total or < -Limits.Total => new(
            place(site),
            $"{Words.Number(number.Value)} is too large for exact arithmetic",
            "Use a larger unit: up to 10^18 fits."),
        { Scale: > Limits.DecimalPlaces } value when Scale.Trim(value).Scale > Limits.DecimalPlaces => new(
            place(site),
            $"{Words.Number(value)} has more than {Words.Count(Limits.DecimalPlaces, "decimal place")}",
            $"Round it, to {Words.Number(Math.Round(value, Limits.DecimalPlaces))} say, or use a smaller unit."),
        _ => null,
    };
}
