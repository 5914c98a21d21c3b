namespace OneMachine.Bounds;

/// <summary>A bound on the courses' spans from each course alone.</summary>
internal static class CourseSpans
{
    // Following the lags takes a pass over the graph for each course. All passes visit at most so many jobs and arcs.
    private const int MostWork = 500_000;

    /// <summary>A course lasts at least its work with its set-ups, and its longest chain of jobs and lags.</summary>
    public static Int128 Bound(SpanCosts instance)
    {
        var setups = SetupWork.InsideCourses(instance);
        var chained = instance.Lags.IsEmpty ? 0 : MostWork / (instance.Count + instance.Graph.ArcCount);
        return Exact.Sum(instance.Courses.Length, at =>
        {
            var (_, weight, jobs) = instance.Courses[at];
            var chain = at < chained ? LongestChain(instance, jobs) : 0;
            return Math.BigMul(weight, Math.Max(instance.Work(jobs) + setups[at], chain));
        });
    }

    private static long LongestChain(SpanCosts instance, ImmutableArray<int> course)
    {
        var place = Positions.Of(instance.Count, course);
        var sinceOpening = Tabulation.InOrder<long?>(instance.Count, instance.Graph.Order, (chainTo, job) =>
        {
            long? Through(int before) => chainTo(before) + instance.Lags.Between(before, job);
            var ifOpening = place[job] >= 0 ? 0 : default(long?);
            return instance.Graph.Predecessors[job].Select(Through).Append(ifOpening).Max() + instance.Duration[job];
        });
        return course.Max(job => sinceOpening[job] ?? 0);
    }
}
