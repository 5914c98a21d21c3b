using OneMachine.Courses;
using OneMachine.Precedence;

namespace OneMachine.Tests.Completion;

public class BranchAndPriceTests
{
    private const string Name = "branch-and-price";

    private static readonly Gen<int> Seeds = Gen.Choose(0, int.MaxValue - 1);

    [Property(MaxTest = 400)]
    public Property Alone_it_equals_brute_force() => Laws.ForAll(
        Gen.OneOf(
            Dated(Objective.WeightedCompletion),
            Dated(Objective.WeightedTardiness)), problem => IsExactAlone(problem,
            BruteForce.Optimum(problem)));

    [Property(MaxTest = 80)]
    public Property It_equals_brute_force_with_decimals_and_huge_values() => Laws.ForAll(
        Gen.OneOf(Dated(Objective.WeightedCompletion), Dated(Objective.WeightedTardiness)), problem =>
    {
        var optimum = BruteForce.Optimum(problem);
        (decimal, decimal)[] units = [(0.000001m, 0.25m), (1234.000001m, 7654321.123457m), (1e15m, 1e7m), (10m, 1e16m)];
        foreach (var (time, weight) in units)
        {
            IsExactAlone(Shape.Rescaled(problem, time, weight), optimum * time * weight);
        }
    });

    [Property(MaxTest = 60)]
    public Property It_equals_the_recursion_over_sets_when_no_common_divisor_helps_the_rounding() => Laws.ForAll(
        from seed in Seeds
        let random = new Random(seed)
        let problem = new Shape { Releases = true, Deadlines = true, MaxJobs = 9 }.Draw(random)
        select problem.WithJobs(Shape.Rescaled(problem, 1e9m, 1e12m).Jobs.Select(job =>
            job with { Duration = job.Duration + random.Next(3), Weight = job.Weight + random.Next(3) })),
        problem => IsExactAlone(problem, InitialSetOracle.Optimum(problem)));

    [Property(MaxTest = 40)]
    public Property By_name_it_is_exact_and_names_the_jobs_in_conflict() =>
        Laws.ForAll(Dated(Objective.WeightedCompletion), problem =>
    {
        var optimum = BruteForce.Optimum(problem);
        Laws.IsExact(problem, Name, optimum);
        Assert.True(optimum is not null || problem.Search(Name).Last().Reason!.Contains('j', StringComparison.Ordinal));
    });

    [Property(MaxTest = 200)]
    public Property Courses_with_fixed_ends_equal_brute_force() => Laws.ForAll(
        Dated(Objective.CourseDuration).Select(WithFixedEnds),
        problem => IsExactAlone(problem, BruteForce.Optimum(problem)));

    [Property(MaxTest = 150)]
    public Property Courses_with_free_ends_get_a_true_bound() =>
        Laws.ForAll(
            Dated(Objective.CourseDuration),
            problem => Alone(problem, BruteForce.Optimum(problem), null, Context.Pure));

    // Durations share a divisor that the dates lack, so a bound that is rounded up too far shows.
    [Property(MaxTest = 300)]
    public Property Any_multipliers_give_a_true_bound() => Laws.ForAll(
        from problem in Gen.OneOf(
            Dated(Objective.WeightedCompletion, 4), Dated(Objective.CourseDuration, 4).Select(WithFixedEnds))
        select problem.WithJobs(problem.Jobs.Select(job => job with { Duration = job.Duration - (job.Duration % 2) })),
        HasTrueBounds);

    // The first job ends at 3, as late as it may, though every other time is even.
    [Fact]
    public void A_deadline_can_make_the_cost_of_a_course_odd() => HasTrueBounds(Problem.Create(
        [new("first", 2, deadline: 3), new("last", 2, after: ["first"], release: 6)],
        Objective.CourseDuration,
        courses: [new("course", ["first", "last"])]));

    [Theory]
    [InlineData(40, 12, 4)]
    [InlineData(70, 10, 0)]
    [InlineData(90, 6, 3)]
    public void Long_narrow_problems_equal_the_recursion_over_sets_in_any_memory(int count, int deadlines, int releases)
    {
        foreach (var random in Enumerable.Range(0, 2).Select(seed => new Random(seed)))
        {
            var jobs = InitialSetOracle.Narrow(random, count, width: 5);
            var ends = jobs.Select((_, j) => jobs[..(j + 1)].Sum(job => job.Duration)).ToArray();
            var problem = Problem.Create(jobs.Select((job, j) => job with
            {
                Deadline = random.Next(count) < deadlines ? ends[j] + random.Next(4) : null,
                Release = random.Next(count) < releases ? ends[j] - job.Duration : 0,
            }));
            var optimum = InitialSetOracle.Optimum(problem);
            IsExactAlone(problem, optimum);
            var cramped = new Context(MemoryBytes: (60L * count * count) + 1_000_000);
            Assert.Equal(optimum, Alone(problem, optimum, null, cramped).LowerBound);
        }
    }

    [Fact]
    public void More_broken_rows_than_the_master_holds_leave_the_bound_true()
    {
        // The deadlines allow only the input order, and the weights want its reverse.
        const int Count = Master.MostRows + 10;
        var problem = Problem.Create(Enumerable.Range(1, Count).Select(k => new Job($"j{k}", 1, k, deadline: k)));
        var (instance, optimum) = (problem.Instance, Count * (Count + 1) * ((2 * Count) + 1) / 6);
        var context = Context.Pure.For(instance) with { Meter = new(100_000) };
        var standing = BranchAndPrice.Member.Search(instance, context).Take(20)
            .Aggregate(Standing.Start(instance), (known, step) => known.After(step));
        Assert.Equal(optimum, standing.Best!.Cost);
        Assert.InRange(standing.Bound, optimum / 2, optimum);
    }

