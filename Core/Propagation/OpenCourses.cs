namespace OneMachine.Propagation;

/// <summary>The weight of the courses that have begun and not ended, as a function of the jobs that have. It is 0 under any other objective.</summary>
internal sealed class OpenCourses(Instance instance)
{
    private readonly ImmutableArray<(JobSet Jobs, long Weight)> courses =
        instance.Objective == Objective.CourseDuration ? ImmutableArray.CreateRange(instance.Courses, course => (JobSet.Of(course.Jobs), course.Weight)) : [];

    /// <summary>The weight that is open while some jobs have begun and some of those are done. O(courses).</summary>
    public long Weight(JobSet begun, JobSet done)
    {
        var open = 0L;
        foreach (var (jobs, weight) in courses)
        {
            open += jobs.Overlaps(begun) && !jobs.IsSubsetOf(done) ? weight : 0;
        }

        return open;
    }

    /// <summary>The weights around the one job by which a set exceeds another.</summary>
    public Rates Around(JobSet before, JobSet after) => new(Weight(before, before), Weight(after, before), Weight(after, after));
}
