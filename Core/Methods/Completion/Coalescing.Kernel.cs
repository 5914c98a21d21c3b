namespace OneMachine.Precedence;

/// <summary>
/// A greedy order of Morton and Dharan's kind: the rule that is exact for trees, applied to any graph.
/// </summary>
internal static class Coalescing
{
    /// <summary>
    /// Repeatedly joins the group of jobs with the best ratio behind the last group that it waits for, or schedules it
    /// if there is none. Nodes must be numbered topologically. O(arcs log n).
    /// </summary>
    public static ImmutableArray<int> Order(Dag graph, ImmutableArray<long> duration, ImmutableArray<long> weight)
    {
        // Group 0 is the schedule so far, and job j starts group j + 1. Ratios are rounded, which can only cost
        // quality.
        var size = graph.Count + 1;
        var (leader, next, last) = (new int[size], new int[size], new int[size]);
        long[] time = [0, .. duration], worth = [0, .. weight];
        var (waitsFor, best) = (new PriorityQueue<int, int>?[size], new PriorityQueue<int, double>());
        double Key(int group) => time[group] > 0 ? -(double)worth[group] / time[group]
            : worth[group] < 0 ? double.MaxValue : double.MinValue;

        for (var group = 1; group < size; group++)
        {
            leader[group] = last[group] = group;
            best.Enqueue(group, Key(group));
            foreach (var before in graph.Predecessors[group - 1])
            {
                (waitsFor[group] ??= new()).Enqueue(before + 1, -before - 1);
            }
        }

        while (best.TryDequeue(out var group, out var key))
        {
            if (leader[group] != group || key != Key(group))
            {
                continue;
            }

            // A group's number only falls, so the top is the last group once it is up to date.
            var (waits, host) = (waitsFor[group], 0);
            while (host == 0 && waits is not null && waits.TryDequeue(out var noted, out _))
            {
                var current = UnionFind.Leader(leader, noted);
                if (current == noted && current != group)
                {
                    host = current;
                }
                else if (current != 0 && current != group)
                {
                    waits.Enqueue(current, -current);
                }
            }

            (leader[group], next[last[host]], last[host]) = (host, group, last[group]);
            if (host != 0)
            {
                time[host] += time[group];
                worth[host] += worth[group];
                waitsFor[host] = Merged(waits!, waitsFor[host]);
                best.Enqueue(host, Key(host));
            }
        }

        var order = new int[graph.Count];
        for (var (at, group) = (0, next[0]); at < order.Length; at++, group = next[group])
        {
            order[at] = group - 1;
        }

        return order.AsImmutable();
    }

    private static PriorityQueue<int, int> Merged(PriorityQueue<int, int> a, PriorityQueue<int, int>? b)
    {
        var (large, small) = b?.Count > a.Count ? (b, a) : (a, b);
        while (small is not null && small.TryDequeue(out var group, out var key))
        {
            large.Enqueue(group, key);
        }

        return large;
    }
}
