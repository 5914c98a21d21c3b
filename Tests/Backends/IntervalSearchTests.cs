using OneMachine.ConstraintProgramming;

namespace OneMachine.Tests.Backends;

public class IntervalSearchTests
{
    private static Arbitrary<int> Seeds => Gen.Choose(0, int.MaxValue - 1).ToArbitrary();

    private static Gen<Problem> Mixes =>
        from objective in Gen.Elements(Enum.GetValues<Objective>().Except([Objective.Makespan]))
        from features in Gen.Choose(0, 7)
        let shape = new Shape
        {
            Objective = objective,
            MaxJobs = 5,
            Releases = (features & 1) > 0,
            Deadlines = (features & 2) > 0,
            Pauses = features > 3,
        }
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
        var factor = problem.Objective switch
        {
            Objective.LateJobs => weight,
            Objective.MaxLateness => time,
            _ => time * weight,
        };
        OutsideLaws.IsExact(
            problem,
            Steps(problem, FirstPlan(problem.Instance)),
            BruteForce.Optimum(small) * factor);
    });

    [Property(MaxTest = 80)]
    public Property It_equals_brute_force_on_any_curves_with_or_without_courses() => Prop.ForAll(Seeds, seed =>
    {
        var random = new Random(seed);
        var shape = new Shape { Objective = Objective.CourseDuration, MaxJobs = 4, MaxDuration = 3 };
        var given = (shape with { Releases = seed % 3 == 0, Deadlines = seed % 5 == 0 }).Draw(random).Instance;
        var curved = given.WithCurves(_ => AnyCurve(random));
        var withCourses = given.WithCosts(Costs.Sum(given.CostScale, curved.Costs.Curves, given.Courses));
        var instance = seed % 2 == 0 ? curved : withCourses;
        var last = Standing.Follow(instance, Steps(instance, seed % 4 < 2 ? null : FirstPlan(instance))).Last();
        Assert.Equal(OverAllStarts(instance), last.Best?.Cost);
        Assert.True(last.Best is null ? last.IsInfeasible : last.Bound == last.Best.Cost);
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
        var problem = Problem.Create([new("a", 0) { Family = "a" }], unavailable: [new(1, 4)])
            .WithSetups([new(null, "a", 2)]);
        OutsideLaws.IsExact(problem, Steps(problem, null), 6);
    }

    [Fact]
    public void Slices_that_are_far_too_short_grow_until_one_ends_with_the_proof()
    {
        var shape = new Shape { Objective = Objective.WeightedTardiness, Setups = true, Precedence = false };
        var problem = (shape with { MaxJobs = 6 }).Draw(new(4));
        var efforts = new List<double?>();
        var watched = OutsideLaws.Context with
        {
            CpSat = program =>
            {
                efforts.Add(program.Effort);
                return OutsideLaws.Context.CpSat(program);
            },
        };
        var steps = IntervalSearch.Steps(
            problem.Instance.Assume<Compulsory>(), watched.For(problem.Instance), firstEffort: 1e-6);
        OutsideLaws.IsExact(problem, steps, BruteForce.Optimum(problem));
        Assert.InRange(efforts.Count, 2, 20);
        Assert.Equal(efforts.Distinct().Order(), efforts);
    }

    [Fact]
    public void No_time_in_the_model_passes_the_limit_even_where_arcs_push_the_releases()
    {
        const decimal Quarter = 250_000_000_000m;
        var problem = Problem.Create(
            [
                new("a", Quarter), new("b", Quarter, after: ["a"]), new("c", Quarter, after: ["b"]),
                new("d", Quarter, after: ["c"]), new("e", 0, due: 0.000001m),
            ],
            Objective.CourseDuration,
            courses: [new("all", ["a", "d"])]);
        var model = new IntervalModel(problem.Instance.Assume<Compulsory>());
        Assert.Equal(
            1_000_000_000_000_000_000,
            problem.Instance.Jobs.Max(job => (model.Latest(job) + model.Length(job)) * model.Unit));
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
        var program = new IntervalModel(problem.Instance.Assume<Compulsory>()).Program(plan);
        var values = program.Linear.Start;
        var enforced = program.Conditionals.Where(row => values[row.Switch] == (row.WhenOn ? 1 : 0))
            .Select(row => row.Constraint);
        Assert.Equal(
            plan.Cost,
            Programs.ValueAt(
                program.Linear with { Constraints = program.Linear.Constraints.AddRange(enforced) }, values));
    });

    private static IEnumerable<Step> Steps(Problem problem, Plan? start) => Steps(problem.Instance, start);

    private static IEnumerable<Step> Steps(Instance instance, Plan? start)
    {
        var context = OutsideLaws.Context.Knowing(Standing.Start(instance) with { Best = start });
        return IntervalSearch.Steps(instance.Assume<Compulsory>(), context, firstEffort: 1)
            .Prepend(start is null ? Step.Working : new Step.Found(start));
    }

    // It may fall at first, and have several jumps and rates. It does not fall after time 9.
    private static Curve AnyCurve(Random random)
    {
        var dates = Enumerable.Range(-1, 10).Where(_ => random.Next(4) == 0).Append(9);
        Breakpoint At(int date) => new(date, random.Next(2) * random.Next(9), date == 9 ? 3 : random.Next(3));
        return new(random.Next(30), random.Next(-3, 3), [.. dates.Select(At).Where(at => at.Jump + at.Rate > 0)]);
    }

    // The least cost over all whole start times. No job gains by starting later than these allow.
    private static Int128? OverAllStarts(Instance instance)
    {
        var starts = Enumerable.Range(0, 1 + (int)(Math.Max(9, instance.Release.Max()) + instance.Duration.Sum()));
        bool MayFollow(Run[] before, Run run) =>
            run.Start >= Math.Max(instance.Release[run.Job], before.LastOrDefault().End)
            && run.End <= instance.Deadline[run.Job]
            && instance.Graph.Predecessors[run.Job].All(job => before.Any(done => done.Job == job));
        IEnumerable<Run[]> Extended(Run[] runs) =>
            from job in instance.Jobs.Except(runs.Select(run => run.Job))
            from start in starts
            let run = new Run(job, start, start + instance.Duration[job])
            where MayFollow(runs, run)
            select (Run[])[.. runs, run];
        var all = instance.Jobs.Aggregate((IEnumerable<Run[]>)[[]], (some, _) => some.SelectMany(Extended));
        return all.Min(runs => (Int128?)Plan.Of(instance, runs).Cost);
    }

    private static Plan? FirstPlan(Instance instance) =>
        Plan.InOrder(instance, instance.Graph.Order) is var plan && plan.MeetsDeadlines(instance) ? plan : null;
}
