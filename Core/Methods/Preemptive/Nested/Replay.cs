namespace OneMachine.Preemptive;

/// <summary>Rebuilds a block's schedule from its gaps alone.</summary>
internal static class Replay
{
    /// <summary>
    /// The runs in time order. Outside the gaps nothing is interrupted, and a free machine takes the heaviest waiting
    /// job.
    /// </summary>
    public static IEnumerable<Run> Runs(Block block, Gap? last)
    {
        var all = Tree.Unfold(last, gap => gap is null ? [] : [gap.Inside, gap.Before]).Nodes().OfType<Gap>();
        var gaps = ImmutableQueue.CreateRange(all.OrderBy(gap => gap.First));
        var waiting = default(Heap<Priority>);
        var interrupted = ImmutableStack<Run>.Empty;
        var next = 0;
        for (var time = block.Release[0]; time < block.After(0, block.Count);)
        {
            for (; block.ReleaseOf(next) <= time; next++)
            {
                waiting = waiting.Add(block.PriorityOf(next));
            }

            Run run;
            if (!interrupted.IsEmpty && interrupted.Peek().Start == time)
            {
                interrupted = interrupted.Pop(out run);
            }
            else
            {
                run = new(waiting.Top.Job, time, time + block.Length);
                waiting = waiting.Pop();
            }

            time = gaps.IsEmpty ? run.End : Math.Min(run.End, block.Release[gaps.Peek().First]);
            if (time < run.End)
            {
                gaps = gaps.Dequeue(out var gap);
                var length = gap.Jobs * block.Length;
                interrupted = interrupted.Push(new(run.Job, time + length, run.End + length));
            }

            // One gap may follow another at once.
            if (time > run.Start)
            {
                yield return run with { End = time };
            }
        }
    }
}
