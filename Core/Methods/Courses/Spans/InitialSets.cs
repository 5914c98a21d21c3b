namespace OneMachine.Courses;

/// <summary>
/// The least waiting cost of the jobs that are left, by choosing the next of them. It stands in for
/// <see cref="SubsetTable"/> where costs pass 64 bits, or memory is short.
/// </summary>
/// <remarks>
/// <code>F(S) = min over jobs j of S with no predecessor in S of p(j) · w(open courses that lack j) + F(S − j),</code>
/// where a course is open if it has jobs both in S and outside it. This is Garcia de la Banda, Stuckey and Chu's
/// recursion, with precedence.
/// </remarks>
internal sealed class InitialSets(SpanProblem part) : IRecurrence<JobSet>
{
    private readonly ImmutableArray<JobSet> members = [.. part.Courses.Select(course => JobSet.Of(course.Jobs))];

    public long Effort { get; } = 500 + (16 * part.Size);

    public int ExtraBytes => 0;

    public JobSet Goal => JobSet.All(part.Count);

    /// <summary>Rising bounds, and last an optimal order unless the memory runs out.</summary>
    public static IEnumerable<Bounds<PartOrder>> Search(SpanProblem part, Bounds<PartOrder> start, Context context)
    {
        static int JobOf(Choice<JobSet> choice) => (choice.State - choice.Way.Second).First();
        return part.Count > SubsetTable.MostJobs ? []
            : PartSearch.Deepen(part, new InitialSets(part), 0, choices => [.. choices.Select(JobOf)], start, context);
    }

    public bool IsDone(JobSet state) => state.IsEmpty;

    public JobSet Key(JobSet state) => state;

    public (Int128, long) Floor(JobSet state) => (0, 1);

    /// <summary>The terms of the minimum in F.</summary>
    public ImmutableArray<Way<JobSet>> Ways(JobSet state)
    {
        var done = Goal - state;
        long[] open = [.. members.Select((jobs, at) =>
            jobs.Overlaps(state) && jobs.Overlaps(done) ? part.Courses[at].Weight : 0)];
        var total = open.Sum();
        Int128 Waiting(int job) => Math.BigMul(part.Duration[job], total - part.CoursesOf[job].Sum(at => open[at]));
        var free = state.Where(job => !part.Graph.Predecessors[job].Any(state.Contains));
        return [.. free.Select(job => new Way<JobSet>(Waiting(job), default, state.Remove(job)))];
    }
}
