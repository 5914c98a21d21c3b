namespace OneMachine.Tests.WhatIf;

/// <summary>Small problems of every kind, and the answers to questions about them by brute force.</summary>
internal static class Questions
{
    /// <summary>The optimum is 17, by a, b, c.</summary>
    public static Problem Three { get; } = Problem.Create([new("a", 4), new("b", 1, after: ["a"]), new("c", 3)]);

    /// <summary>
    /// Every objective with any mix of features that some method covers; a third of them with set-ups, and a third with
    /// lags.
    /// </summary>
    public static Gen<Problem> Problems => Gen.Choose(0, int.MaxValue - 1).Select(seed =>
    {
        var random = new Random(seed);
        bool Chance(int oneIn) => random.Next(oneIn) == 0;
        var objective = random.GetItems(Enum.GetValues<Objective>(), 1)[0];
        var preemptive = objective is not (Objective.CourseDuration or Objective.TotalCost) && Chance(4);
        return new Shape
        {
            Objective = objective,
            MaxJobs = 5,
            MaxDuration = 3,
            Preemptive = preemptive,
            Releases = Chance(3),
            Deadlines = Chance(2),
            Pauses = Chance(4),
            Lags = !preemptive && Chance(3),
            Setups = !preemptive && Chance(3),
        }.Draw(random);
    });

    /// <summary>The jobs in some order that respects the links.</summary>
    public static string[] AnyOrder(Problem problem, int seed)
    {
        var jobs = problem.Instance.Jobs.ToArray();
        new Random(seed).Shuffle(jobs);
        return [.. problem.Instance.IdsOf(problem.Instance.Graph.OrderLike([.. jobs]))];
    }

    public static string[] Ancestors(Problem problem, string id) =>
    [
        .. problem[id].After.Concat(problem.Lags.Where(lag => lag.To == id).Select(lag => lag.From))
            .SelectMany(before => Ancestors(problem, before).Append(before)).Distinct(),
    ];

    /// <summary>The least cost if each job also waits for some others.</summary>
    public static decimal? OptimumIf(Problem problem, Func<string, IEnumerable<string>> waitsFor) =>
        BruteForce.Optimum(
            problem.WithJobs(problem.Jobs.Select(job => job with { After = [.. job.After.Union(waitsFor(job.Id))] })));

    /// <summary>
    /// Asserts that a solution is true to an optimum, and that it is proven unless it says that it is not.
    /// </summary>
    public static void Agrees(decimal? optimum, Solution solution)
    {
        Assert.False(
            solution.LowerBound > optimum || solution.Objective < optimum, $"{solution}\nbut the optimum is {optimum}");
        Assert.Equal(optimum, solution.Objective);
        Assert.True(optimum is null || solution.Problem.Check(solution.Schedule).Objective == optimum);
        Assert.True(optimum is null || solution.Status != Status.Infeasible);
    }
}
