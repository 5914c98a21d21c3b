namespace OneMachine.Tests.Graphs;

/// <summary>The kernels on complete graphs, against their definitions.</summary>
public class CompleteGraphTests
{
    [Property]
    public void The_arborescence_from_each_root_is_the_cheapest_choice_of_parents(int seed)
    {
        var random = new Random(seed);
        ImmutableArray<ImmutableArray<int>> costsInto =
            [.. Enumerable.Range(0, 6)
                .Select(_ => Enumerable.Range(0, 6).Select(_ => random.Next(-3, 9)).ToImmutableArray())];
        ImmutableArray<int> nodes = [.. Enumerable.Range(0, 6).OrderBy(_ => random.Next()).Take(random.Next(1, 6))];
        var places = Enumerable.Range(0, nodes.Length);
        var trees = new Arborescences(costsInto, nodes);
        bool Spans(ImmutableArray<int> parents) =>
            places.All(start => places.Aggregate(start, (at, _) => at < 0 ? at : parents[at]) < 0);
        long Cost(ImmutableArray<int> parents) =>
            places.Where(at => parents[at] >= 0).Sum(at => costsInto[nodes[at]][nodes[parents[at]]]);
        foreach (var root in places)
        {
            var choices = places.Aggregate((IEnumerable<ImmutableArray<int>>)[[]], (shorter, at) =>
                shorter.SelectMany(parents => (at == root ? [-1] : places.Except([at])).Select(parents.Add)));
            var (least, found) = (choices.Where(Spans).Min(Cost), trees.Parents(root));
            Assert.Equal((least, least, true, -1), (trees.CostFrom(root), Cost(found), Spans(found), found[root]));
        }
    }

    [Property]
    public void A_shortest_walk_is_the_best_of_at_most_as_many_arcs_as_there_are_nodes(int seed)
    {
        var random = new Random(seed);
        var nodes = Enumerable.Range(0, random.Next(1, 6)).ToArray();
        var arcs = nodes.Select(_ => nodes.Select(_ => (long)random.Next(3) * random.Next(9)).ToArray()).ToArray();
        var passing = nodes.Select(_ => random.Next(4) == 0 ? null : (long?)random.Next(2)).ToArray();
        var paths = new ShortestPaths(nodes.Length, (from, to) => arcs[from][to], node => passing[node]);
        long? Best(int from, int to, int stops) =>
            stops == 0 ? arcs[from][to] : nodes
                .Select(next => arcs[from][next] + passing[next] + Best(next, to, stops - 1))
                .Append(arcs[from][to]).Min();
        var (start, end) = (random.Next(nodes.Length), random.Next(nodes.Length));
        var through = paths.Through(start, end).ToArray();
        Assert.Equal(Best(start, end, nodes.Length - 1), paths.Length(start, end));
        var legs = through.Prepend(start).Zip(through.Append(end), (from, to) => arcs[from][to]);
        Assert.Equal(paths.Length(start, end), legs.Sum() + through.Sum(node => passing[node]));
    }
}
