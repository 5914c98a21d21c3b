namespace OneMachine;

/// <summary>Running a job after a set of others.</summary>
/// <param name="Job">The job.</param>
/// <param name="Done">The set with it.</param>
/// <param name="Opened">What its start adds to the <see cref="Label.Rate"/>.</param>
/// <param name="Closed">What its end takes off.</param>
internal readonly record struct Extension(int Job, JobSet Done, long Opened, long Closed)
{
    /// <summary>The courses that it opens which may pay for more than their spans.</summary>
    public ImmutableArray<CourseSet> BillsFrom { get; init; } = [];

    /// <summary>Those that it closes.</summary>
    public ImmutableArray<CourseSet> BillsTo { get; init; } = [];
}

/// <summary>
/// The one sequencing model: a state, its next jobs, the cost of a step, and dominance. No job is interrupted.
/// </summary>
/// <remarks>
/// Memoized recursion, the tree fold and the beam all drive it. A new constraint extends it once, here.
/// </remarks>
internal sealed class Labeling
{
    private readonly Selectable instance;
    private readonly ImmutableArray<JobSet> predecessors;
    private readonly ImmutableArray<ImmutableArray<(JobSet Jobs, CourseSet Course)>> coursesOf;
    private readonly ImmutableArray<(JobSet Jobs, CourseSet Course)> courses;
    private readonly bool onlyCostMatters;
    private readonly long horizon;

    /// <summary>
    /// The model of an instance that it <see cref="Covers"/>. The user's own releases tell best whether jobs wait.
    /// </summary>
    public Labeling(Selectable instance)
    {
        this.instance = Covers(instance) ? instance : throw new ArgumentException("Labels cannot time these lags.");
        predecessors = ImmutableArray.CreateRange(instance.Graph.Predecessors, before => JobSet.Of(before));
        courses = ImmutableArray.CreateRange(instance.Courses, course => (JobSet.Of(course.Jobs), course));
        var numbersOf = Positions.Transposed(instance.Count, [.. instance.Courses.Select(course => course.Jobs)]);
        coursesOf = [.. numbersOf.Select(numbers => ImmutableArray.CreateRange(numbers, number => courses[number]))];
        MayWait = instance.WaitingCanPay();
        ChargesTime = instance.NeverWaits() && !instance.Costs.HasOptionalJobs
            && instance.Costs.Shape.IsWithin(CostShapes.Linear | CostShape.Spans);
        onlyCostMatters = ChargesTime && !instance.HasDeadlines;
        horizon = MayWait ? instance.Horizon() : Instance.Never;
    }

    /// <summary>Whether a job can have several labels after one, for different starts.</summary>
    public bool MayWait { get; }

    /// <summary>Whether each unit of time is charged as it passes, for all unfinished jobs.</summary>
    /// <remarks>
    /// What the other jobs add then does not depend on when they begin, so the cheaper label is the better.
    /// </remarks>
    public bool ChargesTime { get; }

    public Label Empty => new(
        default,
        instance.Setups.Initial,
        End: 0,
        instance.Costs.Nothing,
        Rate: ChargesTime ? instance.Costs.Curves.Sum(curve => curve.Slope) : 0,
        Job: -1,
        Before: null);

    /// <summary>
    /// A lag ties a job's time to that of any earlier one. If that is not yet chosen, no small label tells it.
    /// </summary>
    /// <remarks>Nor does one tell when a course last ran, if skipping its other jobs closes it.</remarks>
    public static bool Covers(Selectable instance) => (instance.Lags.IsEmpty || !instance.WaitingCanPay())
        && !(instance.Costs.HasOptionalJobs && instance.Costs.HasBilling);

    /// <summary>The extensions of a set by those of some jobs that are ready, lazily.</summary>
    public IEnumerable<Extension> Extensions(JobSet done, ImmutableArray<int> jobs, JobSet absent = default) => jobs
        .Where(job => !done.Contains(job) && predecessors[job].IsSubsetOf(done))
        .Select(job => Extend(done, job, absent));

