using OneMachine.Sequencing;

namespace OneMachine.Tests.Sequencing;

/// <summary>
/// The parts of the general methods, each alone, so that a good heuristic cannot hide a fault in a proof.
/// </summary>
public class GeneralPartsTests
{
    private static readonly Objective[] Sums =
        [Objective.WeightedCompletion, Objective.WeightedTardiness, Objective.LateJobs];

    [Property]
    public Property The_relaxation_is_a_bound_and_the_opening_finds_a_schedule_if_there_is_one() => Laws.ForAll(
        Mixes.Problems(_ => true), problem =>
    {
        var (optimum, last) = (BruteForce.Optimum(problem), Last(problem, Opening.Steps(Exactness.Of(problem))));
        Assert.False(Relaxation.Bound(problem.Instance.Assume<Compulsory>().Tightened()) > (Int128?)optimum);
        Assert.Equal(optimum is null, last.Status == Status.Infeasible);
        Assert.Equal(optimum is null, last.Objective is null);
    });

    [Property]
    public Property Feasibility_agrees_with_brute_force() => Laws.ForAll(
        Mixes.Problems(shape => shape is { Deadlines: true, Objective: Objective.LateJobs }),
        problem =>
            Assert.Equal(
                BruteForce.Optimum(problem) is null,
                Last(problem, Feasibility.Steps(Exactness.Of(problem), Context.Pure)).Status == Status.Infeasible));

    [Property]
    public Property Bisection_alone_finds_the_least_maximum_lateness() => Laws.ForAll(
        Larger(shape => shape.Objective == Objective.MaxLateness),
        problem =>
            IsAsGoodAsTheRecursion(
                problem,
                MaxLateness.Steps(
                    problem.Instance.Assume<Bottleneck>().Tightened(), Context.Pure.For(problem.Instance))));

    [Property]
    public Property The_recursion_over_busy_periods_equals_the_best_list_of_priorities() => Laws.ForAll(
        Gen.Elements(Mixes.All.Where(shape => shape.Preemptive && Sums.Contains(shape.Objective)))
            .SelectMany(shape => (shape with { MaxDuration = 9 }).Problems),
        problem =>
        {
            var tight = problem.Instance.Assume<Regular>().Tightened();
            var plans = tight.Graph.LinearExtensions().Select(order => Dispatching.PlanOf(tight, order))
                .Where(plan => plan.MeetsDeadlines(tight));
            Assert.Equal(
                plans.Min(plan => (decimal?)plan.Cost),
                Last(problem, BusyPeriodDp.Steps(tight, Context.Pure)).Objective);
        });

    [Property]
    public Property An_unbroken_schedule_keeps_every_rule_but_the_deadlines() => Laws.ForAll(
        Mixes.Whole(5, shape => shape is { Objective: Objective.CourseDuration, Deadlines: false }),
        problem => Assert.NotNull(problem.Check(BestTiming.Unbroken(Exactness.Of(problem), problem.Instance.Graph.Order).ToSchedule(problem.Instance)).Objective));

    [Fact]
    public void A_job_that_waits_for_another_may_end_a_busy_period_after_its_twin()
    {
        Job[] jobs =
            [new("task", 3, 0), new("urgent", 3, 10), new("waiting", 1, after: ["task"]), new("twin", 1, release: 3)];
        var problem = Problem.Create(jobs, preemptive: true);
        Exactness.Reaches(
            problem,
            BusyPeriodDp.Steps(problem.Instance.Assume<Regular>().Tightened(), Context.Pure),
            (10 * 3) + 4 + 8);
    }

    [Fact]
    public void The_recursion_over_busy_periods_equals_earliest_due_date_on_a_period_wider_than_a_word()
    {
        var random = new Random(3);
        var jobs = Enumerable.Range(0, 150)
            .Select(j => new Job($"j{j}", random.Next(2, 9), release: 2 * j, due: random.Next(600)));
        var problem = Problem.Create(jobs, Objective.MaxLateness, preemptive: true);
        Exactness.Reaches(
            problem,
            BusyPeriodDp.Steps(problem.Instance.Assume<Regular>(), Context.Pure),
            Relaxation.EarliestDueFirst(problem.Instance.Assume<Bottleneck>()).Cost);
    }

    [Property(MaxTest = 100)]
    public Property A_conflict_has_no_schedule_and_no_job_to_spare() => Laws.ForAll(
        Mixes.Problems(shape => shape is { Deadlines: true, Objective: Objective.WeightedCompletion })
            .Where(problem => BruteForce.Optimum(problem) is null),
        problem =>
        {
            var conflict = Conflict.Jobs(Exactness.Of(problem)).Select(job => problem.Jobs[job].Id).ToArray();
            decimal? Optimum(IEnumerable<string> ids) => !ids.Any() ? 0 : BruteForce.Optimum(Problem.Create(
                problem.Jobs.Where(job => ids.Contains(job.Id))
                    .Select(job => job with { After = job.After.Intersect(ids).ToValueArray() }),
                preemptive: problem.Preemptive,
                unavailable: problem.Unavailable));
            Assert.Null(Optimum(conflict));
            Assert.All(conflict, spared => Assert.NotNull(Optimum(conflict.Except([spared]))));
        });

    [Property]
    public Property The_estimate_of_the_sets_is_never_too_low() => Laws.ForAll(new Shape().Problems, problem =>
    {
        var graph = problem.Instance.Graph;
        var sets = Enumerable.Range(0, 1 << graph.Count)
            .Count(set => graph.Arcs().All(arc => (set >> arc.To & 1) <= (set >> arc.From & 1)));
        Assert.InRange(SubsetDp.MostSets(graph), sets, 1 << graph.Count);
    });

    [Property]
    public void The_tree_of_gaps_finds_what_a_walk_past_the_pauses_does(byte[] starts, byte ready, byte length)
    {
        var pauses = Period.Union(starts.Select(start => new Period(3 * start, (3 * start) + 1 + (start % 4))));
        Assert.Equal(Timing.EarliestFit(pauses, ready, length % 40), new Gaps(pauses).EarliestFit(ready, length % 40));
    }

    [Fact]
    public void A_long_chain_among_thousands_of_pauses_is_proven_at_once()
    {
        var problem = Problem.Create(
            Enumerable.Range(0, 5000).Select(j => new Job($"j{j}", 5, after: j == 0 ? [] : [$"j{j - 1}"])),
            unavailable: Enumerable.Range(1, 5000).Select(day => new Pause((10 * day) - 2, 10 * day)));
        Assert.Equal(Status.Optimal, Last(problem, Opening.Steps(Exactness.Of(problem)).Take(3)).Status);
    }

    // Too large for brute force; the recursion, which is held to brute force elsewhere, stands in for it.
    private static Gen<Problem> Larger(Func<Shape, bool> chosen) =>
        Gen.Elements(Mixes.Rewritten.Where(chosen))
            .SelectMany(shape => (shape with { MaxJobs = 10, MaxDuration = 8 }).Problems);

    private static Solution Last(Problem problem, IEnumerable<Step> steps) =>
        Standing.Follow(problem.Instance, steps).Last().ToSolution(problem, "part");

    private static void IsAsGoodAsTheRecursion(Problem problem, IEnumerable<Step> steps)
    {
        var tight = problem.Instance.Assume<Regular>().Tightened();
        var (expected, actual) =
            (Last(problem, tight.Preemptive ? BusyPeriodDp.Steps(tight, Context.Pure) : SubsetDp.Steps(tight, Context.Pure)), Last(problem, steps));
        Assert.Equal((expected.Status, expected.Objective), (actual.Status, actual.Objective));
    }
}
