using OneMachine.Selecting;
using OneMachine.Sequencing;

namespace OneMachine.Tests.Selecting;

/// <summary>The kernels behind the methods for optional jobs, against reference versions.</summary>
public class SelectionKernelTests
{
    private static readonly Shape Orders =
        new() { Objective = Objective.TotalCost, MaxJobs = 5, Releases = true, Deadlines = true, Setups = true };

    [Property(MaxTest = 100)]
    public Property Closure_sums_lie_between_the_heaviest_member_and_all() => Laws.ForAll(
        new Shape().Problems, problem =>
    {
        var (graph, duration) =
            (problem.Instance.Graph.Subgraphs([problem.Instance.Graph.Order])[0], problem.Instance.Duration);
        IEnumerable<int> Reach(ImmutableArray<ImmutableArray<int>> next, int node) =>
            next[node].SelectMany(other => Reach(next, other)).Append(node).Distinct();
        void Holds(ImmutableArray<long> sums, ImmutableArray<ImmutableArray<int>> next) => Assert.All(graph.Order, node =>
        {
            var amounts = Reach(next, node).Select(other => duration[other]);
            Assert.InRange(sums[node], amounts.Max(), amounts.Sum());
        });
        var needs = Implications.Of(graph.Predecessors);
        Holds(ClosureSums.OfAncestors(needs, node => duration[node]), graph.Predecessors);
        Holds(ClosureSums.OfDescendants(needs, node => duration[node]), graph.Successors);
    });

    [Property(MaxTest = 100)]
    public Property Implications_among_some_nodes_are_their_subgraph() => Laws.ForAll(new Shape().Problems, problem =>
    {
        var graph = problem.Instance.Graph;
        var (nodes, among) = Implications.Of(graph.Predecessors).Among(node => node % 3 != 1);
        var expected = Implications.Of(graph.Subgraphs([nodes])[0].Predecessors);
        Assert.Equal(problem.Instance.Jobs.Where(node => node % 3 != 1), nodes);
        Assert.Equal([.. expected.Start, .. expected.Heads], among.Start.Concat(among.Heads));
    });

    [Property(MaxTest = 100)]
    public Property The_cheapest_path_equals_the_plain_recursion() => Laws.ForAll(Orders.Problems, problem =>
    {
        var instance = problem.Instance.Assume<Selectable>().RunningAll();
        var network = new PathNetwork(instance, new(instance), typicalCost: 100);
        ImmutableArray<long> prizes = [.. instance.Jobs.Select(job => network.Scaled(10 + (17 * job)))];
        var known = new Dictionary<(int, int), long>();
        long After(int before, int state)
        {
            var (job, tick, _, costIfLast) = network.States[state];
            var ways =
                from arc in network.Arcs[job]
                from next in network.States.Index()
                where arc.To != before && next.Item.Job == arc.To && next.Item.Tick >= tick + arc.Ticks
                select arc.Price + next.Item.Cost - prizes[arc.To] + After(job, next.Index);
            return known.TryGetValue((before, state), out var cost) ? cost
                : known[(before, state)] = ways.Append(costIfLast).Min();
        }

        Assert.Equal(After(-1, network.States.Length - 1), PathCosts.Of(network, prizes).After[^1]);
    });
}
