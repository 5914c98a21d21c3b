namespace OneMachine.Precedence;

/// <summary>
/// A column of the master program: an order without waits, or a unit of idle time before a tail of one.
/// </summary>
/// <param name="End">When each job ends; for idle time, 1 for the jobs that it delays and 0 for the others.</param>
/// <param name="Cost">Σ weight × that.</param>
/// <param name="IsIdleTime">Which of the two it is.</param>
internal sealed record Column(ImmutableArray<long> End, Int128 Cost, bool IsIdleTime)
{
    /// <summary>Whether it stays a column under one more arc.</summary>
    public bool Allows(Pair arc, ImmutableArray<long> duration) =>
        End[arc.First] + (IsIdleTime ? 0 : duration[arc.Second]) <= End[arc.Second];

    /// <summary>The two nearest orders that allow an arc which this breaks: either job moves to the other.</summary>
    /// <remarks>The graph, which lacks the arc, says what must move along.</remarks>
    public ImmutableArray<Column> Repaired(Pair arc, Dag graph, LinearCosts costs)
    {
        var between = graph.Order.Where(job => End[arc.Second] <= End[job] && End[job] <= End[arc.First]);
        ImmutableArray<int> window = [.. between.OrderBy(job => End[job])];
        ImmutableArray<bool> Along(int moved, IEnumerable<int> jobs, ImmutableArray<ImmutableArray<int>> links) =>
            Tabulation.InOrder<bool>(graph.Count, jobs, (moves, job) => job == moved || links[job].Any(moves));
        var delayed = Along(arc.Second, window, graph.Predecessors);
        var advanced = Along(arc.First, window.Reverse(), graph.Successors);

        // The same order but for the window, in which some jobs go last.
        Column Rearranged(Func<int, bool> goesLast)
        {
            ImmutableArray<int> jobs = [.. window.OrderBy(goesLast)];
            var worked = RunningSums.Of(jobs.Length, at => costs.Instance.Duration[jobs[at]]);
            var (start, place) = (End[arc.First] - worked[^1], Positions.Of(End.Length, jobs));
            var end = ImmutableArray.CreateRange(
                Positions.Identity(End.Length), job => place[job] < 0 ? End[job] : start + worked[place[job] + 1]);
            return new(end, Cost + jobs.Total(job => Math.BigMul(costs.Weight[job], end[job] - End[job])), false);
        }

        return [Rearranged(job => delayed[job]), Rearranged(job => !advanced[job])];
    }
}
