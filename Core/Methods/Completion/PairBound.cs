using System.Numerics;

namespace OneMachine.Precedence;

/// <summary>What one minimum cut over a block's open pairs shows.</summary>
/// <remarks>
/// An order is a closed set of pairs that holds one of each pair and its reverse. Dropping the last condition leaves a
/// maximum closure, half of whose gain over the block's own order bounds what any order can save. The smallest such
/// closure lies within every optimal order.
/// </remarks>
/// <param name="Bound">A cost that no order of the block beats.</param>
/// <param name="Stricter">The block's graph with the pairs that hold in every optimal order, if any were found.</param>
/// <param name="Pivot">The pair to branch on, if a cut over all pairs found none.</param>
internal sealed record PairBound(Int128 Bound, Dag? Stricter, Pair? Pivot)
{
    private const int BytesPerPair = 100, BytesPerArc = 4, BytesPerSquare = 6;
    private const double WorkPerArc = 2.5;

    /// <summary>Whether the cut over a block's pairs, and so over any part of them, fits in a memory.</summary>
    public static bool Fits(Block block, long bytes)
    {
        var squares = (long)block.Count * block.Count;
        bool Within(long pairs, long arcs) => arcs < Array.MaxLength
            && (squares * BytesPerSquare) + (pairs * BytesPerPair) + (arcs * BytesPerArc) <= bytes;
        if (Within(squares, 2L * block.Count * block.Graph.ArcCount))
        {
            return true;
        }

        // Counting the pairs takes the memory of the squares.
        return squares < int.MaxValue && Within(0, 0)
            && new PairGraph(block.Graph, forwardOnly: false) is var graph && Within(graph.Count, graph.MostArcs);
    }

    /// <summary>Word of each step of work, then the result.</summary>
    /// <remarks>
    /// The forward pairs, which agree with the block's order, are a closed set, so what their cut fixes still holds.
    /// The mirror image of its flow serves the other half, which gives the bound the whole gain instead of half.
    /// </remarks>
    public static IEnumerable<Pending<PairBound>> Of(Block block, bool forwardOnly, Meter meter) =>
        block.Totals.FitsLong ? Of<long>(block, forwardOnly, meter) : Of<Int128>(block, forwardOnly, meter);

    private static IEnumerable<Pending<PairBound>> Of<T>(Block block, bool forwardOnly, Meter meter)
        where T : struct, IBinaryInteger<T>
    {
        var graph = new PairGraph(block.Graph, forwardOnly);
        var pairs = graph.Pairs();
        var (gains, forward) = PairGraph.Gains<T>(pairs, block);
        PairBound Read(Closure closure)
        {
            var mostSaving = (closure.Gain - forward) / (forwardOnly ? 1 : 2);
            var fixesPairs = closure.Gain > 0;
            var isLastCut = !fixesPairs && !forwardOnly && !pairs.IsEmpty;
            return new(
                block.Cost - mostSaving,
                fixesPairs ? graph.With(pairs, closure.Members) : null,
                isLastCut ? graph.Pivot(pairs, closure, block) : null);
        }

        return Pseudoflow.Solving(graph.Implications(pairs), gains, meter.PerStep(WorkPerArc))
            .Select(news => news.Select(Read));
    }
}
