using System.Numerics;

namespace OneMachine.TimePricing;

/// <summary>An instance in cells of working time and in 64-bit integers, rounded down to a relaxation.</summary>
/// <remarks>
/// A job that ends in a cell pays the least that it could there. A job that may be interrupted stands for a random
/// point of its work instead: that point pays for all the work, and for its own time as if the job ended then.
/// </remarks>
internal sealed class PriceGrid
{
    // The dearest schedule costs at most this share of a forbidden end, which leaves room for the prices.
    private const int HeadroomBits = 6;

    // Lengths are measured so finely that the mean job has at least so many parts.
    private const int PartsOfMeanJob = 1024;

    private readonly WorkingTime calendar;
    private readonly Gaps? gaps;
    private readonly long horizon, extent;
    private readonly int shift;
    private readonly Int128 dearest;

    /// <summary>The grid of an instance without set-ups, courses or a price on makespan.</summary>
    /// <param name="instance">The instance.</param>
    /// <param name="horizon">A time by which some best schedule ends.</param>
    /// <param name="extent">The time that the grid covers, up to the horizon.</param>
    /// <param name="mostCells">The grid has at most so many cells.</param>
    public PriceGrid(Selectable instance, long horizon, long extent, int mostCells)
    {
        (Instance, calendar, this.horizon, this.extent) = (instance, new(instance.Pauses), horizon, extent);
        gaps = instance.Preemptive || instance.Pauses.IsEmpty ? null : new(instance.Pauses);
        var worked = calendar.Worked(extent);
        Step = (worked / mostCells) + 1;
        Cells = (int)(worked / Step) + 1;
        var meanDuration = Math.Max(1.0, (double)instance.Duration.Sum() / instance.Count);
        Parts = (long)Math.Min(Step, Math.Ceiling(Step / meanDuration * PartsOfMeanJob));
        Capacity = (long)Exact.Ceiling(Math.BigMul(worked, Parts), Step);
        long LengthOf(long duration) => (long)(Math.BigMul(Math.Min(duration, worked), Parts) / Step);
        Lengths = ImmutableArray.CreateRange(instance.Duration, LengthOf);

        // No sum of a forbidden end or a price for each job and each priced arc may overflow.
        Forbidden = 1L << (59 - BitOperations.Log2((uint)instance.Count));
        Int128 Dearest(int job) =>
            Int128.Abs(instance.CostAt(job, 0)) + Int128.Abs(instance.CostAt(job, horizon)) + (SkipOf(job) ?? 0);
        dearest = 1 + instance.Jobs.Total(Dearest);
        shift = BitOperations.Log2((ulong)Forbidden) - HeadroomBits - 1 - (int)Int128.Log2(dearest);

        Windows = Tightened([.. instance.Jobs.Select(WindowOf)]);
        Costs = Windows.IsDefault ? [] : [.. instance.Jobs.Select(CostsOf)];
    }

    public Selectable Instance { get; }

    public bool CoversHorizon => extent == horizon;

    /// <summary>The working time in a cell.</summary>
    public long Step { get; }

    /// <summary>The number of cells. As an end, it stands for being skipped.</summary>
    public int Cells { get; }

    /// <summary>The parts of a cell, in which <see cref="Lengths"/> and <see cref="Capacity"/> are measured.</summary>
    public long Parts { get; }

    public ImmutableArray<long> Lengths { get; }

    /// <summary>The working time up to the horizon.</summary>
    public long Capacity { get; }

    /// <summary>The cost of an end that no schedule has. No job or arc pays more than this in prices.</summary>
    public long Forbidden { get; }

    /// <summary>The jobs' windows; default if no schedule keeps them.</summary>
    public ImmutableArray<Window> Windows { get; }

    /// <summary>For each job, its cost in each cell of its window, and then if it is skipped.</summary>
    public ImmutableArray<ImmutableArray<long>> Costs { get; }

    /// <summary>The grid's units of cost in one of the instance's.</summary>
    public double Unit => Math.ScaleB(1, shift);

    public long Scaled(Int128 cost) => (long)(shift >= 0 ? cost << shift : cost >> -shift);

