using LanguageExt;

namespace OneMachine.Preemptive;

/// <summary>Lyashkova and Servakh's preprocessing for preemptive jobs of equal length. It keeps the optimum.</summary>
public static class Preprocessing
{
    /// <summary>
    /// The problem after the pair rule: a job released within one duration after one at least as heavy waits that out.
    /// O(n log n).
    /// </summary>
    /// <exception cref="FaultException">The problem is not 1|r,pmtn,p=p|ΣwC.</exception>
    public static Problem ShiftReleases(Problem problem)
    {
        var shifted = Reduction.PairRule(Admit(problem).OrThrow());
        var jobs = problem.Jobs.Select(
            (job, at) => job with { Release = problem.Instance.TimeScale.ToDecimal(shifted[at]) });
        return problem.WithJobs(jobs);
    }

    /// <summary>
    /// The reduced problems in time order. Their optimal schedules, restored and joined, are optimal for the whole. O(n
    /// log n).
    /// </summary>
    /// <exception cref="FaultException">The problem is not 1|r,pmtn,p=p|ΣwC.</exception>
    public static ValueArray<ReducedProblem> Decompose(Problem problem) => TryDecompose(problem).OrThrow();

    /// <summary>As <see cref="Decompose"/>, with the faults as values.</summary>
    public static Validation<Fault, ValueArray<ReducedProblem>> TryDecompose(Problem problem) =>
        Admit(problem).Map(instance =>
            Reduction.Reduced(instance, _ => true).Select(block => Describe(problem, block)).ToValueArray());

    private static ReducedProblem Describe(Problem problem, Block block)
    {
        var scale = problem.Instance.TimeScale;
        var jobs = block.Jobs.Select(
            (job, at) => problem.Jobs[job] with { Release = scale.ToDecimal(block.Release[at] - block.Release[0]) });
        return new(scale.ToDecimal(block.Release[0]), Problem.Create(jobs, preemptive: true));
    }

    private static Validation<Fault, Linear> Admit(Problem problem) =>
        PreemptiveScope.EqualLengths.Admit(problem, "preprocessing");
}

/// <summary>
/// A part of a problem that can be solved alone. Its lightest job is released at 0, and the machine never idles.
/// </summary>
/// <param name="Offset">The time in the whole problem at which this part's time starts.</param>
/// <param name="Problem">The part's jobs, under their own ids, by release.</param>
public sealed record ReducedProblem(decimal Offset, Problem Problem)
{
    /// <summary>A schedule of this part in the times of the whole problem.</summary>
    public Schedule Restore(Schedule schedule) => new(schedule.Pieces
        .Select(piece => piece with { Start = Scale.Trim(piece.Start + Offset), End = Scale.Trim(piece.End + Offset) })
        .ToValueArray());

    /// <summary>The offset, and each job with its release.</summary>
    public override string ToString()
    {
        var jobs = Problem.Jobs.Select(job => $"{Words.Plain(job.Id)} at {Words.Number(job.Release)}");
        return $"from {Words.Number(Offset)}: {string.Join(", ", jobs)}";
    }
}
