using OneMachine.Backends;

namespace OneMachine.Tests.Support;

/// <summary>
/// <see cref="Laws"/> for methods that need an outside solver. A solve takes some milliseconds, so keep MaxTest low.
/// </summary>
public static class OutsideLaws
{
    internal static Context Context { get; } = OutsideSolvers.Lend(Context.Pure.MemoryBytes, CancellationToken.None);

    /// <summary>
    /// Asserts that every schedule passes the checker, every bound is true, and the method ends with the brute-force
    /// answer, proven.
    /// </summary>
    public static void IsExact(Problem problem, string method) => IsExact(problem, method, BruteForce.Optimum(problem));

    public static void IsExact(Problem problem, string method, decimal? optimum) =>
        IsExact(problem, Solver.Choose(problem, method).OrThrow().Search(problem.Instance, Context), optimum);

    /// <summary>The same for any steps, such as those of one stage of a method.</summary>
    internal static void IsExact(Problem problem, IEnumerable<Step> steps, decimal? optimum)
    {
        var last = Standing.Follow(problem.Instance, steps)
            .Select(standing => standing.ToSolution(problem, "the method")).ToArray()[^1];

        // Bounds only rise, so the last one answers for them all.
        Assert.Equal(
            (optimum is null ? Status.Infeasible : Status.Optimal, optimum, optimum),
            (last.Status, last.Objective, last.LowerBound));
    }
}
