using OneMachine.Courses;

namespace OneMachine.Tests.Courses;

/// <summary>Helpers for testing the searches inside span-dp one by one.</summary>
internal static class Parts
{
    public static Context Context { get; } = new(MemoryBytes: 1 << 28);

    public static SpanProblem Of(Problem problem) => SpanProblem.Of(problem.Instance.Assume<SpanCosts>());

    /// <summary>The problem as one part, without the courses that cannot wait.</summary>
    public static SpanProblem Whole(Problem problem)
    {
        var whole = Of(problem);
        return whole.With(whole.Courses.RemoveAll(course => course.Weight == 0 || course.Jobs.Length == 1));
    }

    /// <summary>The least waiting cost, by brute force. The problem's numbers are whole.</summary>
    public static Int128 Optimum(Problem problem) => (Int128)BruteForce.OverOrders(problem) - Of(problem).OwnCost;

    public static Int128 ByTable(SpanProblem part) => SubsetTable.Search(part, part.Start, Context).Last().Lower;

    /// <summary>
    /// Asserts that a search's best bound is the optimum, and that the checker finds its best order to cost that.
    /// </summary>
    public static void IsExact(Problem problem, IEnumerable<Bounds<PartOrder>> search, Int128 optimum)
    {
        var known = search.Aggregate((before, news) => before.With(news));
        Assert.Equal((optimum, optimum), (known.Lower, known.Best.Cost));
        Assert.Equal(
            (decimal)(optimum + Of(problem).OwnCost), problem.Check(known.Best.Jobs.Select(job => problem.Jobs[job].Id))
                .Objective);
    }
}
