using System.Numerics;

namespace OneMachine.Bounds;

/// <summary>A bound on a sum of weighted lateness, in which each unit of work pays for its own.</summary>
/// <remarks>
/// A job's weight is spread evenly over its work. The charge is then a sum over layers of density. In each, the jobs
/// that are dense enough count alike, and for such jobs earliest due date first is best.
/// </remarks>
internal static class LateWork
{
    // The layers dispatch about this many jobs in all, which takes some milliseconds.
    private const int MostWork = 200_000, FewestLayers = 4, MostLayers = 64;

    /// <summary>The bound; 0 if the costs are no sum. O((n + pauses) log n).</summary>
    public static Int128 Bound(Weighted tight)
    {
        var (due, paysOnce) = (tight.Due, tight.PaysOnce);
        bool Pays(int job) => !tight.Costs.TakesMaximum && tight.Duration[job] > 0 && tight.Weight[job] > 0;
        ImmutableArray<int> jobs = [.. tight.SortedBy(due).Where(Pays)];
        ImmutableArray<Int128> density = [.. tight.Jobs.Select(job => Dispatching.Density(tight, job))];
        ImmutableArray<Int128> sorted = [.. jobs.Select(job => density[job]).Order()];
        var affordable = Math.Clamp(MostWork / (tight.Count + tight.Pauses.Length), FewestLayers, MostLayers);
        var layers = Math.Min(jobs.Length, affordable);
        var levels = Enumerable.Range(0, layers).Select(layer => sorted[layer * sorted.Length / layers]).Distinct();

        // Work that is late anyway yields to work that is not, unless the delay itself costs.
        var (rank, preemptive) = (Positions.Of(tight.Count, jobs), tight.With(preemptive: true));
        Priority Urgency(int job) => new(rank[job], paysOnce ? due[job] : Instance.Never, tight.Count);
        Int128 TwiceTheLateness(Run run)
        {
            var (from, to) = (Math.Max(0, run.Start - due[run.Job]), Math.Max(0, run.End - due[run.Job]));
            return paysOnce ? 2 * (to - from) : Math.BigMul(to - from, to + from);
        }

        BigInteger TwiceTheCharge(Int128 level, Int128 below)
        {
            var runs = ListScheduling.Runs(preemptive, jobs.Where(job => density[job] >= level), Urgency);
            return (BigInteger)(level - below) * runs.Total(TwiceTheLateness);
        }

        // Densities have 64 bits of fraction.
        var total = levels.Zip(levels.Prepend(0), TwiceTheCharge).Aggregate(BigInteger.Zero, BigInteger.Add);
        return (Int128)((total + (BigInteger.One << 65) - 1) >> 65);
    }
}
