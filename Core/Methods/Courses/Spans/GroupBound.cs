namespace OneMachine.Courses;

/// <summary>
/// Courses wait at least as long as they would among fewer courses, so the optima of disjoint groups of them add up to
/// a lower bound.
/// </summary>
internal static class GroupBound
{
    // A group that takes longer keeps the bound that it has reached, so that the others get their turn.
    private const int StepsPerGroup = 240;

    // Jobs that precedence forces into a course raise a group's bound. They are kept up to this size × courses of a
    // part.
    private const long MostWorkOnForcedJobs = 1_000_000_000;

    // The sizes at which the recursion over segments is quick.
    private static readonly ImmutableArray<int> GroupSizes = [8, 10, 12, 14];

    /// <summary>
    /// The bounds from ever larger groups, of up to two thirds of the courses. A larger size may give less than an
    /// earlier one.
    /// </summary>
    public static IEnumerable<Bounds<PartOrder>> Search(SpanProblem part, Bounds<PartOrder> start, Context context) =>
        from size in GroupSizes
        where 3 * size <= 2 * part.Courses.Length
        from bound in Sums(Grouped(part, start.Best, size), context)
        select start.AtLeast(bound);

    // Of a few courses the heavy ones go together, and of many, those that run at about the same time.
    private static IEnumerable<SpanProblem> Grouped(SpanProblem part, PartOrder order, int size)
    {
        var position = Positions.Of(part.Count, order.Jobs);
        var courses = part.Courses.Length <= CourseEvents.MostCourses
            ? part.Courses.OrderByDescending(course => course.Weight)
            : part.Courses.OrderBy(course => (long)course.Jobs.Average(job => position[job]));
        var keepsAllJobs = part.Graph.ArcCount > 0 && part.Size * part.Courses.Length <= MostWorkOnForcedJobs;
        return courses.Chunk(size)
            .Select(group => keepsAllJobs ? part.With([.. group]) : SpanParts.Around(part, [.. group]));
    }

    // After each step, the bounds of the finished groups plus that of the present one.
    private static IEnumerable<Int128> Sums(IEnumerable<SpanProblem> groups, Context context)
    {
        var total = Int128.Zero;
        foreach (var group in groups)
        {
            var finished = total;
            foreach (var bounds in Segments.Search(group, group.Start, context).Take(StepsPerGroup))
            {
                yield return total = finished + bounds.Lower;
            }
        }
    }
}
