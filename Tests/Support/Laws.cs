using OneMachine.Output;

namespace OneMachine.Tests.Support;

/// <summary>What every method must satisfy.</summary>
public static class Laws
{
    /// <summary>
    /// A property over problems. A failure is shrunk, and shown as a file that <c>onemachine solve</c> reads.
    /// </summary>
    public static Property ForAll(Gen<Problem> problems, Action<Problem> law) => Prop.ForAll(
        Arb.From(
            problems.Select(problem => new Shown(problem)),
            shown => Shrinking.Smaller(shown.Problem).Select(problem => new Shown(problem))),
        shown => law(shown.Problem));

    /// <summary>Asserts that a pure method is sound, and ends with the brute-force answer, proven.</summary>
    public static void IsExact(Problem problem, string method) => IsExact(problem, method, BruteForce.Optimum(problem));

    public static void IsExact(Problem problem, string method, decimal? optimum)
    {
        var last = IsSound(problem, method, optimum);
        Assert.Equal((optimum is null ? Status.Infeasible : Status.Optimal, optimum), (last.Status, last.Objective));
    }

    /// <summary>
    /// Asserts that each schedule of a pure method passes the checker and each bound is true; returns its last
    /// solution.
    /// </summary>
    public static Solution IsSound(Problem problem, string method, decimal? optimum)
    {
        var row = Solver.Choose(problem, method).OrThrow();
        var standing = Standing.Start(problem.Instance);
        foreach (var next in Solver.Standings(problem.Instance, row, Context.Pure).Where(next => !ReferenceEquals(next, standing)))
        {
            var solution = (standing = next).ToSolution(problem, row.Name);
            Assert.False(
                solution.LowerBound > optimum, $"The bound {solution.LowerBound} is above the optimum {optimum}.");
            Assert.False(
                solution.Status == Status.Infeasible && optimum is not null,
                $"Called infeasible, but the optimum is {optimum}.");
        }

        return standing.ToSolution(problem, row.Name);
    }

    public static string Json(Problem problem)
    {
        using var writer = new StringWriter();
        ProblemJsonWriter.Write(writer, problem);
        return writer.ToString();
    }

    private sealed record Shown(Problem Problem)
    {
        public override string ToString() => Json(Problem);
    }
}
