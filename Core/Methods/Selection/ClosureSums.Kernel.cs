namespace OneMachine.Selecting;

/// <summary>Lower bounds on a sum of amounts over each node and its ancestors, or its descendants.</summary>
/// <remarks>
/// The exact sums take quadratic time. These count all of a node's neighbours, or else the heaviest one's own bound,
/// in O(n + arcs). Nodes are in topological order, no amount is negative, and a sum stops at 2^61.
/// </remarks>
internal static class ClosureSums
{
    public const long Most = 1L << 61;

    public static ImmutableArray<long> OfAncestors(Implications needs, Func<int, long> amount)
    {
        var (own, sums) = (new long[needs.Count], new long[needs.Count]);
        for (var node = 0; node < sums.Length; node++)
        {
            var (neighbours, heaviest) = (0L, 0L);
            foreach (var before in needs[node])
            {
                (neighbours, heaviest) = (Math.Min(Most, neighbours + own[before]), Math.Max(heaviest, sums[before]));
            }

            own[node] = amount(node);
            sums[node] = Math.Min(Most, own[node] + Math.Max(neighbours, heaviest));
        }

        return sums.AsImmutable();
    }

    public static ImmutableArray<long> OfDescendants(Implications needs, Func<int, long> amount)
    {
        var (neighbours, sums) = (new long[needs.Count], new long[needs.Count]);
        for (var node = sums.Length - 1; node >= 0; node--)
        {
            var own = amount(node);
            sums[node] = Math.Min(Most, own + Math.Max(neighbours[node], sums[node]));
            foreach (var before in needs[node])
            {
                neighbours[before] = Math.Min(Most, neighbours[before] + own);
                sums[before] = Math.Max(sums[before], sums[node]);
            }
        }

        return sums.AsImmutable();
    }
}
