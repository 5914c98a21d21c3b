namespace OneMachine.Days;

/// <summary>A day for each job, and its cost in a <see cref="DayProblem"/>.</summary>
internal sealed record DayPlan(ImmutableArray<int> DayOf, long Cost);

/// <summary>A course pays its closing at its last day, less its opening at its first. Neither ever falls.</summary>
internal sealed record DayCourse(CourseSet Course, ImmutableArray<long> Opening, ImmutableArray<long> Closing)
{
    public ImmutableArray<int> Jobs => Course.Jobs;

    public JobSet Members { get; } = JobSet.Of(Course.Jobs);

    /// <summary>The least that it pays for a single day.</summary>
    public long DayPay { get; } = Closing.Select((pay, day) => pay - Opening[day]).Min();
}

/// <summary>The choice of a day for each job: a relaxation of an instance, and often the same problem.</summary>
/// <remarks>
/// A job may take any day that it fits somewhere in. Set-ups and lags are dropped. Jobs, and courses that are not
/// billed by whole days, pay their least. A job of no length can lie between two days, so it only passes on arcs.
/// </remarks>
internal sealed class DayProblem
{
    public DayProblem(Compulsory instance)
    {
        (Instance, Days) = (instance, WorkingDays.Until(instance.Pauses, instance.Deadline.Max()));
        MakespanPrice = WorkingDays.MakespanPrice(instance);
        var billed = instance.Courses.Where(course => IsBilledByDays(course, Days)).ToImmutableArray();
        Courses = [.. billed.Select(Priced).Where(course => !course.Jobs.IsEmpty)];
        CoursesOf = Positions.Transposed(instance.Count, [.. Courses.Select(course => course.Jobs)]);

        var tight = instance.Tightened();
        Fits = [.. instance.Jobs.Select(job => ImmutableArray.CreateRange(Days, day => FitsIn(tight, job, day)))];
        var others = Costs.Sum(instance.CostScale, instance.Costs.Curves, instance.Courses.RemoveRange(billed));
        OtherCosts = instance.Costs.TakesMaximum ? 0 : instance.WithCosts(others).LeastCost;
    }

    public Compulsory Instance { get; }

    public ImmutableArray<Period> Days { get; }

    /// <summary>The courses that are billed by whole days, with their jobs of some length.</summary>
    public ImmutableArray<DayCourse> Courses { get; }

    public ImmutableArray<ImmutableArray<int>> CoursesOf { get; }

    /// <summary>For each job and day, whether the job may take the day.</summary>
    public ImmutableArray<ImmutableArray<bool>> Fits { get; }

    public long MakespanPrice { get; }

    /// <summary>What a schedule of the instance costs at least, beyond the cost of its days.</summary>
    public Int128 OtherCosts { get; }

    public int Count => Instance.Count;

    public ImmutableArray<long> Duration => Instance.Duration;

    /// <summary>Whether every choice of days is a schedule of the same cost. O(n × days × log absences).</summary>
    public bool IsExact =>
        Instance.Features.IsWithin(Features.Precedence | FeatureSets.Dates | Features.Absences | Features.Billing)
        && Instance.Costs.Shape.IsWithin(CostShape.Spans | CostShape.Makespan | CostShape.Maximum)
        && Courses.Sum(course => course.Jobs.Length) == Instance.Courses.Sum(course => course.Jobs.Length)
        && Instance.Jobs.All(job => Days.Index().All(day => !Fits[job][day.Index] || FitsAnywhereIn(job, day.Item)));

    /// <summary>Whether a course pays the same wherever in their days its jobs run.</summary>
    public static bool IsBilledByDays(CourseSet course, ImmutableArray<Period> days) =>
        course.Period > 0 && days.All(day => course.Opening(day.From) == course.Opening(day.To - 1)
            && course.Closing(day.From + 1) == course.Closing(day.To));

    /// <summary>Whether none of a job's own dates and absences cuts into a day.</summary>
    public bool FitsAnywhereIn(int job, Period day) =>
        Instance.Release[job] <= day.From && day.To <= Instance.Deadline[job]
        && (Duration[job] == 0 || Timing.EarliestFit(AbsencesOf(Instance, job), day.From, day.Length) == day.From);

    /// <summary>Some days with their cost, if they keep the days' lengths, the jobs' dates and the arcs.</summary>
    public DayPlan? Costed(ImmutableArray<int> dayOf)
    {
        var jobsOn = Positions.Grouped(Days.Length, Count, job => dayOf[job]);
        var loads = ImmutableArray.CreateRange(jobsOn, jobs => Instance.Work(jobs));
        var isFeasible = dayOf.All(day => loads[day] <= Days[day].Length)
            && Instance.Jobs.All(job => Fits[job][dayOf[job]])
            && Instance.Graph.Arcs().All(arc => dayOf[arc.From] <= dayOf[arc.To]);
        long Pay(DayCourse course) =>
            course.Closing[course.Jobs.Max(job => dayOf[job])] - course.Opening[course.Jobs.Min(job => dayOf[job])];
        var last = dayOf.Max();
        return isFeasible ? new(dayOf, Courses.Sum(Pay) + (MakespanPrice * (Days[last].From + loads[last]))) : null;
    }

    /// <summary>Each job on the first day with room for it, or else on its last; the most urgent first.</summary>
    public ImmutableArray<int> FirstFit()
    {
        var graph = Instance.Graph;
        var order = graph.OrderLike([.. Instance.Jobs.OrderBy(job => (Fits[job].LastIndexOf(true), -Duration[job]))]);
        var lengths = ImmutableArray.CreateRange(Days, day => day.Length);
        var empty = (DayOf: ImmutableArray.CreateRange(Duration, _ => 0), Room: lengths);
        return order.Aggregate(empty, (placed, job) =>
        {
            var ready = graph.Predecessors[job].Select(before => placed.DayOf[before]).DefaultIfEmpty().Max();
            var day = Enumerable.Range(ready, Days.Length - ready).FirstOrDefault(
                day => Fits[job][day] && placed.Room[day] >= Duration[job], Math.Max(0, Fits[job].LastIndexOf(true)));
            return (placed.DayOf.SetItem(job, day), placed.Room.SetItem(day, placed.Room[day] - Duration[job]));
        }).DayOf;
    }

    private static ImmutableArray<Period> AbsencesOf(Compulsory instance, int job) =>
        instance.Absences.IsEmpty ? [] : instance.Absences[job];

    private static bool FitsIn(Compulsory tight, int job, Period day)
    {
        var (duration, ready) = (tight.Duration[job], Math.Max(day.From, tight.Release[job]));
        var latestStart = Math.Min(day.To, tight.Deadline[job]) - duration;
        return duration == 0
            || (ready <= latestStart && Timing.EarliestFit(AbsencesOf(tight, job), ready, duration) <= latestStart);
    }

    private DayCourse Priced(CourseSet course) => new(
        course with { Jobs = course.Jobs.RemoveAll(job => Duration[job] == 0) },
        ImmutableArray.CreateRange(Days, day => course.Weight * course.Opening(day.From)),
        ImmutableArray.CreateRange(Days, day => course.Weight * course.Closing(day.To)));
}
