namespace OneMachine.Bounds;

/// <summary>The relaxed problem of <see cref="FluidBound"/> in floating point; <see cref="FluidBound.Exactly"/> is its twin.</summary>
internal static class FluidSchedule
{
    /// <summary>The bound and its slopes at some multipliers, and the jobs' mean busy times. O(n log n + pauses + arcs).</summary>
    public static (DualPoint Point, ImmutableArray<double> Times) At(FluidModel fluid, ImmutableArray<double> multipliers)
    {
        var (instance, arcs) = (fluid.Instance, fluid.Arcs);
        var (weight, slopes) = (new double[instance.Count], new double[arcs.Length]);
        for (var job = 0; job < weight.Length; job++)
        {
            weight[job] = instance.Weight[job];
        }

        for (var arc = 0; arc < arcs.Length; arc++)
        {
            weight[arcs[arc].From] += multipliers[arc] * arcs[arc].Scale;
            weight[arcs[arc].To] -= multipliers[arc] * arcs[arc].Scale;
        }

        var (times, value) = (MeanBusyTimes(fluid, weight), 0.0);
        for (var job = 0; job < weight.Length; job++)
        {
            times[job] = instance.Duration[job] > 0 || weight[job] >= 0 ? times[job] : fluid.Calendar.When(fluid.Deadline[job]);
            value += instance.Weight[job] * (times[job] + (instance.Duration[job] / 2.0));
        }

        for (var arc = 0; arc < arcs.Length; arc++)
        {
            var (from, to, scale) = arcs[arc];
            slopes[arc] = scale * (times[from] + ((instance.Duration[from] + instance.Duration[to]) / 2.0) - times[to]);
            value += multipliers[arc] * slopes[arc];
        }

        return (new(multipliers, value, slopes.AsImmutable()), times.AsImmutable());
    }

    private static double[] MeanBusyTimes(FluidModel fluid, double[] weight)
    {
        var (duration, jobs, pauses) = (fluid.Instance.Duration, fluid.LatestFirst, fluid.Pauses);
        var (times, left, queue) = (new double[weight.Length], duration.ToArray(), new PriorityQueue<int, double>(jobs.Length));
        var (work, next, pause) = (fluid.Total, 0, pauses.Length);
        var lead = pauses.Sum(passed => passed.Length);
        while (next < jobs.Length || queue.Count > 0)
        {
            for (; next < jobs.Length && fluid.Deadline[jobs[next]] >= work; next++)
            {
                queue.Enqueue(jobs[next], weight[jobs[next]] / duration[jobs[next]]);
            }

            for (; pause > 0 && pauses[pause - 1].At >= work; pause--)
            {
                lead -= pauses[pause - 1].Length;
            }

            var from = Math.Max(next < jobs.Length ? fluid.Deadline[jobs[next]] : long.MinValue, pause > 0 ? pauses[pause - 1].At : long.MinValue);
            if (queue.TryPeek(out var job, out _))
            {
                from = Math.Max(from, work - left[job]);
                times[job] += (double)(work - from) / duration[job] * (((from + work) / 2.0) + lead);
                if ((left[job] -= work - from) == 0)
                {
                    queue.Dequeue();
                }
            }

            work = from;
        }

        return times;
    }
}
