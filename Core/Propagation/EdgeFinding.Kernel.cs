using System.Numerics;

namespace OneMachine.Propagation;

/// <summary>
/// Edge finding: a job that cannot be done together with some others by the last of their deadlines runs after them
/// all.
/// </summary>
/// <remarks>
/// O(n log n), in Vilím's tree over the jobs in order of release. A job is in the set, a candidate to follow it, or
/// absent.
/// </remarks>
internal static class EdgeFinding
{
    // Earlier than any release, even with all the work added.
    private const long NoEnd = long.MinValue;

    private static readonly Node Absent = new(0, NoEnd, 0, NoEnd);

    /// <summary>The releases that one pass deduces; null if the deadlines cannot be met even with preemption.</summary>
    public static ImmutableArray<long>? Releases(
        ImmutableArray<long> release, ImmutableArray<long> duration, ImmutableArray<long> deadline)
    {
        var leaves = (int)BitOperations.RoundUpToPowerOf2((uint)release.Length);
        var (byRelease, byDeadline) = (Sorted(release), Sorted(deadline));
        var place = Positions.Of(release.Length, byRelease);
        var (tree, raised) = (new Node[2 * leaves], release.ToArray());
        Node InSet(int job) =>
            new(duration[job], release[job] + duration[job], duration[job], release[job] + duration[job]);
        for (var at = tree.Length - 1; at > 0; at--)
        {
            tree[at] = at < leaves ? Joined(tree[2 * at], tree[(2 * at) + 1])
                : at - leaves < release.Length ? InSet(byRelease[at - leaves])
                : Absent;
        }

        for (var at = byDeadline.Length - 1; at >= 0; at--)
        {
            var last = byDeadline[at];
            if (tree[1].End > deadline[last])
            {
                return null;
            }

            while (tree[1].EndWithOne > deadline[last])
            {
                var leaf = Culprit(tree, leaves);
                raised[byRelease[leaf - leaves]] = Math.Max(raised[byRelease[leaf - leaves]], tree[1].End);
                Set(tree, leaf, Absent);
            }

            Set(tree, leaves + place[last], InSet(last) with { Work = 0, End = NoEnd });
        }

        return raised.AsImmutable();
    }

    private static ImmutableArray<int> Sorted(ImmutableArray<long> keys)
    {
        var jobs = Enumerable.Range(0, keys.Length).ToArray();
        Array.Sort(keys.ToArray(), jobs);
        return jobs.AsImmutable();
    }

    private static Node Joined(in Node left, in Node right) => new(
        left.Work + right.Work,
        Math.Max(right.End, left.End + right.Work),
        Math.Max(left.WorkWithOne + right.Work, left.Work + right.WorkWithOne),
        Math.Max(right.EndWithOne, Math.Max(left.End + right.WorkWithOne, left.EndWithOne + right.Work)));

    private static void Set(Node[] tree, int leaf, Node value)
    {
        tree[leaf] = value;
        for (var at = leaf / 2; at > 0; at /= 2)
        {
            tree[at] = Joined(tree[2 * at], tree[(2 * at) + 1]);
        }
    }

    // The leaf of the candidate that delays the end of the set most.
    private static int Culprit(Node[] tree, int leaves)
    {
        var (at, addsWork) = (1, false);
        while (at < leaves)
        {
            var (node, left, right) = (tree[at], tree[2 * at], tree[(2 * at) + 1]);
            var isLeft = addsWork
                ? node.WorkWithOne == left.WorkWithOne + right.Work
                : node.EndWithOne == left.EndWithOne + right.Work;
            addsWork |= !isLeft && node.EndWithOne != right.EndWithOne;
            at = isLeft ? 2 * at : (2 * at) + 1;
        }

        return at;
    }

    // The work and the earliest end of the set's jobs below a node, and the most that each becomes with one candidate
    // added.
    private readonly record struct Node(long Work, long End, long WorkWithOne, long EndWithOne);
}
