using LanguageExt;

namespace OneMachine.Courses;

/// <summary>A course problem that stands for a weighted-completion problem.</summary>
/// <param name="Problem">The course problem.</param>
/// <param name="Offset">
/// What each of its orders costs beyond the weighted completion time of the original jobs, run alone in the same order.
/// </param>
public sealed record CourseReduction(Problem Problem, decimal Offset);

/// <summary>
/// Musatova and Lazarev's Theorem 1: course durations are at least as hard as weighted completion times under
/// precedence.
/// </summary>
public static class CourseHardness
{
    /// <summary>
    /// Puts a chain of n unit jobs ahead of the n given ones, and pairs the k-th of each as a course of that job's
    /// weight. O(n + arcs).
    /// </summary>
    /// <remarks>The theorem takes unit lengths, but the construction keeps optima for any.</remarks>
    /// <exception cref="FaultException">
    /// The problem is not 1|prec|ΣwC, or twice its jobs are past the limits.
    /// </exception>
    public static CourseReduction Reduce(Problem problem) => TryReduce(problem).OrThrow();

    /// <summary>As <see cref="Reduce"/>, with the faults as values.</summary>
    public static Validation<Fault, CourseReduction> TryReduce(Problem problem) =>
        new Scope<Linear>(Features.Precedence).Admit(problem, "Theorem 1's construction")
            .Map(_ => problem.Jobs)
            .Bind(jobs => Construct(jobs).Map(courses => new CourseReduction(courses, Offset(jobs))));

    private static decimal Offset(ValueArray<Job> jobs) =>
        Scale.Trim(jobs.Select((job, k) => job.Weight * (jobs.Count - k)).Sum());

    private static Validation<Fault, Problem> Construct(ValueArray<Job> jobs)
    {
        // More leading underscores than any id that could clash.
        static int Needed(string id) =>
            id.TrimStart('_') is var rest && rest.StartsWith("start-", StringComparison.Ordinal)
                ? id.Length - rest.Length + 1
                : 0;
        var prefix = new string('_', jobs.Max(job => Needed(job.Id)));
        string Opener(int k) => $"{prefix}start-{jobs[k].Id}";
        return Problem.TryCreate(
            [
                .. jobs.Select(job => job with { After = job.After.Count > 0 ? job.After : [Opener(jobs.Count - 1)] }),
                .. jobs.Select((_, k) => new Job(Opener(k), 1, after: k == 0 ? [] : [Opener(k - 1)])),
            ],
            Objective.CourseDuration,
            courses: jobs.Select((job, k) => new Course(job.Id, [Opener(k), job.Id], job.Weight)));
    }
}
