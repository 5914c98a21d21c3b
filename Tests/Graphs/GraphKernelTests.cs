namespace OneMachine.Tests.Graphs;

/// <summary>Each graph kernel against its definition.</summary>
public class GraphKernelTests
{
    private static readonly Arbitrary<int> Seeds = Gen.Choose(0, int.MaxValue - 1).ToArbitrary();

    /// <summary>An acyclic graph, numbered topologically or not.</summary>
    internal static Dag Draw(Random random, int count, bool isShuffled = true)
    {
        var names = Enumerable.Range(0, count).OrderBy(node => isShuffled ? random.Next() : node).ToArray();
        var density = random.NextDouble() * Math.Min(1, 6.0 / count);
        return Dag.FromArcs(
            count,
            from b in Enumerable.Range(0, count)
            from a in Enumerable.Range(0, b)
            where random.NextDouble() < density
            select (names[a], names[b]));
    }

    /// <summary>For each node, those that a path of one arc or more leads to.</summary>
    internal static HashSet<int>[] Reached(ImmutableArray<ImmutableArray<int>> lists) =>
    [
        .. lists.Select(list =>
        {
            var (found, open) = (new HashSet<int>(), new Stack<int>(list));
            while (open.TryPop(out var node))
            {
                lists[node].Where(_ => !found.Contains(node)).ToList().ForEach(open.Push);
                found.Add(node);
            }

            return found;
        }),
    ];

    [Property(MaxTest = 30)]
    public Property Reachability_and_propagation_follow_the_paths() => Prop.ForAll(Seeds, seed =>
    {
        var random = new Random(seed);
        var graph = Draw(random, random.Next(1, 140));
        var (reach, later, earlier) = (new Reachability(graph), Reached(graph.Successors), Reached(graph.Predecessors));
        var greatest = AlongArcs.Greatest(graph.Order, graph.Predecessors, Math.Max);
        var all = AlongArcs.Ancestors(Enumerable.Range(0, graph.Count), graph.Predecessors);
        foreach (var (node, ancestors) in all.Index())
        {
            Assert.Equal(later[node].Order(), reach.Descendants(node));
            Assert.Equal(earlier[node].Order(), reach.Ancestors(node));
            Assert.Equal(earlier[node].Order(), ancestors.Order());
            Assert.Equal(earlier[node].Append(node).Max(), greatest[node]);
        }
    });

    [Property(MaxTest = 300)]
    public Property Pseudoflow_finds_the_smallest_maximum_closure_even_with_cycles() => Prop.ForAll(Seeds, seed =>
    {
        var random = new Random(seed);
        var lists = AnyGraph(random);
        ImmutableArray<long> gains = [.. lists.Select(_ => (long)random.Next(-4, 5))];
        var best = Enumerable.Range(0, 1 << lists.Length)
            .Select(set => Enumerable.Range(0, lists.Length).Where(node => (set >> node & 1) != 0).ToArray())
            .Where(set => set.All(node => lists[node].All(set.Contains)))
            .MaxBy(set => (set.Sum(node => gains[node]), -set.Length))!;
        var closure = Pseudoflow.Solve(Implications.Of(lists), gains);
        Assert.Equal(best, Enumerable.Range(0, lists.Length).Where(node => closure.Members[node]));
        Assert.Equal(best.Sum(node => gains[node]), closure.Gain);
    });

    [Property]
    public Property Traversals_find_components_cycles_and_the_first_order() => Prop.ForAll(Seeds, seed =>
    {
        var random = new Random(seed);
        var lists = AnyGraph(random);
        var nodes = Enumerable.Range(0, lists.Length).ToArray();
        var (reached, component) = (Reached(lists), Traversal.StrongComponents(lists));
        Assert.All(nodes,
            a => Assert.Equal(
                nodes.Where(b => a == b || (reached[a].Contains(b) && reached[b].Contains(a))),
                nodes.Where(b => component[a] == component[b])));

        var cycles = Traversal.Cycles(lists);
        var removed = cycles.SelectMany(cycle => cycle).ToArray();
        Assert.Equal(removed, removed.Distinct());
        Assert.All(
            cycles, cycle => Assert.All(cycle.Index(),
                step => Assert.Contains(cycle[(step.Index + 1) % cycle.Length], lists[step.Item].AsEnumerable())));
        Assert.DoesNotContain(
            Reached([.. lists.Select(list => list.RemoveAll(removed.Contains))]).Index(),
            entry => entry.Item.Contains(entry.Index));

        var graph = Draw(random, lists.Length);
        Assert.Equal(graph.LinearExtensions().First().ToArray(), graph.Order);
    });

