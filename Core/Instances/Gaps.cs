using System.Numerics;

namespace OneMachine;

/// <summary>
/// The gaps between the pauses, in a tree that finds the first that is long enough without passing each. O(pauses) to
/// build.
/// </summary>
internal sealed class Gaps
{
    private readonly ImmutableArray<Period> pauses;
    private readonly int leaves;

    // The longest gap below each node. Node k has the children 2k and 2k + 1, and leaf u is the gap after pause u.
    private readonly ImmutableArray<long> longest;

    public Gaps(ImmutableArray<Period> pauses)
    {
        (this.pauses, leaves) = (pauses, (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(1, pauses.Length)));
        long After(int u) => u + 1 < pauses.Length ? pauses[u + 1].From - pauses[u].To : Instance.Never;
        longest = Tabulation.InOrder<long>(2 * leaves, Enumerable.Range(1, (2 * leaves) - 1).Reverse(), (below, node) =>
            node >= leaves ? After(node - leaves) : Math.Max(below(2 * node), below((2 * node) + 1)));
    }

    /// <summary>As <see cref="Timing.EarliestFit"/>, in O(log pauses) however many it passes.</summary>
    public long EarliestFit(long ready, long length)
    {
        var next = Period.FirstEndingAfter(pauses, ready);
        if (length == 0 || next == pauses.Length || ready + length <= pauses[next].From)
        {
            return ready;
        }

        // Rightwards over ever larger subtrees to one that holds such a gap, as the last does; then down it.
        var node = leaves + next;
        while (longest[node] < length)
        {
            node = (node + 1) >> BitOperations.TrailingZeroCount(node + 1);
        }

        while (node < leaves)
        {
            node = longest[2 * node] >= length ? 2 * node : (2 * node) + 1;
        }

        return pauses[node - leaves].To;
    }
}
