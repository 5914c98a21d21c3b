using OneMachine.Precedence;
using OneMachine.Tests.Graphs;

namespace OneMachine.Tests.Completion;

/// <summary>The kernels of pair-cut, each against its reference version.</summary>
public class PairKernelTests
{
    private static readonly Arbitrary<int> Seeds = Gen.Choose(0, int.MaxValue - 1).ToArbitrary();

    [Property(MaxTest = 30)]
    public Property The_pair_graph_holds_the_unrelated_pairs_and_what_they_imply() => Prop.ForAll(Seeds, seed =>
    {
        var random = new Random(seed);
        var graph = GraphKernelTests.Draw(random, random.Next(6) == 0 ? 70 : random.Next(2, 12), isShuffled: false);
        var (later, pairGraph) = (GraphKernelTests.Reached(graph.Successors), new PairGraph(graph, forwardOnly: false));
        var pairs = pairGraph.Pairs();
        bool Unrelated(int a, int b) => a != b && !later[a].Contains(b) && !later[b].Contains(a);
        Assert.Equal(from a in graph.Order from b in graph.Order where Unrelated(a, b) select new Pair(a, b), pairs);

        var implications = pairGraph.Implications(pairs);
        foreach (var chosen in Enumerable.Range(0, Math.Min(3, pairs.Length)).Select(_ => random.Next(pairs.Length)))
        {
            var stricter = GraphKernelTests.Reached(graph.With(pairs[chosen].First, pairs[chosen].Second).Successors);
            var closure = Pseudoflow.Solve(implications, [.. pairs.Select((_, at) => at == chosen ? 1L : 0)]).Members;
            Assert.Equal(pairs.Select(pair => stricter[pair.First].Contains(pair.Second)), closure);
            Assert.Equal(
                stricter.Select(set => set.Order()),
                GraphKernelTests.Reached(pairGraph.With(pairs, closure).Successors).Select(set => set.Order()));
        }
    });

    [Property]
    public Property Coalescing_joins_the_best_group_behind_the_last_that_it_waits_for() => Prop.ForAll(Seeds, seed =>
    {
        var block = Draw(new Random(seed));
        var (done, groups) = (new List<int>(), block.Graph.Order.Select(node => new List<int> { node }).ToList());
        double Ratio(List<int> group) =>
            (double)group.Sum(node => block.Weight[node]) / group.Sum(node => block.Duration[node]);
        while (groups.MaxBy(Ratio) is { } best)
        {
            groups.Remove(best);
            var host = groups.LastOrDefault(group => best.Any(j => block.Graph.Predecessors[j].Any(group.Contains)));
            (host ?? done).AddRange(best);
        }

        Assert.Equal(done, Coalescing.Order(block.Graph, block.Duration, block.Weight));
    });

    [Property]
    public Property A_pass_moves_each_job_with_its_successors_to_the_cheapest_later_place() =>
        Prop.ForAll(Seeds, seed =>
    {
        var block = Draw(new Random(seed));
        var later = GraphKernelTests.Reached(block.Graph.Successors);
        ImmutableArray<int> Moved(ImmutableArray<int> order, int from, int to) =>
            [
                .. order[..from],
                .. order[from..(to + 1)].OrderBy(node => node == order[from] || later[order[from]].Contains(node)),
                .. order[(to + 1)..],
            ];
        var expected = Enumerable.Range(0, block.Count).Reverse().Aggregate(block.Graph.Order, (order, from) =>
            Enumerable.Range(from, block.Count - from).Select(to => Moved(order, from, to)).MinBy(block.CostOf));

        Assert.Equal(expected.ToArray(), ShiftPass.Of(block, block.Graph.Order, isLater: true));
        var earlier = ShiftPass.Of(block, expected, isLater: false);
        Assert.Equal(earlier.ToArray(), block.Graph.OrderLike(earlier));
        Assert.True(block.CostOf(earlier) <= block.CostOf(expected));
    });

    // The numbers are large enough for ties to be rare.
    private static Block Draw(Random random)
    {
        var graph = GraphKernelTests.Draw(random, random.Next(1, 14));
        return Block.Of(
            graph,
            [.. graph.Order.Select(_ => (long)random.Next(1, 100_000))],
            [.. graph.Order.Select(_ => (long)random.Next(-50_000, 100_000))]);
    }
}
