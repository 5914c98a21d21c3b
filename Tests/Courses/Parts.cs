using OneMachine.Courses;

namespace OneMachine.Tests.Courses;

/// <summary>Helpers for testing the searches inside span-dp one by one.</summary>
internal static class Parts
{
    public const long Memory = 1 << 28;

    /// <summary>The problem as one part, without the courses that cannot wait.</summary>
    public static SpanProblem Whole(Problem problem)
    {
        var whole = SpanProblem.Of(problem.Instance);
        return whole.With(whole.Courses.RemoveAll(course => course.Weight == 0 || course.Jobs.Length == 1));
    }

    /// <summary>The least waiting cost, by brute force. The problem's numbers are whole.</summary>
    public static Int128 Optimum(Problem problem) => (Int128)BruteForce.OverOrders(problem) - SpanProblem.Of(problem.Instance).OwnCost;

    public static Int128 ByTable(SpanProblem part) => SubsetTable.Search(part, part.Start, ParallelMap.Sequential).Last().Lower;

    /// <summary>Asserts that a search's best bound is the optimum, and that the checker finds its best order to cost that.</summary>
    public static void IsExact(Problem problem, IEnumerable<Bounds<PartOrder>> search, Int128 optimum)
    {
        var known = search.Aggregate((before, news) => before.With(news));
        Assert.Equal((optimum, optimum), (known.Lower, known.Best.Cost));
        Assert.Equal(
            (decimal)(optimum + SpanProblem.Of(problem.Instance).OwnCost), problem.Check(known.Best.Jobs.Select(job => problem.Jobs[job].Id)).Objective);
    }
}
