using OneMachine.Graphs;
using OneMachine.Kernels;
using OneMachine.Search;

namespace OneMachine.Precedence;

/// <summary>Branch and bound on pairs of jobs, as a fold over a lazy tree of outlines.</summary>
internal static class PairSearch
{
    // From this size on, a knot's first cut is over half of its pairs.
    private const int LargeKnot = 100;

    // How many nodes branching has to itself on a knot before the search over initial sets joins in.
    private const int HeadStart = 100;

    /// <summary>Ever tighter brackets on the best completion of an outline.</summary>
    public static IEnumerable<Bracket> Brackets(Outline root, long memoryBytes) => Fold(root, root.Cost, node => Untie(node, memoryBytes));

    // Costs from the ceiling up are of no interest. `undo` branches on a node whose knots are all tight.
    private static IEnumerable<Bracket> Fold(Outline root, Int128 ceiling, Func<Node, IEnumerable<Node>> undo)
    {
        var bracket = new Bracket(root, root.Bound);
        var tree = Tree.Unfold(
            new Node(root, root.Bound, Int128.Min(ceiling, root.Cost), Int128.MaxValue),
            node => node.IsInterim || node.Bound >= node.Ceiling ? [] : node.Outline.Loose.IsEmpty ? undo(node) : Cut(node));
        foreach (var next in tree.Scan(bracket, Visit, prune: (state, node) => node.Bound >= Int128.Min(ceiling, state.Best.Cost) && node.Outline.Cost >= state.Best.Cost))
        {
            yield return bracket = next;
        }

        yield return bracket with { Bound = Int128.Min(ceiling, bracket.Best.Cost) };
    }

    private static Bracket Visit(Bracket state, Node node)
    {
        var best = node.Outline.Cost < state.Best.Cost ? node.Outline : state.Best;
        return new(best, Int128.Max(state.Bound, Int128.Min(Int128.Min(best.Cost, node.Ceiling), Int128.Min(node.Bound, node.Elsewhere))));
    }

    // Bounds one knot, and splits it again if the cut fixes any pairs.
    private static IEnumerable<Node> Cut(Node node)
    {
        var knot = node.Outline.Loose.Peek();
        var rest = node.Outline.Without(knot, node.Outline.Loose.Pop(), node.Outline.Tight);
        var block = knot.Cuts == 0 ? MortonDharan.Improve(knot.Block) : knot.Block;
        return PairBound.Of(block, forwardOnly: knot.Cuts == 0 && block.Count >= LargeKnot).Select(cut => cut switch
        {
            null => node with { IsInterim = true },
            _ when cut.Bound >= block.Cost || rest.Bound + cut.Bound >= node.Ceiling => node.Next(rest.WithSettled(block, cut.Bound)),
            { Stricter: { } graph } => node.Next(Decomposition.Of(block.Under(graph)).Aggregate(rest, (outline, part) => outline.With(part)), rest.Bound + cut.Bound),
            _ => node.Next(rest.With(new Knot(block, Int128.Max(knot.Bound, cut.Bound), knot.Cuts + 1, cut.Pivot))),
        });
    }

    // Branches on the only knot's pivot, in the direction of its best order first.
    private static IEnumerable<Node> Decide(Node node)
    {
        var knot = node.Outline.Tight.Peek();
        var rest = node.Outline.Without(knot, [], []);
        var (a, b) = knot.Pivot!.Value;
        Node Given(int first, int second) =>
            node.Next(Decomposition.Of(knot.Block.Under(knot.Block.Graph.With(first, second))).Aggregate(rest, (outline, part) => outline.With(part)));
        yield return Given(a, b) with { Elsewhere = Int128.Min(node.Elsewhere, node.Bound) };
        yield return Given(b, a);
    }

    // Knots are independent, so the smallest is solved by a search of its own; branching on all at once would multiply their trees.
    // Given memory, a knot on which pairs gain little over Sidney's bound is also searched by its initial sets.
    private static IEnumerable<Node> Untie(Node node, long memoryBytes)
    {
        var knot = node.Outline.Tight.MinBy(knot => knot.Block.Count)!;
        var rest = node.Outline.Without(knot, [], ImmutableStack.CreateRange(node.Outline.Tight.Where(other => !ReferenceEquals(other, knot))));
        var brackets = Fold(Outline.Empty.With(knot), node.Ceiling - rest.Bound, inner => inner.Outline.Tight.Pop().IsEmpty ? Decide(inner) : Untie(inner, 0));
        var isWeak = memoryBytes > 0 && 3 * (knot.Block.Cost - knot.Bound) > knot.Block.Cost - Decomposition.Bound(knot.Block);
        var last = node;
        foreach (var (best, bound) in isWeak ? Race(brackets, PrefixSearch.Brackets(knot.Block, memoryBytes / 2)) : brackets)
        {
            last = node.Next(rest.WithSettled(new(knot.Block.Offset, best.Cost < knot.Block.Cost ? [.. best.Jobs] : knot.Block.Jobs, best.Cost), bound));
            yield return last with { IsInterim = true };
        }

        yield return last;
    }

    // Takes turns between two searches of one knot, until together they prove it or the first ends.
    private static IEnumerable<Bracket> Race(IEnumerable<Bracket> first, IEnumerable<Bracket> second)
    {
        using var rival = second.GetEnumerator();
        var (known, turns) = ((Bracket?)null, 0L);
        foreach (var bracket in first.TakeWhile(_ => known is null || known.Bound < known.Best.Cost))
        {
            known = known?.With(bracket) ?? bracket;
            yield return known = ++turns > HeadStart && rival.MoveNext() ? known.With(rival.Current) : known;
        }
    }

    // Bound holds below this node, and Elsewhere in the branches still to come. Ceiling is the best cost on the way here.
    // An interim node is a leaf that reports on long work.
    private sealed record Node(Outline Outline, Int128 Bound, Int128 Ceiling, Int128 Elsewhere, bool IsInterim = false)
    {
        public Node Next(Outline outline) => Next(outline, Bound);

        public Node Next(Outline outline, Int128 bound) => new(outline, Int128.Max(Int128.Max(Bound, bound), outline.Bound), Int128.Min(Ceiling, outline.Cost), Elsewhere);
    }
}
