using OneMachine.Precedence;

namespace OneMachine.Tests.Completion;

public class PairCutTests
{
    /// <summary>
    /// Two or three layers with near-equal ratios and many ties, which neither split nor yield to the bound.
    /// </summary>
    public static Gen<Problem> Resistant { get; } = Gen.Choose(0, int.MaxValue - 1).Select(Resisting);

    [Property(MaxTest = 1000)]
    public Property It_equals_brute_force() =>
        Laws.ForAll(new Shape { MaxJobs = 11 }.Problems, problem => Laws.IsExact(problem, "pair-cut"));

    [Property(MaxTest = 400)]
    public Property It_equals_brute_force_where_it_must_branch() =>
        Laws.ForAll(Resistant, problem => Laws.IsExact(problem, "pair-cut"));

    [Property]
    public Property It_equals_brute_force_with_decimals_and_huge_values() => Laws.ForAll(
        from problem in Gen.OneOf(Resistant, new Shape().Problems)
        from units in Gen.Elements((0.000001m, 0.25m), (123456.000001m, 7654321.123457m), (1e15m, 1e7m))
        select Shape.Rescaled(problem, units.Item1, units.Item2),
        problem => Laws.IsExact(problem, "pair-cut"));

    [Property(MaxTest = 500)]
    public Property Courses_with_fixed_ends_equal_brute_force() => Laws.ForAll(
        from seed in Gen.Choose(0, int.MaxValue - 1)
        let random = new Random(seed)
        let jobs = new Shape { MaxJobs = 12 }.Draw(random).Jobs
        let ends = Enumerable.Range(0, random.Next(1, 14))
            .Select(_ => new[] { random.Next(jobs.Count), random.Next(jobs.Count) }.Order()
                .Select(j => $"j{j}").Distinct().ToArray()).ToArray()
        select Problem.Create(
            jobs.Select(job => job with { After = [.. job.After, .. FirstJobs(ends, job.Id)] }),
            Objective.CourseDuration,
            courses: ends.Select((pair, c) => new Course($"c{c}", pair.Reverse(), random.Next(4)))),
        problem => Laws.IsExact(problem, "pair-cut"));

    [Property]
    public Property A_cut_is_a_bound_and_keeps_the_optimum() =>
        Laws.ForAll(Gen.OneOf(Resistant, new Shape { MaxJobs = 10 }.Problems), problem =>
    {
        var (block, optimum) = (Whole(problem), BruteForce.OverOrders(problem));
        var cuts = new[] { true, false }.Select(half => PairBound.Of(block, half, Meter.Usual).Last().Value);
        foreach (var cut in cuts)
        {
            Assert.True((decimal)cut.Bound <= optimum);
            string IdOf(int node) => problem.Jobs[block.Jobs[node]].Id;
            var graph = cut.Stricter ?? block.Graph;
            var stricter = block.Jobs.Select((job, node) =>
                problem.Jobs[job] with { After = [.. graph.Predecessors[node].Select(IdOf)] });
            Assert.Equal(optimum, BruteForce.OverOrders(Problem.Create(stricter)));
        }
    });

    [Property]
    public Property The_search_over_initial_sets_equals_brute_force_from_either_end() => Laws.ForAll(
        Gen.OneOf(Resistant, Resistant.Select(Mirrored), new Shape().Problems), problem =>
    {
        var states = InitialSetSearch.Run(Whole(problem), Context.Pure).ToArray();
        var optimum = (Int128)BruteForce.OverOrders(problem);
        Assert.All(states, known => Assert.True(known.Lower <= optimum));
        Assert.Equal(optimum, states[^1].Lower);
        Assert.Equal(
            (decimal)optimum, problem.Check(states[^1].Best.Jobs.Select(job => problem.Jobs[job].Id)).Objective);
    });

