namespace OneMachine.WhatIf;

/// <summary>The jobs that one job waits for or unlocks, directly or not. O(n + arcs).</summary>
internal static class Lineage
{
    /// <summary>In an order that respects the arcs.</summary>
    public static ImmutableArray<int> Ancestors(this Dag graph, int job) => [.. Reaching(job, [.. graph.Order.Reverse()], graph.Successors).Reverse()];

    /// <summary>In an order that respects the arcs.</summary>
    public static ImmutableArray<int> Descendants(this Dag graph, int job) => [.. Reaching(job, graph.Order, graph.Predecessors)];

    private static IEnumerable<int> Reaching(int goal, ImmutableArray<int> order, ImmutableArray<ImmutableArray<int>> neighbours)
    {
        var reaches = Tabulation.InOrder<bool>(order.Length, order, (known, job) => job == goal || neighbours[job].Any(known));
        return order.Where(job => reaches[job] && job != goal);
    }
}
