using OneMachine.Sequencing;

namespace OneMachine.Tests.Sequencing;

public class SubsetBeamTests
{
    [Property(MaxTest = 300)]
    public Property It_equals_brute_force_from_the_narrowest_beam() => Laws.ForAll(
        Mixes.Whole(5, _ => true).Where(problem => Labeling.Covers(Exactness.Of(problem))), problem =>
            IsExact(problem, (Int128?)BruteForce.Optimum(problem)));

    [Property(MaxTest = 300)]
    public Property It_equals_the_plain_recursion_on_larger_problems() => Laws.ForAll(
        NeverWaiting(9, shape => !shape.Lags), problem =>
            IsExact(problem, Exactness.ByRecursion(Exactness.Of(problem))));

    [Property(MaxTest = 150)]
    public Property With_lags_it_equals_the_best_order() => Laws.ForAll(NeverWaiting(7, shape => shape.Lags), problem =>
    {
        var instance = problem.Instance;
        var plans = instance.Graph.LinearExtensions().Select(order => Plan.InOrder(instance, order))
            .Where(plan => plan.MeetsDeadlines(instance));
        IsExact(problem, plans.Min(plan => (Int128?)plan.Cost));
    });

    [Property(MaxTest = 60)]
    public Property It_finds_the_shortest_tour_whether_set_ups_are_small_or_must_be_rounded() => Laws.ForAll(
        from seed in Gen.Choose(0, 1_000_000)
        from longest in Gen.Elements(3L, 50, 10_000_000_000)
        select Tour(new(seed), 9, longest, chains: 7),
        problem => IsExact(problem, Exactness.ByRecursion(Exactness.Of(problem))));

    [Property(MaxTest = 40)]
    public Property A_dearer_prefix_is_kept_if_only_it_can_meet_the_deadlines() => Laws.ForAll(
        from seed in Gen.Choose(0, 1_000_000)
        let tour = Tour(new(seed), 6, 9, chains: 6)
        let shortest = (long)Exactness.ByRecursion(Exactness.Of(tour))!
        select tour.WithJobs(tour.Jobs.Select(job => job with { Deadline = shortest + 1 }))
            .WithObjective(Objective.WeightedCompletion),
        problem => IsExact(problem, Exactness.ByRecursion(problem.Instance)));

    // The sizes pass a word of jobs, a matrix on the stack, the most families with shortest paths, and the most jobs
    // with a tour.
    [Theory]
    [InlineData(Objective.WeightedCompletion, 66)]
    [InlineData(Objective.Makespan, 135)]
    [InlineData(Objective.WeightedTardiness, 205)]
    [InlineData(Objective.Makespan, 305)]
    public void It_is_exact_on_a_long_chain_with_a_few_free_jobs(Objective objective, int count)
    {
        var random = new Random(count);
        var free = new[] { 0, count / 2, count - 1 };
        string[] chain = [.. Enumerable.Range(0, count).Except(free).Select(j => $"j{j}")];
        var jobs = Enumerable.Range(0, count).Select(j => $"j{j}").Select((id, j) =>
            new Job(id, random.Next(4), random.Next(4), chain.TakeWhile(other => other != id).TakeLast(free.Contains(j) ? 0 : 1), due: 6 * j) { Family = id });
        var rows = from next in Enumerable.Range(0, count)
                   from current in Enumerable.Range(-1, count + 1)
                   where current < 0 || free.Contains(current) || free.Contains(next)
                   select new Setup(current < 0 ? null : $"j{current}", $"j{next}", random.Next(12));
        var problem = Problem.Create(jobs, objective).WithSetups(rows);
        var steps = SubsetBeam.Steps(Exactness.Of(problem), Context.Pure, firstWidth: 1);
        Exactness.Reaches(problem, steps, Exactness.ByRecursion(Exactness.Of(problem)));
    }

    [Fact]
    public void Narrow_windows_let_it_prove_hundreds_of_jobs()
    {
        // Each hour has three jobs of 10. The two of one family end at 10 and 20, and after a change the third at 35.
        var jobs = Enumerable.Range(0, 402).Select(j =>
            new Job($"j{j}", 10, release: 60 * (j / 3), deadline: (60 * (j / 3)) + 50) { Family = j % 3 == 1 ? "b" : "a" });
        var problem = Problem.Create(jobs).WithSetups([new("a", "b", 5), new("b", "a", 5)]);
        var solution = problem.Search("subset-dp").Last();
        Assert.Equal(
            (Status.Optimal, Enumerable.Range(0, 134).Sum(hour => (3 * 60 * hour) + 10 + 20 + 35)),
            (solution.Status, solution.Objective));
    }

    [Property(MaxTest = 300)]
    public Property No_bound_of_a_prefix_is_above_the_cost_of_a_schedule_that_begins_with_it() => Laws.ForAll(
        NeverWaiting(5, _ => true), problem =>
    {
        var instance = Exactness.Of(problem);
        var labeling = new Labeling(instance);
        var tour = TourBound.Ascent(instance.Tightened(), Meter.Usual).LastOrDefault();
        var bounds = new LabelBounds(instance.Tightened(), labeling.ChargesTime, tour);
        foreach (var plan in instance.Graph.LinearExtensions().Select(order => Plan.InOrder(instance, order)).Where(plan => plan.MeetsDeadlines(instance)))
        {
            var label = labeling.Empty;
            foreach (var job in plan.Jobs)
            {
                label = labeling.Earliest(label, labeling.Extensions(label.Done, [job]).Single());
                Assert.True(bounds.After(label.Before!.Done)(label) <= plan.Cost && bounds.Least <= plan.Cost);
            }

            Assert.Equal(
                (plan.Cost, plan.Runs[^1].End), (label.Cost + (instance.Costs.Makespan * label.End), label.End));
        }
    });

    [Fact]
    public void Short_of_memory_it_says_so_and_keeps_a_true_bound()
    {
        var instance = Exactness.Of(Tour(new(1), 12, 50, chains: 12).WithObjective(Objective.WeightedCompletion));
        var last = Standing.Follow(instance, SubsetBeam.Steps(instance, new(MemoryBytes: 20_000))).Last();
        Assert.Contains("memory limit", last.Reason, StringComparison.Ordinal);
        Assert.InRange(Exactness.ByRecursion(instance)!.Value, last.Bound + 1, last.Best!.Cost);
    }

    private static Gen<Problem> NeverWaiting(int mostJobs, Func<Shape, bool> chosen) =>
        Mixes.Whole(mostJobs, chosen).Where(problem => !problem.Instance.WaitingCanPay());

    // Each job is its own family, and the jobs form so many chains.
    private static Problem Tour(Random random, int count, long longest, int chains) => Problem.Create(
            Enumerable.Range(0, count).Select(j =>
                new Job($"j{j}", random.Next(4), random.Next(4), j < chains ? [] : [$"j{j - chains}"], due: 12 * j) { Family = $"f{j}" }),
            Objective.Makespan)
        .WithSetups(
            from current in Enumerable.Range(-1, count + 1)
            from next in Enumerable.Range(0, count)
            select new Setup(current < 0 ? null : $"f{current}", $"f{next}", random.NextInt64(longest)));

    // Told of a cost just above the optimum, it loses the optimum to any bound that is too high.
    private static void IsExact(Problem problem, Int128? optimum)
    {
        foreach (var known in new[] { null, optimum + 1 })
        {
            Exactness.Reaches(
                problem,
                SubsetBeam.Steps(
                    Exactness.Of(problem),
                    Context.Pure.Knowing(new(known is { } cost ? new([], cost) : null, 0)),
                    firstWidth: 1),
                optimum);
        }
    }
}
