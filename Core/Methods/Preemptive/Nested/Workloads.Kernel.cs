namespace OneMachine.Preemptive;

/// <summary>
/// A cost so far, and jobs still to end: the running one is job 0, and jobs 1, 2, … are two descending lists of
/// weights, merged.
/// </summary>
internal readonly record struct Workload(
    Int128 Cost, int Interruptions, long Running, ImmutableArray<long> Waiting, ImmutableArray<long> AlsoWaiting);

/// <summary>
/// From job <paramref name="From"/> on, the floor of <see cref="EndRanges"/> is higher by <paramref name="By"/>.
/// </summary>
internal readonly record struct Rise(int From, long By);

/// <summary>
/// The futures of a workload: job i ends at x(i) + i × length, for any x that never falls and stays above a rising
/// floor.
/// </summary>
/// <param name="Jobs">The number of jobs in a workload, with the running one.</param>
/// <param name="Length">The jobs' length.</param>
/// <param name="Rises">
/// The floor's steps in order. The last is from <paramref name="Jobs"/>, and reaches the ceiling of x.
/// </param>
internal sealed record EndRanges(int Jobs, long Length, ImmutableArray<Rise> Rises);

/// <summary>Dominance among workloads: a Pareto filter that is tuned to test most items without allocating.</summary>
internal static class Workloads
{
    /// <summary>
    /// The items that no other matches or beats in every future, by cost and then by interruptions. O(items × kept ×
    /// jobs).
    /// </summary>
    public static ImmutableArray<T> Undominated<T>(IEnumerable<T> items, Func<T, Workload> view, EndRanges ranges)
        where T : class
    {
        var (kept, next) = (new List<Entry>(), new Entry(ranges));
        foreach (var item in items)
        {
            next.Load(item, view(item));
            var at = 0;
            while (at < kept.Count && !kept[at].Dominates(next))
            {
                at++;
            }

            if (at < kept.Count)
            {
                // What beat this item is likely to beat the next.
                (kept[at / 2], kept[at]) = (kept[at], kept[at / 2]);
            }
            else
            {
                kept.RemoveAll(next.Dominates);
                kept.Add(next);
                next = new(ranges);
            }
        }

        return kept.ConvertAll(entry => (T)entry.Item!).ToArray().AsImmutable();
    }

    /// <summary>Two descending lists as one.</summary>
    public static ImmutableArray<long> Merged(ImmutableArray<long> left, ImmutableArray<long> right)
    {
        if (left.IsEmpty || right.IsEmpty)
        {
            return left.IsEmpty ? right : left;
        }

        var all = new long[left.Length + right.Length];
        for (var (l, r) = (0, 0); l + r < all.Length;)
        {
            all[l + r] = r == right.Length || (l < left.Length && left[l] >= right[r]) ? left[l++] : right[r++];
        }

        return all.AsImmutable();
    }

    // With tail[i] the weight of jobs i and up, a future costs `packed` + Σ (x(i) − x(i − 1)) × tail[i].
    private sealed class Entry(EndRanges ranges)
    {
        private readonly long[] tail = new long[ranges.Jobs + 1];
        private Int128 packed;
        private Int128 atFloor;
        private Int128 atCeiling;
        private int interruptions;

        public object? Item { get; private set; }

        public void Load(object item, Workload workload)
        {
            ReadOnlySpan<long> left = workload.Waiting.AsSpan(), right = workload.AlsoWaiting.AsSpan();
            var (l, r, sum, moment) = (left.Length, right.Length, 0L, UInt128.Zero);
            for (var i = l + r; i > 0; i--)
            {
                sum += r == 0 || (l > 0 && left[l - 1] <= right[r - 1]) ? left[--l] : right[--r];
                tail[i] = sum;
                moment += (ulong)sum;
            }

            Item = item;
            interruptions = workload.Interruptions;
            tail[0] = sum + workload.Running;
            atFloor = atCeiling = packed = workload.Cost + ((Int128)moment * ranges.Length);
            foreach (var rise in ranges.Rises)
            {
                atFloor += Math.BigMul(rise.By, tail[rise.From]);
                atCeiling += Math.BigMul(rise.By, tail[0]);
            }
        }

        // Each unit of a rise lifts some tail of the jobs, from that rise's job or an earlier one. The worst future
        // lifts the worst tail.
        public bool Dominates(Entry other)
        {
            if (atFloor > other.atFloor || atCeiling > other.atCeiling)
            {
                return false;
            }

            var excess = packed - other.packed;
            var worst = long.MinValue;
            var i = 0;
            foreach (var rise in ranges.Rises)
            {
                for (; i <= rise.From; i++)
                {
                    worst = Math.Max(worst, tail[i] - other.tail[i]);
                }

                excess += Math.BigMul(rise.By, worst);
            }

            return excess < 0 || (excess == 0 && interruptions <= other.interruptions);
        }
    }
}
