using System.Runtime.CompilerServices;

namespace OneMachine.Sequencing;

/// <summary>Short tours through the nodes of a square matrix of lengths.</summary>
internal static class Tours
{
    /// <summary>
    /// Karp's patching: the smallest cycle joins another by the cheapest swap of two arcs, until one is left.
    /// </summary>
    /// <returns>The nodes in order. O(n² log n).</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ImmutableArray<int> Patched(
        ImmutableArray<ImmutableArray<long>> lengths, ImmutableArray<int> successors)
    {
        var (next, cycleOf) = (successors.ToArray(), Enumerable.Range(0, successors.Length).ToArray());
        for (var node = 0; node < next.Length; node++)
        {
            cycleOf[UnionFind.Leader(cycleOf, node)] = UnionFind.Leader(cycleOf, next[node]);
        }

        while (true)
        {
            var cycles = Positions.Grouped(next.Length, next.Length, node => UnionFind.Leader(cycleOf, node));
            var smallest = cycles.Where(cycle => !cycle.IsEmpty).MinBy(cycle => cycle.Length);
            if (smallest.Length == next.Length)
            {
                break;
            }

            var (inside, outside, least) = (0, 0, long.MaxValue);
            foreach (var b in Enumerable.Range(0, next.Length).Where(node => smallest.BinarySearch(node) < 0))
            {
                foreach (var a in smallest)
                {
                    var added = lengths[a][next[b]] + lengths[b][next[a]] - lengths[a][next[a]] - lengths[b][next[b]];
                    (inside, outside, least) = added < least ? (a, b, added) : (inside, outside, least);
                }
            }

            (next[inside], next[outside]) = (next[outside], next[inside]);
            cycleOf[UnionFind.Leader(cycleOf, inside)] = UnionFind.Leader(cycleOf, outside);
        }

        var tour = new int[next.Length];
        for (var at = 1; at < tour.Length; at++)
        {
            tour[at] = next[tour[at - 1]];
        }

        return tour.AsImmutable();
    }

    /// <summary>The tour after swaps of two adjacent stretches, the one 3-opt move that reverses nothing.</summary>
    /// <param name="lengths">The matrix.</param>
    /// <param name="nearest">
    /// For each node, some successors by ascending length. Two of a move's arcs are among them.
    /// </param>
    /// <param name="start">The nodes in order.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ImmutableArray<int> Improved(
        ImmutableArray<ImmutableArray<long>> lengths,
        ImmutableArray<ImmutableArray<int>> nearest,
        ImmutableArray<int> start)
    {
        var (tour, place, count) = (start, Positions.Of(start.Length, start), start.Length);
        for (var (origin, unchanged) = (0, 0); unchanged < count; origin = (origin + 1) % count, unchanged++)
        {
            if (ImprovingSwap(lengths, nearest, tour, place, origin) is var (second, rest))
            {
                ImmutableArray<int> turned = [.. tour[origin..], .. tour[..origin]];
                tour = [turned[0], .. turned[second..rest], .. turned[1..second], .. turned[rest..]];
                (place, origin, unchanged) = (Positions.Of(count, tour), count - 1, -1);
            }
        }

        return tour;
    }

    // The first stretch follows the origin. Counted from there, where the second begins, and where the rest does.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int Second, int After)? ImprovingSwap(
        ImmutableArray<ImmutableArray<long>> lengths,
        ImmutableArray<ImmutableArray<int>> nearest,
        ImmutableArray<int> tour,
        ImmutableArray<int> place,
        int origin)
    {
        var count = tour.Length;
        var (a, afterA) = (tour[origin], tour[(origin + 1) % count]);
        foreach (var afterB in nearest[a])
        {
            var (second, gain) = ((place[afterB] - origin + count) % count, lengths[a][afterA] - lengths[a][afterB]);
            var b = tour[(place[afterB] + count - 1) % count];
            foreach (var afterC in gain > 0 && second > 1 ? nearest[b] : [])
            {
                var rest = ((place[afterC] - origin + count - 1) % count) + 1;
                var c = tour[(place[afterC] + count - 1) % count];
                var more = lengths[b][afterB] - lengths[b][afterC] + lengths[c][afterC] - lengths[c][afterA];
                if (rest > second && gain + more > 0)
                {
                    return (second, rest);
                }
            }
        }

        return null;
    }
}
