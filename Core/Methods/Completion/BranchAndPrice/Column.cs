namespace OneMachine.Precedence;

/// <summary>A column of the master program: an order without waits, or a unit of idle time before a tail of one.</summary>
/// <param name="End">When each job ends; for idle time, 1 for the jobs that it delays and 0 for the others.</param>
/// <param name="Cost">Σ weight × that.</param>
/// <param name="IsIdleTime">Which of the two it is.</param>
internal sealed record Column(ImmutableArray<long> End, Int128 Cost, bool IsIdleTime)
{
    /// <summary>Whether it stays a column under one more arc.</summary>
    public bool Allows(Pair arc, ImmutableArray<long> duration) => End[arc.First] + (IsIdleTime ? 0 : duration[arc.Second]) <= End[arc.Second];

    /// <summary>The two nearest orders that allow an arc which this order breaks: one moves the second job back, the other the first job forward.</summary>
    /// <param name="arc">The arc.</param>
    /// <param name="graph">The graph without it, which says what must move along.</param>
    /// <param name="costs">The problem.</param>
    public ImmutableArray<Column> Mended(Pair arc, Dag graph, LinearCosts costs)
    {
        ImmutableArray<int> window = [.. graph.Order.Where(job => End[arc.Second] <= End[job] && End[job] <= End[arc.First]).OrderBy(job => End[job])];
        var place = Positions.Of(graph.Count, window);
        ImmutableArray<bool> Along(int moved, IEnumerable<int> places, ImmutableArray<ImmutableArray<int>> links) => Tabulation.InOrder<bool>(
            window.Length, places, (moves, at) => window[at] == moved || links[window[at]].Any(other => place[other] >= 0 && moves(place[other])));
        var delayed = Along(arc.Second, Enumerable.Range(0, window.Length), graph.Predecessors);
        var advanced = Along(arc.First, Enumerable.Range(0, window.Length).Reverse(), graph.Successors);
        return [Rearranged([.. window.OrderBy(job => delayed[place[job]])], costs), Rearranged([.. window.OrderBy(job => !advanced[place[job]])], costs)];
    }

    // The same order but for some consecutive jobs, which run as given.
    private Column Rearranged(ImmutableArray<int> jobs, LinearCosts costs)
    {
        var worked = RunningSums.Of(jobs.Length, at => costs.Instance.Duration[jobs[at]]);
        var start = jobs.Max(job => End[job]) - worked[^1];
        var place = Positions.Of(End.Length, jobs);
        var end = ImmutableArray.CreateRange(Positions.Identity(End.Length), job => place[job] < 0 ? End[job] : start + worked[place[job] + 1]);
        return new(end, Cost + jobs.Total(job => Math.BigMul(costs.Weight[job], end[job] - End[job])), IsIdleTime: false);
    }
}
