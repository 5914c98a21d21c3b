namespace OneMachine.Propagation;

/// <summary>Fills a sequence without idle time from its end.</summary>
internal static class BackwardOrder
{
    /// <summary>
    /// Repeatedly puts last the node of highest rank among those whose successors are placed and whose deadline allows
    /// it. When there is none, the result lacks the nodes that are left. O(arcs + n log n).
    /// </summary>
    public static ImmutableArray<int> Of(
        ImmutableArray<ImmutableArray<int>> predecessors, ImmutableArray<ImmutableArray<int>> successors,
        ImmutableArray<long> duration, ImmutableArray<long> deadline, ImmutableArray<int> rank)
    {
        var (waiting, order, first, end) = (new int[rank.Length], new int[rank.Length], rank.Length, 0L);
        var (free, allowed) = (new PriorityQueue<int, long>(), new PriorityQueue<int, long>());
        for (var node = 0; node < rank.Length; node++)
        {
            end += duration[node];
            waiting[node] = successors[node].Length;
            if (waiting[node] == 0)
            {
                free.Enqueue(node, -deadline[node]);
            }
        }

        while (true)
        {
            while (free.TryPeek(out var node, out _) && deadline[node] >= end)
            {
                allowed.Enqueue(free.Dequeue(), -rank[node]);
            }

            if (!allowed.TryDequeue(out var last, out _))
            {
                return order[first..].AsImmutable();
            }

            order[--first] = last;
            end -= duration[last];
            foreach (var before in predecessors[last])
            {
                if (--waiting[before] == 0)
                {
                    free.Enqueue(before, -deadline[before]);
                }
            }
        }
    }
}
