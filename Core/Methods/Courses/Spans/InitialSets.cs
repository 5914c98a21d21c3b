namespace OneMachine.Courses;

/// <summary>The least waiting cost of the jobs that are left, by choosing the next of them. It suits any size at which precedence leaves few choices.</summary>
/// <remarks>
/// <code>F(S) = min over jobs j of S with no predecessor in S of p(j) · w(open courses that lack j) + F(S − j),</code>
/// where a course is open if it has jobs both in S and outside it. This is Garcia de la Banda, Stuckey and Chu's recursion, with precedence.
/// </remarks>
internal sealed class InitialSets(SpanProblem part) : IRecurrence<JobSet>
{
    // Past this many, one state takes too long.
    private const int MostJobs = 50_000;

    // A state bounds each of its free jobs in one go, and keeps a set for each. Past this much work, that outlasts a time limit and fills the memory.
    private const long MostWorkPerState = 20 * PartSearch.SliceWork;

    private readonly ImmutableArray<int> jobs = Positions.Identity(part.Count);

    // The bound divides durations in fixed point, with so many binary places that twice the total duration still fits a long.
    private readonly int places = (int)long.LeadingZeroCount(part.Duration.Sum() | 1) - 3;

    public long Effort { get; } = 500 + (16 * part.Size);

    public int ExtraBytes => part.Count <= 64 ? 0 : 32 + (part.Count / 8);

    public JobSet Goal => JobSet.All(part.Count);

    // The most jobs at one depth of the arcs, all of which some state has to choose from.
    private int Breadth =>
        AlongArcs.Greatest(part.Graph.Order, part.Graph.Predecessors, (_, depth) => depth + 1).CountBy(depth => depth).Max(level => level.Value);

    /// <summary>Rising bounds, and last an optimal order unless the memory runs out. Every course has some weight, and two jobs or more.</summary>
    public static IEnumerable<Bounds<PartOrder>> Search(SpanProblem part, Bounds<PartOrder> start, long memoryBytes)
    {
        var sets = new InitialSets(part);
        if (part.Count > MostJobs || sets.Breadth * sets.Effort > MostWorkPerState)
        {
            yield break;
        }

        static int JobOf(Choice<JobSet> choice) => (choice.State - choice.Way.Second).First();
        foreach (var (bound, solution) in BoundedMemo.Deepen(sets, start.Best.Cost, PartSearch.SliceWork, memoryBytes))
        {
            var bounds = start.AtLeast(bound);
            yield return solution.IsDefault ? bounds : bounds.Trying(part.Costed(ImmutableArray.CreateRange(solution, JobOf)));
        }
    }

    public bool IsDone(JobSet state) => state.IsEmpty;

    public JobSet Key(JobSet state) => state;

    /// <summary>The terms of the minimum in F. A job that is in exactly the open courses loses nothing by going next, and is then the only one tried.</summary>
    public ImmutableArray<Way<JobSet>> Ways(JobSet state)
    {
        var open = OpenWeights(state);
        var total = open.Sum();
        bool IsBlocked(int job) => !state.Contains(job) || part.Graph.Predecessors[job].Any(state.Contains);
        bool IsInExactlyTheOpenCourses(int job) => WeightHolding(job, open) == total && part.CoursesOf[job].All(course => open[course] > 0);

        var free = jobs.RemoveAll(IsBlocked);
        var dominant = free.RemoveAll(job => !IsInExactlyTheOpenCourses(job));
        return ImmutableArray.CreateRange(
            dominant.IsEmpty ? free : [dominant[0]],
            job => new Way<JobSet>(Math.BigMul(part.Duration[job], total - WeightHolding(job, open)), default, state.Remove(job)));
    }

    /// <summary>The waiting of the open courses alone. Each job's duration is shared among them by weight, and Smith's rule then orders them.</summary>
    /// <remarks>
    /// Let P(i) be the duration of course i's jobs that are left, and T(i) the sum over them of p / w(open courses that hold the job). Then twice
    /// the waiting is at least Σ over i and k of w(i) · w(k) · min(T(i), T(k)), less Σ w(i) · P(i). That rises with T, so T is rounded down.
    /// </remarks>
    public (Int128, long) Floor(JobSet state)
    {
        var open = OpenWeights(state);
        var shares = ImmutableArray.CreateRange(jobs, job => state.Contains(job) ? (part.Duration[job] << places) / Math.Max(1, WeightHolding(job, open)) : 0);
        var loads = part.Courses.Where((_, course) => open[course] > 0).Select(course => LoadOf(course, state, shares)).OrderBy(load => load.Share);
        var elapsed = 0L;
        var twiceWaiting = Int128.Zero;
        foreach (var (weight, duration, share) in loads)
        {
            twiceWaiting += Math.BigMul(weight, (2 * elapsed) + (weight * share) - (duration << places));
            elapsed += weight * share;
        }

        return (Exact.Ceiling(Int128.Max(0, twiceWaiting), 2L << places), Effort);
    }

    private static bool IsOpen(CourseSet course, JobSet left)
    {
        var firstIsLeft = left.Contains(course.Jobs[0]);
        foreach (var job in course.Jobs)
        {
            if (left.Contains(job) != firstIsLeft)
            {
                return true;
            }
        }

        return false;
    }

    // Each course's weight if it is open, and else 0.
    private ImmutableArray<long> OpenWeights(JobSet left) => ImmutableArray.CreateRange(part.Courses, course => IsOpen(course, left) ? course.Weight : 0);

    private long WeightHolding(int job, ImmutableArray<long> open)
    {
        var weight = 0L;
        foreach (var course in part.CoursesOf[job])
        {
            weight += open[course];
        }

        return weight;
    }

    private Load LoadOf(CourseSet course, JobSet left, ImmutableArray<long> shares)
    {
        var (duration, share) = (0L, 0L);
        foreach (var job in course.Jobs)
        {
            duration += left.Contains(job) ? part.Duration[job] : 0;
            share += shares[job];
        }

        return new(course.Weight, duration, share);
    }

    // An open course's w, P and T.
    private sealed record Load(long Weight, long Duration, long Share);
}
