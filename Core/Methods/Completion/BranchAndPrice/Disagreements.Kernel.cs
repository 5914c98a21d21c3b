namespace OneMachine.Precedence;

/// <summary>A job that the mix puts on both sides of an anchor, and the mean work that each answer moves.</summary>
/// <param name="Job">The other job.</param>
/// <param name="IfBefore">If it must come first: it and its predecessors, where they come later.</param>
/// <param name="IfAfter">If it must come second.</param>
internal readonly record struct Disagreement(int Job, double IfBefore, double IfAfter);

/// <summary>Reads a mix of columns for the pairs to branch on.</summary>
internal static class Disagreements
{
    /// <summary>All of them for one anchor. O(n × columns + those jobs × their arcs).</summary>
    public static ImmutableArray<Disagreement> With(
        int anchor, ImmutableArray<Share> mix, Dag graph, ImmutableArray<long> duration)
    {
        var (later, earlier) = (new Moved[graph.Count], new Moved[graph.Count]);
        foreach (var (column, amount) in mix)
        {
            var (end, length) = (column.End[anchor], duration[anchor]);
            for (var job = 0; job < later.Length; job++)
            {
                if (column.IsIdleTime)
                {
                    later[job].IdleTime += column.End[job] > end ? amount : 0;
                    earlier[job].IdleTime += column.End[job] < end ? amount : 0;
                }
                else
                {
                    later[job].Share += column.End[job] + length > end ? amount : 0;
                    earlier[job].Share += end + duration[job] > column.End[job] ? amount : 0;
                }
            }
        }

        var (found, seenBy, open) = (new List<Disagreement>(), new int[graph.Count], new Stack<int>());
        double Work(int job, Moved[] moved, ImmutableArray<ImmutableArray<int>> dragged, int stamp)
        {
            var work = moved[job].IdleTime;
            for (open.Push(job); open.TryPop(out var next);)
            {
                work += moved[next].Share * duration[next];
                foreach (var other in dragged[next])
                {
                    if (seenBy[other] != stamp && moved[other].Share > 0)
                    {
                        seenBy[other] = stamp;
                        open.Push(other);
                    }
                }
            }

            return work;
        }

        for (var job = 0; job < later.Length; job++)
        {
            if (job != anchor && later[job] != default && earlier[job] != default)
            {
                var ifBefore = Work(job, later, graph.Predecessors, job + 1);
                found.Add(new(job, ifBefore, Work(job, earlier, graph.Successors, -job - 1)));
            }
        }

        return [.. found];
    }

    // The share of the orders that have a job on one side of the anchor, and the idle time that parts them that way
    // round.
    private record struct Moved(double Share, double IdleTime);
}
