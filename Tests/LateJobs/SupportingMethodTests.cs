using OneMachine.Supporting;

namespace OneMachine.Tests.LateJobs;

public class SupportingMethodTests
{
    private static readonly Objective[] Regular =
        [Objective.WeightedCompletion, Objective.LateJobs, Objective.WeightedTardiness, Objective.MaxLateness];

    private static readonly Method[] Rows =
        [LeastCostLast.Row, FixedJobs.Row, SlotAssignment.Row, FixedTasks.Row, EarlySet.Row, OrderEnumeration.Row];

    [Property]
    public Property Assignment_is_exact() => Laws.ForAll(
        from length in Gen.Choose(0, 3)
        from problem in new Workshop { MaxTasks = 5, MaxJobs = 8, MaxNeeds = 1, MaxDuration = 2 }.Problems
        select Problem.Create(
            problem.Jobs.Select(job => job with { Duration = job.Id[0] == 't' ? length : 0 }), Objective.LateJobs),
        problem => IsExactInAnyUnits(problem, "assignment"));

    [Property]
    public Property Fixed_jobs_is_exact_for_every_regular_objective() => Laws.ForAll(
        Under(Regular, new() { Nested = true }).Select(problem => Workshop.Chained(problem, 'j')),
        problem => IsExactInAnyUnits(problem, "fixed-jobs"));

    [Property(MaxTest = 400)]
    public Property Fixed_tasks_is_exact() => Laws.ForAll(
        Under([Objective.WeightedCompletion, Objective.LateJobs], new())
            .Select(problem => Workshop.Chained(problem, 't')),
        problem => IsExactInAnyUnits(problem, "fixed-tasks"));

    [Property]
    public Property Order_enumeration_is_exact() => Laws.ForAll(
        Under(Regular, new() { MaxTasks = 5, MaxJobs = 5, Nested = true }),
        problem => Laws.IsExact(problem, "order-enumeration"));

    [Property(MaxTest = 400)]
    public Property Lawler_is_exact_under_precedence_and_deadlines() => Laws.ForAll(
        from deadlines in Gen.Elements(true, false)
        from preemptive in Gen.Elements(true, false)
        from problem in new Shape
        {
            Objective = Objective.MaxLateness,
            MaxJobs = 5,
            MaxDuration = 3,
            Deadlines = deadlines,
            Preemptive = preemptive,
        }.Problems
        select problem,
        problem => Laws.IsExact(problem, "lawler"));

    [Property]
    public Property The_rules_without_tasks_are_exact() => Laws.ForAll(
        from weight in Gen.Elements(1, 9)
        from problem in new Workshop { MaxTasks = 0, MaxJobs = 9, MaxWeight = weight }.Problems
        select problem,
        problem => Assert.Equal(
            BruteForce.Optimum(problem),
            problem.Jobs.All(job => job.Weight <= 1)
                ? KononovLinFang.MooreHodgson(problem).Objective
                : KononovLinFang.LawlerMoore(problem).Objective));

    [Property]
    public Property Whatever_applies_to_an_arbitrary_graph_is_exact() => Laws.ForAll(
        Gen.Elements(Regular).SelectMany(objective =>
            new Shape { Objective = objective, MaxJobs = 6, MaxWeight = 2, MaxDuration = 2 }.Problems),
        problem => Assert.All(
            Rows.Where(row => row.Scope.Admits(problem.Instance)),
            row => Laws.IsExact(problem, row.Name)));

    [Property(MaxTest = 15)]
    public Property No_order_of_many_jobs_is_less_late_than_Lawlers() => Laws.ForAll(
        new DatedJobs { MaxJobs = 300, Objective = Objective.MaxLateness, Deadlines = true }.Problems,
        problem =>
        {
            var better = KononovLinFang.Lawler(problem).Objective!.Value - 1;
            var instance = problem.Instance.Assume<Bottleneck>();
            ImmutableArray<long> dates =
                [.. instance.Due.Zip(instance.Deadline, (due, deadline) => Math.Min(deadline, due + (long)better))];
            var byDate = Plan.InOrder(instance, instance.SortedBy(Windows.PulledBack(instance, dates)));
            Assert.Contains(byDate.Runs, run => run.End > dates[run.Job]);
        });

    [Property(MaxTest = 20)]
    public Property Moore_and_Hodgson_agree_with_the_table_on_many_jobs() => Laws.ForAll(
        new Workshop { MaxTasks = 0, MaxJobs = 200, MaxDuration = 30, MaxWeight = 1 }.Problems,
        problem =>
        {
            var model = Workshop.Model(problem);
            Assert.Equal(
                (decimal)model.CostOf(EarlyTable.Select(model).Weight), KononovLinFang.MooreHodgson(problem).Objective);
        });

    [Fact]
    public void Lawler_and_Moore_agree_with_a_table_over_time_when_bounds_prune_them()
    {
        var problem = Enumerable.Range(0, 9).Select(seed =>
            new Workshop { MaxTasks = 0, MaxJobs = 600, MaxDuration = 100, MaxWeight = 100 }.Draw(new(seed)))
            .MaxBy(drawn => drawn.Jobs.Count)!;
        var dated = problem.Jobs.Where(job => job.Due is not null).OrderBy(job => job.Due)
            .Select(job => ((int)job.Duration, (int)job.Weight, Due: (int)job.Due!)).ToArray();
        var onTime = new int[dated[^1].Due + 1];
        foreach (var (duration, weight, due) in dated)
        {
            for (var end = due; end >= duration; end--)
            {
                onTime[end] = Math.Max(onTime[end], onTime[end - duration] + weight);
            }
        }

        Assert.False(EarlyTable.IsSmall(Workshop.Model(problem).Items, 0));
        Assert.Equal(dated.Sum(job => job.Item2) - onTime.Max(), KononovLinFang.LawlerMoore(problem).Objective);
    }

    [Property(MaxTest = 10)]
    public Property Assignment_agrees_with_early_set_on_many_tasks() => Laws.ForAll(
        from problem in new Workshop
        {
            MaxTasks = 40,
            MaxJobs = 80,
            MaxNeeds = 1,
            MaxDuration = 1,
            MaxWeight = 20,
        }.Problems
        select Problem.Create(
            problem.Jobs.Select(job => job with { Duration = job.Id[0] == 't' ? 3 : 0 }), Objective.LateJobs),
        problem => Laws.IsExact(problem, "assignment", problem.Search("early-set").Last().Objective));

    private static Gen<Problem> Under(Objective[] objectives, Workshop workshop) =>
        Gen.Elements(objectives).SelectMany(objective => (workshop with { Objective = objective }).Problems);

    internal static void IsExactInAnyUnits(Problem problem, string method)
    {
        var (time, weight) = problem.Jobs.Count % 2 == 0 ? (1e15m + 1, 0.000007m) : (0.000003m, 1e15m + 1);
        var rescaled = Shape.Rescaled(problem, time, weight);

        // Weights without a common divisor differ in digits that a double does not hold.
        var uneven = Problem.Create(
            rescaled.Jobs.Select((job, j) => job with { Weight = job.Weight > 1 ? (job.Weight * 10) + j : job.Weight }),
            problem.Objective);
        Assert.All([problem, uneven], variant => Laws.IsExact(variant, method, BruteForce.OverOrders(variant)));
    }
}
