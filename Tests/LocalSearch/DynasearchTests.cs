namespace OneMachine.Tests.LocalSearch;

public class DynasearchTests
{
    private static Gen<Problem> Problems(int jobs) =>
        from objective in Gen.Elements(Objective.WeightedTardiness, Objective.WeightedCompletion)
        from precedence in Gen.Elements(false, true)
        from deadlines in Gen.Elements(false, true)
        let shape = new Shape { Objective = objective, MaxJobs = jobs, MaxDuration = 9 }
        from problem in (shape with { Precedence = precedence, Deadlines = deadlines }).Problems
        where Start(Exactness.Of(problem)).MeetsDeadlines(problem.Instance)
        select problem;

    [Property]
    public Property A_move_is_the_best_set_of_swaps_and_insertions() => Laws.ForAll(Problems(7), problem =>
    {
        var instance = problem.Instance.Assume<Hinged>();
        var start = Start(instance).Jobs;
        decimal? Cost(IEnumerable<int> order) =>
            problem.Check(Plan.InOrder(instance, order).ToSchedule(instance)).Objective;
        Assert.Equal(Neighbours(start).Min(order => Cost(order)), Cost(DynasearchMove.Best(instance, 0, start)));
    });

    [Property(MaxTest = 50)]
    public Property Kicks_reach_the_optimum_of_a_small_problem() => Laws.ForAll(Problems(6), problem =>
    {
        var instance = problem.Instance.Assume<Hinged>();
        var found = new Dynasearch(instance, Start(instance)).After(20_000, SeededRandom.Seeded(0)).Plan;
        Assert.True(Dynasearch.Suits(instance));
        Assert.Equal(BruteForce.Optimum(problem), problem.Check(found.ToSchedule(instance)).Objective);
    });

    private static Plan Start(Compulsory instance) =>
        Plan.InOrder(instance, instance.SortedBy(instance.Tightened().Deadline));

    private static IEnumerable<ImmutableArray<int>> Neighbours(ImmutableArray<int> jobs) => jobs.IsEmpty ? [[]]
        : from length in Enumerable.Range(1, jobs.Length)
          from head in Moves(jobs[..length])
          from tail in Neighbours(jobs[length..])
          select head.AddRange(tail);

    private static ImmutableArray<int>[] Moves(ImmutableArray<int> jobs) =>
        jobs.Length == 1 ? [jobs]
            : [[jobs[^1], .. jobs[1..^1], jobs[0]], [.. jobs[1..], jobs[0]], [jobs[^1], .. jobs[..^1]]];
}
