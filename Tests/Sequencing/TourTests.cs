using OneMachine.Sequencing;

namespace OneMachine.Tests.Sequencing;

public class TourTests
{
    private static readonly Shape Paths = new() { Objective = Objective.Makespan, Setups = true, MaxJobs = 6 };

    private static readonly Shape Windows = Paths with { Releases = true, Deadlines = true };

    [Property(MaxTest = 200)]
    public Property Branch_and_cut_equals_brute_force() => Laws.ForAll(
        Paths.Problems.Where(InScope), problem => CutsTo(problem, (Int128?)BruteForce.Optimum(problem)));

    // Points in clusters make subtours, symmetry makes fractions, and precedence makes tours that are no schedule.
    [Property(MaxTest = 60)]
    public Property Branch_and_cut_equals_the_recursion_where_it_must_cut_and_branch() => Laws.ForAll(
        from seed in Gen.Choose(0, 1_000_000)
        from scale in Gen.Elements(1L, 30, 1_000_000_000)
        from arcs in Gen.Elements(0, 0, 4)
        select Points(new(seed), 10, scale, arcs),
        problem => CutsTo(problem, Exactness.ByRecursion(problem.Instance)));

    [Theory]
    [InlineData(1, 4096)]
    [InlineData(2, 0)]
    public void Branch_and_cut_equals_the_beam_on_more_jobs_in_any_memory(int seed, long megabytes)
    {
        var problem = Points(new(seed), 24, scale: 30, arcs: 2);
        var instance = problem.Instance.Assume<Bottleneck>();
        var byBeam = Standing.Follow(instance, SubsetBeam.Steps(instance, Context.Pure)).Last();
        Exactness.Reaches(problem, BranchAndCut.Steps(instance, new(megabytes << 20)), byBeam.ToBeat);
    }

    [Property(MaxTest = 100)]
    public Property Any_duals_bound_every_tour_and_ban_no_arc_of_one_below_the_ceiling() => Prop.ForAll(
        Arb.From(Gen.Choose(0, 1_000_000)),
        seed =>
        {
            var random = new Random(seed);
            var instance = Points(random, 5, scale: 3, arcs: 0).Instance.Assume<Bottleneck>();
            var graph = TourGraph.Stages(instance, Meter.Usual).Last()!;
            var node = TourNode.Root(graph, long.MaxValue) with { Cuts = [JobSet.Of([0, 1]), JobSet.Of([2, 3, 5])] };
            var rows = node.Rows(graph.Count);
            var costs = ImmutableArray.CreateRange(node.Arcs, _ => random.NextDouble() * 20);
            var program = new DualSimplex(costs, rows, [], _ => false).Solved([], random.Next(20), cutoff: 1e9);
            foreach (var order in instance.Graph.LinearExtensions())
            {
                var cost = Plan.InOrder(instance, order).Cost;
                var priced = node.Priced(graph, rows, program, ceiling: graph.LengthOf(cost + 1));
                var banned = priced.Arcs.Where(arc => arc.IsBanned).Select(arc => ((int)arc.From, (int)arc.To));
                Assert.True(graph.CostOf(priced.Bound) <= cost);
                Assert.Empty(banned.Intersect(order.Prepend(5).Zip(order.Append(5))));
            }
        });

    [Property(MaxTest = 100)]
    public Property Subtours_are_found_exactly_where_a_set_is_left_less_than_once() => Prop.ForAll(
        Arb.From(Gen.Choose(0, 1_000_000)),
        seed =>
        {
            var random = new Random(seed);
            var nodes = Enumerable.Range(0, 7);
            var arcs = Enumerable.Range(0, 2).SelectMany(_ => nodes.OrderBy(_ => random.Next()).Index())
                .CountBy(arc => arc).Select(arc => (From: arc.Key.Index, To: arc.Key.Item, Share: arc.Value / 2.0))
                .ToImmutableArray();
            bool IsBroken(JobSet set) =>
                arcs.Where(arc => set.Contains(arc.From) && !set.Contains(arc.To)).Sum(arc => arc.Share) < 1;
            var sets = Enumerable.Range(1, 126).Select(mask => JobSet.Of(nodes.Where(node => (mask >> node & 1) == 1)));
            var found = Subtours.Of(7, arcs);
            Assert.Equal(sets.Any(IsBroken), !found.IsEmpty);
            Assert.All(found, set => Assert.True(IsBroken(set) && set.Count is > 0 and <= 3));
        });

    [Property(MaxTest = 300)]
    public Property The_mirrored_search_equals_brute_force() => Laws.ForAll(Windows.Problems.Where(InScope), problem =>
        Exactness.Reaches(
            problem,
            MirroredSearch.Steps(problem.Instance.Assume<Bottleneck>(), Context.Pure.For(problem.Instance)),
            (Int128?)BruteForce.Optimum(problem)));

    [Property(MaxTest = 200)]
    public Property An_order_ends_by_a_horizon_exactly_if_its_reverse_fits_the_mirror() => Laws.ForAll(
        (Windows with { MaxJobs = 4 }).Problems.Where(InScope),
        problem =>
        {
            var instance = problem.Instance.Assume<Bottleneck>();
            var mirror = new Mirror(instance);
            foreach (var plan in instance.Graph.LinearExtensions().Select(order => Plan.InOrder(instance, order)))
            {
                bool Fits(Bottleneck mirrored) =>
                    Plan.InOrder(mirrored, plan.Jobs.Reverse().Append(instance.Count)).MeetsDeadlines(mirrored);
                Assert.Equal(plan.MeetsDeadlines(instance), Fits(mirror.About(plan.Runs[^1].End)));
                Assert.False(Fits(mirror.About(plan.Runs[^1].End - 1)));
            }
        });

    private static bool InScope(Problem problem) => Mirror.Scope.Admits(problem.Instance);

    // Told of a cost just above the optimum, it loses the optimum to any bound that is too high.
    private static void CutsTo(Problem problem, Int128? optimum)
    {
        foreach (var known in new[] { null, new Plan([], optimum!.Value + 1) })
        {
            var context = Context.Pure.Knowing(new(known, 0)) with { Meter = new(1_000) };
            Exactness.Reaches(problem, BranchAndCut.Steps(problem.Instance.Assume<Bottleneck>(), context), optimum);
        }
    }

    // Each job is its own family, and a set-up is about the distance between two points.
    private static Problem Points(Random random, int count, long scale, int arcs)
    {
        var jobs = Enumerable.Range(0, count);
        long Coordinate() => (5 * scale * random.Next(3)) + random.NextInt64(3 * scale);
        (long X, long Y)[] points = [.. jobs.Select(_ => (Coordinate(), Coordinate()))];
        long Distance(int a, int b) => Math.Abs(points[a].X - points[b].X) + Math.Abs(points[a].Y - points[b].Y);
        string[] After(int job) => job >= count - arcs ? [$"j{random.Next(job)}"] : [];
        var skew = random.Next(3);
        return Problem.Create(
                jobs.Select(job => new Job($"j{job}", random.Next(3), 1, After(job)) { Family = $"f{job}" }),
                Objective.Makespan)
            .WithSetups(
                from a in jobs
                from b in jobs
                select new Setup($"f{a}", $"f{b}", Distance(a, b) + random.Next(skew + 1)))
            .WithInitialFamily("f0");
    }
}
