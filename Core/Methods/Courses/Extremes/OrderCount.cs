using System.Numerics;

namespace OneMachine.Courses;

/// <summary>Counts the orders that respect a graph, by memoized recursion on the nodes that are left.</summary>
internal static class OrderCount
{
    /// <summary>
    /// Unrelated groups of nodes interleave freely; a connected group starts with any of its free nodes.
    /// </summary>
    public static BigInteger Of(Dag graph)
    {
        var earlier = ImmutableArray.CreateRange(graph.Predecessors, nodes => JobSet.Of(nodes));
        var near = ImmutableArray.CreateRange(graph.Successors, nodes => JobSet.Of(nodes))
            .Zip(earlier, (a, b) => a | b)
            .ToImmutableArray();

        JobSet Group(JobSet left)
        {
            var group = JobSet.Of(left.Take(1));
            for (var edge = group; !edge.IsEmpty; group |= edge)
            {
                edge = (edge.Aggregate(default(JobSet), (reached, node) => reached | near[node]) & left) - group;
            }

            return group;
        }

        BigInteger Orders(Func<JobSet, BigInteger> count, JobSet left)
        {
            var group = Group(left);
            return group != left
                ? Binomial(left.Count, group.Count) * count(group) * count(left - group)
                : left.Where(node => !earlier[node].Overlaps(left))
                    .Aggregate(BigInteger.Zero, (total, node) => total + count(left.Remove(node)));
        }

        return Memo.Solve<JobSet, BigInteger>(
            JobSet.All(graph.Count), (count, left) => left.IsEmpty ? 1 : Orders(count, left));
    }

    private static BigInteger Binomial(int n, int k) =>
        Enumerable.Range(1, k).Aggregate(BigInteger.One, (ways, i) => ways * (n - k + i) / i);
}