    [Property(MaxTest = 50)]
    public Property Without_memory_for_pricing_it_claims_nothing_false() => Laws.ForAll(
        PairCutTests.Resistant.Select(problem =>
            problem.WithJobs(problem.Jobs.Select(job => job with { Deadline = job.Id == "j3" ? 12 : null }))),
        problem =>
    {
        var solution = Alone(problem, InitialSetOracle.Optimum(problem), null, Context.Pure with { MemoryBytes = 1 });
        Assert.Equal(solution.Status != Status.Optimal, solution.Reason is not null);
    });

    [Fact]
    public void An_appointment_forces_idle_time()
    {
        var solution = Problem.Create([new("a", 3, 3), new("b", 4, 2), new("meeting", 2, 0, release: 5, deadline: 7)])
            .Search(Name).Last();
        Assert.Equal((Status.Optimal, (3 * 3) + (2 * 11m)), (solution.Status, solution.Objective));
    }

    [Fact]
    public Task The_roadmap_is_proven() =>
        Verify(ProblemFile.Load(CommandLine.File("examples/roadmap.json")).Search().Last().ToString());

    [Theory]
    [InlineData(100, 3, true, true)]
    [InlineData(100, 40, true, false)]
    [InlineData(25, 25, false, false)]
    public void It_runs_first_with_few_dates_and_not_at_all_where_every_free_job_has_one(
        int count, int releases, bool suits, bool runsFirst)
    {
        var jobs = Enumerable.Range(0, count).Select(j => new Job($"j{j}", 2, release: j < releases ? j + 1 : 0));
        var instance = Problem.Create(jobs).Instance.Assume<Hinged>();
        Assert.Equal(
            (suits, runsFirst), (BranchAndPrice.Member.Suits(instance), BranchAndPrice.HeadStart(instance) > 0));
    }

    private static Gen<Problem> Dated(Objective objective, int mostJobs = 7) =>
        from features in Gen.Choose(1, 7)
        let shape = new Shape { Objective = objective, MaxJobs = mostJobs }
        let dated = shape with { Deadlines = (features & 1) != 0, Releases = (features & 2) != 0 }
        from problem in (dated with { Lags = (features & 4) != 0 }).Problems
        select problem;

    // The shapes' arcs and lags lead from a lower id to a higher one, and so do these.
    private static Problem WithFixedEnds(Problem problem)
    {
        var arcs = problem.Courses.Select(course => course.Jobs.Order(StringComparer.Ordinal).ToArray())
            .SelectMany(ids => ids.Zip(ids.Skip(1), (from, to) => (from, to)));
        IEnumerable<string> Before(Job job) => arcs.Where(arc => arc.to == job.Id).Select(arc => arc.from);
        return problem.WithJobs(
            problem.Jobs.Select(job => job with { After = [.. job.After.Union(Before(job))] }));
    }

    private static void HasTrueBounds(Problem problem)
    {
        var (instance, optimum, random) = (problem.Instance, BruteForce.Optimum(problem), new Random(1));
        var (weight, constant) = problem.Objective == Objective.CourseDuration
            ? SignedWeights.Of(instance.Assume<SpanCosts>())
            : (instance.Assume<Linear>().Weight, 0);
        var costs = new LinearCosts(instance, weight, constant, []);
        for (var trial = 0; trial < 40; trial++)
        {
            ImmutableArray<long> multipliers =
                [.. costs.Rows.Select((_, row) => costs.Multiplier(row, random.Next(trial % 2 == 0 ? 2 : 12)))];
            var pricing = Lagrangian.Solve(costs, instance.Graph, multipliers, null, [], Context.Pure);
            var bound = costs.AtLeast(pricing.First(news => news.IsDone).Value.Value);
            Assert.False((decimal)bound > optimum, $"The bound {bound} is above the optimum {optimum}.");
        }
    }

    // With no schedule to beat, and with the one in input order if that meets the deadlines.
    private static void IsExactAlone(Problem problem, decimal? optimum)
    {
        var poor = Plan.InOrder(problem.Instance, problem.Instance.Graph.Order);
        foreach (var start in poor.MeetsDeadlines(problem.Instance) ? [null, poor] : new Plan?[] { null })
        {
            var last = Alone(problem, optimum, start, Context.Pure);
            Assert.Equal(
                (optimum is null ? Status.Infeasible : Status.Optimal, optimum), (last.Status, last.Objective));
        }
    }

    // No heuristic helps, so wrong pruning shows. Every node's bound is checked too, by ending a step after each.
    private static Solution Alone(Problem problem, decimal? optimum, Plan? start, Context context)
    {
        Method member = problem.Objective == Objective.CourseDuration ? PricedCourses.Member : BranchAndPrice.Member;
        var standing = Standing.Start(problem.Instance) with { Best = start };
        var meter = start is null ? new Meter(1) : Meter.Usual;
        foreach (var step in member.Search(problem.Instance, context.Knowing(standing) with { Meter = meter }))
        {
            standing = standing.After(step);
            Assert.False(
                problem.Instance.CostScale.ToDecimal(standing.Bound) > optimum,
                $"The bound {standing.Bound} is above the optimum {optimum}.");
            Assert.False(standing.IsInfeasible && optimum is not null);
        }

        return standing.ToSolution(problem, Name);
    }
}
