namespace OneMachine.WhatIf;

/// <summary>The jobs that one job waits for or unlocks, directly or not, in an order of the arcs. O(n + arcs).</summary>
internal static class Lineage
{
    public static ImmutableArray<int> Ancestors(this Dag graph, int job) =>
        [.. Reaching(job, [.. graph.Order.Reverse()], graph.Successors).Reverse()];

    public static ImmutableArray<int> Descendants(this Dag graph, int job) =>
        [.. Reaching(job, graph.Order, graph.Predecessors)];

    /// <summary>The arcs that keep jobs in the given order.</summary>
    public static IEnumerable<(int From, int To)> Chain(ImmutableArray<int> jobs) => jobs.Zip(jobs.Skip(1));

    private static IEnumerable<int> Reaching(int goal, ImmutableArray<int> order, ImmutableArray<ImmutableArray<int>> next)
    {
        var reaches = Tabulation.InOrder<bool>(order.Length, order, (known, job) => job == goal || next[job].Any(known));
        return order.Where(job => reaches[job] && job != goal);
    }
}
