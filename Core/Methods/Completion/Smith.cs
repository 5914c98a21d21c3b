namespace OneMachine.Precedence;

/// <summary>Smith's rule: without precedence, the greatest ratio of weight to duration goes first.</summary>
internal static class Smith
{
    /// <summary>The nodes by falling ratio, whatever the arcs. O(n log n).</summary>
    public static ImmutableArray<int> Order(Block block) =>
        [.. block.Graph.Order.Select(node => Composite.Of(block, node)).Order().Select(composite => composite.Node)];

    /// <summary>The least cost if there were no arcs.</summary>
    public static Int128 Bound(Block block) => block.Settled(Order(block)).Cost;
}
