namespace OneMachine;

/// <summary>
/// The time <paramref name="To"/> is at least <paramref name="Length"/> after the time <paramref name="From"/>.
/// </summary>
internal readonly record struct Separation(int From, int To, long Length);

/// <summary>
/// Minimise Σ cost × time, where each time lies in a window, ends included, and some follow others. The separations
/// form no cycle.
/// </summary>
/// <remarks>
/// All times begin as early as they can be. Then the smallest set whose delay gains most, which is a maximum closure
/// under the separations that have no slack, is delayed until it meets another limit. The times never pass the earliest
/// optimum, and the rounds do not depend on the unit.
/// </remarks>
internal sealed record DifferenceProgram(
    ImmutableArray<Period> Windows, ImmutableArray<long> Costs, ImmutableArray<Separation> Separations)
{
    private IEnumerable<int> Variables => Enumerable.Range(0, Windows.Length);

    public Int128 CostOf(ImmutableArray<long> times) =>
        Exact.Sum(times.Length, at => Math.BigMul(Costs[at], times[at]));

    /// <summary>The earliest of the cheapest times; null if no times fit.</summary>
    public ImmutableArray<long>? Solve()
    {
        var times = Earliest();
        if (Variables.Any(at => times[at] > Windows[at].To))
        {
            return null;
        }

        for (var delayed = WorthDelaying(times); delayed.Gain > 0; delayed = WorthDelaying(times))
        {
            times = Delayed(times, delayed.Members);
        }

        return times;
    }

    private static long Slack(Separation rule, ImmutableArray<long> times) =>
        times[rule.To] - times[rule.From] - rule.Length;

    private ImmutableArray<long> Earliest()
    {
        var into = Positions.Grouped(Windows.Length, Separations.Length, at => Separations[at].To);
        var order = Dag.FromArcs(Windows.Length, Separations.Select(rule => (rule.From, rule.To))).Order;
        return Tabulation.InOrder<long>(Windows.Length, order, (timeOf, variable) =>
            into[variable].Aggregate(
                Windows[variable].From,
                (time, at) => Math.Max(time, timeOf(Separations[at].From) + Separations[at].Length)));
    }

    // A time at the end of its window loses more than all others can gain.
    private Closure WorthDelaying(ImmutableArray<long> times)
    {
        var pushing = Separations.RemoveAll(rule => Slack(rule, times) > 0);
        var pushed = Positions.Grouped(Windows.Length, pushing.Length, at => pushing[at].From);
        var stuck = -1 - Costs.Total(cost => Math.Abs(cost));
        ImmutableArray<int> Targets(ImmutableArray<int> rules) => [.. rules.Select(at => pushing[at].To)];
        return Pseudoflow.Solve<Int128>(
            Implications.Of(ImmutableArray.CreateRange(pushed, Targets)),
            [.. Variables.Select(at => times[at] == Windows[at].To ? stuck : -Costs[at])]);
    }

    private ImmutableArray<long> Delayed(ImmutableArray<long> times, ImmutableArray<bool> moves)
    {
        var delay = Separations.Where(rule => moves[rule.From] && !moves[rule.To]).Select(rule => Slack(rule, times))
            .Concat(Variables.Where(at => moves[at]).Select(at => Windows[at].To - times[at])).Min();
        return [.. Variables.Select(at => moves[at] ? times[at] + delay : times[at])];
    }
}
