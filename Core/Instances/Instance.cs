namespace OneMachine;

/// <summary>A problem as the algorithms see it: jobs numbered from 0, and every number a scaled integer.</summary>
/// <remarks>
/// Times and the total weight are at most 10^18, and their product at most 10^28, so costs are Int128.
/// What is right only for some instances takes a <see cref="View{T}"/>; <see cref="Changes"/> derives new ones.
/// </remarks>
internal class Instance : IView<Instance>
{
    /// <summary>
    /// The due date or deadline of a job that has none: later than any time, and safe to add a time to.
    /// </summary>
    public const long Never = long.MaxValue / 2;

    // The date of a time in the user's units, as an end or else as a start; null if the user gave no dates.
    private readonly Func<decimal, bool, string?> dates = (_, _) => null;

    /// <summary>Jobs with no constraint but that they run one at a time.</summary>
    public Instance(ImmutableArray<string> ids, ImmutableArray<long> duration, Dag graph, Costs costs, Scale timeScale)
    {
        (Ids, Duration, Graph, Costs, TimeScale) = (ids, duration, graph, costs, timeScale);
        (Release, Deadline) = (Repeated(0), Repeated(Never));
    }

    /// <summary>The one copy of an instance, with other values for some of its parts.</summary>
    public Instance(
        Instance original,
        ImmutableArray<string>? ids = null,
        ImmutableArray<long>? duration = null,
        ImmutableArray<long>? release = null,
        ImmutableArray<long>? deadline = null,
        Dag? graph = null,
        ImmutableArray<Period>? pauses = null,
        bool? preemptive = null,
        LagTable? lags = null,
        SetupTable? setups = null,
        Costs? costs = null,
        ImmutableArray<ImmutableArray<Period>>? absences = null,
        Func<decimal, bool, string?>? dates = null)
    {
        Ids = ids ?? original.Ids;
        Duration = duration ?? original.Duration;
        Release = release ?? original.Release;
        Deadline = deadline ?? original.Deadline;
        Graph = graph ?? original.Graph;
        Pauses = pauses ?? original.Pauses;
        Preemptive = preemptive ?? original.Preemptive;
        Lags = lags ?? original.Lags;
        Setups = setups ?? original.Setups;
        Costs = costs ?? original.Costs;
        Absences = absences is { } given ? (given.All(periods => periods.IsEmpty) ? [] : given) : original.Absences;
        this.dates = dates ?? original.dates;
        TimeScale = original.TimeScale;
    }

    public static View<Instance> View { get; } = new([~CostShape.None], ~Features.None, instance => instance);

    public ImmutableArray<string> Ids { get; }

    public ImmutableArray<long> Duration { get; }

    public ImmutableArray<long> Release { get; }

    public ImmutableArray<long> Deadline { get; }

    public Dag Graph { get; }

    /// <summary>The pauses in time order, with those that touch or overlap merged.</summary>
    public ImmutableArray<Period> Pauses { get; } = [];

    /// <summary>
    /// For each job, such periods in which it alone cannot run, though its set-up may; empty if no job has any.
    /// </summary>
    public ImmutableArray<ImmutableArray<Period>> Absences { get; } = [];

    public bool Preemptive { get; }

    public LagTable Lags { get; } = LagTable.None;

    public SetupTable Setups { get; } = SetupTable.None;

    public Costs Costs { get; }

    public Scale TimeScale { get; }

    public int Count => Duration.Length;

    public IEnumerable<int> Jobs => Enumerable.Range(0, Count);

    public ImmutableArray<CourseSet> Courses => Costs.Courses;

    public Scale CostScale => Costs.Scale;

    /// <summary>Whether any job is released after 0. O(n), as are the next two.</summary>
    public bool HasReleases => Release.AsSpan().ContainsAnyExcept(0);

    public bool HasDeadlines => Deadline.AsSpan().ContainsAnyExcept(Never);

    public Features Features => FeatureSets.Of(this);

    /// <summary>
    /// A cost that no schedule beats: each job ends at its best, and a course lasts just the work it must.
    /// </summary>
    public Int128 LeastCost
    {
        get
        {
            long MustRun(IEnumerable<int> jobs) => Work(jobs.Where(job => Costs.Skip(job) is null));
            Int128 Least(int job) => Int128.Min(
                Costs.Curves[job].LeastFrom(Release[job] + Duration[job]), Costs.Skip(job) ?? Int128.MaxValue);
            return Costs.Total(Least, course => MustRun(course.Jobs), Costs.Makespan == 0 ? 0 : MustRun(Jobs));
        }
    }

    /// <summary>A sum that the curves at time 0, all jumps and the prices of set-ups do not exceed.</summary>
    public double TotalFees => (Count * (double)Setups.HighestPrice)
        + Costs.Curves.Sum(curve => (double)curve.At(0) + curve.Breakpoints.Sum(point => (double)point.Jump));

    /// <summary>What a job adds to the sum, or offers to the maximum, by ending at a time.</summary>
    public Int128 CostAt(int job, long end) => Costs.Curves.ItemRef(job).At(end);

    /// <summary>The total duration of some jobs.</summary>
    public long Work(IEnumerable<int> jobs) => jobs.Sum(job => Duration[job]);

    /// <summary>The same number for every job.</summary>
    public ImmutableArray<long> Repeated(long value) => Enumerable.Repeat(value, Count).ToArray().AsImmutable();

    /// <summary>For each job number, the weight of the courses that a function maps to it. O(n + courses).</summary>
    public ImmutableArray<long> CourseWeights(Func<int, int> keyOf) => ImmutableArray.CreateRange(
        Positions.Grouped(Count, Courses.Length, keyOf), courses => courses.Sum(course => Courses[course].Weight));

    public ValueArray<string> IdsOf(IEnumerable<int> jobs) => jobs.Select(job => Ids[job]).ToValueArray();

    /// <summary>A job's id, fit for a message.</summary>
    public string Name(int job) => Words.Quote(Ids[job]);

    /// <summary>A point in time, fit for a message: its date if the user speaks in dates.</summary>
    public string Moment(long time, bool isEnd) => dates(TimeScale.ToDecimal(time), isEnd) ?? Time(time);

    /// <summary>A length of time in the user's units, fit for a message.</summary>
    public string Time(long units) => Words.Number(TimeScale.ToDecimal(units));
}
