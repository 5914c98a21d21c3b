namespace OneMachine.Precedence;

/// <summary>
/// Lawler's rule for series-parallel orders. Each subtree becomes a set of composites whose order by ratio is feasible
/// and optimal.
/// </summary>
internal static class Lawler
{
    /// <summary>An optimal order of the block's nodes, in expected O(n log n).</summary>
    public static ImmutableArray<int> Order(Block block, SeriesParallel tree) => Composite.Nodes(
        tree.Fold(node => Only(Composite.Of(block, node)), InSeries, (a, b) => a.Union(b)).Ascending());

    private static Treap<Composite> Only(Composite composite) => new(composite, composite.Node);

    // Whatever would run on the wrong side of the seam is absorbed into one composite that spans it.
    private static Treap<Composite> InSeries(Treap<Composite> first, Treap<Composite> second)
    {
        var (seam, before, after) = (second.Least, first, second.WithoutLeast());
        while (true)
        {
            if (!before.IsEmpty && seam.Outranks(before.Greatest))
            {
                (seam, before) = (before.Greatest.Then(seam), before.WithoutGreatest());
            }
            else if (!after.IsEmpty && after.Least.Outranks(seam))
            {
                (seam, after) = (seam.Then(after.Least), after.WithoutLeast());
            }
            else
            {
                return before.Union(Only(seam)).Union(after);
            }
        }
    }
}
