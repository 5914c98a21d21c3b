using System.Runtime.CompilerServices;

namespace OneMachine.Sequencing;

/// <summary>Finds the sets of nodes that a fractional assignment leaves less than once.</summary>
internal static class Subtours
{
    // A set that is left all but once gains too little.
    private const double Tolerance = 1e-3;

    /// <summary>Some such sets if there is one, each the smaller side of its cut. O(groups³ + arcs).</summary>
    /// <remarks>Whole arcs join their ends into groups. Stoer and Wagner's phases then each give a cut.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ImmutableArray<JobSet> Of(int count, ImmutableArray<(int From, int To, double Share)> arcs)
    {
        var parent = Enumerable.Range(0, count).ToArray();
        foreach (var (from, to, _) in arcs.Where(arc => arc.Share > 1 - (Tolerance / count)))
        {
            parent[UnionFind.Leader(parent, from)] = UnionFind.Leader(parent, to);
        }

        var groups = Positions.Grouped(count, count, node => UnionFind.Leader(parent, node));
        var members = Array.ConvertAll([.. groups], group => JobSet.Of(group));
        var open = Enumerable.Range(0, count).Where(node => parent[node] == node).ToArray();
        var weights = Array.ConvertAll([.. groups], group => new double[group.IsEmpty ? 0 : count]);
        foreach (var (from, to, share) in arcs)
        {
            var (one, other) = (UnionFind.Leader(parent, from), UnionFind.Leader(parent, to));
            weights[one][other] += share;
            weights[other][one] += share;
        }

        var found = new List<JobSet>();
        for (var left = open.Length; left > 1; left--)
        {
            var cut = SortByAdjacency(open.AsSpan(0, left), weights);
            var (last, before) = (open[left - 1], open[left - 2]);
            if (cut < 2 - Tolerance)
            {
                found.Add(2 * members[last].Count <= count ? members[last] : JobSet.All(count) - members[last]);
            }

            // A group that nothing leaves belongs to no other.
            members[before] |= cut > 0 ? members[last] : default;
            foreach (var group in open.AsSpan(0, left))
            {
                weights[before][group] = weights[group][before] += weights[last][group];
            }
        }

        return [.. found.Distinct()];
    }

    // Puts next the group that is most tightly bound to those before it, and gives that weight for the last.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double SortByAdjacency(Span<int> groups, double[][] weights)
    {
        var bond = new double[weights.Length];
        for (var next = 1; next < groups.Length; next++)
        {
            var (added, best) = (weights[groups[next - 1]], next);
            for (var at = next; at < groups.Length; at++)
            {
                bond[groups[at]] += added[groups[at]];
                best = bond[groups[at]] > bond[groups[best]] ? at : best;
            }

            (groups[next], groups[best]) = (groups[best], groups[next]);
        }

        return bond[groups[^1]];
    }
}
