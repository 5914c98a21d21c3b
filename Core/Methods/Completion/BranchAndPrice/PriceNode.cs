namespace OneMachine.Precedence;

/// <summary>The branches that lead to a node.</summary>
/// <param name="Graph">The precedence with their arcs.</param>
/// <param name="Stalls">For each anchor, how many of its latest branches gained nothing.</param>
/// <param name="Last">The anchor of the last branch and the scaled value of the relaxation before it; null at the root.</param>
internal sealed record BranchPath(Dag Graph, ImmutableDictionary<int, int> Stalls, (int Anchor, Int128 Value)? Last);

/// <summary>A node of the <see cref="PriceTree"/>: the problem under some more arcs, at some stage of the work on it.</summary>
/// <param name="Bound">A cost that no schedule below it beats.</param>
internal abstract record PriceNode(Int128 Bound)
{
    /// <summary>The whole problem, not yet priced.</summary>
    public sealed record Root(Int128 Bound) : PriceNode(Bound);

    /// <summary>One answer on a pair, not yet priced. It starts from its parent's multipliers and columns.</summary>
    public sealed record Branch(Priced Parent, int Anchor, Pair Arc) : PriceNode(Parent.Bound);

    /// <summary>After a round of column generation. Its one child is the next round; once the rounds have converged, it has two branches.</summary>
    public sealed record Priced(Int128 Bound, BranchPath Path, ColumnGeneration State, bool HasConverged) : PriceNode(Bound);

    /// <summary>A leaf that stands for a step of its parent's long pricing.</summary>
    public sealed record Working(Int128 Bound) : PriceNode(Bound);

    /// <summary>A leaf below which nothing more can be learnt, with its best schedule if it has one.</summary>
    public sealed record Leaf(Int128 Bound, Plan? Plan) : PriceNode(Bound);
}
