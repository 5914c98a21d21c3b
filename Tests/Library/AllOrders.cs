namespace OneMachine.Tests.Library;

/// <summary>Small problems of every kind, and all their feasible orders by trial.</summary>
internal static class AllOrders
{
    public static Gen<Problem> Problems => Gen.Choose(0, int.MaxValue - 1).Select(seed =>
    {
        var random = new Random(seed);
        bool Chance(int oneIn) => random.Next(oneIn) == 0;
        return new Shape
        {
            Objective = Chance(3) ? Objective.TotalCost : random.GetItems(Enum.GetValues<Objective>(), 1)[0],
            MaxJobs = 4,
            MaxDuration = 2,
            Releases = Chance(3),
            Deadlines = Chance(3),
            Pauses = Chance(4),
            Lags = Chance(3),
            Setups = Chance(3),
            Optional = !Chance(3),
            Calendar = Chance(5),
        }.Draw(random);
    });

    /// <summary>The cost of each order, of all or some jobs, that keeps the links and passes the checker.</summary>
    public static Dictionary<ValueArray<string>, decimal> Of(Problem problem)
    {
        bool MayFollow(string[] order, string id) =>
            !order.Contains(id) && WhatIf.Questions.Ancestors(problem, id).All(order.Contains);
        IEnumerable<string[]> From(string[] order) => problem.Jobs.Where(job => MayFollow(order, job.Id))
            .SelectMany(job => From([.. order, job.Id])).Prepend(order);
        return From([]).Select(order => (Order: order.ToValueArray(), problem.Check(order).Objective))
            .Where(tried => tried.Objective is not null)
            .ToDictionary(tried => tried.Order, tried => tried.Objective!.Value);
    }
}
