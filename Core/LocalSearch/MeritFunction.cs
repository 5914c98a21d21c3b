using System.Runtime.CompilerServices;

namespace OneMachine.LocalSearch;

/// <summary>What local search minimises: the cost of an order, and a penalty for overrunning deadlines.</summary>
/// <remarks>Maximum lateness has wide plateaus, so it is replaced by the total lateness above a target.</remarks>
internal sealed record MeritFunction
{
    // The prices of set-ups are tabulated for up to so many families.
    private const int MostFamilies = 500;

    private readonly bool hasTarget;
    private readonly ImmutableArray<double> setupPrices;

    public MeritFunction(Selectable given)
    {
        var instance = given.Costs.HasOptionalJobs ? given.WithNewJobs(1) : given;
        (Given, Stop) = (given, given.Costs.HasOptionalJobs ? given.Count : -1);
        var bottleneck = instance.AsMaximum();
        var isMakespan = bottleneck is { Preemptive: false, IsMakespan: true };
        ImmutableArray<long> longestSetup =
            [.. Enumerable.Range(0, instance.Setups.FamilyCount).Select(instance.Setups.Longest)];
        JobTerms Terms(int job)
        {
            var curve = isMakespan ? Curve.Zero
                : bottleneck is null ? instance.Costs.Curves[job]
                : Curve.Hinge(1, bottleneck.Due[job]);
            var (family, release) = (instance.Setups.FamilyOf(job), instance.Release[job]);
            var soonestSetup = release - (family == SetupTable.NoFamily ? 0 : longestSetup[family]);
            static long Longest(Wait wait) => wait.Seconds > 0 ? Selectable.Never / 4 : wait.Length;
            var longestLag = instance.Lags.After(job).Aggregate(0L, (most, wait) => Math.Max(most, Longest(wait)));
            var firstPause = Period.FirstEndingAfter(instance.Pauses, soonestSetup);
            var (duration, deadline) = (instance.Duration[job], instance.Deadline[job]);
            return new(new(curve), duration, release, deadline, longestLag, family, firstPause)
            {
                Skip = (double?)instance.Costs.Skip(job) ?? -1,
            };
        }

        var ofMakespan = Curve.Linear(isMakespan ? 1 : instance.Costs.Makespan);
        var finish = new JobTerms(new(ofMakespan), 0, 0, Compulsory.Never, 0, SetupTable.NoFamily, 0);
        (Instance, hasTarget) = (instance, bottleneck is not null && !isMakespan);
        var (setups, families) = (instance.Setups, instance.Setups.FamilyCount + 1);
        var pairs = Enumerable.Range(0, setups.HasPrices && families <= MostFamilies ? families * families : 0);
        double PriceOf(int pair) => (double)setups.PriceBetween((pair / families) - 1, (pair % families) - 1);
        setupPrices = [.. pairs.Select(PriceOf)];
        Jobs = [.. instance.Jobs.Select(Terms), finish];

        // No target is below the least cost, so a job exceeds it by less than the horizon.
        Horizon = instance.Horizon();
        var otherRates = instance.Courses.Sum(course => (double)course.Weight) + (hasTarget ? instance.Count : 0);
        var ofSkips = instance.Jobs.Sum(job => (double)(instance.Costs.Skip(job) ?? 0));
        var ofSetups = setups.HasPrices ? instance.Count * (double)setups.HighestPrice : 0;
        var ofJobs = Jobs.Sum(job => Math.Max(job.Cost.At(0), job.Cost.At(Horizon)));
        Penalty = 4 * (1 + (otherRates * Horizon) + ofJobs + ofSetups + ofSkips);
    }

    public Selectable Given { get; }

    /// <summary>The given instance, with the <see cref="Stop"/> if it has optional jobs.</summary>
    public Selectable Instance { get; }

    /// <summary>A job of no length after which optional jobs are skipped; −1 if there are none.</summary>
    /// <remarks>Before it, one is skipped if it would miss its deadline, or if a predecessor was skipped.</remarks>
    public int Stop { get; }

    /// <summary>The jobs, and then the finish: a job that takes no time, comes last, and pays for makespan.</summary>
    public ImmutableArray<JobTerms> Jobs { get; }

    public long Horizon { get; }

    /// <summary>The price of a unit of overrun. It is over twice any cost, so overrunning less comes first.</summary>
    public double Penalty { get; }

    /// <summary>The lateness that costs nothing; 0 if the costs are a sum.</summary>
    public long Target { get; private init; }

    /// <summary>Whether a job's end or cost depends on the whole set of jobs before it.</summary>
    public bool DependsOnSets => Instance.Preemptive || !Instance.Courses.IsEmpty;

