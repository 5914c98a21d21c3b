using System.Runtime.CompilerServices;

namespace OneMachine.TimeIndexing;

/// <summary>Rules that one best schedule, the preferred, obeys all at once. The cost is a sum of curves.</summary>
/// <remarks>
/// Among best schedules, compare the places from the last back, preferring an earlier end and then a higher rank.
/// Each rule rejects a schedule only for one that is cheaper or preferred. Jobs trade places only within a family,
/// which leaves every set-up as it was.
/// </remarks>
internal sealed class Dominance
{
    private static readonly ImmutableArray<Period> Always = [new(0, OneMachine.Instance.Never)];

    // The latest end to which each job can be moved back, past any others, at no cost to itself or to them.
    private readonly ImmutableArray<long> freeUntil;

    /// <summary>The rules for an instance without preemption. O(n³/64).</summary>
    public Dominance(Compulsory instance)
    {
        Given = instance;
        Int128 FirstFine(int job) => instance.CostAt(job, Due(job) + 1);
        var ranked = instance.Jobs.OrderBy(Due).ThenBy(job => instance.Duration[job]).ThenByDescending(FirstFine);
        Rank = Positions.Of(instance.Count, [.. ranked]);
        FallsUntil = [.. instance.Jobs.Select(job => instance.Costs.Curves[job].FallsUntil - instance.Duration[job])];
        var busy = instance.As<NeverIdle>();
        var graph = WithImpliedArcs(busy?.As<Hinged>());
        Order = new(graph);

        long FreeUntil(int job) => busy is { Setups.IsEmpty: true } && busy.Graph.Successors[job].IsEmpty
            ? Math.Min(Due(job), busy.Deadline[job]) : long.MinValue;
        freeUntil = [.. instance.Jobs.Select(FreeUntil)];

        var end = instance.Duration.Sum() + instance.Setups.MostTime();
        long Release(int job) => Math.Max(instance.Release[job], instance.Work(Order.Ancestors(job)));
        long Deadline(int job) => Math.Min(busy.Deadline[job], end - busy.Work(Order.Descendants(job)));
        Instance = instance.With(
            graph: graph,
            release: [.. instance.Jobs.Select(Release)],
            deadline: busy is null ? null : [.. instance.Jobs.Select(Deadline)]).Tightened();
    }

    public Compulsory Given { get; }

    /// <summary>The instance with the arcs and the narrower windows that the rules imply.</summary>
    public Compulsory Instance { get; }

    /// <summary>The paths along those arcs.</summary>
    public Reachability Order { get; }

    /// <summary>Each job's place in the order that breaks ties: by due date, the shorter, the heavier.</summary>
    public ImmutableArray<int> Rank { get; }

    /// <summary>For each job, the start after which its cost no longer falls.</summary>
    public ImmutableArray<long> FallsUntil { get; }

    /// <summary>Whether a job that ends by some time runs first: by the arcs, or as the other can wait.</summary>
    public bool Precedes(int a, int b, long latestEnd) =>
        Order.Precedes(a, b) || (latestEnd <= freeUntil[b] && Rank[a] < Rank[b]);

    /// <summary>Whether the arcs let one job run just before another.</summary>
    public bool MayBeNeighbours(int first, int second) => first != second && !Order.Precedes(second, first)
        && !(Order.Precedes(first, second) && Intersect(Order.Later(first), Order.Earlier(second)));

    /// <summary>Whether two jobs would be cheaper the other way round, whenever in a period they meet.</summary>
    public bool SwapPays(int first, int second, Period times) => times.Length > 1
        ? TimesToKeep(first, second, times, tie: 0).IsEmpty
        : TimesToSwap(first, second) is var (from, to) && from <= times.From && times.From < to
            && SwapCost(first, second, times.From) < 0;

    /// <summary>The times in a period at which two jobs may meet: a swap is impossible or not preferred.</summary>
    public ImmutableArray<Period> TimesToFollow(int first, int second, Period times) =>
        TimesToKeep(first, second, times, tie: Rank[first] < Rank[second] ? 0 : 1);

    /// <summary>The times at which a job may start after idle time: sooner would be impossible, or dearer.</summary>
    public ImmutableArray<Period> StartsAfterWaiting(int job)
    {
        var (release, longestSetup) = (Given.Release[job], Given.Setups.Longest(Given.Setups.FamilyOf(job)));
        var afterPauses = Period.Union(Given.Pauses.Select(pause => new Period(pause.To, pause.To + longestSetup + 1)));
        var early = Periods.Of(1, FallsUntil[job] + 1).Or(Periods.Of(Math.Max(1, release), release + 1));
        return Given.Lags.Before(job).IsEmpty ? afterPauses.Or(early) : Always;
    }

    /// <summary>The starts after which the machine may idle: later would be impossible, or no cheaper.</summary>
    public ImmutableArray<Period> StartsBeforeWaiting(int job)
    {
        var limits = Given.Costs.Curves[job].Breakpoints.Where(point => point.Jump > 0).Select(point => point.After)
            .Concat(Given.Pauses.Select(pause => pause.From)).Append(Given.Deadline[job]);
        var held = limits.Select(end => end - Given.Duration[job]).Where(at => at >= 0 && at < FallsUntil[job]);
        var notEarly = new Period(Math.Max(0, FallsUntil[job]), Always[0].To);
        return Period.Union(held.Select(start => new Period(start, start + 1)).Append(notEarly));
    }

