namespace OneMachine.Tests.Support;

/// <summary>
/// Makes a failing problem smaller. It only removes things, so a problem stays in the scope of most methods.
/// </summary>
public static class Shrinking
{
    /// <summary>The valid problems with one job, link, date, pause, course, lag or set-up fewer.</summary>
    public static IEnumerable<Problem> Smaller(Problem problem) => Removals(problem).Select(OrNull).OfType<Problem>();

    private static IEnumerable<Func<Problem>> Removals(Problem problem) =>
    [
        .. problem.Jobs.Select(Func<Problem> (job) => () => problem.WithoutJobs(job.Id)),
        .. EachLeftOut(problem.Unavailable, problem.WithUnavailable),
        .. EachLeftOut(problem.Courses, problem.WithCourses),
        .. EachLeftOut(problem.Lags, problem.WithLags),
        .. EachLeftOut(problem.Setups, problem.WithSetups),
        .. problem.Jobs.SelectMany(Plainer).Select(Func<Problem> (job) => () => problem.WithJob(job)),
    ];

    private static IEnumerable<Job> Plainer(Job job) =>
        job.After.Select(gone => job with { After = [.. job.After.Where(id => id != gone)] })
            .Concat([job with { Release = 0 }, job with { Deadline = null }])
            .Where(plainer => plainer != job);

    private static IEnumerable<Func<Problem>> EachLeftOut<T>(
        IReadOnlyList<T> items, Func<IEnumerable<T>, Problem> with) =>
        Enumerable.Range(0, items.Count).Select(Func<Problem> (gone) => () => with(items.Where((_, at) => at != gone)));

    private static Problem? OrNull(Func<Problem> removal)
    {
        try
        {
            return removal();
        }
        catch (FaultException)
        {
            return null;
        }
    }
}
