namespace OneMachine;

/// <summary>A job in an order, and the set-up that it needs there.</summary>
internal readonly record struct Placed(int Job, long Setup);

/// <summary>A prefix of an order, a window for each time of a <see cref="TimingProgram"/>, its best times, and their cost.</summary>
internal sealed record TimingNode(
    ImmutableArray<Placed> Prefix, ImmutableArray<Period> Windows, ImmutableArray<long> Times, Int128 Bound);

/// <summary>A tree whose leaves are the best timed schedules, under any sum of costs and any lags.</summary>
/// <remarks>
/// A node times its prefix and the other jobs, which may overlap, as a <see cref="DifferenceProgram"/>. That is a
/// bound. It branches on the side of a pause or of a jump in cost that a job has crossed, or else on the next job.
/// </remarks>
internal sealed class TimingProgram
{
    private readonly Compulsory instance;
    private readonly ImmutableArray<Period> windows;
    private readonly ImmutableArray<long> rates;
    private readonly ImmutableArray<Separation> always;
    private readonly Int128 constant;

    // Time j is the start of job j. Then come each course's opening and closing, the last end, and for each
    // breakpoint the later of itself and its job's end.
    public TimingProgram(Compulsory instance, long horizon)
    {
        this.instance = instance;
        var (duration, curves) = (instance.Duration, instance.Costs.Curves);
        ImmutableArray<(int Job, Breakpoint At)> bends =
            [.. instance.Jobs.SelectMany(job => curves[job].Breakpoints.Select(at => (job, at)))];
        Period Starts(int job) => new(instance.Release[job], Math.Min(instance.Deadline[job], horizon) - duration[job]);
        windows =
        [
            .. instance.Jobs.Select(Starts),
            .. Enumerable.Repeat(new Period(0, horizon), (2 * instance.Courses.Length) + 1),
            .. bends.Select(bend => new Period(bend.At.After, Math.Max(bend.At.After, horizon))),
        ];
        rates =
        [
            .. curves.Select(curve => curve.Slope),
            .. instance.Courses.SelectMany(course => (long[])[-course.Weight, course.Weight]),
            instance.Costs.Makespan,
            .. bends.Select(bend => bend.At.Rate),
        ];
        always =
        [
            .. instance.Graph.Arcs().Select(arc => After(arc.From, arc.To, instance.Lags.Between(arc.From, arc.To))),
            .. instance.Courses.SelectMany(Around),
            .. instance.Jobs.Select(job => After(job, LastEnd, 0)),
            .. bends.Select((bend, at) => After(bend.Job, LastEnd + 1 + at, 0)),
        ];
        constant = instance.Jobs.Total(job => curves[job].Constant + Math.BigMul(curves[job].Slope, duration[job]))
            - bends.Total(bend => Math.BigMul(bend.At.Rate, bend.At.After));
    }

    /// <summary>The number of its times.</summary>
    public int Size => windows.Length;

    private int LastEnd => Opening(instance.Courses.Length);

    /// <summary>The node that begins with some jobs, or nothing if no times fit.</summary>
    public IEnumerable<TimingNode> Root(ImmutableArray<int> first) => Timed(Placing(first), windows);

    public IEnumerable<TimingNode> Branches(TimingNode node) =>
        (Crossing(node) is var (job, sides) ? sides.SelectMany(side => Timed(node.Prefix, node.Windows.SetItem(job, side)))
            : EachJobNext(node)).OrderBy(child => child.Bound);

    /// <summary>The schedule of a leaf; null for any other node.</summary>
    public Plan? PlanOf(TimingNode node)
    {
        Run RunOf(Placed placed) => new(placed.Job, node.Times[placed.Job], End(placed.Job, node.Times[placed.Job]));
        var isLeaf = node.Prefix.Length == instance.Count && Crossing(node) is null;
        return isLeaf ? Plan.Of(instance, node.Prefix.Select(RunOf)) : null;
    }

    private int Opening(int course) => instance.Count + (2 * course);

    private int Closing(int course) => Opening(course) + 1;

