namespace OneMachine.Bounds;

/// <summary>A bound on course duration from each course alone.</summary>
internal static class CourseSpans
{
    // Following the lags takes a pass over the graph for each course, so it is done while that visits no more jobs and arcs than this.
    private const int MostWork = 500_000;

    /// <summary>A course lasts at least its work with its set-ups, and at least the longest chain of jobs and lags between two of its jobs.</summary>
    public static Int128 Bound(Instance instance)
    {
        var setups = SetupWork.InsideCourses(instance);
        var chained = instance.Lags.IsEmpty ? 0 : MostWork / (instance.Count + instance.Graph.ArcCount);
        return Exact.Sum(instance.Courses.Length, at =>
        {
            var (_, weight, jobs) = instance.Courses[at];
            return Math.BigMul(weight, Math.Max(jobs.Sum(job => instance.Duration[job]) + setups[at], at < chained ? LongestChain(instance, jobs) : 0));
        });
    }

    private static long LongestChain(Instance instance, ImmutableArray<int> course)
    {
        var place = Positions.Of(instance.Count, course);
        var sinceOpening = Tabulation.InOrder<long?>(instance.Count, instance.Graph.Order, (chainTo, job) => instance.Duration[job]
            + instance.Graph.Predecessors[job].Select(before => chainTo(before) + instance.Lags.Between(before, job)).Append(place[job] >= 0 ? 0 : null).Max());
        return course.Max(job => sinceOpening[job] ?? 0);
    }
}