    /// <summary>The extension of a set by a job that is ready. O(its courses).</summary>
    public Extension Extend(JobSet done, int job, JobSet absent = default)
    {
        var (after, begun) = (done.Add(job), absent.IsEmpty ? done : done - absent);
        var (opened, closed) = (0L, ChargesTime ? instance.Costs.Curves[job].Slope : 0);
        var (billsFrom, billsTo) = (ImmutableArray<CourseSet>.Empty, ImmutableArray<CourseSet>.Empty);
        foreach (var (jobs, course) in coursesOf[job])
        {
            var (opens, closes) = (!jobs.Overlaps(begun), jobs.IsSubsetOf(after));
            opened += opens ? course.Weight : 0;
            closed += closes ? course.Weight : 0;
            billsFrom = opens && course.HasBilling ? billsFrom.Add(course) : billsFrom;
            billsTo = closes && course.HasBilling ? billsTo.Add(course) : billsTo;
        }

        return new(job, after, opened, closed) { BillsFrom = billsFrom, BillsTo = billsTo };
    }

    /// <summary>The label with one more job, as early as it can run. Its deadline is not consulted.</summary>
    public Label Earliest(Label label, Extension next)
    {
        var ready = Math.Max(instance.Release[next.Job], label.HeldUntil(next.Job));
        var setup = instance.Setups.Before(label.Family, next.Job);
        return Starting(label, next, setup, instance.EarliestStart(next.Job, label.End, ready, setup));
    }

    /// <summary>
    /// The labels with one more job that meet its deadline, in time order: the earliest, and later ones that pay.
    /// </summary>
    /// <param name="label">The jobs before it.</param>
    /// <param name="next">The job.</param>
    /// <param name="lastBegin">The latest time at which its set-up may begin.</param>
    public IEnumerable<Label> Then(Label label, Extension next, long lastBegin = Instance.Never)
    {
        var (job, curve) = (next.Job, instance.Costs.Curves[next.Job]);
        var (setup, duration) = (instance.Setups.Before(label.Family, job), instance.Duration[job]);
        var lastEnd = Math.Min(Math.Min(horizon, instance.Deadline[job]), lastBegin + setup + duration);
        for (var child = Earliest(label, next); child.End <= lastEnd;)
        {
            var start = child.End - duration;
            var room = label.LatestEnd - (start - setup);
            var billing = BillingFrom(next, start, child.End);
            var slope = (room > 0 ? label.Slope : label.Rate) + curve.SlopeAt(child.End) + billing.Slope;
            var paysToDelay = MayWait && slope < child.Rate;
            var straightUntil = !paysToDelay ? child.End
                : Math.Min(
                    Math.Min(curve.NextBreakpoint(child.End), billing.LastEnd),
                    instance.LatestEndInGap(job, start, setup));
            var slack = Math.Min(Math.Min(straightUntil, lastEnd) - child.End, room > 0 ? room : horizon);
            yield return paysToDelay ? child with { Slack = slack, Slope = slope } : child;

            // The cost is convex but for jumps, and those only go down where a course's opening moves on. So once a
            // delay costs as much as waiting, no start before that pays.
            var nextStart = paysToDelay ? start + slack + 1
                : NextOpening(next, start);
            if (nextStart == Instance.Never || nextStart > lastEnd - duration)
            {
                yield break;
            }

            child = Starting(label, next, setup, instance.EarliestStart(job, nextStart - setup, 0, setup));
        }
    }

    /// <summary>
    /// The label with some optional jobs left out. Their successors must be skipped already, or among them.
    /// </summary>
    public Label Skipping(Label label, JobSet jobs)
    {
        var (done, begun) = (label.Done | jobs, label.Done - label.Absent);
        var inCourses = instance.Courses.IsEmpty ? default : JobSet.Of(jobs.Where(job => !coursesOf[job].IsEmpty));
        var rate = inCourses.IsEmpty ? label.Rate
            : courses.Sum(
                course => course.Jobs.Overlaps(begun) && !course.Jobs.IsSubsetOf(done) ? course.Course.Weight : 0);
        return label with
        {
            Done = done,
            Absent = label.Absent | inCourses,
            Cost = label.Cost + jobs.Total(job => instance.Costs.Skip(job)!.Value),
            Rate = rate,
            Slack = label.Slope < rate ? label.Slack : 0,
            Holds = label.Holds.RemoveAll(hold => jobs.Contains(hold.Job)),
        };
    }

