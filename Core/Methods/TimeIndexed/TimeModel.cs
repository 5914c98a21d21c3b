using System.Numerics;

namespace OneMachine.TimeIndexing;

/// <summary>An instance in ticks and cost units. The preferred schedule is a path that costs no more.</summary>
internal sealed class TimeModel
{
    // With more multipliers for arcs, moving them takes longer than a pass.
    private const double MostArcPeriods = 7_000;

    // The families that a job too short for a path may leave the machine set for.
    private readonly ImmutableArray<int> unseenFamilies;

    /// <summary>The model of the schedules that beat some cost, or of all schedules.</summary>
    public TimeModel(Compulsory given, Int128? toBeat, long memoryBytes)
    {
        (Rules, Labeling, Grid) = (new(given), new(given), TimeGrid.Of(given, memoryBytes));
        var rising = ImmutableArray.CreateRange(given.Costs.Curves, it => it with { Slope = Math.Max(0, it.Slope) });
        var mostOfSetups = given.Count * Setups.Prices.Append(0).Max();
        var dearest = toBeat ?? (mostOfSetups + given.Costs.Total(job => rising[job].At(Grid.End), _ => 0, Grid.End));
        Units = CostUnits.Of(given, Grid, dearest);
        ToBeat = toBeat ?? (((dearest / Units.Divisor) + 1) * Units.Divisor);
        Lengths = ImmutableArray.CreateRange(given.Duration, length => (int)Math.Min(Grid.Ticks, length / Grid.Tick));
        Jobs = [.. given.Jobs.Where(job => Lengths[job] > 0)];
        unseenFamilies = [.. given.Jobs.Except(Jobs).Select(Setups.FamilyOf).Except([SetupTable.NoFamily])];
        var allHaveFamilies = Setups.IsEmpty || Jobs.All(job => Setups.FamilyOf(job) != SetupTable.NoFamily);
        KnowsNeighbours = Jobs.Length == given.Count && allHaveFamilies;
        Costs = [.. given.Jobs.Select(Pieces)];
        PeriodBits = (int)Math.Round(Math.Log2(Math.Max(TimeNetwork.Lanes, PeriodOfArcs())));
        Starts = [.. given.Jobs.Select(PossibleStarts)];
        EarliestEnd = Jobs.OrderBy(job => Instance.Release[job])
            .Aggregate(0L, (end, job) => Math.Max(end, Instance.Release[job]) + given.Duration[job]);
    }

    public Dominance Rules { get; }

    public Labeling Labeling { get; }

    public TimeGrid Grid { get; }

    public CostUnits Units { get; }

    public Int128 ToBeat { get; }

    public Compulsory Instance => Rules.Instance;

    /// <summary>Each job's duration in whole ticks.</summary>
    public ImmutableArray<int> Lengths { get; }

    /// <summary>Each job's cost by the tick at which it starts, rounded down.</summary>
    public ImmutableArray<ImmutableArray<CostPiece>> Costs { get; }

    /// <summary>The ticks at which each job can start: within its dates, clear of pauses, and not too dear.</summary>
    public ImmutableArray<ImmutableArray<Period>> Starts { get; }

    /// <summary>Arcs are priced in periods of 2 to this power ticks: about two jobs, or longer.</summary>
    public int PeriodBits { get; }

    public int PeriodCount => (Grid.Ticks >> PeriodBits) + 1;

    /// <summary>The jobs that last a tick or more. The others are in no path.</summary>
    public ImmutableArray<int> Jobs { get; }

    /// <summary>Whether neighbours in a path are neighbours in the schedule, with a known set-up between.</summary>
    public bool KnowsNeighbours { get; }

    /// <summary>A time before which the last of <see cref="Jobs"/> cannot end.</summary>
    public long EarliestEnd { get; }

    private SetupTable Setups => Instance.Setups;

    /// <summary>The least time from a job's start, or from 0 for no job, to the next start in a family.</summary>
    public long Distance(int job, int nextFamily) =>
        LeastAfter(job, nextFamily, Setups.Between) + (job == State.NoJob ? 0 : Instance.Duration[job]);

