namespace OneMachine.Precedence;

/// <summary>Searches of one block that take turns: branching on pairs, annealing, and where pairs bound weakly the search over initial sets.</summary>
internal static class BlockSearch
{
    // Branching has the first turns to itself, since most blocks need no more.
    private const int HeadStart = 50;

    // Of two exact searches, the one whose bound trails teaches nothing, and so comes to wait this long between turns.
    private const int TrailingPeriod = 256;

    // A turn of branching takes about as long as so many turns of the search over initial sets.
    private const int BranchingPeriod = 8;

    /// <summary>Ever tighter bounds on a block, until the searches together prove it or branching ends.</summary>
    public static IEnumerable<Bounds<Segment>> Run(OpenBlock open, IEnumerable<Bounds<Segment>> branching, Context context)
    {
        static Contender<Bounds<Segment>, Bounds<Segment>> Entered(IEnumerable<Bounds<Segment>> search) => new(_ => search);
        var block = open.Block;
        var pairs = Entered(branching) with { IsLead = true };
        var annealing = Entered(BlockAnnealing.Run(block).Select(order => new Bounds<Segment>(order, open.Bound))) with { Delay = HeadStart };
        var pairsBoundWeakly = 3 * (block.Cost - open.Bound) > block.Cost - Decomposition.Bound(block);
        Contender<Bounds<Segment>, Bounds<Segment>>[] contenders = pairsBoundWeakly
            ?
            [
                pairs with { Period = BranchingPeriod, Patience = 1, LongestPeriod = TrailingPeriod },
                Entered(InitialSetSearch.Run(block, context)) with { Delay = BranchingPeriod * HeadStart, Patience = 1, LongestPeriod = TrailingPeriod },
                annealing with { Delay = BranchingPeriod * HeadStart, Patience = 16, LongestPeriod = TrailingPeriod },
            ]
            : [pairs, annealing with { Patience = 64, LongestPeriod = 8 }];

        var known = new Bounds<Segment>(block, open.Bound);
        foreach (var news in Turns.Take(contenders, known, (before, more) => before.With(more), ParallelMap.Sequential))
        {
            yield return known = known.With(news);
            if (known.IsSettled)
            {
                yield break;
            }
        }
    }
}
