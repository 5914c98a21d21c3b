namespace OneMachine.Precedence;

/// <summary>A node of the <see cref="PriceTree"/>: the problem under more arcs, at some stage of work.</summary>
/// <param name="Bound">A cost that no schedule below it beats.</param>
internal abstract record PriceNode(Int128 Bound)
{
    /// <summary>The whole problem, not yet priced.</summary>
    public sealed record Root(Int128 Bound) : PriceNode(Bound);

    /// <summary>One answer on a pair, not yet priced. It starts from its parent's multipliers and columns.</summary>
    public sealed record Branch(Priced Parent, Pair Arc) : PriceNode(Parent.Bound);

    /// <summary>After a round. Its child is the next round or, once they have converged, two branches.</summary>
    public sealed record Priced(Int128 Bound, Dag Graph, ColumnGeneration State, bool HasConverged)
        : PriceNode(Bound);

    /// <summary>A leaf that stands for a step of its parent's long pricing.</summary>
    public sealed record Working(Int128 Bound) : PriceNode(Bound);

    /// <summary>A leaf below which nothing more can be learnt, with its best schedule if it has one.</summary>
    public sealed record Leaf(Int128 Bound, Plan? Plan) : PriceNode(Bound);
}
