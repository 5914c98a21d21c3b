namespace OneMachine.TimeIndexing;

internal sealed partial class Multipliers
{
    /// <summary>The prices that some multipliers round to. O(n log n + arcs).</summary>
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

        var largest = model.Units.Largest;
        var ofJob = Array.ConvertAll(proposed, price => (long)Math.Clamp(price, -largest, largest));
        var (distances, perTick) = (new long[Count], new long[Count]);
        for (var a = 0; a < arcs.Length; a++)
        {
            var (from, to, distance, centre, _) = arcs[a];
            var rate = (long)(multipliers[hats.Length + a] / span);
            ofJob[from] += rate * centre;
            ofJob[to] -= rate * centre;
            distances[from] += rate * distance;
            perTick[from] += rate;
            perTick[to] -= rate;
        }

        var penalties = ImmutableArray.CreateRange(
            Positions.Identity(Count), job => new Penalty(distances[job] - ofJob[job], perTick[job]));
        return new(ofJob.AsImmutable(), penalties, ofJob.Sum());
    }

    // How far a path is from keeping each constraint.
    private ImmutableArray<double> Subgradient(ImmutableArray<Visit> visits)
    {
        var (times, ticks) = (new long[Count], new long[Count]);
        foreach (var (job, tick) in visits)
        {
            times[job]++;
            ticks[job] += tick;
        }

        var slopes = new double[hats.Length + arcs.Length];
        for (var h = 0; h < hats.Length; h++)
        {
            foreach (var (job, share) in hats[h])
            {
                slopes[h] += model.Lengths[job] == 0 ? 0 : share * (1 - times[job]);
            }
        }

        for (var a = 0; a < arcs.Length; a++)
        {
            var (from, to, distance, centre, _) = arcs[a];
            var (ends, starts) = (ticks[from] + (times[from] * (distance - centre)), ticks[to] - (times[to] * centre));
            slopes[hats.Length + a] = (ends - starts) / span;
        }

        return slopes.AsImmutable();
    }
}
