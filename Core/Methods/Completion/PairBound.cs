using System.Numerics;

namespace OneMachine.Precedence;

/// <summary>What one minimum cut over a block's open pairs shows.</summary>
/// <remarks>
/// An order is a closed set of pairs that holds one of each pair and its reverse. Dropping the last condition leaves a maximum
/// closure, half of whose gain over the block's own order bounds what any order can save. The smallest such closure lies within
/// every optimal order.
/// </remarks>
/// <param name="Bound">A cost that no order of the block beats.</param>
/// <param name="Stricter">The block's graph with the pairs that hold in every optimal order; null if the cut found none.</param>
/// <param name="Pivot">The pair to branch on, if a cut over all pairs found none.</param>
internal sealed record PairBound(Int128 Bound, Dag? Stricter, Pair? Pivot)
{
    private const int BytesPerPair = 100, BytesPerArc = 4, BytesPerSquare = 6;

    /// <summary>Whether the cut over a block's pairs, and so over any part of them, fits in a memory.</summary>
    public static bool Fits(Block block, long bytes)
    {
        var squares = (long)block.Count * block.Count;
        bool Within(long pairs, long arcs) => arcs < Array.MaxLength && (squares * BytesPerSquare) + (pairs * BytesPerPair) + (arcs * BytesPerArc) <= bytes;
        if (Within(squares, 2L * block.Count * block.Graph.ArcCount))
        {
            return true;
        }

        // Counting the pairs takes the memory of the squares.
        var graph = squares < int.MaxValue && Within(0, 0) ? new PairGraph(block.Graph, forwardOnly: false) : null;
        return graph is not null && Within(graph.Count, graph.MostArcs);
    }

    /// <summary>Word of each slice of work, then the result.</summary>
    /// <param name="block">The block.</param>
    /// <param name="forwardOnly">
    /// Cut only the pairs that agree with the block's order. They are a closed set, so what this fixes still holds, at half the size;
    /// the mirror image of its flow serves the other half, which gives the bound the whole gain instead of half.
    /// </param>
    public static IEnumerable<Pending<PairBound>> Of(Block block, bool forwardOnly) =>
        block.FitsLong ? Of<long>(block, forwardOnly) : Of<Int128>(block, forwardOnly);

    private static IEnumerable<Pending<PairBound>> Of<T>(Block block, bool forwardOnly)
        where T : struct, IBinaryInteger<T>
    {
        var graph = new PairGraph(block.Graph, forwardOnly);
        var pairs = graph.Pairs();
        var (gains, forward) = PairGraph.Gains<T>(pairs, block.Duration, block.Weight);
        PairBound Read(Closure closure)
        {
            var mostSaving = (closure.Gain - forward) / (forwardOnly ? 1 : 2);
            var fixesPairs = closure.Gain > 0;
            var isLastCut = !fixesPairs && !forwardOnly && !pairs.IsEmpty;
            return new(
                block.Cost - mostSaving,
                fixesPairs ? graph.With(pairs, closure.Members) : null,
                isLastCut ? graph.Pivot(pairs, closure, block.Duration, block.Weight) : null);
        }

        return Pseudoflow.Solving(graph.Implications(pairs), gains).Select(news => news.Select(Read));
    }
}
