namespace OneMachine.Precedence;

/// <summary>The linear passes over a list of blocks that every change of a <see cref="SidneyOrder"/> makes.</summary>
internal static class BlockLists
{
    /// <summary>Two sorted lists as one. Each of the few is placed by bisection.</summary>
    public static ImmutableArray<RatioBlock> Merged(ImmutableArray<RatioBlock> many, ImmutableArray<RatioBlock> few)
    {
        var (merged, taken) = (new RatioBlock[many.Length + few.Length], 0);
        for (var at = 0; at < few.Length; at++)
        {
            var before = ~many.AsSpan()[taken..].BinarySearch(few[at]);
            many.CopyTo(taken, merged, taken + at, before);
            taken += before;
            merged[taken + at] = few[at];
        }

        many.CopyTo(taken, merged, taken + few.Length, many.Length - taken);
        return merged.AsImmutable();
    }

    /// <summary>The blocks that hold none of some jobs, and all jobs of the others, ascending.</summary>
    public static (ImmutableArray<RatioBlock> Kept, ImmutableArray<int> Loose) Without(
        ImmutableArray<RatioBlock> blocks, ImmutableArray<int> blockOf, ImmutableArray<int> jobs)
    {
        var (kept, loose, from) = (new List<RatioBlock>(blocks.Length), new List<int>(), 0);
        foreach (var at in ImmutableArray.CreateRange(jobs, job => blockOf[job]).Sort())
        {
            if (at >= from)
            {
                kept.AddRange(blocks.AsSpan()[from..at]);
                loose.AddRange(blocks[at].Graph.Nodes.AsSpan());
                from = at + 1;
            }
        }

        kept.AddRange(blocks.AsSpan()[from..]);
        loose.Sort();
        return ([.. kept], [.. loose]);
    }

    /// <summary>The place of each job's block.</summary>
    public static ImmutableArray<int> Places(int jobs, ImmutableArray<RatioBlock> blocks)
    {
        var place = new int[jobs];
        for (var at = 0; at < blocks.Length; at++)
        {
            foreach (var job in blocks[at].Graph.Nodes)
            {
                place[job] = at;
            }
        }

        return place.AsImmutable();
    }

    /// <summary>Both ends of every arc at some jobs that leads to an earlier block, with repeats.</summary>
    public static ImmutableArray<int> OutOfOrder(Dag graph, ImmutableArray<int> blockOf, ImmutableArray<int> jobs)
    {
        var ends = new List<int>();
        foreach (var job in jobs)
        {
            foreach (var before in graph.Predecessors[job])
            {
                if (blockOf[before] > blockOf[job])
                {
                    ends.AddRange(before, job);
                }
            }

            foreach (var after in graph.Successors[job])
            {
                if (blockOf[after] < blockOf[job])
                {
                    ends.AddRange(job, after);
                }
            }
        }

        return [.. ends];
    }

    /// <summary>When each job ends if the blocks run in their orders without a wait, and Σ weight × end.</summary>
    public static (ImmutableArray<long> End, Int128 Cost) Timed(
        ImmutableArray<RatioBlock> blocks, ImmutableArray<long> duration, ImmutableArray<long> weight)
    {
        var (end, time, cost) = (new long[duration.Length], 0L, Int128.Zero);
        foreach (var block in blocks)
        {
            foreach (var job in block.Order)
            {
                end[job] = time += duration[job];
                cost += Math.BigMul(weight[job], time);
            }
        }

        return (end.AsImmutable(), cost);
    }
}
