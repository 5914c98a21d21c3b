namespace OneMachine.Courses;

/// <summary>
/// Shrinks a course problem, and splits it into parts whose optimal orders, one after another, make an optimal order.
/// </summary>
internal static class SpanParts
{
    // One reduction can open the way to another. A few rounds take nearly all there is, and keep the whole near-linear.
    private const int Rounds = 4;

    private static readonly Dag OneJob = Dag.FromPredecessors([[]]);

    /// <summary>
    /// The parts in running order. Their least waiting costs sum to the problem's; a part with no courses needs no
    /// search.
    /// </summary>
    public static ImmutableArray<SpanProblem> Of(SpanProblem problem) => [.. Reduced(problem, Rounds)];

    /// <summary>
    /// Some courses with their own jobs alone, and the arcs between these. No order of the whole makes them wait less
    /// than its optimum.
    /// </summary>
    public static SpanProblem Around(SpanProblem problem, ImmutableArray<CourseSet> courses) =>
        Restricted(problem, [.. courses.SelectMany(course => course.Jobs).Order().Distinct()], courses);

    // A part is reduced again as long as splitting or merging has made it smaller than the problem that it came from.
    private static IEnumerable<SpanProblem> Reduced(SpanProblem problem, int rounds) =>
        Split(WithCoursesThatWait(problem)).SelectMany(part =>
            !part.Courses.IsEmpty && rounds > 1 && WithTwinsMerged(part) is var merged && merged.Count < problem.Count
                ? Reduced(merged, rounds - 1)
                : [part]);

    // A course with one job, with all jobs or with no weight costs the same in every order. Courses with the same jobs
    // act as one.
    private static SpanProblem WithCoursesThatWait(SpanProblem problem)
    {
        var courses = problem.Courses.RemoveAll(
            course => course.Weight == 0 || course.Jobs.Length == 1 || course.Jobs.Length == problem.Count);
        var alike = Alike([ImmutableArray.CreateRange(courses, course => course.Jobs)]);
        CourseSet Merged(ImmutableArray<int> same) =>
            courses[same[0]] with { Weight = same.Sum(course => courses[course].Weight) };
        return problem.With([.. alike.Select(Merged)]);
    }

    // Jobs with the same courses and the same neighbours can run together, wherever the best placed of them runs.
    // Without precedence, this is the merging of scenes by Garcia de la Banda, Stuckey and Chu.
    private static SpanProblem WithTwinsMerged(SpanProblem problem)
    {
        var twins = Alike([problem.CoursesOf, problem.Graph.Predecessors, problem.Graph.Successors]);
        var groupOf = Positions.Transposed(problem.Count, twins);
        return twins.Length == problem.Count
            ? problem
            : Contracted(problem, twins, job => groupOf[job][0], problem.Courses);
    }

    // The strong components of the arcs together with a ring through each course. No course leaves its component, and
    // no arc runs back.
    private static IEnumerable<SpanProblem> Split(SpanProblem problem)
    {
        int NextInRing(ImmutableArray<int> ring, int job) => ring[(ring.BinarySearch(job) + 1) % ring.Length];
        ImmutableArray<int> WithRings(ImmutableArray<int> successors, int job) =>
            [.. successors, .. problem.CoursesOf[job].Select(course => NextInRing(problem.Courses[course].Jobs, job))];
        var part = Traversal.StrongComponents([.. problem.Graph.Successors.Select(WithRings)]);
        var jobs = Positions.Grouped(part.Max() + 1, problem.Count, job => part[job]);
        var courses = problem.Courses.ToLookup(course => part[course.Jobs[0]]);

        // It takes three jobs for a course to wait.
        SpanProblem Part(int at) => jobs[at] switch
        {
            [var only] => Settled(problem, [only]),
            [var a, var b] => Settled(problem, problem.Graph.Predecessors[a].BinarySearch(b) >= 0 ? [b, a] : [a, b]),
            var many => Restricted(problem, many, [.. courses[at]]),
        };
        return jobs.Length == 1 ? [problem] : problem.Graph.Quotient(jobs, job => part[job]).Order.Select(Part);
    }

    // A part whose order is known, as one job without courses.
    private static SpanProblem Settled(SpanProblem problem, ImmutableArray<int> order) =>
        new([0], [], OneJob, [[.. problem.Expand(order)]]);

    private static SpanProblem Restricted(
        SpanProblem problem, ImmutableArray<int> jobs, ImmutableArray<CourseSet> courses) =>
        Contracted(
            problem, [.. jobs.Select(job => ImmutableArray.Create(job))], job => jobs.BinarySearch(job), courses);

    // Each group becomes one job. A job whose group is negative is left out.
    private static SpanProblem Contracted(
        SpanProblem problem,
        ImmutableArray<ImmutableArray<int>> groups,
        Func<int, int> groupOf,
        ImmutableArray<CourseSet> courses) => new(
        ImmutableArray.CreateRange(groups, group => group.Sum(job => problem.Duration[job])),
        [.. courses.Select(course => course with { Jobs = [.. course.Jobs.Select(groupOf).Order().Distinct()] })],
        problem.Graph.Quotient(groups, groupOf),
        [.. groups.Select(group => group is [var only] ? problem.Originals[only] : [.. problem.Expand(group)])]);

    // The rows that agree in every table, in groups, in the order of their first rows.
    private static ImmutableArray<ImmutableArray<int>> Alike(ImmutableArray<ImmutableArray<int>>[] tables)
    {
        var same = EqualityComparer<int>.Create(
            (a, b) => Array.TrueForAll(tables, table => table[a].AsSpan().SequenceEqual(table[b].AsSpan())),
            row => tables.Aggregate(0, (hash, table) => table[row].Aggregate(hash + 1, HashCode.Combine)));
        var groups = Enumerable.Range(0, tables[0].Length).GroupBy(row => row, same);
        return [.. groups.Select(group => group.ToImmutableArray())];
    }
}
