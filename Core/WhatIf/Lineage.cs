namespace OneMachine.WhatIf;

/// <summary>
/// The jobs that one job waits for or unlocks, directly or not, in an order of the arcs. O(n + arcs).
/// </summary>
internal static class Lineage
{
    public static ImmutableArray<int> Ancestors(this Dag graph, int job) =>
        [.. Reaching(job, [.. graph.Order.Reverse()], graph.Successors).Reverse()];

    public static ImmutableArray<int> Descendants(this Dag graph, int job) =>
        [.. Reaching(job, graph.Order, graph.Predecessors)];

    /// <summary>
    /// Some jobs in the given order, except that each comes after all that it waits for, which is added.
    /// </summary>
    public static ImmutableArray<int> AfterTheirAncestors(this Dag graph, ImmutableArray<int> jobs)
    {
        var place = Positions.Of(graph.Count, jobs);
        var firstNeed = Tabulation.InOrder<int>(graph.Count, graph.Order.Reverse(), (needOf, job) =>
            graph.Successors[job].Select(needOf).Append(place[job] < 0 ? int.MaxValue : place[job]).Min());
        return [.. graph.Order.Where(job => firstNeed[job] < int.MaxValue).OrderBy(job => firstNeed[job])];
    }

    /// <summary>The instance in which some jobs must run, with all that they wait for.</summary>
    public static Selectable Requiring(this Selectable instance, ImmutableArray<int> jobs)
    {
        var needed = instance.Costs.HasOptionalJobs
            ? Positions.Of(instance.Count, instance.Graph.AfterTheirAncestors(jobs))
            : [];
        return needed.IsEmpty ? instance : instance.Requiring(job => needed[job] >= 0);
    }

    /// <summary>What an answer about some jobs says of the whole instance.</summary>
    public static Standing Back(this Standing answer, Subset subset) => answer with
    {
        Best = answer.Best is null ? null : subset.Back(answer.Best),
        Bound = answer.Bound + subset.SkipCost,
    };

    /// <summary>The arcs that keep jobs in the given order.</summary>
    public static IEnumerable<(int From, int To)> Chain(ImmutableArray<int> jobs) => jobs.Zip(jobs.Skip(1));

    private static IEnumerable<int> Reaching(
        int goal, ImmutableArray<int> order, ImmutableArray<ImmutableArray<int>> next)
    {
        var reaches =
            Tabulation.InOrder<bool>(order.Length, order, (known, job) => job == goal || next[job].Any(known));
        return order.Where(job => reaches[job] && job != goal);
    }
}