    private long End(int job, long start) => start + instance.Duration[job];

    private Separation After(int job, int time, long wait) => new(job, time, End(job, wait));

    private IEnumerable<Separation> Around(CourseSet course, int number) =>
    [
        new(Opening(number), Closing(number), instance.Work(course.Jobs)),
        .. course.Jobs.Select(job => new Separation(Opening(number), job, 0)),
        .. course.Jobs.Select(job => After(job, Closing(number), 0)),
    ];

    private ImmutableArray<Placed> Placing(ImmutableArray<int> order) =>
        [.. order.Zip(instance.Setups.Along(order), (job, family) => new Placed(job, instance.Setups.Before(family, job)))];

    private IEnumerable<TimingNode> EachJobNext(TimingNode node)
    {
        var order = ImmutableArray.CreateRange(node.Prefix, placed => placed.Job);
        var done = JobSet.Of(order);
        return instance.Jobs.Where(job => !done.Contains(job) && instance.Graph.Predecessors[job].All(done.Contains))
            .SelectMany(job => Timed(Placing(order.Add(job)), node.Windows));
    }

    // The first job of the prefix that runs into a pause, or ends past a jump that it was not charged for.
    private (int Job, Period[] Sides)? Crossing(TimingNode node) => node.Prefix.Select((int, Period[])? (placed) =>
    {
        var (job, window) = (placed.Job, node.Windows[placed.Job]);
        var (begin, end) = (node.Times[job] - placed.Setup, End(job, node.Times[job]));
        Period[] Sides(long lastEnd, long firstStart) =>
            [window with { To = lastEnd - instance.Duration[job] }, window with { From = firstStart }];
        if (instance.LatestEndInGap(begin, end) is var closing && closing < end)
        {
            return (job, Sides(closing, instance.EarliestStart(job, begin, 0, placed.Setup)));
        }

        var unpaid = instance.Costs.Curves[job].Breakpoints
            .FirstOrDefault(at => at.Jump > 0 && End(job, window.From) <= at.After && at.After < end);
        return unpaid.Jump > 0 ? (job, Sides(unpaid.After, unpaid.After + 1 - instance.Duration[job])) : null;
    }).FirstOrDefault(crossing => crossing is not null);

    private IEnumerable<TimingNode> Timed(ImmutableArray<Placed> prefix, ImmutableArray<Period> given)
    {
        var within = prefix is [var (first, setup), ..] && given[first].From < setup
            ? given.SetItem(first, given[first] with { From = setup })
            : given;
        var program = new DifferenceProgram(within, rates, prefix.IsEmpty ? always : always.AddRange(InOrder(prefix)));
        var jumps = instance.Jobs.Total(job => instance.Costs.Curves[job].Breakpoints
            .Total(at => at.After < End(job, within[job].From) ? at.Jump : 0));
        var settled = constant + jumps + instance.Setups.PriceOf(prefix.Select(placed => placed.Job));
        return program.Solve() is { } times ? [new(prefix, within, times, settled + program.CostOf(times))] : [];
    }

    // The prefix runs in order, the other jobs follow it, and a course stays open for its work among those.
    private IEnumerable<Separation> InOrder(ImmutableArray<Placed> prefix)
    {
        var (place, last) = (Positions.Of(instance.Count, [.. prefix.Select(placed => placed.Job)]), prefix[^1].Job);
        bool IsLeft(int job) => place[job] < 0;
        var unfinished = instance.Courses.Select((course, at) => (Time: Closing(at), Work: instance.Work(course.Jobs.Where(IsLeft))))
            .Append((Time: LastEnd, Work: instance.Work(instance.Jobs.Where(IsLeft))));
        return prefix.Zip(prefix.Skip(1), (one, next) => After(one.Job, next.Job, next.Setup))
            .Concat(instance.Jobs.Where(IsLeft).Select(job => After(last, job, 0)))
            .Concat(unfinished.Where(course => course.Work > 0).Select(course => After(last, course.Time, course.Work)));
    }
}
