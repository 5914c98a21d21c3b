namespace OneMachine.TimeIndexing;

/// <summary>Time in ticks, few enough to tabulate for every job.</summary>
/// <param name="Tick">The length of a tick. Starts and durations are rounded down to it.</param>
/// <param name="Ticks">The tick by which every schedule without needless waiting ends.</param>
/// <param name="Unit">The longest time that divides every start and end of such a schedule.</param>
internal sealed record TimeGrid(long Tick, int Ticks, long Unit)
{
    // A cell is a state at a tick. A job within its window also has an arc to each family.
    private const long MostCells = 12_000_000, BytesPerCell = 128, ArcsPerCell = 8;

    // An exact grid gives a much better bound, and is worth more ticks. Once rounded, finer ticks gain little.
    private const int MostExactTicksPerJob = 1_000, RoundedTicksPerJob = 200, MostTicks = 1 << 20;

    public bool IsExact => Tick == Unit;

    /// <summary>The time at which the last tick is over.</summary>
    public long End => (Ticks + 1) * Tick;

    /// <summary>The exact grid if it fits, and else a rounded one. O(n + pauses + lags + families²).</summary>
    public static TimeGrid Of(Compulsory instance, long memoryBytes)
    {
        var (unit, setups) = (Divisors.Common(Times(instance)), instance.Setups);
        var end = Math.Clamp(instance.Deadline.Max(), 0, LatestEnd(instance));
        double ShareOfTime(int job) => (Math.Min(end, instance.Deadline[job]) - instance.Release[job]) / (end + 1.0);
        var jobsPerTick = instance.Jobs.Sum(job => Math.Max(0, ShareOfTime(job)));
        var states = instance.Count + 1 + setups.Prices.Count();
        var cellsPerTick = states + (jobsPerTick * setups.FamilyCount / ArcsPerCell);
        var ticks = Math.Clamp(Math.Min(MostCells, memoryBytes / BytesPerCell) / cellsPerTick, 1, MostTicks);
        var finest = (long)Exact.Ceiling(end / unit, (long)ticks);
        var meanDuration = instance.Duration.Sum() / instance.Count / unit;
        var isExact = finest <= 1 && meanDuration <= MostExactTicksPerJob;
        var tick = isExact ? unit : unit * Math.Max(finest, meanDuration / RoundedTicksPerJob);
        return new(tick, (int)(end / tick), unit);
    }

    public long TickOf(long time) => Tick == 1 ? time : time / Tick;

    /// <summary>The last start that is rounded down to a tick.</summary>
    public long LastTime(long tick) => ((tick + 1) * Tick) - Unit;

    /// <summary>The ticks that hold any of some times, none of which is negative.</summary>
    public ImmutableArray<Period> TicksOf(ImmutableArray<Period> times) => Tick == 1 ? times : times.Aggregate(
        ImmutableArray<Period>.Empty, (ticks, at) => ticks.Or([new(at.From / Tick, ((at.To - 1) / Tick) + 1)]));

    private static IEnumerable<long> Times(Instance instance)
    {
        var families = Enumerable.Range(0, instance.Setups.FamilyCount);
        var setups = families.Prepend(SetupTable.NoFamily).SelectMany(_ => families, instance.Setups.Between);
        var pauses = instance.Pauses.SelectMany(pause => new[] { pause.From, pause.To });
        var lags = instance.Lags.All.Select(lag => lag.Length);
        var times = instance.Duration.Concat(instance.Release).Concat(pauses).Concat(lags).Concat(setups);
        var dates = instance.Costs.Curves.SelectMany(curve => curve.Breakpoints, (_, point) => point.After)
            .Concat(instance.Deadline.Where(deadline => deadline != Instance.Never));
        return instance.WaitingCanPay() ? times.Concat(dates) : times;
    }

    // After the last release or fall, the machine waits only for lags, and before a pause for less than a job.
    private static long LatestEnd(Compulsory instance)
    {
        var lastFall = instance.Costs.Curves.Max(curve => curve.FallsUntil);
        var (time, setups) = (Math.Max(instance.Release.Max(), lastFall), instance.Setups);
        var left = instance.Duration.Sum() + setups.MostTime() + instance.Lags.MostIdleTime;
        var longest = instance.Jobs.Max(job => instance.Duration[job] + setups.Longest(setups.FamilyOf(job)));
        foreach (var pause in instance.Pauses.Where(next => next.To > time).TakeWhile(next => next.From < time + left))
        {
            (time, left) = (pause.To, left - Math.Max(0, pause.From - time - longest));
        }

        return time + left;
    }
}