    /// <summary>The bound on the instance's costs that a value on the grid proves.</summary>
    public Int128 Bound(long value) =>
        Int128.Clamp(shift >= 0 ? -(-(Int128)value >> shift) : (Int128)value << -shift, -dearest, dearest);

    /// <summary>The clock time at which a cell begins.</summary>
    public long TimeOf(int cell) => calendar.When(cell * Step);

    public int CellOf(long time) => (int)Math.Clamp(calendar.Worked(time) / Step, -1, Cells - 1);

    /// <summary>The cells that an arc puts between its jobs. A pause may cover a lag.</summary>
    public int Distance(int from, int to)
    {
        var (duration, lag) = (Instance.Duration, Instance.Pauses.IsEmpty ? Instance.Lags.Between(from, to) : 0);
        var work = Instance.Preemptive ? Math.Min(duration[from], duration[to]) : duration[to];
        return (int)Math.Min(Cells, (work + lag) / Step);
    }

    /// <summary>Some windows, narrowed along the arcs; default if one comes out empty. O(n + arcs).</summary>
    public ImmutableArray<Window> Tightened(ImmutableArray<Window> windows)
    {
        var graph = Instance.Graph;
        var pushed = Tabulation.InOrder<Window>(graph.Count, graph.Order, (windowOf, job) =>
            graph.Predecessors[job].Aggregate(windows[job], (window, before) =>
                window.From(windowOf(before) is { Count: > 0 } own ? own.First + Distance(before, job) : Cells)));
        var pulled = Tabulation.InOrder<Window>(graph.Count, graph.Order.Reverse(), (windowOf, job) =>
            graph.Successors[job].Aggregate(pushed[job], (window, next) =>
                windowOf(next) is { MaySkip: false } later ? window.UpTo(later.Last - Distance(job, next)) : window));
        return pulled.Any(window => window.IsEmpty) ? default : pulled;
    }

    // Ending beyond the extent is like being skipped: it fills no time here, and holds for all successors too.
    private Int128? SkipOf(int job) =>
        Math.Min(horizon, Instance.Deadline[job]) <= extent ? Instance.Costs.Skip(job)
        : Int128.Min(Instance.Costs.Curves[job].LeastFrom(extent + 1), Instance.Costs.Skip(job) ?? Int128.MaxValue);

    private Window WindowOf(int job)
    {
        var (release, duration) = (Instance.Release[job], Instance.Duration[job]);
        var soonest = calendar.End(release, duration);
        var latest = Math.Min(extent, Instance.Deadline[job]);
        var first = soonest > latest ? Cells : CellOf(Instance.Preemptive ? release : soonest);
        return new(first, CellOf(latest), SkipOf(job) is not null);
    }

    private ImmutableArray<long> CostsOf(int job)
    {
        var (curve, duration, window) = (Instance.Costs.Curves[job], Instance.Duration[job], Windows[job]);
        var (soonest, deadline) = (Instance.Release[job] + duration, Instance.Deadline[job]);
        long Whole(int cell)
        {
            // Only a job that takes no time can end during a pause.
            var last = duration > 0 ? calendar.When(((cell + 1) * Step) - 1) : TimeOf(cell + 1) - 1;
            var (from, to) = (Math.Max(soonest, TimeOf(cell)), Math.Min(deadline, last));
            from = gaps is null ? from : gaps.EarliestFit(from - duration, duration) + duration;
            return from > to ? Forbidden : Scaled(LeastBetween(curve, from, to));
        }

        // On average, half the work is left after a random point.
        long Interrupted(int cell) => Scaled(curve.At(TimeOf(cell)) + Math.BigMul(curve.Slope, duration / 2));
        Func<int, long> costIn = Instance.Preemptive ? Interrupted : Whole;
        var costs = Enumerable.Range(window.First, window.Count).Select(costIn);
        return [.. costs, SkipOf(job) is { } skip ? Scaled(skip) : Forbidden];
    }

    private static Int128 LeastBetween(Curve curve, long from, long to)
    {
        var least = curve.At(from);
        for (var at = 0; at <= curve.Breakpoints.Length && curve.Slope < 0 && from < to; at++)
        {
            least = Int128.Min(least, curve.At(at == 0 ? to : Math.Clamp(curve.Breakpoints[at - 1].After, from, to)));
        }

        return least;
    }
}