    /// <summary>Whether moves choose waits. For courses alone, it is enough to time the best order well.</summary>
    public bool Waits => Instance.Costs.Shape.Has(CostShape.Falling)
        || (Instance.Costs.Shape.Has(CostShape.Spans) && !Instance.Preemptive && Instance.As<SpanCosts>() is null);

    /// <summary>Whether the slopes of the jobs' curves tell much of what a move costs.</summary>
    public bool HasSlopes => !DependsOnSets && Stop < 0 && !Instance.Costs.Shape.IsWithin(CostShapes.OneStep);

    public double SetupPrice(int current, int next) => setupPrices.IsEmpty
        ? (double)Instance.Setups.PriceBetween(current, next)
        : setupPrices[((current + 1) * (Instance.Setups.FamilyCount + 1)) + next + 1];

    /// <summary>The schedule that an order stands for, exactly timed and costed.</summary>
    public Plan PlanOf(ImmutableArray<int> order)
    {
        if (Stop < 0)
        {
            return Dispatching.PlanOf(Given.Assume<Compulsory>(), order);
        }

        ImmutableArray<int> jobs = [.. new TimedOrder(this, Completed(order)).Runs().Select(run => run.Job)];
        return Given.Preemptive && !jobs.IsEmpty
            ? Given.Restored(jobs, Dispatching.PlanOf(Given.Running(jobs), Positions.Identity(jobs.Length)))
            : BestTiming.OfSome(Given, jobs, quickly: true);
    }

    /// <summary>The order in which some jobs come first, and the others are skipped.</summary>
    public ImmutableArray<int> Completed(ImmutableArray<int> jobs) =>
        Stop < 0 ? jobs : [.. jobs.Append(Stop).Union(Instance.Graph.Order)];

    /// <summary>An order for a schedule. A skipped job stands just past its deadline, ready to come in.</summary>
    public ImmutableArray<int> OrderOf(Plan plan)
    {
        if (Stop < 0)
        {
            return !Instance.Preemptive ? plan.Jobs
                : Instance.Graph.OrderLike(Dispatching.ByEnd(Instance.Count, plan.Runs));
        }

        var place = Positions.FirstAndLast(Instance.Count, plan.Runs.Length, at => plan.Runs[at].Job).Last;
        var end = plan.Runs.LastOrDefault().End;
        long Time(int job) =>
            place[job] >= 0 ? plan.Runs[place[job]].Start : job == Stop ? end : Instance.Deadline[job];
        return Instance.Graph.OrderLike([.. Completed(plan.Jobs).OrderBy(Time)]);
    }

    /// <summary>The function whose target lies below the best cost, by a share of the way to the bound.</summary>
    public MeritFunction Aiming(Int128 cost, Int128 bound, double share) =>
        hasTarget ? this with { Target = (long)cost - 1 - (long)(share * (double)(cost - 1 - bound)) } : this;
}

/// <summary>All that timing and costing a job reads, side by side.</summary>
/// <remarks>
/// No other job must wait longer after it than <c>LongestLag</c>. No pause before <c>FirstPause</c> is in its way.
/// </remarks>
internal readonly record struct JobTerms(
    FloatCurve Cost, long Duration, long Release, long Deadline, long LongestLag, int Family, int FirstPause)
{
    /// <summary>The price of leaving it out; negative if it must run.</summary>
    public double Skip { get; init; } = -1;
}

/// <summary>A <see cref="Curve"/> in floating point, which is quick if it has at most one breakpoint.</summary>
internal readonly struct FloatCurve
{
    private readonly double constant, slope, jump, rate;
    private readonly long after;
    private readonly Tail? tail;

    public FloatCurve(Curve curve)
    {
        var first = curve.Breakpoints.IsEmpty ? new(Instance.Never, 0, 0) : curve.Breakpoints[0];
        (constant, slope) = ((double)curve.Constant, curve.Slope);
        (after, jump, rate) = (first.After, (double)first.Jump, first.Rate);
        tail = curve.Breakpoints.Length > 1 ? new(new(0, 0, curve.Breakpoints[1..])) : null;
    }

    public double FirstSlope => slope;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(long end)
    {
        var late = double.MaxNative(0, end - after);
        var cost = constant + (slope * end) + (rate * late) + (jump * double.MinNative(1, late));
        return tail is null ? cost : cost + tail.At(end);
    }

    /// <summary>What a unit of delay adds, jumps aside.</summary>
    public double SlopeAfter(long end) => slope + (end >= after ? rate : 0) + (tail?.Curve.SlopeAt(end + 1) ?? 0);

    /// <summary>What a unit of advance saves. The first jump is spread over the advance that would undo it.</summary>
    public double SlopeBefore(long end) => SlopeAfter(end - 1) + (jump > 0 && end > after ? jump / (end - after) : 0);

    private sealed record Tail(Curve Curve)
    {
        public double At(long end) => (double)Curve.At(end);
    }
}
