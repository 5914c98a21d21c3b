using System.Runtime.CompilerServices;

namespace OneMachine.TimeIndexing;

internal sealed partial class Multipliers
{
    /// <summary>The prices that some multipliers round to. O(n log n + arcs × periods).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Prices PricesAt(ImmutableArray<double> multipliers)
    {
        var proposed = new double[Count];
        for (var h = 0; h < hats.Length; h++)
        {
            foreach (var (job, share) in hats[h])
            {
                proposed[job] += share * multipliers[h];
            }
        }

        var (largest, bits) = (model.Units.Largest, model.PeriodBits);
        var ofJob = Array.ConvertAll(proposed, price => (long)Math.Clamp(price, -largest, largest));
        var (ofLags, atStart, atEnd) = (new long[Count], new long[]?[Count], new long[]?[Count]);
        for (var (a, at) = (0, hats.Length); a < arcs.Length; a++)
        {
            var (from, to, lag, centre, _) = arcs[a];
            var (ends, starts) = (atEnd[from] ??= new long[periods + 1], atStart[to] ??= new long[periods + 1]);
            var (leastRate, price, atCentre) = ((long)(multipliers[at++] * perTickOfAll), 0L, 0L);
            for (var k = 0; k < periods; k++)
            {
                var rate = leastRate + (long)(multipliers[at++] * perTickOfPeriod);
                (price, atCentre) = (price + (rate << bits), atCentre + (rate * TicksInto(k, centre)));
                (ends[k + 1], starts[k + 1]) = (ends[k + 1] + price, starts[k + 1] - price);
            }

            ofJob[from] += atCentre;
            ofJob[to] -= atCentre;
            ofLags[from] += leastRate * lag;
        }

        Ramp RampOf(long[]? knots) => new(bits, knots?.AsImmutable() ?? []);
        Penalty PenaltyOf(int job) =>
            new(ofLags[job] - ofJob[job], RampOf(atStart[job]), RampOf(atEnd[job]), model.Lengths[job]);
        return new(ofJob.AsImmutable(), ImmutableArray.CreateRange(Positions.Identity(Count), PenaltyOf), ofJob.Sum());
    }

    // How far a path is from keeping each constraint.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ImmutableArray<double> Subgradient(ImmutableArray<Visit> visits)
    {
        var (times, started, ended) = (new int[Count], new int[Count * periods], new int[Count * periods]);
        foreach (var (job, tick) in visits)
        {
            times[job]++;
            for (var k = 0; k < periods; k++)
            {
                started[(job * periods) + k] += TicksInto(k, tick);
                ended[(job * periods) + k] += TicksInto(k, tick + model.Lengths[job]);
            }
        }

        var slopes = new double[hats.Length + (arcs.Length * (1 + periods))];
        for (var h = 0; h < hats.Length; h++)
        {
            foreach (var (job, share) in hats[h])
            {
                slopes[h] += model.Lengths[job] == 0 ? 0 : share * (1 - times[job]);
            }
        }

        for (var (a, at) = (0, hats.Length); a < arcs.Length; a++, at += 1 + periods)
        {
            var (from, to, lag, centre, _) = arcs[a];
            var overlap = (long)times[from] * lag;
            for (var k = 0; k < periods; k++)
            {
                var ofCentre = (times[from] - times[to]) * TicksInto(k, centre);
                var inPeriod = ended[(from * periods) + k] - started[(to * periods) + k] - ofCentre;
                (slopes[at + 1 + k], overlap) = (inPeriod * perTickOfPeriod, overlap + inPeriod);
            }

            slopes[at] = overlap * perTickOfAll;
        }

        return slopes.AsImmutable();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int TicksInto(int period, int tick) =>
        Math.Min(Math.Max(0, tick - (period << model.PeriodBits)), 1 << model.PeriodBits);
}
