namespace OneMachine.TimeIndexing;

/// <summary>An instance in ticks and cost units. Each schedule that obeys the rules is a path that costs no more than it does.</summary>
internal sealed class TimeModel
{
    // The families that a job too short for a path may leave the machine set for.
    private readonly ImmutableArray<int> unseenFamilies;

    private TimeModel(Dominance rules, TimeGrid grid, CostUnits units, Int128 toBeat)
    {
        (Rules, Grid, Units, ToBeat) = (rules, grid, units, toBeat);
        Lengths = ImmutableArray.CreateRange(Instance.Duration, length => (int)(length / grid.Tick));
        Jobs = [.. Instance.Jobs.Where(job => Lengths[job] > 0)];
        unseenFamilies = [.. Instance.Jobs.Where(job => Lengths[job] == 0).Select(Setups.FamilyOf).Where(family => family != SetupTable.NoFamily).Distinct()];
        KnowsNeighbours = Jobs.Length == Instance.Count && (Setups.IsEmpty || Jobs.All(job => Setups.FamilyOf(job) != SetupTable.NoFamily));
        Curves = ImmutableArray.CreateRange(Positions.Identity(Instance.Count), Curve);
        EarliestEnd = Jobs.OrderBy(job => Instance.Release[job]).Aggregate(0L, (end, job) => Math.Max(end, Instance.Release[job]) + Instance.Duration[job]);
    }

    public Dominance Rules { get; }

    public TimeGrid Grid { get; }

    public CostUnits Units { get; }

    /// <summary>Only schedules that cost less than this are modelled.</summary>
    public Int128 ToBeat { get; }

    public Instance Instance => Rules.Instance;

    /// <summary>Each job's duration in whole ticks.</summary>
    public ImmutableArray<int> Lengths { get; }

    /// <summary>Each job's cost at each tick, rounded down.</summary>
    public ImmutableArray<CostCurve> Curves { get; }

    /// <summary>The jobs that last a tick or more. The others are in no path.</summary>
    public ImmutableArray<int> Jobs { get; }

    /// <summary>Whether neighbours in a path are neighbours in the schedule, with a known set-up between them.</summary>
    public bool KnowsNeighbours { get; }

    /// <summary>A time before which the last of <see cref="Jobs"/> cannot end.</summary>
    public long EarliestEnd { get; }

    private SetupTable Setups => Instance.Setups;

    /// <summary>The model of the schedules that beat some cost, or of all schedules.</summary>
    public static TimeModel Of(Instance instance, Int128? toBeat, long memoryBytes)
    {
        var grid = TimeGrid.Of(instance, memoryBytes);
        var dearest = toBeat ?? Exact.Sum(instance.Count, job => instance.CostAt(job, (grid.Ticks + 1) * grid.Tick));
        var units = CostUnits.Of(instance, grid, dearest);
        return new(new(instance), grid, units, toBeat ?? (((dearest / units.Divisor) + 1) * units.Divisor));
    }

    /// <summary>The ticks at which each job can start within its dates, clear of the pauses, and not cost too much by itself.</summary>
    public ImmutableArray<ImmutableArray<Period>> Starts() => ImmutableArray.CreateRange(Positions.Identity(Instance.Count), Starts);

    /// <summary>The first tick at which a job's start costs something.</summary>
    public int FirstLateTick(int job) => Bisection.First(Grid.Ticks + 1, tick => CostAt(job, tick) > 0);

    /// <summary>The least time from a job's start to that of the next job in a path, which is of a family; −1 stands for the start of the schedule.</summary>
    public long Distance(int job, int nextFamily)
    {
        var family = job < 0 ? Setups.Initial : Setups.FamilyOf(job);
        var setup = Setups.Between(family, nextFamily);
        var keepsAnyFamily = job >= 0 && family == SetupTable.NoFamily;
        for (var at = 0; at < (keepsAnyFamily ? Setups.FamilyCount : unseenFamilies.Length); at++)
        {
            setup = Math.Min(setup, Setups.Between(keepsAnyFamily ? at : unseenFamilies[at], nextFamily));
        }

        return setup + (job < 0 ? 0 : Instance.Duration[job]);
    }

    private ImmutableArray<Period> Starts(int job)
    {
        var length = Instance.Duration[job];
        var tooDear = Bisection.First(Grid.Ticks + 1, tick => CostAt(job, tick) >= ToBeat) * Grid.Tick;
        var latestEnd = Math.Min(Instance.Deadline[job], ((Grid.Ticks + 1) * Grid.Tick) - 1);
        var blocked = Instance.Pauses.IsEmpty ? [] : Period.Union(Instance.Pauses.Select(pause => pause with { From = pause.From - length + 1 }));
        return Lengths[job] == 0 ? [] : Grid.TicksOf(Periods.Of(Instance.Release[job], Math.Min(tooDear, latestEnd - length + 1)).AndNot(blocked));
    }

    private CostCurve Curve(int job)
    {
        var onset = FirstLateTick(job);
        var first = Units.Of(CostAt(job, onset));
        var isFlat = Instance.Objective == Objective.LateJobs;
        var slope = isFlat ? first : Units.Of(Math.BigMul(Instance.Weight[job], Grid.Tick));
        return onset > Grid.Ticks ? new(0, 0, 0) : new(first - (slope * onset), slope, isFlat ? first : Units.Largest);
    }

    private Int128 CostAt(int job, int tick) => Instance.CostAt(job, (tick * Grid.Tick) + Instance.Duration[job]);
}