    /// <summary>
    /// Whether each way of going on from the second of two labels with the same jobs is as good from the first.
    /// </summary>
    /// <remarks>
    /// Where jobs may wait, the first's cost is convex and the second's straight, so its two ends decide.
    /// </remarks>
    public bool Beats(Label one, Label other) =>
        onlyCostMatters ? one.Cost <= other.Cost && one.Family == other.Family
        : !MayWait ? one.Cost <= other.Cost && one.IsAheadOf(other)
        : one.IsAheadOf(other) && one.CostUntil(other.End) <= other.Cost
            && one.CostUntil(other.LatestEnd) <= other.CostUntil(other.LatestEnd);

    /// <summary>The best schedule of some labels that hold every job; null if there are none. O(labels + n).</summary>
    public Plan? Best(IEnumerable<Label> complete)
    {
        var price = instance.Costs.Makespan;
        long BestEnd(Label label) => label.Slope + price < 0 ? label.LatestEnd : label.End;
        var last = complete.MinBy(label => label.CostUntil(BestEnd(label)) + Math.BigMul(price, BestEnd(label)));
        var (runs, end) = (ImmutableStack<Run>.Empty, last is null ? 0 : BestEnd(last));
        for (var label = last; label?.Before is { } before; label = before)
        {
            var start = end - instance.Duration[label.Job];
            runs = runs.Push(new(label.Job, start, end));
            end = Math.Min(start - instance.Setups.Before(before.Family, label.Job), before.LatestEnd);
        }

        return last is null ? null : Plan.Of(instance, runs);
    }

    private static Int128 BeyondSpans(Extension next, long start, long end) =>
        next.BillsFrom.Total(course => Math.BigMul(course.Weight, start - course.Opening(start)))
        + next.BillsTo.Total(course => Math.BigMul(course.Weight, course.Closing(end) - end));

    private static long NextOpening(Extension next, long start) =>
        next.BillsFrom.IsEmpty ? Instance.Never : next.BillsFrom.Min(course => course.LastStartLike(start) + 1);

    // What a delay adds to that, and up to which end it does.
    private static (long Slope, long LastEnd) BillingFrom(Extension next, long start, long end)
    {
        var (slope, lastEnd) = (0L, Instance.Never);
        foreach (var course in next.BillsFrom)
        {
            slope += course.Period > 0 ? course.Weight : 0;
            lastEnd = Math.Min(lastEnd, course.LastStartLike(start) + end - start);
        }

        foreach (var course in next.BillsTo)
        {
            (slope, lastEnd) =
                (slope - (course.Period > 0 ? course.Weight : 0), Math.Min(lastEnd, course.LastEndLike(end)));
        }

        return (slope, lastEnd);
    }

    private Label Starting(Label label, Extension next, long setup, long start)
    {
        var (job, end) = (next.Job, start + instance.Duration[next.Job]);
        var running = Math.BigMul(label.Rate, end - start + setup) + Math.BigMul(next.Opened, end - start);
        var forTime = label.Rate == 0 && next.Opened == 0 && label.Slack == 0 ? label.Cost
            : label.CostUntil(start - setup) + running;
        var cost = ChargesTime ? forTime : instance.Costs.Join(forTime, instance.CostAt(job, end));
        cost += instance.Setups.PriceBetween(label.Family, instance.Setups.FamilyOf(job));
        cost += MayWait && !(next.BillsFrom.IsEmpty && next.BillsTo.IsEmpty) ? BeyondSpans(next, start, end) : 0;
        var rate = label.Rate + next.Opened - next.Closed;
        return new(next.Done, instance.Setups.After(label.Family, job), end, cost, rate, job, label)
        {
            Holds = instance.Lags.IsEmpty ? [] : HoldsAfter(label, job, end),
            Absent = label.Absent,
        };
    }

    private ImmutableArray<Hold> HoldsAfter(Label label, int job, long end) =>
    [
        .. label.Holds.Where(hold => hold.Until > end),
        .. instance.Lags.After(job).Where(wait => !label.Done.Contains(wait.Job))
        .Select(wait => new Hold(wait.Job, instance.Lags.Until(wait, end))),
    ];
}
