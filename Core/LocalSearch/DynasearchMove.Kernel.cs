using System.Runtime.CompilerServices;

namespace OneMachine.LocalSearch;

/// <summary>The best set of swaps and insertions, no two of which overlap, in jobs that run back to back.</summary>
/// <remarks>
/// The best change up to j is that up to j − 1, or that before some i plus the best of: i and j swap, i goes after j,
/// j goes before i. Insertions are costed by running sums. A swap is costed in full only if a tangent to the convex
/// cost of the jobs between says that it may win, so a call is O(n²) as a rule. Arcs and deadlines are kept exactly.
/// </remarks>
internal static class DynasearchMove
{
    private enum Kind
    {
        Swap,
        FirstGoesLast,
        LastGoesFirst,
    }

    /// <summary>The jobs after the move. They start at a time, and keep their arcs and deadlines.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ImmutableArray<int> Best(Hinged instance, long start, ImmutableArray<int> jobs)
    {
        var place = instance.Graph.ArcCount == 0 ? [] : Positions.Of(instance.Count, jobs);
        var entries = Entries(instance, start, jobs, place);
        var change = new double[jobs.Length + 1];
        var chosen = new (int First, Kind Kind)[jobs.Length];
        for (var j = 0; j < entries.Length; j++)
        {
            var last = entries[j];
            var lastPredecessor = LastPredecessor(instance, jobs[j], place);
            var (best, choice) = (change[j], (j, Kind.Swap));

            // Of the jobs between: what a delay by j's length adds, the weight of the late ones, and the least slack.
            var (delayed, lateWeight, slack) = (0.0, 0.0, long.MaxValue);
            for (var i = j - 1; i >= 0; i--)
            {
                ref var first = ref entries[i];
                var firstAtEnd = first.Change(last.End - first.End);
                var lastAtStart = last.Change(first.End - first.Length + last.Length - last.End);
                var shift = last.Length - first.Length;
                var swap = change[i] + firstAtEnd + lastAtStart;
                var firstMayGoLast = j < first.FirstSuccessor && last.ExactEnd - first.ExactEnd <= first.Slack;
                if (swap + double.MaxNative(first.Advanced, shift * lateWeight) < best
                    && firstMayGoLast && i > lastPredecessor && last.ExactLength - first.ExactLength <= slack)
                {
                    swap += Shifted(entries.AsSpan((i + 1)..j), shift);
                    (best, choice) = swap < best ? (swap, (i, Kind.Swap)) : (best, choice);
                }

                first.Advanced += last.Change(-first.Length);
                delayed += first.Change(last.Length);
                lateWeight += first.LateWeight;
                slack = Math.Min(slack, first.Slack);
                if (change[i] + firstAtEnd + first.Advanced < best && firstMayGoLast)
                {
                    (best, choice) = (change[i] + firstAtEnd + first.Advanced, (i, Kind.FirstGoesLast));
                }

                if (change[i] + lastAtStart + delayed < best && i > lastPredecessor && last.ExactLength <= slack)
                {
                    (best, choice) = (change[i] + lastAtStart + delayed, (i, Kind.LastGoesFirst));
                }
            }

            (change[j + 1], chosen[j]) = (best, choice);
        }

        return Applied(jobs, chosen);
    }

    /// <summary>The last place that a job's predecessors have; negative if none has one.</summary>
    public static int LastPredecessor(Hinged instance, int job, ImmutableArray<int> place)
    {
        var last = -1;
        foreach (var before in instance.Graph.Predecessors[job])
        {
            last = Math.Max(last, place[before]);
        }

        return last;
    }

    private static Entry[] Entries(Hinged instance, long start, ImmutableArray<int> jobs, ImmutableArray<int> place)
    {
        var entries = new Entry[jobs.Length];
        var end = start;
        for (var at = 0; at < entries.Length; at++)
        {
            var job = jobs[at];
            end += instance.Duration[job];
            var (lateness, slack) = (end - instance.Due[job], instance.Deadline[job] - end);
            var firstSuccessor = int.MaxValue;
            foreach (var next in instance.Graph.Successors[job])
            {
                firstSuccessor = place[next] < 0 ? firstSuccessor : Math.Min(firstSuccessor, place[next]);
            }

            entries[at] = new(instance.Duration[job], end, instance.Weight[job], lateness, slack, firstSuccessor);
        }

        return entries;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Shifted(ReadOnlySpan<Entry> entries, double shift)
    {
        var change = 0.0;
        foreach (ref readonly var entry in entries)
        {
            change += entry.Change(shift);
        }

        return change;
    }

    private static ImmutableArray<int> Applied(ImmutableArray<int> jobs, (int First, Kind Kind)[] chosen)
    {
        var moved = jobs.ToArray();
        for (var j = moved.Length - 1; j >= 0; j = chosen[j].First - 1)
        {
            var (i, kind) = chosen[j];
            if (kind == Kind.Swap)
            {
                (moved[i], moved[j]) = (jobs[j], jobs[i]);
            }
            else if (kind == Kind.FirstGoesLast)
            {
                jobs.CopyTo(i + 1, moved, i, j - i);
                moved[j] = jobs[i];
            }
            else
            {
                jobs.CopyTo(i, moved, i + 1, j - i);
                moved[i] = jobs[j];
            }
        }

        return moved.AsImmutable();
    }

    private struct Entry(long length, long end, double weight, double lateness, long slack, int firstSuccessor)
    {
        public readonly long ExactLength = length, ExactEnd = end, Slack = slack;
        public readonly double Length = length, End = end, LateWeight = lateness > 0 ? weight : 0;
        public readonly int FirstSuccessor = firstSuccessor;

        // What the later jobs seen so far change by, if they advance by this one's length.
        public double Advanced;

        private readonly double tardiness = Math.Max(0, lateness);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly double Change(double shift) => weight * (double.MaxNative(0, lateness + shift) - tardiness);
    }
}
