namespace OneMachine.Tests.Graphs;

public class GraphTests
{
    [Property]
    public Property Linear_extensions_are_the_permutations_that_respect_the_arcs() =>
        Laws.ForAll(new Shape { MaxJobs = 5 }.Problems, problem =>
    {
        var graph = problem.Instance.Graph;
        var words = Enumerable.Range(0, graph.Count).Aggregate(new[] { Array.Empty<int>() }, (all, _) =>
            [.. from word in all
                from next in Enumerable.Range(0, graph.Count).Except(word)
                select word.Append(next).ToArray()]);
        Assert.Equal(
            words.Where(word => graph.Arcs().All(arc => Array.IndexOf(word, arc.From) < Array.IndexOf(word, arc.To))),
            graph.LinearExtensions().Select(order => order.ToArray()));
    });

    [Fact]
    public void Permutations_are_lazy() =>
        Assert.Equal([99, 98], Dag.FromArcs(100, []).LinearExtensions().ElementAt(1).TakeLast(2));

    [Fact]
    public void A_pruned_subtree_is_never_built()
    {
        var tree = Tree.Unfold(1, n => n < 4 ? new[] { 2 * n, (2 * n) + 1 } : throw new InvalidOperationException());
        Assert.Equal("123", tree.Fold("", (seen, n) => $"{seen}{n}", prune: (_, n) => n >= 4));
    }

    [Property]
    public void A_job_set_behaves_as_a_set(byte[] first, byte[] second)
    {
        int[] a = [.. first.Select(x => x * 3)], b = [.. second.Select(x => x * 3)];
        var (x, y) = (JobSet.Of(a), JobSet.Of(b));
        Assert.Equal(a.Union(b).Order(), (x | y).ToArray());
        Assert.Equal(a.Intersect(b).Order(), (x & y).ToArray());
        Assert.Equal(a.Except(b).Order(), (x - y).ToArray());
        Assert.Equal(
            (a.Intersect(b).Any(), !a.Except(b).Any(), true), (x.Overlaps(y), x.IsSubsetOf(y), x.IsSubsetOf(x | y)));
        Assert.Single(new[] { x - y, JobSet.Of(a.Except(b)) }.Distinct());
        Assert.Equal(Enumerable.Range(0, 4 * a.Length), JobSet.All(4 * a.Length).ToArray());
    }
}
