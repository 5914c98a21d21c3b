namespace OneMachine.TimeIndexing;

internal sealed partial class Multipliers
{
    /// <summary>The prices that some multipliers round to. O(n + arcs).</summary>
    public Prices PricesAt(ImmutableArray<double> multipliers)
    {
        var (ofJob, distances, perTick) = (new long[Count], new long[Count], new long[Count]);
        for (var a = 0; a < arcs.Length; a++)
        {
            var (from, to, distance, centre, _) = arcs[a];
            var rate = (long)(multipliers[Count + a] / span);
            ofJob[from] += rate * centre;
            ofJob[to] -= rate * centre;
            distances[from] += rate * distance;
            perTick[from] += rate;
            perTick[to] -= rate;
        }

        var smooth = new double[Count];
        for (var h = 0; h < hats.Length; h++)
        {
            var (jobs, shares) = hats[h];
            for (var at = 0; at < jobs.Length; at++)
            {
                smooth[jobs[at]] += shares[at] * multipliers[Count + arcs.Length + h];
            }
        }

        var (penalties, total) = (new Penalty[Count], 0L);
        for (var job = 0; job < Count; job++)
        {
            ofJob[job] += (long)Math.Clamp((multipliers[job] * scale[job]) + smooth[job], -model.Units.Largest, model.Units.Largest);
            penalties[job] = new(distances[job] - ofJob[job], perTick[job]);
            total += ofJob[job];
        }

        return new(ofJob.AsImmutable(), penalties.AsImmutable(), total);
    }

    // How far a path is from keeping each constraint: the slope of the bound in each multiplier.
    private ImmutableArray<double> Breaches(ImmutableArray<Visit> visits)
    {
        var (times, ticks) = (new long[Count], new long[Count]);
        foreach (var (job, tick) in visits)
        {
            times[job]++;
            ticks[job] += tick;
        }

        var breaches = new double[Count + arcs.Length + hats.Length];
        foreach (var job in model.Jobs)
        {
            breaches[job] = (1 - times[job]) * scale[job];
        }

        for (var a = 0; a < arcs.Length; a++)
        {
            var (from, to, distance, centre, _) = arcs[a];
            breaches[Count + a] = (ticks[from] + (times[from] * (distance - centre)) - ticks[to] + (times[to] * centre)) / span;
        }

        for (var h = 0; h < hats.Length; h++)
        {
            var (jobs, shares) = hats[h];
            for (var at = 0; at < jobs.Length; at++)
            {
                breaches[Count + arcs.Length + h] += shares[at] * (1 - times[jobs[at]]);
            }
        }

        return breaches.AsImmutable();
    }
}
