namespace OneMachine.Bounds;

/// <summary>A lower bound on Σ w·C under release times, with or without preemption.</summary>
/// <remarks>
/// A job ends at least half its duration after the mean of the times at which it runs. Dispatching by weight per
/// duration minimises the weighted sum of those means (Goemans, Queyranne, Schulz, Skutella and Wang, 2002).
/// Arcs, deadlines and pauses are ignored, so the bound holds with them too.
/// </remarks>
internal static class MeanBusyTime
{
    // Costs are below 2^94, which leaves room for this many bits of fraction. Each term is rounded down.
    private const int FractionBits = 30;

    /// <summary>The bound in scaled units. O(n log n).</summary>
    public static Int128 Bound(Linear instance) => Exact.Ceiling(
        RatioRule.ByDuration(instance).Total(run => Share(run, instance.Weight[run.Job], instance.Duration[run.Job])),
        Int128.One << FractionBits);

    // weight × length / duration × (start + end + duration) / 2, divided in stages so that no product overflows.
    private static Int128 Share(Run run, long weight, long duration)
    {
        if (run.End - run.Start == duration)
        {
            return Math.BigMul(weight, run.End) << FractionBits;
        }

        var moment = Math.BigMul(run.End - run.Start, run.Start + run.End + duration);
        var (time, timeRest) = Int128.DivRem(moment, 2 * duration);
        var (cost, costRest) = Int128.DivRem(weight * timeRest, 2 * duration);
        return (((weight * time) + cost) << FractionBits) + ((costRest << FractionBits) / (2 * duration));
    }
}
