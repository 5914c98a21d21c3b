namespace OneMachine;

/// <summary>A job in an order, and the set-up that it needs there.</summary>
internal readonly record struct Placed(int Job, long Setup);

/// <summary>
/// A prefix of an order, a window for each time of a <see cref="TimingProgram"/>, its best times, and their cost.
/// </summary>
internal sealed record TimingNode(
    ImmutableArray<Placed> Prefix, ImmutableArray<Period> Windows, ImmutableArray<long> Times, Int128 Bound);

/// <summary>A tree whose leaves are the best timed schedules, under any sum of costs and any lags.</summary>
/// <remarks>
/// A node times its prefix and the other jobs, which may overlap, as a <see cref="DifferenceProgram"/>. That is a
/// bound. It splits the windows where its times break a rule that the program lacks, or else branches on the next job.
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
            .. instance.Courses.SelectMany(course => Enumerable.Repeat(new Period(0, horizon + course.Period), 2)),
            new(0, horizon),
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
        (Sides(node)?.SelectMany(side => Timed(node.Prefix, side)) ?? EachJobNext(node)).OrderBy(child => child.Bound);

    /// <summary>The schedule of a leaf; null for any other node.</summary>
    public Plan? PlanOf(TimingNode node)
    {
        Run RunOf(Placed placed) => new(placed.Job, node.Times[placed.Job], End(placed.Job, node.Times[placed.Job]));
        var isLeaf = node.Prefix.Length == instance.Count && Sides(node) is null;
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
        [
            .. order.Zip(
                instance.Setups.Along(order), (job, family) => new Placed(job, instance.Setups.Before(family, job))),
        ];

    private IEnumerable<TimingNode> EachJobNext(TimingNode node)
    {
        var order = ImmutableArray.CreateRange(node.Prefix, placed => placed.Job);
        var done = JobSet.Of(order);
        return instance.Jobs.Where(job => !done.Contains(job) && instance.Graph.Predecessors[job].All(done.Contains))
            .SelectMany(job => Timed(Placing(order.Add(job)), node.Windows));
    }

    // Narrower windows that between them hold every schedule, but not these times; null if the times are right.
    private ImmutableArray<Period>[]? Sides(TimingNode node) =>
        node.Prefix.Select(
            placed => AroundPause(node, placed) ?? AroundJump(node, placed.Job) ?? AroundElapsedLag(node, placed.Job))
            .Concat(
                instance.Courses.Select(
                    (_, course) => node.Prefix.Length < instance.Count ? null : AroundBill(node, course)))
            .FirstOrDefault(sides => sides is not null);

    private static ImmutableArray<Period>[] Split(TimingNode node, int time, long lastBefore, long firstAfter) =>
    [
        node.Windows.SetItem(time, node.Windows[time] with { To = Math.Min(node.Windows[time].To, lastBefore) }),
        node.Windows.SetItem(time, node.Windows[time] with { From = Math.Max(node.Windows[time].From, firstAfter) }),
    ];

    private ImmutableArray<Period>[]? AroundPause(TimingNode node, Placed placed)
    {
        var (job, start) = (placed.Job, node.Times[placed.Job]);
        var lastStart = instance.LatestEndInGap(job, start, placed.Setup) - instance.Duration[job];
        return start <= lastStart
            ? null
            : Split(node, job, lastStart, instance.EarliestStart(job, 0, start, placed.Setup));
    }

    // A jump is charged only where the whole window lies past it.
    private ImmutableArray<Period>[]? AroundJump(TimingNode node, int job)
    {
        var unpaid = instance.Costs.Curves[job].Breakpoints.FirstOrDefault(at =>
            at.Jump > 0 && End(job, node.Windows[job].From) <= at.After && at.After < End(job, node.Times[job]));
        var lastStart = unpaid.After - instance.Duration[job];
        return unpaid.Jump == 0 ? null : Split(node, job, lastStart, lastStart + 1);
    }

    // Either the job starts sooner, or the one that waits for it starts no sooner than it would have to now.
    private ImmutableArray<Period>[]? AroundElapsedLag(TimingNode node, int job)
    {
        var (start, waits) = (node.Times[job], instance.Lags.After(job));
        long Over(Wait wait) => instance.Lags.Until(wait, End(job, start));
        var broken = waits.FirstOrDefault(wait => node.Times[wait.Job] < Over(wait), new(-1, 0));
        return broken.Job >= 0 && Split(node, job, start - 1, start) is [var sooner, var later]
            ? [sooner, later.SetItem(broken.Job, later[broken.Job] with { From = Over(broken) })]
            : null;
    }

    // A course's two times must be edges of periods, and days off are charged only between its two windows.
    private ImmutableArray<Period>[]? AroundBill(TimingNode node, int number)
    {
        var (period, clock) = (instance.Courses[number].Period, instance.Courses[number].Clock);
        var (opening, closing) = (Opening(number), Closing(number));
        var (from, to) = (node.Times[opening], node.Times[closing]);
        ImmutableArray<Period>[] AtEdges(int time, long at) =>
            Split(node, time, at - (at % period), at - (at % period) + period);
        var off = clock?.NextDaysOff(from + 1) ?? Instance.Never;
        var unpaid =
            off > node.Windows[opening].To ? clock?.NextDaysOff(Math.Max(off, node.Windows[closing].From)) ?? off : off;
        return period > 0 && from % period != 0 ? AtEdges(opening, from)
            : period > 0 && to % period != 0 ? AtEdges(closing, to)
            : unpaid >= to ? null
            : unpaid <= node.Windows[opening].To ? Split(node, opening, unpaid - 1, unpaid)
            : Split(node, closing, unpaid, unpaid + 1);
    }

    private Int128 DaysOff(ImmutableArray<Period> within, CourseSet course, int number) => course.Clock is not { } clock
        ? 0
        : Math.BigMul(
            course.Weight,
            Math.Max(
                0,
                clock.DaysOffBefore(within[Closing(number)].From)
                    - clock.DaysOffBefore(within[Opening(number)].To + 1)));

    private IEnumerable<TimingNode> Timed(ImmutableArray<Placed> prefix, ImmutableArray<Period> given)
    {
        var within = prefix is [var (first, setup), ..] && given[first].From < setup
            ? given.SetItem(first, given[first] with { From = setup })
            : given;
        var program = new DifferenceProgram(within, rates, prefix.IsEmpty ? always : always.AddRange(InOrder(prefix)));
        var jumps = instance.Jobs.Total(job => instance.Costs.Curves[job].Breakpoints
            .Total(at => at.After < End(job, within[job].From) ? at.Jump : 0));
        var settled = constant + jumps + instance.Setups.PriceOf(prefix.Select(placed => placed.Job))
            + instance.Courses.Index().Total(course => DaysOff(within, course.Item, course.Index));
        return program.Solve() is { } times ? [new(prefix, within, times, settled + program.CostOf(times))] : [];
    }

    // The prefix runs in order, the other jobs follow it, and a course stays open for its work among those.
    private IEnumerable<Separation> InOrder(ImmutableArray<Placed> prefix)
    {
        var (place, last) = (Positions.Of(instance.Count, [.. prefix.Select(placed => placed.Job)]), prefix[^1].Job);
        bool IsLeft(int job) => place[job] < 0;
        var unfinished = instance.Courses.Select(
            (course, at) => (Time: Closing(at), Work: instance.Work(course.Jobs.Where(IsLeft))))
            .Append((Time: LastEnd, Work: instance.Work(instance.Jobs.Where(IsLeft))));
        return prefix.Zip(prefix.Skip(1), (one, next) => After(one.Job, next.Job, next.Setup))
            .Concat(instance.Jobs.Where(IsLeft).Select(job => After(last, job, 0)))
            .Concat(
                unfinished.Where(course => course.Work > 0).Select(course => After(last, course.Time, course.Work)));
    }
}
