using OneMachine.Precedence;

namespace OneMachine.Tests.Completion;

/// <summary>The parts of branch-and-price, each against its definition.</summary>
public class PricingTests
{
    private static readonly Arbitrary<int> Seeds = Gen.Choose(0, int.MaxValue - 1).ToArbitrary();

    [Property(MaxTest = 300)]
    public Property A_Sidney_order_stays_optimal_as_signed_weights_and_arcs_change() => Prop.ForAll(Seeds, seed =>
    {
        var random = new Random(seed);
        var instance = new Shape { MaxJobs = 9, MaxDuration = 2 }.Draw(random).Instance.Assume<Linear>();
        var (graph, weight) = (instance.Graph, instance.Weight);
        var (order, changed) = (SidneyOrder.None, ImmutableArray<int>.Empty);
        for (var change = 0; change < 6; change++)
        {
            order = order.After(graph, instance.Duration, weight, changed, Context.Pure)
                .First(news => news.IsDone).Value;
            Assert.Equal(graph.OrderLike([.. order.Jobs]).ToArray(), order.Jobs);
            Assert.Equal(
                LeastCost(graph, instance.Duration, weight),
                BlockLists.Timed(order.Blocks, instance.Duration, weight).Cost);

            var (a, b, job) = (random.Next(graph.Count), random.Next(graph.Count), random.Next(graph.Count));
            var reach = new Reachability(graph);
            graph = a == b || reach.Precedes(a, b) || reach.Precedes(b, a) ? graph : graph.With(a, b);
            (weight, changed) = (weight.SetItem(job, random.Next(-6, 7)), [a, job]);
        }
    });

    [Theory]
    [InlineData(300)]
    [InlineData(20)]
    public void A_pull_on_the_end_of_a_long_chain_pools_all_of_it(int length)
    {
        var graph = Dag.FromArcs(length + 1, Enumerable.Range(1, length - 1).Select(job => (job - 1, job)));
        ImmutableArray<long> duration = [.. Enumerable.Repeat(1L, length + 1)];
        ImmutableArray<long> weight = [.. Enumerable.Range(0, length).Select(job => 1000L - job), 2000];
        var before = SidneyOrder.None.After(graph, duration, weight, [], Context.Pure).Last().Value;
        var after = before.After(graph, duration, weight.SetItem(length - 1, 10_000_000), [length - 1], Context.Pure)
            .Last()
            .Value;
        Assert.Equal(Enumerable.Range(0, length).Prepend(length), before.Jobs);
        Assert.Equal(Enumerable.Range(0, length + 1), after.Jobs);
    }

    [Property]
    public Property The_passes_over_blocks_equal_their_definitions() => Prop.ForAll(Seeds, seed =>
    {
        var random = new Random(seed);
        var instance = new Shape { MaxJobs = 14 }.Draw(random).Instance.Assume<Linear>();
        var (blocks, blockOf, _) = SidneyOrder.None
            .After(instance.Graph, instance.Duration, instance.Weight, [], Context.Pure)
            .First(news => news.IsDone).Value;
        ImmutableArray<int> some = [.. instance.Jobs.Where(_ => random.Next(3) == 0)];
        ImmutableArray<int> places = [.. instance.Jobs.Select(_ => random.Next(3))];
        var (kept, loose) = BlockLists.Without(blocks, blockOf, some);
        var dropped = blocks.Where(block => block.Graph.Nodes.Intersect(some).Any()).ToImmutableArray();

        Assert.All(instance.Jobs, job => Assert.Contains(job, blocks[blockOf[job]].Graph.Nodes.AsEnumerable()));
        Assert.Equal(blocks.Except(dropped), kept);
        Assert.Equal(dropped.SelectMany(block => block.Graph.Nodes).Order(), loose);
        Assert.Equal(blocks.AsEnumerable(), BlockLists.Merged(kept, dropped));
        Assert.Equal(
            instance.Graph.Arcs()
                .Where(arc => places[arc.From] > places[arc.To] && (some.Contains(arc.From) || some.Contains(arc.To)))
                .SelectMany(arc => new[] { arc.From, arc.To }).Distinct().Order(),
            BlockLists.OutOfOrder(instance.Graph, places, some).Distinct().Order());
        Assert.Equal(
            Plan.InOrder(instance, blocks.SelectMany(block => block.Order)).Runs
                .OrderBy(run => run.Job).Select(run => run.End),
            BlockLists.Timed(blocks, instance.Duration, instance.Weight).End);
    });

