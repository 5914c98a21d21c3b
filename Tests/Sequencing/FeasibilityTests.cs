namespace OneMachine.Tests.Sequencing;

/// <summary>The searches for an order that meets the deadlines, on windows so tight that they must branch.</summary>
public class FeasibilityTests
{
    [Property(MaxTest = 400)]
    public Property It_finds_a_schedule_that_was_planted() => Laws.ForAll(
        from seed in Gen.Choose(0, 1_000_000)
        from count in Gen.Elements(5, 8, 12, 20, 70)
        from features in Gen.Choose(0, 15)
        let shape = new Shape { MaxJobs = count, MaxDuration = 9, Precedence = false }
        select Planted(
            new(seed), shape with { Pauses = features % 3 == 0, Lags = features > 12, Setups = features % 4 == 3 }),
        problem => Assert.True(Finds(problem.Instance)));

    // With no idle time to spare, and appointments that the free jobs must fit around exactly, edge finding alone is
    // not enough.
    [Property(MaxTest = 500)]
    public void It_packs_free_jobs_between_appointments(int seed, byte salt)
    {
        var random = new Random((256 * seed) + salt);
        var ends = RunningSums.Of(12, _ => random.Next(1, 20));
        Job Planted(int j) => random.Next(2) == 0 ? new($"j{j}", ends[j + 1] - ends[j], deadline: ends[^1])
            : new(
                $"j{j}",
                ends[j + 1] - ends[j],
                release: ends[j],
                deadline: Math.Min(ends[^1], ends[j + 1] + (random.Next(2) * random.Next(40))));
        Assert.True(
            Finds(Problem.Create(Enumerable.Range(0, 12).Select(Planted).OrderBy(_ => random.Next())).Instance));
    }

    [Fact]
    public void A_short_job_may_run_inside_the_crowd_that_a_long_one_blocks()
    {
        // The work fills the time exactly, and only the short job fits from 7 to 8. Edge finding deduces nothing here.
        Job[] free = [new("four", 4, deadline: 20), new("five", 5, deadline: 20), new("another five", 5, deadline: 20)];
        Job[] crowd =
        [
            new("a", 1, release: 5, deadline: 12), new("b", 1, release: 5, deadline: 12),
            new("c", 3, release: 8, deadline: 12),
        ];
        Assert.True(Finds(Problem.Create([.. free, .. crowd, new("short", 1, release: 7, deadline: 20)]).Instance));
    }

    [Property(MaxTest = 300)]
    public Property It_agrees_with_the_recursion_once_a_planted_window_is_moved() => Laws.ForAll(
        from seed in Gen.Choose(0, 1_000_000)
        let shape = new Shape
        {
            MaxJobs = 9,
            MaxDuration = 9,
            Precedence = seed % 3 == 0,
            Pauses = seed % 5 == 0,
            Setups = seed % 4 == 0,
        }
        select Disturbed(Planted(new(seed), shape)),
        problem => Assert.Equal(Exactness.ByRecursion(problem.Instance) is not null, Finds(problem.Instance)));

    [Property]
    public Property With_lags_and_set_ups_it_agrees_with_brute_force() => Laws.ForAll(
        Gen.Elements(Mixes.WithLagsOrSetups.Where(shape => shape is { Deadlines: true, Objective: Objective.LateJobs }))
            .SelectMany(shape => shape.Problems),
        problem => Assert.Equal(
            BruteForce.Optimum(problem) is not null,
            NextJobSearch.Attempts(Exactness.Of(problem).Tightened(), memoryBytes: problem.Jobs.Count % 2 * 100_000)
                .Any(order => !order.IsDefault)));

    // Both orders of the first two jobs end at 2, and only one leaves the machine in a family from which the third is
    // reached in time.
    [Theory]
    [InlineData("red")]
    [InlineData("blue")]
    public void A_failed_order_rules_out_no_other_that_ends_in_another_family(string farFromWhite)
    {
        static Job InOwnFamily(string colour, int release, int deadline) =>
            new(colour, 1, release: release, deadline: deadline) { Family = colour };
        var problem = Problem.Create(
            [
                InOwnFamily("red", 0, 2), InOwnFamily("blue", 0, 2), InOwnFamily("white", 2, 4),
                InOwnFamily("black", 4, 5),
            ])
            .WithSetups([new(farFromWhite, "white", 10)]);
        Assert.Contains(
            NextJobSearch.Attempts(Exactness.Of(problem).Tightened(), memoryBytes: 100_000), order => !order.IsDefault);
    }

    [Property(MaxTest = 500)]
    public void Edge_finding_in_the_tree_deduces_what_its_definition_does(int seed)
    {
        var random = new Random(seed);
        var jobs = Enumerable.Range(0, random.Next(1, 10)).ToArray();
        ImmutableArray<long> release = [.. jobs.Select(_ => random.Next(5 * jobs.Length))];
        ImmutableArray<long> duration = [.. jobs.Select(_ => random.Next(8))];
        ImmutableArray<long> deadline =
        [
            .. jobs.Select(
                job => random.Next(6) == 0 ? Instance.Never : release[job] + duration[job] + random.Next(12)),
        ];
        long End(IEnumerable<int> set) =>
            set.OrderBy(job => release[job]).Aggregate(0L, (end, job) => Math.Max(end, release[job]) + duration[job]);
        IEnumerable<int> Due(long time) => jobs.Where(job => deadline[job] <= time);
        long Raised(int job) =>
            deadline.Where(time => time < deadline[job] && End(Due(time).Append(job)) > time)
                .Select(time => End(Due(time))).Append(release[job]).Max();
        Assert.Equal(
            deadline.Any(time => End(Due(time)) > time) ? null : jobs.Select(Raised).ToArray(),
            EdgeFinding.Releases(release, duration, deadline)?.ToArray());
    }

    // The first try without edge finding must not hide a fault of the search with it.
    private static bool Finds(Instance instance)
    {
        var isFound = FindsInAnyWay(instance);
        if (!instance.Features.Has(Features.Lags | Features.Setups))
        {
            Assert.Equal(
                isFound,
                Carlier.Attempts(instance.Assume<Compulsory>().Tightened(), plainNodes: 0)
                    .Any(order => !order.IsDefault));
        }

        return isFound;
    }

    private static bool FindsInAnyWay(Instance instance) =>
        Feasibility.Steps(instance.Assume<Compulsory>(), Context.Pure).Last() switch
        {
            Step.Found(var plan) =>
                plan.MeetsDeadlines(instance)
                    ? true
                    : throw new InvalidOperationException("The schedule misses a deadline."),
            var last =>
                last is Step.Infeasible ? false : throw new InvalidOperationException($"The search ended with {last}."),
        };

    // Windows around the runs of a random order, some exact and some wide.
    private static Problem Planted(Random random, Shape shape)
    {
        var problem = shape.Draw(random);
        var runs = Plan.InOrder(problem.Instance, problem.Instance.Graph.Order).Runs.ToDictionary(run => problem.Jobs[run.Job].Id);
        int Slack() => random.Next(random.Next(3) == 0 ? 3 : 25);
        return problem.WithJobs(
            problem.Jobs.Select(job =>
                job with
                {
                    Release = Math.Max(0, runs[job.Id].Start - Slack()),
                    Deadline = runs[job.Id].End + Slack(),
                }));
    }

    private static Problem Disturbed(Problem problem) =>
        problem.WithJobs(
            problem.Jobs.Select(job =>
                job.Weight < 2 ? job with { Release = job.Release + 2, Deadline = job.Deadline + job.Weight } : job));
}