    [Property(MaxTest = 6)]
    public Property Deep_branching_agrees_with_the_search_over_initial_sets_in_any_memory() => Laws.ForAll(
        Gen.Choose(0, int.MaxValue - 1).Select(Mosaics), problem =>
    {
        var parts = Decomposition.Of(Whole(problem)).ToArray();
        var optimum = parts.Total(
            part => part is Block block ? InitialSetSearch.Run(block, Context.Pure).Last().Lower : part.Cost);
        foreach (var memory in new[] { 0, 200_000, 1 << 30 })
        {
            var root = parts.Aggregate(BlockSchedule.Empty, (schedule, part) => schedule.With(part));
            var states = PairSearch.Run(root, new(memory)).ToArray();
            Assert.All(states, known => Assert.True(known.Lower <= optimum));
            Assert.Equal(optimum, states[^1].Lower);
            Assert.Equal(
                (decimal)optimum, problem.Check(states[^1].Best.Jobs.Select(job => problem.Jobs[job].Id)).Objective);
        }
    });

    [Theory]
    [InlineData(70)]
    [InlineData(130)]
    public void Both_cuts_of_a_large_block_in_a_poor_order_are_bounds_and_the_search_is_exact_in_any_units(int count)
    {
        foreach (var random in Enumerable.Range(0, 3).Select(seed => new Random(seed)))
        {
            var jobs = InitialSetOracle.Narrow(random, count, width: 6, isOneBlock: true);
            var problem = Problem.Create(jobs);
            var optimum = InitialSetOracle.Optimum(problem)!.Value;
            var poor = Whole(problem);
            Assert.Contains(Decomposition.Of(poor), part => part is Block block && block.Count > count * 0.8);
            Assert.All(
                [true, false],
                half => Assert.InRange(
                    (decimal)PairBound.Of(poor, half, Meter.Usual).Last().Value.Bound, 0.9m * optimum, optimum));
            Assert.Equal(
                optimum, (decimal)PairSearch.Run(BlockSchedule.Empty.WithPartsOf(poor), Context.Pure).Last().Lower);

            random.Shuffle(jobs);
            Laws.IsExact(Problem.Create(jobs), "pair-cut", optimum);
            Laws.IsExact(Shape.Rescaled(problem, 1e11m, 1e9m), "pair-cut", optimum * 1e20m);
        }
    }

    [Fact]
    public void Thousands_of_jobs_reach_an_optimum_that_the_greedy_order_misses_on_any_number_of_cores()
    {
        // Small problems in series, with a milestone between each two, cost their own optima and their waits.
        var stages = Enumerable.Range(0, 8).Select(Resisting)
            .Select(stage => (stage.Jobs, Optimum: BruteForce.OverOrders(stage))).ToArray();
        var (jobs, optimum, start) = (new List<Job> { new("m0", 0, 0) }, 0m, 0m);
        for (var k = 0; jobs.Count < 2200; k++)
        {
            var (own, least) = stages[k % stages.Length];
            jobs.AddRange(own.Select(job =>
                job with { Id = $"{k}{job.Id}", After = [$"m{k}", .. job.After.Select(id => $"{k}{id}")] }));
            jobs.Add(new($"m{k + 1}", 0, 0, own.Select(job => $"{k}{job.Id}")));
            optimum += least + (start * own.Sum(job => job.Weight));
            start += own.Sum(job => job.Duration);
        }

        var problem = Problem.Create(jobs);
        Assert.True((decimal)MortonDharan.Greedy(Whole(problem)).Cost > optimum);
        var (alone, shared) = (problem.Solve(new() { Threads = 1 }), problem.Solve(new() { Threads = 3 }));
        Assert.Equal((Status.Optimal, optimum), (alone.Status, alone.Objective));
        Assert.Equal(alone.Schedule, shared.Schedule);
    }

    [Fact]
    public void Blocks_that_branch_take_the_same_steps_on_any_number_of_cores()
    {
        var instance = Mosaics(1).Instance;
        (Int128, Int128?)[] Steps(IParallelMap parallel) =>
            [.. Solver.Standings(instance, PairCut.Row, Context.Pure with { Parallel = parallel })
                .Select(standing => (standing.Bound, standing.Best?.Cost))];
        Assert.Equal(Steps(ParallelMap.Sequential), Steps(new Cores(3)));
    }

