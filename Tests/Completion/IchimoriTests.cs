using OneMachine.Precedence;

namespace OneMachine.Tests.Completion;

public class IchimoriTests
{
    public static Problem Example { get; } = Problem.Create(
    [
        new("1", 5), new("2", 8), new("3", 3, after: ["1"]), new("4", 5, after: ["1", "2"]),
        new("5", 3, after: ["2"]), new("6", 7, after: ["4", "5"]), new("7", 6, after: ["3", "6"]),
    ]);

    private static Gen<Problem> Any => new Shape { MaxJobs = 9 }.Problems;

    [Fact]
    public Task The_papers_example() =>
        Verify($"{string.Join('\n', Ichimori.Decompose(Example))}\n\n{Ichimori.Solve(Example)}");

    [Property]
    public Property The_closure_is_the_largest_initial_set_of_maximum_gain() => Laws.ForAll(Any, problem =>
    {
        static decimal Gain(Job job) => job.Weight - (1.5m * job.Duration);
        var best = InitialSets(problem.Jobs).MaxBy(set => (set.Sum(Gain), set.Length))!;
        Assert.Equal(
            new InitialSet([.. best.Select(job => job.Id)], new((int)(2 * best.Sum(Gain)), 2)),
            Ichimori.MaximumClosure(problem, Gain));
    });

    [Property]
    public Property Each_block_is_the_largest_initial_set_of_greatest_ratio() => Laws.ForAll(Any, problem =>
    {
        var rest = problem.Jobs.ToArray();
        foreach (var block in Ichimori.Decompose(problem))
        {
            var best = InitialSets(rest).Where(set => set.Length > 0)
                .MaxBy(set => (Ratio(set), set.Length))!;
            Assert.Equal(best.Select(job => job.Id), block.Jobs);
            Assert.Equal(
                block.Iterations.Select(step => step.Ratio.ToDouble()).Distinct().Order(),
                block.Iterations.Select(step => step.Ratio.ToDouble()));
            rest = [.. rest.Except(best)];
        }

        Assert.Empty(rest);
    });

    [Property]
    public Property Running_the_blocks_in_turn_keeps_the_optimum() => Laws.ForAll(Any, problem =>
    {
        var blocks = Ichimori.Decompose(problem).Select(block => block.Jobs).ToArray();
        var chained = problem.Jobs.Select(job =>
            job with
            {
                After = [.. job.After, .. blocks.TakeWhile(block => !block.Contains(job.Id)).SelectMany(ids => ids)],
            });
        Assert.Equal(BruteForce.OverOrders(problem), BruteForce.OverOrders(Problem.Create(chained)));
    });

    [Property]
    public Property Sidney_and_the_heuristic_give_true_bounds() =>
        Laws.ForAll(Gen.OneOf(Any, PairCutTests.Resistant), problem =>
    {
        var (optimum, heuristic) = (BruteForce.OverOrders(problem), Ichimori.MortonDharanHeuristic(problem));
        Assert.NotNull(Laws.IsSound(problem, "sidney", optimum).Objective);
        Assert.InRange(optimum, heuristic.LowerBound!.Value, heuristic.Objective!.Value);
    });

    [Property(MaxTest = 1000)]
    public Property An_order_is_series_parallel_just_when_it_has_no_N() => Laws.ForAll(Any, problem =>
    {
        bool Before(Job a, Job b) =>
            b.After.Any(id => id == a.Id || Before(a, problem.Jobs.Single(job => job.Id == id)));
        bool Apart(Job a, Job b) => a != b && !Before(a, b) && !Before(b, a);
        var arcs = (from a in problem.Jobs from b in problem.Jobs where Before(a, b) select (a, b)).ToArray();
        var hasN = arcs.Any(
            x => arcs.Any(y => Before(y.a, x.b) && Apart(x.a, y.a) && Apart(x.b, y.b) && Apart(x.a, y.b)));
        Assert.Equal(!hasN, Ichimori.IsSeriesParallel(problem));
    });

    [Property(MaxTest = 500)]
    public Property Lawlers_rule_equals_brute_force() => Laws.ForAll(Any.Where(Ichimori.IsSeriesParallel), problem =>
    {
        Assert.Equal(BruteForce.OverOrders(problem), Ichimori.LawlerRule(problem).Objective);
        Laws.IsExact(problem, "sidney");
    });

    [Property]
    public Property Horns_rule_equals_brute_force_on_both_kinds_of_forest() => Laws.ForAll(Any, problem =>
    {
        var outward = problem.Jobs.Select(job => job with { After = [.. job.After.Take(1)] }).ToArray();
        var inward = outward.Select(job =>
            job with { After = [.. outward.Where(child => child.After.Contains(job.Id)).Select(child => child.Id)] });
        Assert.All(
            [Problem.Create(outward), Problem.Create(inward)],
            forest => Assert.Equal(BruteForce.OverOrders(forest), Ichimori.HornRule(forest).Objective));
    });

    [Property]
    public Property Smiths_rule_equals_brute_force() => Laws.ForAll(
        new Shape { Precedence = false }.Problems,
        problem => Assert.Equal(BruteForce.OverOrders(problem), Ichimori.SmithRule(problem).Objective));

    [Fact]
    public Task A_rule_refuses_what_is_outside_its_case() => Verify(string.Join('\n', new Action[]
    {
        () => Ichimori.SmithRule(Example),
        () => Ichimori.HornRule(Example),
        () => Ichimori.LawlerRule(Example),
        () => _ = Ichimori.Decompose(Problem.Create([new("a", 1, release: 2)])),
        () => Ichimori.MaximumClosure(Example, job => job.Id == "1" ? 1e20m : 1m / 3),
    }.Select(call => Assert.Throws<FaultException>(call).Message)));

    private static decimal Ratio(Job[] set) =>
        set.Sum(job => job.Duration) is var time and > 0 ? set.Sum(job => job.Weight) / time : decimal.MaxValue;

    private static IEnumerable<Job[]> InitialSets(IReadOnlyList<Job> jobs) =>
        from mask in Enumerable.Range(0, 1 << jobs.Count)
        let set = jobs.Where((_, j) => (mask >> j & 1) == 1).ToArray()
        where !jobs.Except(set).Any(outside => set.Any(job => job.After.Contains(outside.Id)))
        select set;
}
