using System.Globalization;

namespace OneMachine;

/// <summary>Chooses a draft's units, and checks that its totals fit the exact arithmetic in them.</summary>
internal static class Magnitudes
{
    public static Scale TimeScale(Draft draft) => new(Math.Max(
        draft.Jobs.Max(job => Math.Max(Math.Max(Places(job.Duration), Places(job.Release)), Math.Max(Places(job.Due ?? 0), Places(job.Deadline ?? 0)))),
        draft.Unavailable.Select(pause => Math.Max(Places(pause.From), Places(pause.To)))
            .Concat(draft.Lags.Select(lag => Places(lag.Duration)))
            .Concat(draft.Setups.Select(row => Places(row.Duration)))
            .DefaultIfEmpty().Max()));

    public static Scale WeightScale(Draft draft) =>
        new(draft.Jobs.Select(job => Places(job.Weight)).Concat(draft.Courses.Select(course => Places(course.Weight))).Max());

    /// <summary>At most one fault. Each single number must already be within its own limits.</summary>
    public static IEnumerable<Fault> Faults(Draft draft, Func<Site, string> place)
    {
        var (time, weight) = (TimeScale(draft).Unit, WeightScale(draft).Unit);
        var horizon = draft.Jobs.Sum(job => job.Duration)
            + draft.Lags.Sum(lag => lag.Duration)
            + (draft.Setups.Count == 0 ? 0 : draft.Jobs.Count * draft.Setups.Max(row => row.Duration))
            + draft.Unavailable.Aggregate(draft.Jobs.Max(job => job.Release), (latest, pause) => Math.Max(latest, pause.To))
            - Math.Min(0, draft.Jobs.Min(job => job.Due ?? 0));
        var latest = Math.Max(horizon, draft.Jobs.Max(job => Math.Max(job.Due ?? 0, job.Deadline ?? 0)));
        var total = Math.Max(draft.Jobs.Sum(job => job.Weight), draft.Courses.Sum(course => course.Weight));

        Fault TooLarge(string what, decimal fits, string units) => new(
            place(Site.Whole("jobs")),
            $"{what}, which would overflow the exact arithmetic",
            string.Create(
                CultureInfo.InvariantCulture,
                $"Up to {fits:0.###e0} fits with these decimal places: use a larger unit or fewer decimal places for {units}."));

        string Costs() => $"a cost can reach the total time {Words.Number(horizon)} times the total weight {Words.Number(total)}";
        return latest > Limits.Total * time ? [TooLarge($"the times reach {Words.Number(latest)}", Limits.Total * time, "times")]
            : total > Limits.Total * weight ? [TooLarge($"the weights total {Words.Number(total)}", Limits.Total * weight, "weights")]
            : total > 0 && horizon / time > Limits.Product / (total / weight) ? [TooLarge(Costs(), Limits.Product * time * weight, "times or weights")]
            : [];
    }

    private static int Places(decimal value) => value.Scale == 0 ? 0 : Scale.Trim(value).Scale;
}
