namespace OneMachine.Tests.LocalSearch;

/// <summary>Small problems without preemption, in every mix of objective, dates, arcs, lags and set-ups.</summary>
internal static class Sequenced
{
    public static ImmutableArray<Shape> Shapes { get; } =
    [
        .. from objective in Enum.GetValues<Objective>()
           from features in Enumerable.Range(0, 64)
           select new Shape
           {
               Objective = objective,
               Releases = (features & 1) != 0,
               Deadlines = (features & 2) != 0,
               Pauses = (features & 4) != 0,
               Precedence = (features & 8) != 0,
               Lags = (features & 16) != 0,
               Setups = (features & 32) != 0,
               MaxJobs = 5,
           },
    ];

    public static Gen<Problem> Problems(Func<Shape, bool> chosen) =>
        Gen.Elements(Shapes.Where(chosen)).SelectMany(shape => shape.Problems);

    /// <summary>The same with, half the time, many short gaps between the pauses of a problem that has any.</summary>
    public static Gen<Problem> InShifts(Func<Shape, bool> chosen) =>
        from problem in Problems(chosen)
        from open in Gen.Choose(-6, 7)
        from closed in Gen.Choose(1, 4)
        select open < 1 || problem.Unavailable.Count == 0 ? problem
            : problem.WithUnavailable(
                from day in Enumerable.Range(1, 4)
                select new Pause((day * (open + closed)) - closed, day * (open + closed)));

    /// <summary>The least cost of any order that meets the deadlines: the optimum, if the costs are regular.</summary>
    public static Int128? BestOrder(Problem problem) => problem.Instance.Graph.LinearExtensions()
        .Select(order => Plan.InOrder(problem.Instance, order))
            .Where(plan => plan.MeetsDeadlines(problem.Instance)).Min(plan => (Int128?)plan.Cost);
}
