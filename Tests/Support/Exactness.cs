using OneMachine.Sequencing;

namespace OneMachine.Tests.Support;

/// <summary>Holds one part of a general method, with no heuristic beside it, to an optimum in scaled units.</summary>
internal static class Exactness
{
    /// <summary>The instance as a method sees it.</summary>
    public static Compulsory Of(Problem problem) => problem.Instance.Assume<Compulsory>();

    /// <summary>
    /// The optimum by the plain recursion, which has no bound and is itself held to brute force; null if there is no
    /// schedule.
    /// </summary>
    public static Int128? ByRecursion(Instance instance) =>
        Standing.Follow(instance, SubsetDp.Steps(instance.Assume<Compulsory>(), Context.Pure)).Last().Best?.Cost;

    /// <summary>
    /// Asserts that the steps end with the optimum, checked and proven, or with the finding that there is no schedule.
    /// </summary>
    public static void Reaches(Problem problem, IEnumerable<Step> steps, Int128? optimum)
    {
        var last = steps.Aggregate(Standing.Start(problem.Instance), (standing, step) => standing.After(step))
            .ToSolution(problem, "part");
        var expected = optimum is { } cost ? problem.Instance.CostScale.ToDecimal(cost) : (decimal?)null;
        Assert.Equal((optimum is null ? Status.Infeasible : Status.Optimal, expected), (last.Status, last.Objective));
    }
}
