using System.Globalization;

namespace OneMachine;

/// <summary>Chooses a draft's units, and checks that its totals fit the exact arithmetic in them.</summary>
internal static class Magnitudes
{
    public static Scale TimeScale(Draft draft)
    {
        static int OfJob(Job job) => Math.Max(
            Math.Max(Places(job.Duration), Places(job.Release)), Math.Max(Places(job.Due ?? 0), Places(job.Deadline ?? 0)));
        var others = draft.Unavailable.SelectMany(pause => (decimal[])[pause.From, pause.To])
            .Concat(draft.Lags.Select(lag => lag.Duration))
            .Concat(draft.Setups.Select(row => row.Duration))
            .Concat(OtherDates(draft));
        return new(Math.Max(draft.Jobs.Max(OfJob), MostPlaces(others)));
    }

    public static Scale WeightScale(Draft draft) =>
        new(Math.Max(draft.Jobs.Max(job => Places(job.Weight)), MostPlaces(draft.Courses.Select(course => course.Weight))));

    public static int MostPlaces(IEnumerable<decimal> values) => values.Select(Places).DefaultIfEmpty().Max();

    /// <summary>At most one fault. Each single number must already be within its own limits.</summary>
    public static IEnumerable<Fault> Faults(Draft draft, Func<Site, string> place)
    {
        var timeScale = TimeScale(draft);
        var pricing = draft.UsesPrices ? new Pricing(draft, timeScale) : null;
        var (time, weight) = (timeScale.Unit, (pricing?.RateScale ?? WeightScale(draft)).Unit);
        var dates = OtherDates(draft).Append(draft.Jobs.Min(job => job.Due ?? 0)).Append(draft.Jobs.Max(job => job.Due ?? 0));
        var lastWait = draft.Unavailable.Select(pause => pause.To).Append(draft.Jobs.Max(job => job.Release))
            .Concat(draft.Jobs.Where(job => draft.UsesPrices && job.Prices?.Earliness > 0).Select(job => job.Due ?? 0)).Max();
        var horizon = lastWait - Math.Min(0, dates.Min()) + draft.Jobs.Sum(job => job.Duration)
            + draft.Lags.Sum(lag => lag.Duration)
            + (draft.Setups.Count == 0 ? 0 : draft.Jobs.Count * draft.Setups.Max(row => row.Duration));
        var latest = Math.Max(Math.Max(horizon, dates.Max()), draft.Jobs.Max(job => job.Deadline ?? 0));
        var (weights, total) = pricing is not null ? ("prices", draft.Rates.Sum())
            : ("weights", Math.Max(draft.Jobs.Sum(job => job.Weight), draft.Courses.Sum(course => course.Weight)));
        var fees = pricing is null ? 0 : draft.Jobs.Sum(job => job.Prices?.Fees.Sum() ?? 0)
            + (draft.Jobs.Count * draft.Setups.Select(row => row.Price).DefaultIfEmpty().Max());
        var mostFees = Limits.Product * (pricing?.CostScale.Unit ?? 1);
        Fault TooLarge(string what, decimal fits, string units) => new(
            place(Site.Whole("jobs")),
            $"{what}, which would overflow the exact arithmetic",
            string.Create(CultureInfo.InvariantCulture, $"Up to {fits:0.###e0} fits with these decimal places: ")
                + $"use a larger unit or fewer decimal places for {units}.");
        var product = $"a cost can reach the total time {Words.Number(horizon)} times the total weight {Words.Number(total)}";
        return latest > Limits.Total * time ? [TooLarge($"the times reach {Words.Number(latest)}", Limits.Total * time, "times")]
            : total > Limits.Total * weight ? [TooLarge($"the {weights} total {Words.Number(total)}", Limits.Total * weight, weights)]
            : fees > mostFees ? [TooLarge($"the fees can total {Words.Number(fees)}", mostFees, "times or prices")]
            : total > 0 && horizon / time > Limits.Product / (total / weight)
                ? [TooLarge(product, Limits.Product * time * weight, $"times or {weights}")]
            : [];
    }

    private static IEnumerable<decimal> OtherDates(Draft draft) =>
        draft.Jobs.Where(job => job.Prices is not null).SelectMany(job => job.Prices!.Tiers).Select(tier => tier.After).Append(draft.Horizon ?? 0);

    private static int Places(decimal value) => value.Scale == 0 ? 0 : Scale.Trim(value).Scale;
}
