namespace OneMachine.Courses;

/// <summary>
/// A lower bound for many small courses, from a linear program over which job lies between which two. It ignores
/// precedence.
/// </summary>
/// <remarks>
/// <para>
/// Let x(a, b; k) be 1 if job k runs between jobs a and b. A course of just a and b then waits Σ p(k) · x(a, b; k). Of
/// any three jobs exactly one is in the middle, and a job k separates none or two of the three pairs among a, b and c,
/// which gives the triangle inequalities
/// </para>
/// <code>x(a, b; k) ≤ x(a, c; k) + x(b, c; k),     x(a, b; k) + x(a, c; k) + x(b, c; k) ≤ 2.</code>
/// <para>
/// With a multiplier on each of these, every three jobs choose their middle alone. Any multipliers give a true bound,
/// so they are sought in floating point and evaluated in integers. On single-row layout problems this bound is the
/// optimum or close to it.
/// </para>
/// </remarks>
internal static class Betweenness
{
    // There are about 2n⁴/3 multipliers.
    private const int MostJobs = 80;

    // Larger courses lose too much when they are spread over their pairs.
    private const int MostMeanCourseSize = 6;

    // The bound has all but stopped rising after a few hundred passes. The rest may still close the last unit of a gap.
    private const int MostPasses = 8192;

    // Costs are scaled by a power of 2 so that the most that an order can cost has so many bits.
    private const int CostBits = 50;

    /// <summary>
    /// Whether the program loses no arc and no cost of the part, so that its bound is likely to be the best of any.
    /// </summary>
    public static bool Suits(SpanProblem part) =>
        part.Graph.ArcCount == 0 && part.Courses.All(course => course.Jobs.Length <= 3);

    /// <summary>
    /// Bounds that mostly rise. The part has three jobs or more, and some order in which a course waits.
    /// </summary>
    public static IEnumerable<Bounds<PartOrder>> Search(SpanProblem part, Bounds<PartOrder> start, Context context)
    {
        var hasLargeCourses = part.Memberships > MostMeanCourseSize * part.Courses.Length;
        if (part.Count > MostJobs || hasLargeCourses || Triangles.Bytes(part.Count) > context.MemoryBytes)
        {
            yield break;
        }

        var shift = CostBits - 1 - (int)Int128.Log2(part.MostCost);
        var triangles = new Triangles(part.Count, (a, b) => PairCosts(part, a, b, shift));
        var weightUnit = Divisors.Common(part.Courses.Select(course => course.Weight));
        var costUnit = Math.BigMul(Divisors.Common(part.Duration), weightUnit);
        Int128 Unscaled(Int128 bound) => shift < 0 ? bound << -shift : Exact.Ceiling(bound, Int128.One << shift);

        // Each call ends with an exact evaluation, which costs several passes.
        var centres = context.Meter.PerStep(triangles.WorkOfPass * Triangles.PassesPerCentre);
        var passesPerCall = Triangles.PassesPerCentre * Math.Clamp(centres, 2, 64);
        var stepsPerCall = Math.Max(1, (int)(passesPerCall * triangles.WorkOfPass / context.Meter.WorkPerStep));
        var dual = triangles.Start;
        for (var passes = 0; passes < MostPasses; passes += passesPerCall)
        {
            dual = triangles.Improved(dual, passesPerCall);

            // Every order's waiting is a multiple of the unit.
            var bounds = start.AtLeast(Exact.Ceiling(Unscaled(Int128.Max(0, dual.Bound)), costUnit) * costUnit);
            foreach (var repeated in Enumerable.Repeat(bounds, stepsPerCall))
            {
                yield return repeated;
            }
        }
    }

    // For each job k, the cost of x(a, b; k), scaled and rounded down. A job that a course of s jobs waits for
    // separates at most ⌊s²/4⌋ of its pairs, so each pair bears that share of the cost. With two or three jobs, nothing
    // is lost.
    private static IEnumerable<long> PairCosts(SpanProblem part, int a, int b, int shift)
    {
        ImmutableArray<CourseSet> shared =
            [.. part.CoursesOf[a].Intersect(part.CoursesOf[b]).Select(course => part.Courses[course])];
        long Scaled(Int128 cost) => (long)(shift < 0 ? cost >> -shift : cost << shift);
        static int MostSeparated(CourseSet course) => course.Jobs.Length * course.Jobs.Length / 4;
        long Share(CourseSet course, int job) =>
            course.Jobs.Contains(job)
                ? 0
                : Scaled(Math.BigMul(course.Weight, part.Duration[job])) / MostSeparated(course);
        return Enumerable.Range(0, part.Count).Select(job => shared.Sum(course => Share(course, job)));
    }
}
