namespace OneMachine.Sequencing;

/// <summary>Running a job next: the least ticks between the two ends, and the price of the set-up.</summary>
internal readonly record struct PathArc(int To, long Ticks, long Price);

/// <summary>A job and the ticks in which it can end. Its states are numbered in time order.</summary>
internal readonly record struct PathWindow(long First, long Last, int FirstState)
{
    public int State(long tick) => FirstState + (int)(Math.Max(First, tick) - First);
}

/// <summary>The schedules of an instance as paths through states, each a job and the tick in which it ends.</summary>
/// <remarks>
/// Every time and cost is rounded down, so each schedule is a path that costs no more. Arcs, lags and courses are
/// ignored. A job that is shorter than a tick has no states, and the start is a last job with one state at time 0.
/// </remarks>
internal sealed class PathNetwork
{
    /// <summary>The cost of what cannot be.</summary>
    public const long Barred = long.MaxValue / 4;

    // The greatest cost has so many bits, so that the sum along any path fits a long. Prices get some 36 of them.
    public const int CostBits = 40;
    private const int MostStates = 1 << 19, SpareBits = 4;

    // A pass over the network takes up to a tenth of a second. Finer ticks than these gain little.
    private const double MostLooks = 3e7, TicksPerJob = 32;

    private readonly int shift;

    /// <param name="all">The instance, as if every job must run.</param>
    /// <param name="setups">Its least set-ups.</param>
    /// <param name="typicalCost">The size of the costs that matter.</param>
    public PathNetwork(Compulsory all, LeastSetups setups, Int128 typicalCost)
    {
        shift = CostBits - SpareBits - (int)Int128.Log2(typicalCost + 1);
        var horizon = all.Horizon();
        long Earliest(int job) => all.Release[job] + all.Duration[job];
        long Latest(int job) => Math.Min(horizon, all.Deadline[job]);
        var span = all.Jobs.Sum(job => Math.Max(0.0, Latest(job) - Earliest(job)));
        var coarse = Math.Max(all.Duration.Average() / TicksPerJob, span / Math.Min(MostStates, MostLooks / all.Count));
        Tick = Math.Max(CommonTime(all), (long)Math.Ceiling(Math.Min(coarse, horizon)));

        bool IsShort(int job) => all.Duration[job] < Tick;
        long First(int job) => Earliest(job) / Tick;
        long Ticks(int job) => IsShort(job) || Latest(job) < Earliest(job) ? 0 : (Latest(job) / Tick) - First(job) + 1;
        var firstState = RunningSums.Of(all.Count, Ticks);
        PathWindow Window(int job) => new(First(job), First(job) + Ticks(job) - 1, (int)firstState[job]);
        Windows = [.. all.Jobs.Select(Window), new(0, 0, (int)firstState[^1])];
        IEnumerable<(int Job, long Tick)> states = Windows.SelectMany((window, job) =>
            Enumerable.Range(0, (int)(window.Last - window.First + 1)).Select(at => (job, window.First + at)));
        long Cost(int job, long tick) => job == Start ? 0
            : Least(all, job, Math.Max(Earliest(job), tick * Tick), Math.Min(Latest(job), (tick * Tick) + Tick - 1));
        PathState State(int job, long tick) =>
            new(job, tick, Cost(job, tick), Scaled(Math.BigMul(all.Costs.Makespan, tick * Tick)));
        States = [.. states.Select(state => State(state.Job, state.Tick))];
        LatestFirst = [.. Enumerable.Range(0, States.Length).OrderByDescending(state => States[state].Tick)];

        var table = all.Setups;
        var hidesShortCuts = all.Jobs.Any(job => IsShort(job) && table.FamilyOf(job) != SetupTable.NoFamily);
        PathArc Arc(int job, int next)
        {
            var (from, to) = (job == Start ? table.Initial : table.FamilyOf(job), table.FamilyOf(next));
            var (time, price) = from == SetupTable.NoFamily && job != Start ? (setups.Any(to), 0)
                : hidesShortCuts ? (setups.Between(from, to), 0)
                : (table.Between(from, to), table.PriceBetween(from, to));
            return new(next, (time + all.Duration[next]) / Tick, Scaled(price));
        }

        ImmutableArray<PathArc> ArcsFrom(PathWindow window, int job) =>
        [
            .. all.Jobs.Where(next => next != job && HasStates(job) && HasStates(next)).Select(next => Arc(job, next))
                .Where(arc => window.First + arc.Ticks <= Windows[arc.To].Last),
        ];
        Arcs = [.. Windows.Select(ArcsFrom)];
        Looks = States.Sum(state => 4L + Arcs[state.Job].Length);
    }

    public long Tick { get; }

    /// <summary>The number of the job that stands for the start.</summary>
    public int Start => Windows.Length - 1;

    public ImmutableArray<PathWindow> Windows { get; }

    public ImmutableArray<PathState> States { get; }

    public ImmutableArray<int> LatestFirst { get; }

    public ImmutableArray<ImmutableArray<PathArc>> Arcs { get; }

    /// <summary>About how many arcs a pass looks at.</summary>
    public long Looks { get; }

    public bool HasStates(int job) => Windows[job].First <= Windows[job].Last;

    /// <summary>A cost that is not negative in the network's units, rounded down.</summary>
    public long Scaled(Int128 cost) => cost > 0 && Int128.Log2(cost) + shift >= CostBits ? 1L << CostBits
        : (long)(shift >= 0 ? cost << shift : cost >> -shift);

    /// <summary>A bound in the network's units as a whole cost.</summary>
    public Int128 Unscaled(long bound) => shift >= 0 ? -(-bound >> shift) : (Int128)bound << -shift;

    private static long CommonTime(Instance instance)
    {
        var table = instance.Setups;
        var families = Enumerable.Range(0, table.FamilyCount);
        var setups = families.Prepend(SetupTable.NoFamily).SelectMany(_ => families, table.Between);
        return Divisors.Common(instance.Duration.Concat(instance.Release).Concat(setups));
    }

    // The least cost of ending between two times. Jumps only go up, so it lies at an end or a breakpoint.
    private long Least(Instance instance, int job, long from, long to)
    {
        var (curve, duration) = (instance.Costs.Curves[job], instance.Duration[job]);
        var first = Timing.EarliestFit(instance.Pauses, from - duration, duration) + duration;
        return first > to ? Barred : Scaled(curve.Breakpoints.Aggregate(
            curve.At(first), (least, point) => Int128.Min(least, curve.At(Math.Clamp(point.After, first, to)))));
    }
}

/// <summary>A job that ends in a tick, with its cost, and the price of the makespan if it is the last.</summary>
internal readonly record struct PathState(int Job, long Tick, long Cost, long CostIfLast);
