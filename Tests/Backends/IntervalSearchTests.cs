using OneMachine.ConstraintProgramming;

namespace OneMachine.Tests.Backends;

public class IntervalSearchTests
{
    private static Gen<Problem> Mixes =>
        from objective in Gen.Elements(Enum.GetValues<Objective>().Except([Objective.Makespan]))
        from features in Gen.Choose(0, 7)
        let shape = new Shape { Objective = objective, MaxJobs = 5, Releases = (features & 1) > 0, Deadlines = (features & 2) > 0, Pauses = features > 3 }
        from more in Gen.Choose(0, 3)
        from problem in (shape with { Lags = (more & 1) > 0, Setups = more > 1 }).Problems
        select problem;

    [Property(MaxTest = 150)]
    public Property It_equals_brute_force_on_every_mix() => Laws.ForAll(Mixes, problem =>
        OutsideLaws.IsExact(problem, Steps(problem, null), BruteForce.Optimum(problem)));

    [Property(MaxTest = 60)]
    public Property It_is_exact_from_an_incumbent_in_huge_and_decimal_units() => Laws.ForAll(Mixes, small =>
    {
        var (time, weight) = (123_456.789m, 98_765_432.1m);
        var problem = Shape.Rescaled(small, time, weight);
        var factor = problem.Objective switch { Objective.LateJobs => weight, Objective.MaxLateness => time, _ => time * weight };
        OutsideLaws.IsExact(
            problem,
            Steps(problem, FirstPlan(problem.Instance)),
            BruteForce.Optimum(small) * factor);
    });

    [Fact]
    public void Jobs_of_no_duration_keep_their_arcs_in_the_circuit()
    {
        // Only the order c, b, d, a would need no set-up, and it runs b before a.
        Job[] jobs = [new("a", 0), new("b", 0, after: ["a"]), new("c", 0), new("d", 0)];
        Setup[] free = [new("c", "b", 0), new("b", "d", 0), new("d", "a", 0)];
        var problem = Problem.Create(jobs.Select(job => job with { Family = job.Id }))
            .WithSetups([.. free, new(null, "a", 5), new(null, "b", 5), new(null, "d", 5)]);
        OutsideLaws.IsExact(problem, Steps(problem, null), BruteForce.Optimum(problem));
    }

    [Fact]
    public void A_job_of_no_duration_keeps_out_of_a_pause_if_it_has_a_set_up()
    {
        var problem = Problem.Create([new("a", 0) { Family = "a" }], unavailable: [new(1, 4)]).WithSetups([new(null, "a", 2)]);
        OutsideLaws.IsExact(problem, Steps(problem, null), 6);
    }

    [Fact]
    public void Slices_that_are_far_too_short_grow_until_one_ends_with_the_proof()
    {
        var problem = new Shape { Objective = Objective.WeightedTardiness, Setups = true, Precedence = false, MaxJobs = 6 }.Draw(new(4));
        var efforts = new List<double?>();
        var watched = OutsideLaws.Context with
        {
            CpSat = program =>
            {
                efforts.Add(program.Effort);
                return OutsideLaws.Context.CpSat(program);
            },
        };
        var steps = IntervalSearch.Steps(problem.Instance, watched, () => Standing.Start(problem.Instance), firstEffort: 1e-6);
        OutsideLaws.IsExact(problem, steps, BruteForce.Optimum(problem));
        Assert.InRange(efforts.Count, 2, 20);
        Assert.Equal(efforts.Distinct().Order(), efforts);
    }

    [Fact]
    public void No_time_in_the_model_passes_the_limit_even_where_arcs_push_the_releases()
    {
        const decimal Quarter = 250_000_000_000m;
        var problem = Problem.Create(
            [new("a", Quarter), new("b", Quarter, after: ["a"]), new("c", Quarter, after: ["b"]), new("d", Quarter, after: ["c"]), new("e", 0, due: 0.000001m)],
            Objective.CourseDuration,
            courses: [new("all", ["a", "d"])]);
        var model = new IntervalModel(problem.Instance);
        Assert.Equal(1_000_000_000_000_000_000, problem.Instance.Jobs.Max(job => (model.Latest(job) + model.Length(job)) * model.Unit));
        OutsideLaws.IsExact(problem, Steps(problem, null), 4 * Quarter);
    }

    // With its cuts, CP-SAT proves a false bound for each of these.
    [Theory]
    [InlineData(new[] { 8, 0, 515_427_796, 6, 1 }, new[] { 3, 2, 3, 1, 1 })]
    [InlineData(new[] { 201_509, 181_174, 24, 3_805, 285_422_229 }, new[] { 1, 4, 2, 1, 1 })]
    public void It_is_exact_when_times_are_large_and_share_no_divisor(int[] durations, int[] weights)
    {
        var problem = Problem.Create(durations.Select((duration, j) => new Job($"j{j}", duration, weights[j])));
        OutsideLaws.IsExact(problem, Steps(problem, null), BruteForce.OverOrders(problem));
    }

    [Property]
    public Property A_plan_is_a_solution_of_the_model_at_its_own_cost() => Laws.ForAll(
        Mixes.Where(problem => FirstPlan(problem.Instance) is not null), problem =>
    {
        var plan = FirstPlan(problem.Instance)!;
        var program = new IntervalModel(problem.Instance).Program(plan);
        var values = program.Linear.Start;
        var enforced = program.Conditionals.Where(row => values[row.Switch] == (row.WhenOn ? 1 : 0)).Select(row => row.Constraint);
        Assert.Equal(plan.Cost, Programs.ValueAt(program.Linear with { Constraints = program.Linear.Constraints.AddRange(enforced) }, values));
    });

    private static IEnumerable<Step> Steps(Problem problem, Plan? start, double firstEffort = 1) =>
        IntervalSearch.Steps(problem.Instance, OutsideLaws.Context, () => Standing.Start(problem.Instance) with { Best = start }, firstEffort)
            .Prepend(start is null ? Step.Working : new Step.Found(start));

    private static Plan? FirstPlan(Instance instance) =>
        Plan.InOrder(instance, instance.Graph.Order) is var plan && plan.MeetsDeadlines(instance) ? plan : null;
}