    /// <summary>The least price of the set-up between them.</summary>
    public long Price(int job, int nextFamily) =>
        Setups.HasPrices ? Units.Of(LeastAfter(job, nextFamily, Setups.PriceBetween)) : 0;

    /// <summary>A job's cost, cut again where its start or end enters a period in which its arcs are priced.</summary>
    public ImmutableArray<CostPiece> CostByPeriods(int job)
    {
        var (graph, last) = (Rules.Given.Graph, Grid.Ticks - Lengths[job]);
        var knots = Enumerable.Range(1, PeriodCount).Select(period => (long)period << PeriodBits);
        var ofStart = graph.Predecessors[job].IsEmpty ? [] : knots;
        var ofEnd = graph.Successors[job].IsEmpty ? [] : knots.Select(knot => knot - Lengths[job]);
        var cuts = Costs[job].Select(piece => piece.Ticks.From).Concat(ofStart).Concat(ofEnd);
        ImmutableArray<long> firsts = [.. cuts.Where(tick => tick >= 0 && tick <= last).Distinct().Order()];
        CostPiece Piece(long from, long to) =>
            Costs[job].First(piece => from < piece.Ticks.To) with { Ticks = new(from, to) };
        return [.. firsts.Zip(firsts.Skip(1).Append(last + 1), Piece)];
    }

    // A linear cost gains nothing from mixing early and late copies of a job, so one rate for each arc will do.
    private double PeriodOfArcs()
    {
        var share = Rules.Given.As<Linear>() is null ? Math.Min(1, Rules.Given.Graph.ArcCount / MostArcPeriods) : 1;
        return Math.Max(share * Grid.Ticks, 2 * Lengths.Average());
    }

    private T LeastAfter<T>(int job, int nextFamily, Func<int, int, T> between)
        where T : INumber<T>
    {
        var family = job == State.NoJob ? Setups.Initial : Setups.FamilyOf(job);
        var least = between(family, nextFamily);
        var keepsAnyFamily = job != State.NoJob && family == SetupTable.NoFamily;
        for (var at = 0; at < (keepsAnyFamily ? Setups.FamilyCount : unseenFamilies.Length); at++)
        {
            least = T.Min(least, between(keepsAnyFamily ? at : unseenFamilies[at], nextFamily));
        }

        return least;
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
        long FirstEnd(long tick) => (tick * Grid.Tick) + Instance.Duration[job];
        long LastEnd(long tick) => Grid.LastTime(tick) + Instance.Duration[job];
        Int128 Least(long tick) => curve.Breakpoints.Select(point => point.After).Append(0).Append(long.MaxValue)
            .Min(end => curve.At(Math.Clamp(end, FirstEnd(tick), LastEnd(tick))));

        // A piece is measured from its cheaper end, so that a slope which is rounded towards 0 only lowers it.
        CostPiece Piece(long from, long to)
        {
            var rate = curve.SlopeAt(FirstEnd(from));
            var slope = Math.Sign(rate) * Units.Of(Math.BigMul(Math.Abs(rate), Grid.Tick));
            var cheapest = rate < 0 ? to - 1 : from;
            return new(new(from, to), Units.Of(Least(cheapest)) - (slope * cheapest), slope);
        }

        // A tick within which a falling cost bends is a piece of its own.
        long FirstPast(long date, Func<long, long> end) => Bisection.First(Grid.Ticks + 1, tick => end(tick) > date);
        IEnumerable<long> CutsAt(long date) =>
            [FirstPast(date, FirstEnd), FirstPast(date, curve.SlopeAt(date) < 0 ? LastEnd : FirstEnd)];
        var inner = curve.Breakpoints.SelectMany(point => CutsAt(point.After));
        ImmutableArray<long> cuts = [.. inner.Append(0).Append(Grid.Ticks + 1).Distinct().Order()];
        return [.. cuts.Zip(cuts.Skip(1), Piece)];
    }
}
