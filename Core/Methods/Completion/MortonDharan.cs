namespace OneMachine.Precedence;

/// <summary>A heuristic of Morton and Dharan's kind, for blocks that no exact rule covers.</summary>
internal static class MortonDharan
{
    // Later passes save too little to be worth their time.
    private const int MostDoublePasses = 10;

    /// <summary>The block in an order that is no worse: greedy by ratio, then improved by moving jobs.</summary>
    public static Block Improve(Block block)
    {
        var greedy = Greedy(block);
        return Cheaper(greedy, Descend(greedy, greedy.Graph.Order, MostDoublePasses));
    }

    /// <summary>The greedy half alone, in O(arcs log n).</summary>
    public static Block Greedy(Block block) =>
        Cheaper(block, Coalescing.Order(block.Graph, block.Duration, block.Weight));

    // Moves jobs later and then earlier, until neither saves anything.
    private static ImmutableArray<int> Descend(Block block, ImmutableArray<int> order, int doublePasses)
    {
        var next = ShiftPass.Of(block, ShiftPass.Of(block, order, isLater: true), isLater: false);
        return doublePasses == 1 || next.SequenceEqual(order) ? next : Descend(block, next, doublePasses - 1);
    }

    private static Block Cheaper(Block block, ImmutableArray<int> order) =>
        block.CostOf(order) < block.Cost ? block.Reordered(order) : block;
}