    [Property(MaxTest = 30)]
    public Property Annealing_keeps_to_the_arcs_and_finds_small_optima() => Laws.ForAll(Resistant, problem =>
    {
        var best = BlockAnnealing.Run(Whole(problem), Meter.Usual).ElementAt(15);
        Assert.Equal(BruteForce.OverOrders(problem), (decimal)best.Cost);
        Assert.Equal((decimal)best.Cost, problem.Check(best.Jobs.Select(job => problem.Jobs[job].Id)).Objective);
    });

    [Property]
    public Property Without_memory_for_pairs_it_still_gives_a_schedule_and_a_true_bound() =>
        Laws.ForAll(Resistant, problem =>
    {
        var solution = Solver.Standings(problem.Instance, PairCut.Row, Context.Pure with { MemoryBytes = 1 }).Last()
            .ToSolution(problem, "pair-cut");
        Assert.InRange(BruteForce.OverOrders(problem), solution.LowerBound!.Value, solution.Objective!.Value);
        Assert.Equal(solution.Status == Status.Feasible, solution.Reason is not null);
    });

    [Property]
    public Property An_input_order_that_is_optimal_is_kept() =>
        Laws.ForAll(new Shape { MaxDuration = 2, MaxWeight = 2 }.Problems, problem =>
    {
        var order = problem.Search().Last().Schedule.Order;
        var sorted = Problem.Create(order.Select(id => problem.Jobs.Single(job => job.Id == id)));
        Assert.Equal(order, sorted.Search().Last().Schedule.Order);
    });

    [Fact]
    public void Equal_ratios_fall_to_the_order_of_the_input() =>
        Assert.Equal(
            ["z", "c", "a", "b"],
            Problem.Create([new("c", 2, 2), new("a", 1, 1), new("b", 3, 3), new("z", 1, 9)])
                .Search().Last().Schedule.Order.ToArray());

    [Fact]
    public void A_long_chain_does_not_overflow_the_stack()
    {
        const int Length = 60_000;
        var chain = Enumerable.Range(0, Length).Select(j => new Job($"j{j}", 1, j + 1, j > 0 ? [$"j{j - 1}"] : []));
        var problem = Problem.Create(chain.Prepend(new("free", 1, 0)));
        var squares = (decimal)Length * (Length + 1) * ((2 * Length) + 1) / 6;
        Assert.Equal((squares, squares), (problem.Search().Last().LowerBound, Ichimori.LawlerRule(problem).Objective));
    }

    private static IEnumerable<string> FirstJobs(string[][] courses, string last) =>
        courses.Where(ends => ends.Length > 1 && ends[1] == last).Select(ends => ends[0]);

    private static Block Whole(Problem problem) => Block.Of(problem.Instance.Assume<Linear>());

    private static Problem Resisting(int seed)
    {
        var random = new Random(seed);
        var (tasks, jobs, spread) = (random.Next(4, 8), random.Next(6, 11), random.Next(1, 4));
        return Problem.Create(Enumerable.Range(0, tasks + jobs).Select(j => j < tasks
            ? new Job($"j{j}", 5 + random.Next(spread), random.Next(spread))
            : new Job($"j{j}", random.Next(spread), 5 + random.Next(spread),
                Enumerable.Range(0, random.Next(2, 4))
                    .Select(_ => $"j{random.Next(random.Next(8) == 0 ? j : tasks)}"))));
    }

    // Two groups of like tasks that many small jobs share. They are too large for brute force, and take some hundred
    // branchings.
    private static Problem Mosaics(int seed)
    {
        const int Tasks = 9, Size = 32;
        var random = new Random(seed);
        return Problem.Create(Enumerable.Range(0, 2 * Size).Select(j => j % Size < Tasks
            ? new Job($"j{j}", random.Next(10, 13), 0)
            : new Job($"j{j}", random.Next(2), (1 + (j / Size * 4)) * random.Next(4, 7),
                Enumerable.Range(0, 3).Select(_ => $"j{(j / Size * Size) + random.Next(Tasks)}"))));
    }

    private static Problem Mirrored(Problem problem) => Problem.Create(problem.Jobs.Select(job =>
        new Job(job.Id, job.Weight, job.Duration,
            problem.Jobs.Where(other => other.After.Contains(job.Id)).Select(other => other.Id))));
}