    [Property]
    public Property Repaired_columns_are_orders_and_disagreements_equal_their_definition() => Prop.ForAll(Seeds, seed =>
    {
        var random = new Random(seed);
        var instance = new Shape { MaxJobs = 10 }.Draw(random).Instance.Assume<Linear>();
        var (graph, duration) = (instance.Graph, instance.Duration);
        var (reach, anchor) = (new Reachability(graph), random.Next(instance.Count));
        Column ColumnOf(Plan plan) =>
            new([.. plan.Runs.OrderBy(run => run.Job).Select(run => run.End)], plan.Cost, IsIdleTime: false);
        ImmutableArray<int> AnyOrder() => graph.OrderLike([.. instance.Jobs.OrderBy(_ => random.Next())]);
        ImmutableArray<Share> mix =
            [.. new[] { 0.25, 0.25, 0.5 }.Select(
                amount => new Share(ColumnOf(Plan.InOrder(instance, AnyOrder())), amount))];
        double Against(int first, int second) =>
            mix.Where(share => !share.Column.Allows(new(first, second), duration)).Sum(share => share.Amount);
        var disputed = instance.Jobs.Where(job => job != anchor && Against(job, anchor) > 0 && Against(anchor, job) > 0)
            .ToArray();

        Assert.Equal(
            disputed.Select(job => new Disagreement(
                job,
                reach.Ancestors(job).Add(job).Sum(other => Against(other, anchor) * duration[other]),
                reach.Descendants(job).Add(job).Sum(other => Against(anchor, other) * duration[other]))),
            Disagreements.With(anchor, mix, graph, duration));
        foreach (var arc in disputed.Select(job => new Pair(job, anchor)))
        {
            var stricter = graph.With(arc.First, arc.Second);
            var broken = mix.First(share => !share.Column.Allows(arc, duration)).Column;
            foreach (var repaired in broken.Repaired(arc, graph, LinearCosts.Of(instance)))
            {
                var byMiddle = instance.Jobs.OrderBy(job => (2 * repaired.End[job]) - duration[job]);
                var again = ColumnOf(Plan.InOrder(instance, stricter.OrderLike([.. byMiddle])));
                Assert.Equal(again.End.ToArray(), repaired.End);
                Assert.Equal(again.Cost, repaired.Cost);
            }
        }
    });

    [Property(MaxTest = 200)]
    public Property The_simplex_method_ends_with_a_certificate_of_optimality() => Prop.ForAll(Seeds, seed =>
    {
        var random = new Random(seed);
        var (rows, count) = (random.Next(1, 11), random.Next(12));
        ImmutableArray<double> Draw(int length, int low, int high) =>
            [.. Enumerable.Range(0, length).Select(_ => (double)random.Next(low, high))];
        var limits = Draw(rows, -3, 4).Add(1);
        var program = new ElasticProgram(
            [.. Enumerable.Range(0, count).Select(_ => Draw(rows, -4, 5).Add(1))],
            Draw(count, -9, 9),
            Draw(rows, 0, 2).Add(0),
            Draw(rows, 2, 9).Add(double.PositiveInfinity));
        var half = program with { Columns = program.Columns[..(count / 2)], Costs = program.Costs[..(count / 2)] };
        var basis = Simplex.Optimise(program, Simplex.Optimise(half, Simplex.Start(limits)));

        double Value(int variable) => basis.Members.IndexOf(variable) is >= 0 and var at ? basis.Values[at] : 0;
        var (all, columns) = (Enumerable.Range(0, rows + 1).ToArray(), Enumerable.Range(0, count).ToArray());
        Assert.All(all, row =>
        {
            var activity = columns.Sum(c => program.Columns[c][row] * Value((2 * all.Length) + c));
            Assert.Equal(limits[row], activity + Value(row) - Value(all.Length + row), 1e-6);
            Assert.InRange(basis.Multipliers[row], program.Under[row] - 1e-6, program.Over[row] + 1e-6);
        });
        double Charge(int column) => all.Sum(row => basis.Multipliers[row] * program.Columns[column][row]);
        Assert.All(columns, column => Assert.True(program.Costs[column] + Charge(column) > -1e-6));
        Assert.Equal(-all.Sum(row => basis.Multipliers[row] * limits[row]), basis.Cost, 1e-6);
    });

    private static Int128 LeastCost(Dag graph, ImmutableArray<long> duration, ImmutableArray<long> weight)
    {
        var all = Enumerable.Range(0, graph.Count).ToArray();
        return Memo.Solve<int, long>(0, (best, done) => all
            .Where(job => (done >> job & 1) == 0 && graph.Predecessors[job].All(before => (done >> before & 1) != 0))
            .Select(job => (duration[job] * all.Where(other => (done >> other & 1) == 0).Sum(other => weight[other]))
                + best(done | (1 << job)))
            .DefaultIfEmpty().Min());
    }
}
