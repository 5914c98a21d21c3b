namespace OneMachine.WhatIf;

/// <summary>
/// An instance cut in two: some jobs that run at once, and the rest, whose times count from the end of those.
/// </summary>
/// <param name="Whole">The instance.</param>
/// <param name="Ahead">The runs of the first jobs.</param>
/// <param name="Others">The other jobs, by their numbers in <paramref name="Rest"/>.</param>
/// <param name="Rest">Their own instance.</param>
/// <param name="CostAhead">What to join to a cost of the rest to get that of the whole.</param>
internal sealed record Cut(
    Regular Whole, ImmutableArray<Run> Ahead, ImmutableArray<int> Others, Regular Rest, Int128 CostAhead)
{
    /// <summary>
    /// The cut after some jobs; null if it leaves nothing to solve, or a deadline has passed by then.
    /// </summary>
    public static Cut? After(Regular whole, ImmutableArray<int> first)
    {
        ImmutableArray<Run> ahead = [.. Timing.EarliestRuns(whole, first)];
        var lastRun = Positions.FirstAndLast(whole.Count, ahead.Length, at => ahead[at].Job).Last;
        ImmutableArray<int> others = [.. whole.Jobs.Where(job => lastRun[job] < 0)];
        var (origin, costs) = (ahead[^1].End, whole.Costs);
        long EndOf(int job) => lastRun[job] < 0 ? -Instance.Never : ahead[lastRun[job]].End;
        var isLeftToSolve = others.Any(job => whole.As<Bottleneck>()?.Due[job] != Instance.Never);
        if (!isLeftToSolve || whole.Jobs.Any(job => whole.Deadline[job] < (lastRun[job] < 0 ? origin : EndOf(job))))
        {
            return null;
        }

        var family = first.Aggregate(whole.Setups.Initial, whole.Setups.After);
        var rest = whole.With(
            release: [.. whole.Jobs.Select(job => whole.Ready(job, EndOf))],
            setups: whole.Setups with { Initial = family })
            .Only(others).From(origin);
        var ofFirst = first.Select(job => whole.CostAt(job, EndOf(job))).Aggregate(costs.Nothing, costs.Join);
        var ofWaiting = costs.TakesMaximum ? 0 : others.Total(job => Math.BigMul(costs.Curves[job].Slope, origin));
        return new(whole, ahead, others, rest, ofFirst + ofWaiting);
    }

    public Int128 WholeCost(Int128 ofRest) => Whole.Costs.Join(CostAhead, ofRest);

    /// <summary>What an answer about the rest says of the whole.</summary>
    public Standing Restored(Standing answer)
    {
        var origin = Ahead[^1].End;
        var runs = answer.Best?.Runs.Select(run => new Run(Others[run.Job], origin + run.Start, origin + run.End));
        return answer with
        {
            Best = runs is null ? null : Plan.Of(Whole, Ahead.Concat(runs)),
            Bound = WholeCost(answer.Bound),
        };
    }
}
