namespace OneMachine.Precedence;

/// <summary>A pair on which the master's columns disagree, with the work that each answer would move, on average, across the job in a row.</summary>
/// <param name="Job">The other job.</param>
/// <param name="IfBefore">The work that moves if it must come first: it and its predecessors, where they come later.</param>
/// <param name="IfAfter">The work that moves if it must come second.</param>
internal readonly record struct Disagreement(int Job, double IfBefore, double IfAfter);

/// <summary>Reads a mix of columns for the pairs to branch on.</summary>
internal static class Disagreements
{
    /// <summary>The jobs that some columns put before a given one, and some after. O(n × columns + those jobs × their arcs).</summary>
    public static ImmutableArray<Disagreement> With(int anchor, ImmutableArray<Share> mix, Dag graph, ImmutableArray<long> duration)
    {
        var (later, earlier) = (new Moved[graph.Count], new Moved[graph.Count]);
        foreach (var (column, amount) in mix)
        {
            var (end, length) = (column.End[anchor], duration[anchor]);
            for (var job = 0; job < later.Length; job++)
            {
                if (column.IsIdleTime)
                {
                    (column.End[job] > end ? ref later[job] : ref earlier[job]).IdleTime += column.End[job] == end ? 0 : amount;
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
            if (job != anchor && later[job].Share + later[job].IdleTime > 0 && earlier[job].Share + earlier[job].IdleTime > 0)
            {
                found.Add(new(job, Work(job, later, graph.Predecessors, job + 1), Work(job, earlier, graph.Successors, -job - 1)));
            }
        }

        return [.. found];
    }

    // The share of the orders that have a job on one side of the anchor, and the idle time that parts them that way round.
    private struct Moved
    {
        public double Share, IdleTime;
    }
}
