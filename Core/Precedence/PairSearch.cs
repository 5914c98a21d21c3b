using OneMachine.Graphs;
using OneMachine.Kernels;
using OneMachine.Search;

namespace OneMachine.Precedence;

/// <summary>The best outline found, and a cost that none beats.</summary>
internal sealed record Bracket(Outline Best, Int128 Bound);

/// <summary>Branch and bound on pairs of jobs, as a fold over a lazy tree of outlines.</summary>
internal static class PairSearch
{
    // From this size on, a knot's first cut is over half of its pairs.
    private const int LargeKnot = 100;

    /// <summary>Ever tighter brackets on the best completion of an outline. Costs from the ceiling up are of no interest.</summary>
    public static IEnumerable<Bracket> Brackets(Outline root, Int128 ceiling)
    {
        var bracket = new Bracket(root, root.Bound);
        var tree = Tree.Unfold(new Node(root, root.Bound, Int128.Min(ceiling, root.Cost), Int128.MaxValue), Branch);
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

    private static IEnumerable<Node> Branch(Node node) =>
        node.IsInterim || node.Bound >= node.Ceiling ? []
        : !node.Outline.Loose.IsEmpty ? Cut(node)
        : node.Outline.Tight.IsEmpty ? []
        : node.Outline.Tight.Pop().IsEmpty ? Decide(node)
        : Untie(node);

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
    private static IEnumerable<Node> Untie(Node node)
    {
        var knot = node.Outline.Tight.MinBy(knot => knot.Block.Count)!;
        var rest = node.Outline.Without(knot, [], ImmutableStack.CreateRange(node.Outline.Tight.Where(other => !ReferenceEquals(other, knot))));
        var last = node;
        foreach (var (best, bound) in Brackets(Outline.Empty.With(knot), node.Ceiling - rest.Bound))
        {
            last = node.Next(rest.WithSettled(new(knot.Block.Offset, best.Cost < knot.Block.Cost ? [.. best.Jobs] : knot.Block.Jobs, best.Cost), bound));
            yield return last with { IsInterim = true };
        }

        yield return last;
    }

    // Bound holds below this node, and Elsewhere in the branches still to come. Ceiling is the best cost on the way here.
    // An interim node is a leaf that reports on long work.
    private sealed record Node(Outline Outline, Int128 Bound, Int128 Ceiling, Int128 Elsewhere, bool IsInterim = false)
    {
        public Node Next(Outline outline) => Next(outline, Bound);

        public Node Next(Outline outline, Int128 bound) => new(outline, Int128.Max(Int128.Max(Bound, bound), outline.Bound), Int128.Min(Ceiling, outline.Cost), Elsewhere);
    }
}