    [Property]
    public Property Series_cuts_fall_wherever_all_before_precede_all_after() => Prop.ForAll(Seeds, seed =>
    {
        var random = new Random(seed);
        var graph = Draw(random, random.Next(1, 10), isShuffled: false);
        var later = Reached(graph.Successors);
        Assert.Equal(
            Enumerable.Range(0, graph.Count)
                .Where(cut => later[..cut].All(reached => reached.IsSupersetOf(graph.Order[cut..]))),
            SeriesCuts.Of(graph).Select(group => group[0]));
    });

    [Property(MaxTest = 60)]
    public Property Subgraphs_keep_their_arcs_and_split_into_connected_parts() => Prop.ForAll(Seeds, seed =>
    {
        var random = new Random(seed);
        var graph = Draw(random, random.Next(30) == 0 ? 380 : random.Next(1, 12));
        ImmutableArray<int> nodes =
            [.. Enumerable.Range(0, graph.Count).Where(node => node == 0 || random.Next(4) > 0)];
        var side = nodes.ToDictionary(node => node, _ => random.Next(4) == 0);
        var arcs = graph.Arcs()
            .Where(arc => side.TryGetValue(arc.From, out var a) && side.TryGetValue(arc.To, out var b) && a == b)
            .ToArray();
        var linked = Reached([.. Enumerable.Range(0, graph.Count).Select(node =>
            arcs.Where(arc => arc.From == node || arc.To == node).Select(arc => arc.From + arc.To - node).Append(node)
                .ToImmutableArray())]);

        var parts = Subgraph.Of(graph, nodes).Components([.. nodes.Select(node => side[node])]);
        Assert.Equal(
            nodes.Where(node => node == linked[node].Min())
                .Select(node => linked[node].Order().ToArray()), parts.Select(part => part.Nodes.ToArray()));
        var kept = parts.SelectMany(
            part => part.ToDag().Arcs().Select(arc => (part.Nodes[arc.From], part.Nodes[arc.To])));
        Assert.Equal(arcs, kept.Order());
        var (tails, heads) = (arcs.Select(arc => arc.From), arcs.Select(arc => arc.To));
        static int Only(IEnumerable<int> ends) => ends.ToArray() is [var only] ? only : Subgraph.None;
        Assert.All(parts,
            part => Assert.Equal((Only(part.Nodes.Except(heads)), Only(part.Nodes.Except(tails))), part.Ends()));
    });

    [Property]
    public Property Each_matching_is_the_cheapest_for_its_rows() => Prop.ForAll(Seeds, seed =>
    {
        var random = new Random(seed);
        var count = random.Next(1, 6);
        ImmutableArray<ImmutableArray<long>> costs =
            [.. Enumerable.Range(0, count)
                .Select(_ => Enumerable.Range(0, count).Select(_ => (long)random.Next(6)).ToImmutableArray())];
        foreach (var (last, matching) in Hungarian.Grow(costs).Index())
        {
            var rows = Enumerable.Range(0, last + 1).ToArray();
            Assert.Equal(
                Dag.FromArcs(count, []).LinearExtensions().Min(columns => rows.Sum(row => costs[row][columns[row]])),
                matching.Cost);
            Assert.Equal(matching.Cost, rows.Sum(row => costs[row][matching.RowOf.IndexOf(row)]));
        }
    });

    private static ImmutableArray<ImmutableArray<int>> AnyGraph(Random random)
    {
        var (nodes, density) = (Enumerable.Range(0, random.Next(1, 9)).ToArray(), random.NextDouble() * 0.4);
        return [.. nodes.Select(
            from => nodes.Where(to => to != from && random.NextDouble() < density).ToImmutableArray())];
    }
}
