namespace OneMachine.Courses;

/// <summary>
/// Gives each course a milestone before its jobs and one after them. These are fixed ends, so pair-cut can search the
/// part.
/// </summary>
/// <remarks>
/// A milestone is a job of duration 0, and is best placed next to its course, so the optimum is the same. The bound is
/// as strong as the precedence.
/// </remarks>
internal static class Milestones
{
    public static IEnumerable<Bounds<PartOrder>> Search(SpanProblem part, Bounds<PartOrder> start, Context context)
    {
        var instance = AddedTo(part);
        var ownCost = part.OwnCost;

        // A step of pair-cut takes work of the order of the pairs of jobs.
        var stepsPerSlice = Math.Min(64, context.Meter.PerStep(16.0 * instance.Count * instance.Count));
        var standings = Standing.Follow(instance, SignedWeights.Row.Search(instance, context.For(instance)));
        foreach (var standing in standings.Chunk(stepsPerSlice).Select(slice => slice[^1]))
        {
            var bounds = start.AtLeast(standing.Bound - ownCost);
            yield return standing.Best is { } plan
                ? bounds.Trying(part.Costed(plan.Jobs.RemoveAll(job => job >= part.Count)))
                : bounds;
        }
    }

    // The part's jobs, then the opening milestones, then the closing ones.
    private static Instance AddedTo(SpanProblem part)
    {
        int Opening(int course) => part.Count + course;
        int Closing(int course) => part.Count + part.Courses.Length + course;
        var count = part.Count + (2 * part.Courses.Length);
        var between = part.Courses.Select((course, at) => course with { Jobs = [Opening(at), Closing(at)] });
        return new(
            [.. Enumerable.Repeat("", count)],
            [.. part.Duration, .. new long[count - part.Count]],
            Dag.FromPredecessors(
            [
                .. part.Graph.Predecessors.Select(
                    (earlier, job) => earlier.AddRange(part.CoursesOf[job].Select(Opening))),
                .. part.Courses.Select(_ => ImmutableArray<int>.Empty),
                .. part.Courses.Select(course => course.Jobs),
            ]),
            Costs.Sum(default, [.. Enumerable.Repeat(Curve.Zero, count)], [.. between]),
            default);
    }
}