    private static bool Intersect(ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b, ulong flip = 0)
    {
        var at = 0;
        while (at < a.Length && (a[at] & (b[at] ^ flip)) == 0)
        {
            at++;
        }

        return at < a.Length;
    }

    private static bool IsSubset(ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b) => !Intersect(a, b, ulong.MaxValue);

    // The time up to which a job's cost does not rise.
    private long Due(int job) => Given.Costs.Curves[job] switch
    {
        { Slope: > 0 } => 0,
        { Breakpoints: [var first, ..] } => first.After,
        _ => OneMachine.Instance.Never,
    };

    // Emmons's rule: where no job waits, one that is no longer, no lighter and no less urgent may as well go first.
    private static bool OutweighsWhileBusy(Hinged busy, int a, int b) =>
        busy.Duration[a] <= busy.Duration[b] && busy.Weight[a] >= busy.Weight[b];

    // Jobs of one length trade places without moving any other. The one that pays more for each delay may go first.
    private bool OutweighsEqualLength(int a, int b)
    {
        var (one, other) = (Given.Costs.Curves[a], Given.Costs.Curves[b]);
        bool PaysMoreAfter(long end) => one.At(end + 1) - one.At(end) >= other.At(end + 1) - other.At(end);
        bool HasLags(int job) => !Given.Lags.Before(job).IsEmpty || !Given.Lags.After(job).IsEmpty;
        return one.Slope >= other.Slope && Given.Release[a] <= Given.Release[b] && !HasLags(a) && !HasLags(b)
            && one.Breakpoints.Concat(other.Breakpoints).Select(point => point.After)
                .All(date => PaysMoreAfter(date) && PaysMoreAfter(date + 1));
    }

    // The arcs, with those between jobs that lose nothing by trading places.
    private Dag WithImpliedArcs(Hinged? busy)
    {
        var order = new Reachability(Given.Graph);
        bool Outweighs(int a, int b) => busy is not null ? OutweighsWhileBusy(busy, a, b)
            : Given.Duration[a] == Given.Duration[b] && OutweighsEqualLength(a, b);
        bool Outranks(int a, int b) => Rank[a] < Rank[b] && Outweighs(a, b)
            && Given.Deadline[a] <= Given.Deadline[b]
            && Given.Setups.FamilyOf(a) == Given.Setups.FamilyOf(b)
            && IsSubset(order.Earlier(a), order.Earlier(b))
            && IsSubset(order.Later(b), order.Later(a));
        ImmutableArray<int> Before(int b) =>
            [.. Given.Jobs.Where(a => Outranks(a, b) || Given.Graph.Predecessors[b].Contains(a))];
        return Dag.FromPredecessors([.. Given.Jobs.Select(Before)]);
    }

    // A swap's cost is linear in time until an end, before or after it, passes a breakpoint.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ImmutableArray<Period> TimesToKeep(int first, int second, Period times, int tie)
    {
        var (firstLength, secondLength) = (Given.Duration[first], Given.Duration[second]);
        var (swapsFrom, swapsTo) = TimesToSwap(first, second);
        var (from, end) = (Math.Max(times.From, swapsFrom), Math.Min(times.To, swapsTo));
        var allowed = Periods.Of(times.From, times.To);
        for (long to; from < end; from = to)
        {
            to = StraightUntil(first, 0, from, StraightUntil(first, secondLength, from, end));
            to = StraightUntil(second, secondLength - firstLength, from, StraightUntil(second, secondLength, from, to));
            var (atFirst, atLast) = (SwapCost(first, second, from) - tie, SwapCost(first, second, to - 1) - tie);
            allowed = allowed.AndNot(Periods.WhereNegative(from, to, atFirst, atLast));
        }

        return allowed;
    }

    // The meeting times at which the swapped pair is feasible, and leaves all other jobs as they are.
    private Period TimesToSwap(int first, int second)
    {
        var family = Given.Setups.FamilyOf(first);
        var maySwap = !Order.Precedes(first, second)
            && family == Given.Setups.FamilyOf(second) && Given.Setups.Before(family, second) == 0
            && Given.Lags.After(first).IsEmpty && Given.Lags.Before(second).IsEmpty;
        return !maySwap ? default
            : new(Given.Release[second] + Given.Duration[first], Given.Deadline[first] - Given.Duration[second] + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Int128 SwapCost(int first, int second, long time)
    {
        var end = time + Given.Duration[second];
        var swapped = Given.CostAt(second, end - Given.Duration[first]) + Given.CostAt(first, end);
        return swapped - Given.CostAt(first, time) - Given.CostAt(second, end);
    }

    // Cuts a period where a job that ends so long after each time passes a breakpoint.
    private long StraightUntil(int job, long offset, long from, long to)
    {
        foreach (var point in Given.Costs.Curves[job].Breakpoints)
        {
            to = point.After - offset >= from ? Math.Min(to, point.After - offset + 1) : to;
        }

        return to;
    }
}
