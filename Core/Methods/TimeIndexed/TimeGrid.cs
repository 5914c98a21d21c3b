namespace OneMachine.TimeIndexing;

/// <summary>Time in ticks, few enough to tabulate for every job.</summary>
/// <param name="Tick">The length of a tick. A start is rounded down to a tick, and so is a duration, which keeps every schedule a path.</param>
/// <param name="Ticks">The tick by which every schedule without needless waiting ends.</param>
/// <param name="Unit">The longest time that divides every start and end of such a schedule.</param>
internal sealed record TimeGrid(long Tick, int Ticks, long Unit)
{
    // A cell is a job at a tick. It has an arc to each family, and so many families double its size.
    private const long MostCells = 12_000_000, BytesPerCell = 128, FamiliesPerCell = 8;

    // An exact grid gives a much better bound, and is worth more ticks. Once times are rounded, finer ticks gain little.
    private const int MostExactTicksPerJob = 1_000, RoundedTicksPerJob = 200, MostTicks = 1 << 20;

    /// <summary>Whether rounding loses nothing.</summary>
    public bool IsExact => Tick == Unit;

    /// <summary>The exact grid if it fits, and else a rounded one. O(n + pauses + lags + families²).</summary>
    public static TimeGrid Of(Instance instance, long memoryBytes)
    {
        var unit = Divisors.Common(Times(instance));
        var end = LatestEnd(instance);
        var cells = Math.Min(MostCells, memoryBytes / BytesPerCell) * FamiliesPerCell / (FamiliesPerCell + instance.Setups.FamilyCount);
        var finestThatFits = Math.Max(1, (long)Exact.Ceiling(end / unit, Math.Clamp(cells / (instance.Count + 1), 1, MostTicks)));
        var meanDuration = instance.Duration.Sum() / instance.Count / unit;
        var tick = unit * (finestThatFits == 1 && meanDuration <= MostExactTicksPerJob ? 1 : Math.Max(finestThatFits, meanDuration / RoundedTicksPerJob));
        return new(tick, (int)(end / tick), unit);
    }

    /// <summary>The ticks that hold any of some times, none of which is negative.</summary>
    public ImmutableArray<Period> TicksOf(ImmutableArray<Period> times) => Tick == 1 ? times
        : times.Aggregate(ImmutableArray<Period>.Empty, (ticks, period) => ticks.Or(Periods.Of(period.From / Tick, ((period.To - 1) / Tick) + 1)));

    private static IEnumerable<long> Times(Instance instance)
    {
        var families = Enumerable.Range(0, instance.Setups.FamilyCount);
        return instance.Duration.Concat(instance.Release)
            .Concat(instance.Pauses.Select(pause => pause.From))
            .Concat(instance.Pauses.Select(pause => pause.To))
            .Concat(instance.Lags.IsEmpty ? [] : instance.Lags.All.Select(lag => lag.Length))
            .Concat(families.Prepend(SetupTable.NoFamily).SelectMany(current => families.Select(next => instance.Setups.Between(current, next))));
    }

    // After the last release the machine waits only for lags, and for a job that does not fit before a pause: less than the longest to each.
    private static long LatestEnd(Instance instance)
    {
        var time = instance.Release.Max();
        var left = instance.Duration.Sum() + instance.Setups.MostTime() + instance.Lags.MostIdleTime;
        var longest = instance.Jobs.Max(job => instance.Duration[job] + instance.Setups.Longest(instance.Setups.FamilyOf(job)));
        foreach (var pause in instance.Pauses.Where(pause => pause.To > time).TakeWhile(pause => pause.From < time + left))
        {
            (time, left) = (pause.To, left - Math.Max(0, pause.From - time - longest));
        }

        return time + left;
    }
}
