namespace OneMachine.Courses;

/// <summary>An order of all jobs of a <see cref="SpanProblem"/>, and its waiting cost.</summary>
internal sealed record PartOrder(ImmutableArray<int> Jobs, Int128 Cost) : ICosted;

/// <summary>
/// A course problem, or a part of one, whose cost is its waiting: Σ course weight × the length of the other jobs within
/// its span.
/// </summary>
/// <param name="Duration">Each job's length.</param>
/// <param name="Courses">The courses.</param>
/// <param name="Graph">The precedence among the jobs.</param>
/// <param name="Originals">For each job, the jobs of the instance that it stands for, in running order.</param>
internal sealed record SpanProblem(
    ImmutableArray<long> Duration,
    ImmutableArray<CourseSet> Courses,
    Dag Graph,
    ImmutableArray<ImmutableArray<int>> Originals)
{
    public int Count => Duration.Length;

    /// <summary>For each job, the courses that hold it, ascending.</summary>
    public ImmutableArray<ImmutableArray<int>> CoursesOf { get; } =
        Positions.Transposed(Duration.Length, ImmutableArray.CreateRange(Courses, course => course.Jobs));

    /// <summary>The jobs, arcs and memberships together: the work of one pass over the problem.</summary>
    public long Size => Count + Graph.ArcCount + Memberships;

    /// <summary>The sum of the courses' sizes.</summary>
    public long Memberships => Courses.Sum(course => (long)course.Jobs.Length);

    /// <summary>What the courses cost with no waiting at all.</summary>
    public Int128 OwnCost => Courses.Total(course => Math.BigMul(course.Weight, course.Jobs.Sum(job => Duration[job])));

    /// <summary>The total duration × the total weight, which no order's cost exceeds.</summary>
    public Int128 MostCost => Math.BigMul(Duration.Sum(), Courses.Sum(course => course.Weight));

    /// <summary>What is known before any search: a topological order, and that no waiting is negative.</summary>
    public Bounds<PartOrder> Start => new(Costed(Graph.Order), 0);

    public static SpanProblem Of(SpanCosts instance) =>
        new(
            instance.Duration,
            instance.Courses,
            instance.Graph,
            Positions.Grouped(instance.Count, instance.Count, job => job));

    public SpanProblem With(ImmutableArray<CourseSet> courses) => new(Duration, courses, Graph, Originals);

    /// <summary>An order of all jobs with its waiting cost. Linear.</summary>
    public PartOrder Costed(ImmutableArray<int> order) => new(order, Courses.IsEmpty ? 0 : SpanCost(order) - OwnCost);

    /// <summary>An order of the jobs as an order of the instance's jobs.</summary>
    public IEnumerable<int> Expand(IEnumerable<int> order) => order.SelectMany(job => Originals[job]);

    private Int128 SpanCost(ImmutableArray<int> order)
    {
        var position = Positions.Of(Count, order);
        var elapsed = RunningSums.Of(Count, at => Duration[order[at]]);
        long Span(ImmutableArray<int> jobs) =>
            jobs.Max(job => elapsed[position[job] + 1]) - jobs.Min(job => elapsed[position[job]]);
        return Courses.Total(course => Math.BigMul(course.Weight, Span(course.Jobs)));
    }
}
