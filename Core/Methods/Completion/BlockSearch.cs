namespace OneMachine.Precedence;

/// <summary>
/// Searches of one block that take turns: branching on pairs, annealing, and where pairs bound weakly the search over
/// initial sets.
/// </summary>
internal static class BlockSearch
{
    // Branching has the first turns to itself, since most blocks need no more.
    private const int HeadStart = 50;

    // Of two exact searches, the one whose bound trails teaches nothing, and so comes to wait this long between turns.
    private const int TrailingPeriod = 256;

    // A turn of branching takes about as long as so many turns of the search over initial sets.
    private const int BranchingPeriod = 8;

    /// <summary>Ever tighter bounds on a block, until the searches together prove it or branching ends.</summary>
    public static IEnumerable<Bounds<Segment>> Run(
        OpenBlock open, IEnumerable<Bounds<Segment>> branching, Context context)
    {
        static Contender<Bounds<Segment>, Bounds<Segment>> Entered(IEnumerable<Bounds<Segment>> search, Claim claim) =>
            new(_ => search, claim);
        var (block, known) = (open.Block, new Bounds<Segment>(open.Block, open.Bound));
        var annealing = BlockAnnealing.Run(block, context.Meter).Select(known.Trying);
        var pairsBoundWeakly = 3 * known.Gap > block.Cost - Decomposition.Bound(block);
        var rival = new Claim { Delay = BranchingPeriod * HeadStart, Patience = 1, LongestPeriod = TrailingPeriod };
        Contender<Bounds<Segment>, Bounds<Segment>>[] contenders = pairsBoundWeakly
            ?
            [
                Entered(branching, rival with { IsLead = true, Delay = 0, Period = BranchingPeriod }),
                Entered(InitialSetSearch.Run(block, context), rival),
                Entered(annealing, rival with { Patience = 16 }),
            ]
            :
            [
                Entered(branching, new() { IsLead = true }),
                Entered(annealing, new() { Delay = HeadStart, Patience = 64, LongestPeriod = 8 }),
            ];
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
