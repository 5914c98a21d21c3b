namespace OneMachine.LocalSearch;

/// <summary>Lists jobs by earliest date, each with its ancestors just before it.</summary>
internal static class DueDateList
{
    /// <summary>The list up to the first miss when run back to back, and each job's place in it or −1.</summary>
    public static (Dispatched List, ImmutableArray<int> RankOf) Of(DueDates dates, ImmutableArray<bool> early)
    {
        var (instance, count) = (dates.Instance, dates.Instance.Count);
        var (list, rankOf, path) = (GC.AllocateUninitializedArray<DatedJob>(count), new int[count], new Stack<int>());
        var (listed, total, excess, work) = (0, 0L, 0L, (long)count);
        Array.Fill(rankOf, -1);
        for (var at = 0; at < dates.Ascending.Length && excess == 0; at++)
        {
            var (date, root, isDeadline) = dates.Ascending[at];
            var before = total;
            for (var job = root; rankOf[root] < 0 && (isDeadline || early[root]);)
            {
                var (needed, next) = (instance.Graph.Predecessors[job], 0);
                while (next < needed.Length && rankOf[needed[next]] >= 0)
                {
                    next++;
                }

                work += next;
                if (next < needed.Length)
                {
                    path.Push(job);
                    job = needed[next];
                    continue;
                }

                total += instance.Duration[job];
                list[rankOf[job] = listed++] = new(job, date, job != root || isDeadline ? 0 : total - before);
                excess = Math.Max(0, total - date);
                path.TryPop(out job);
            }
        }

        return (new([.. list.AsSpan(0, listed)], excess, work), rankOf.AsImmutable());
    }
}
