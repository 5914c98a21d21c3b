namespace OneMachine.TimeIndexing;

/// <summary>An instance in ticks and cost units. The preferred schedule is a path that costs no more.</summary>
internal sealed class TimeModel
{
    // The families that a job too short for a path may leave the machine set for.
    private readonly ImmutableArray<int> unseenFamilies;

    /// <summary>The model of the schedules that beat some cost, or of all schedules.</summary>
    public TimeModel(Regular given, Int128? toBeat, long memoryBytes)
    {
        (Rules, Grid) = (new(given), TimeGrid.Of(given, memoryBytes));
        var dearest = toBeat ?? Exact.Sum(given.Count, job => given.CostAt(job, Grid.End));
        Units = CostUnits.Of(given, Grid, dearest);
        ToBeat = toBeat ?? (((dearest / Units.Divisor) + 1) * Units.Divisor);
        Lengths = ImmutableArray.CreateRange(given.Duration, length => (int)(length / Grid.Tick));
        Jobs = [.. given.Jobs.Where(job => Lengths[job] > 0)];
        unseenFamilies = [.. given.Jobs.Except(Jobs).Select(Setups.FamilyOf).Except([SetupTable.NoFamily])];
        var allHaveFamilies = Setups.IsEmpty || Jobs.All(job => Setups.FamilyOf(job) != SetupTable.NoFamily);
        KnowsNeighbours = Jobs.Length == given.Count && allHaveFamilies;
        Costs = [.. given.Jobs.Select(Pieces)];
        Starts = [.. given.Jobs.Select(PossibleStarts)];
        EarliestEnd = Jobs.OrderBy(job => Instance.Release[job])
            .Aggregate(0L, (end, job) => Math.Max(end, Instance.Release[job]) + given.Duration[job]);
    }

    public Dominance Rules { get; }

    public TimeGrid Grid { get; }

    public CostUnits Units { get; }

    public Int128 ToBeat { get; }

    public Regular Instance => Rules.Instance;

    /// <summary>Each job's duration in whole ticks.</summary>
    public ImmutableArray<int> Lengths { get; }

    /// <summary>Each job's cost by the tick at which it starts, rounded down.</summary>
    public ImmutableArray<ImmutableArray<CostPiece>> Costs { get; }

    /// <summary>The ticks at which each job can start: within its dates, clear of pauses, and not too dear.</summary>
    public ImmutableArray<ImmutableArray<Period>> Starts { get; }

    /// <summary>The jobs that last a tick or more. The others are in no path.</summary>
    public ImmutableArray<int> Jobs { get; }

    /// <summary>Whether neighbours in a path are neighbours in the schedule, with a known set-up between.</summary>
    public bool KnowsNeighbours { get; }

    /// <summary>A time before which the last of <see cref="Jobs"/> cannot end.</summary>
    public long EarliestEnd { get; }

    private SetupTable Setups => Instance.Setups;

    /// <summary>The least time from a job's start, or from 0 for no job, to the next start in a family.</summary>
    public long Distance(int job, int nextFamily)
    {
        var family = job == State.NoJob ? Setups.Initial : Setups.FamilyOf(job);
        var setup = Setups.Between(family, nextFamily);
        var keepsAnyFamily = job != State.NoJob && family == SetupTable.NoFamily;
        for (var at = 0; at < (keepsAnyFamily ? Setups.FamilyCount : unseenFamilies.Length); at++)
        {
            setup = Math.Min(setup, Setups.Between(keepsAnyFamily ? at : unseenFamilies[at], nextFamily));
        }

        return setup + (job == State.NoJob ? 0 : Instance.Duration[job]);
    }

    private ImmutableArray<Period> PossibleStarts(int job)
    {
        var (length, tooDear) = (Instance.Duration[job], Units.Below(ToBeat) + 1);
        var inTime = Periods.Of(Instance.Release[job], Math.Min(Instance.Deadline[job] + 1, Grid.End) - length);
        var blocked = Period.Union(Instance.Pauses.Select(pause => pause with { From = pause.From - length + 1 }));
        var cheap = Period.Union(Costs[job].SelectMany(piece => piece.TicksBelow(tooDear)));
        return Lengths[job] == 0 ? [] : Grid.TicksOf(inTime.AndNot(blocked)).And(cheap);
    }

    private ImmutableArray<CostPiece> Pieces(int job)
    {
        var curve = Instance.Costs.Curves[job];
        long End(long tick) => (tick * Grid.Tick) + Instance.Duration[job];
        CostPiece Piece(long from, long to)
        {
            var slope = Units.Of(Math.BigMul(curve.SlopeAt(End(from)), Grid.Tick));
            return new(new(from, to), Units.Of(curve.At(End(from))) - (slope * from), slope);
        }

        long FirstTickPast(Breakpoint point) => Bisection.First(Grid.Ticks + 1, tick => End(tick) > point.After);
        var cuts = curve.Breakpoints.Select(FirstTickPast).Prepend(0).Append(Grid.Ticks + 1).Distinct();
        return [.. cuts.Zip(cuts.Skip(1), Piece)];
    }
}
