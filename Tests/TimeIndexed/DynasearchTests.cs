namespace OneMachine.Tests.TimeIndexing;

public class DynasearchTests
{
    private static Gen<Problem> Problems(int jobs) =>
        from objective in Gen.Elements(Objective.WeightedTardiness, Objective.WeightedCompletion)
        from precedence in Gen.Elements(false, true)
        from deadlines in Gen.Elements(false, true)
        from problem in new Shape { Objective = objective, MaxJobs = jobs, MaxDuration = 9, Precedence = precedence, Deadlines = deadlines }.Problems
        where Start(problem.Instance).MeetsDeadlines(problem.Instance)
        select problem;

    [Property]
    public Property A_move_is_the_best_set_of_swaps_and_insertions_that_do_not_overlap() => Laws.ForAll(Problems(7), problem =>
    {
        var instance = problem.Instance;
        var start = Start(instance).Jobs;
        decimal? Cost(IEnumerable<int> order) => problem.Check(Plan.InOrder(instance, order).ToSchedule(instance)).Objective;
        Assert.Equal(Neighbours(start).Min(order => Cost(order)), Cost(DynasearchMove.Best(instance, 0, start)));
    });

    [Property(MaxTest = 50)]
    public Property Kicks_reach_the_optimum_of_a_small_problem_through_valid_schedules() => Laws.ForAll(Problems(6), problem =>
    {
        var instance = problem.Instance;
        var start = Start(instance);
        var found = Dynasearch.Steps(instance, () => start, pairsPerStep: 5_000).Take(4).OfType<Step.Found>().Select(step => step.Plan).Prepend(start);
        var costs = found.Select(plan => problem.Check(plan.ToSchedule(instance)).Objective).ToArray();
        Assert.True(Dynasearch.Applies(instance));
        Assert.DoesNotContain(null, costs);
        Assert.Equal(BruteForce.Optimum(problem), costs.Min());
    });

    private static Plan Start(Instance instance) => Plan.InOrder(instance, instance.SortedBy(instance.Tightened().Deadline));

    private static IEnumerable<ImmutableArray<int>> Neighbours(ImmutableArray<int> jobs) => jobs.IsEmpty ? [[]]
        : from length in Enumerable.Range(1, jobs.Length)
          from head in Moves(jobs[..length])
          from tail in Neighbours(jobs[length..])
          select head.AddRange(tail);

    private static ImmutableArray<int>[] Moves(ImmutableArray<int> jobs) =>
        jobs.Length == 1 ? [jobs] : [[jobs[^1], .. jobs[1..^1], jobs[0]], [.. jobs[1..], jobs[0]], [jobs[^1], .. jobs[..^1]]];
}
