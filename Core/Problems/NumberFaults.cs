namespace OneMachine;

/// <summary>The <see cref="Validator"/>'s rules for each single number.</summary>
internal static class NumberFaults
{
    public static IEnumerable<Fault> Of(Draft draft, Func<Site, string> place)
    {
        IEnumerable<Fault?> Judged<T>(Part part, IEnumerable<T> items, Func<T, IEnumerable<(string Field, decimal? Value)>> numbers) =>
            items.SelectMany((item, at) => numbers(item).Select(number => Judge(new(part, at, number.Field), number.Value, place)));
        Fault? Backwards(Pause pause, int index) => pause.To > pause.From || pause.To < 0 ? null : new(
            place(new(Part.Pause, index, "to")),
            $"it ends at {Words.Number(pause.To)}, not after its start at {Words.Number(pause.From)}",
            "Make it end after it starts, or remove it.");
        IEnumerable<Fault?>[] faults =
        [
            Judged(Part.Job, draft.Jobs, job => IsPlain(job) ? [] : NumbersOf(job)),
            draft.Jobs.Select((job, at) => LacksDueDate(job, at, place)),
            Judged(Part.Course, draft.Courses, course => [("weight", course.Weight)]),
            Judged(Part.Pause, draft.Unavailable, pause => [("from", pause.From), ("to", pause.To)]),
            draft.Unavailable.Select(Backwards),
            Judged(Part.Lag, draft.Lags, lag => [("duration", lag.Duration)]),
            Judged(Part.Setup, draft.Setups, row => [("duration", row.Duration), ("price", row.Price)]),
            Judged(Part.Problem, [draft], whole => [("horizon", whole.Horizon), ("prices, makespan", whole.MakespanPrice)]),
        ];
        return faults.SelectMany(some => some).OfType<Fault>();
    }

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
        ("duration", job.Duration), ("weight", job.Weight), ("release", job.Release), ("due", job.Due), ("deadline", job.Deadline),
        ("prices, delay", job.Prices?.Delay), ("prices, tardiness", job.Prices?.Tardiness),
        ("prices, earliness", job.Prices?.Earliness), ("prices, late", job.Prices?.Late), ("prices, skip", job.Prices?.Skip),
        .. from entry in (job.Prices?.Tiers ?? []).Index()
           let tier = $"prices, {Draft.Numbered("tier", entry.Index, null)}"
           from number in ((string, decimal?)[])[("after", entry.Item.After), ("fee", entry.Item.Fee), ("rate", entry.Item.Rate)]
           select ($"{tier}, {number.Item1}", number.Item2),
    ];

    private static Fault? LacksDueDate(Job job, int index, Func<Site, string> place) =>
        (job.Due is not null ? null : job.Prices) switch
        {
            { Tardiness: > 0 } => "tardiness",
            { Earliness: > 0 } => "earliness",
            { Late: > 0 } => "late",
            _ => null,
        } is { } price
            ? new(place(new(Part.Job, index, $"prices, {price}")), "this price needs a due date, and the job has none", "Give it a due date, or remove the price.")
            : null;

    // Only a due date, or a tier's, may lie before time 0.
    private static Fault? Judge(Site site, decimal? number, Func<Site, string> place) => number switch
    {
        < 0 when site.Field != "due" && !site.Field.EndsWith("after", StringComparison.Ordinal) =>
            new(place(site), $"{Words.Number(number.Value)} is negative", "Use 0 or more."),
        > Limits.Total or < -Limits.Total => new(
            place(site), $"{Words.Number(number.Value)} is too large for exact arithmetic", "Use a larger unit: up to 10^18 fits."),
        { Scale: > Limits.DecimalPlaces } value when Scale.Trim(value).Scale > Limits.DecimalPlaces => new(
            place(site),
            $"{Words.Number(value)} has more than {Words.Count(Limits.DecimalPlaces, "decimal place")}",
            $"Round it, to {Words.Number(Math.Round(value, Limits.DecimalPlaces))} say, or use a smaller unit."),
        _ => null,
    };
}
