using System.Globalization;

namespace OneMachine;

/// <summary>Chooses a draft's units, and checks that its totals fit the exact arithmetic in them.</summary>
internal static class Magnitudes
{
    public static Scale TimeScale(Draft draft)
    {
        static int OfJob(Job job) => Math.Max(
            Math.Max(Places(job.Duration), Places(job.Release)),
            Math.Max(Places(job.Due ?? 0), Places(job.Deadline ?? 0)));
        var others = draft.AllPauses.SelectMany(pause => (decimal[])[pause.From, pause.To, pause.Every ?? 0])
            .Concat(draft.Lags.Select(lag => lag.IsElapsed ? 0 : lag.Duration))
            .Concat(draft.PaidCourses.Select(course => course.Period ?? 0))
            .Concat(draft.UsesElapsedTime ? ElapsedTimes(draft) : [])
            .Concat(draft.Setups.Select(row => row.Duration))
            .Concat(OtherDates(draft));
        return new(Math.Max(draft.Jobs.Max(OfJob), MostPlaces(others)));
    }

    public static Scale WeightScale(Draft draft) =>
        new(
            Math.Max(
                draft.Jobs.Max(job => Places(job.Weight)), MostPlaces(draft.Courses.Select(course => course.Weight))));

    public static int MostPlaces(IEnumerable<decimal> values) => values.Select(Places).DefaultIfEmpty().Max();

    /// <summary>At most one fault. Each single number must already be within its own limits.</summary>
    public static IEnumerable<Fault> Faults(Draft draft, Func<Site, string> place)
    {
        var timeScale = TimeScale(draft);
        var pricing = draft.UsesPrices ? new Pricing(draft, timeScale) : null;
        var (time, weight) = (timeScale.Unit, (pricing?.RateScale ?? WeightScale(draft)).Unit);
        var dates =
            OtherDates(draft).Append(draft.Jobs.Min(job => job.Due ?? 0)).Append(draft.Jobs.Max(job => job.Due ?? 0));
        var unrolling = new Unrolling(draft, timeScale);
        if (unrolling.Count > Limits.Pauses)
        {
            var cause = $"what repeats would have to be written out more than {Words.Count(Limits.Pauses, "time")}";
            return
            [
                new(
                    place(Site.Whole("unavailable")),
                    cause,
                    "Give a horizon, or let the periods repeat in step with each other."),
            ];
        }

        // Time off can add six days to a week of one, and the last period counts in full.
        var periods = draft.PaidCourses.Select(course => course.Period ?? 0).DefaultIfEmpty().Max();
        var unrolled = (draft.UsesElapsedTime ? 7 : 1) * ((unrolling.End ?? 0) + periods);
        var waiting = draft.LastWait - Math.Min(0, dates.Min()) + draft.Lags.Sum(lag => lag.Duration);
        var horizon = unrolled + waiting + draft.MostWork;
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
        var product =
            $"a cost can reach the total time {Words.Number(horizon)} times the total weight {Words.Number(total)}";
        return latest > Limits.Total * time
            ? [TooLarge($"the times reach {Words.Number(latest)}", Limits.Total * time, "times")]
            : total > Limits.Total * weight
                ? [TooLarge($"the {weights} total {Words.Number(total)}", Limits.Total * weight, weights)]
            : fees > mostFees ? [TooLarge($"the fees can total {Words.Number(fees)}", mostFees, "times or prices")]
            : total > 0 && horizon / time > Limits.Product / (total / weight)
                ? [TooLarge(product, Limits.Product * time * weight, $"times or {weights}")]
            : [];
    }

    // The times at which time off falls, and the lengths that may be left of a lag after it, up to the finest place.
    private static IEnumerable<decimal> ElapsedTimes(Draft draft)
    {
        var (axis, cycle) = (draft.Axis, draft.Axis.Cycle());
        var off = axis.TimeOff().TakeWhile(cut => cut.At <= cycle.From + cycle.Every).ToImmutableArray();
        var seconds = draft.Lags.Any(lag => lag.IsElapsed)
            ? off.Select(cut => cut.Seconds).Concat(draft.Lags.Select(lag => lag.Seconds))
            : [];
        return seconds.Select(length => length / axis.SecondsPerUnit()).Concat(off.Select(cut => cut.At))
            .Append(axis.UnitsPerDay)
            .Select(time => Math.Round(time, Limits.DecimalPlaces));
    }

    private static IEnumerable<decimal> OtherDates(Draft draft) =>
        draft.Jobs.Where(job => job.Prices is not null).SelectMany(job => job.Prices!.Tiers).Select(tier => tier.After)
            .Append(draft.Horizon ?? 0);

    private static int Places(decimal value) => value.Scale == 0 ? 0 : Scale.Trim(value).Scale;
}
