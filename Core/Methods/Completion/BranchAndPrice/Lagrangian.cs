namespace OneMachine.Precedence;

/// <summary>The problem with its rows priced instead of enforced, solved exactly. A multiplier only shifts weights, so it is 1|prec|ΣwC again.</summary>
/// <param name="Multipliers">The scaled multiplier of each row.</param>
/// <param name="Order">The optimal order.</param>
/// <param name="Columns">That order, and then idle time before its tail of negative weight, if it has one.</param>
/// <param name="Value">The scaled optimum, which no schedule that keeps to the rows can beat.</param>
internal sealed record Lagrangian(ImmutableArray<long> Multipliers, SidneyOrder Order, ImmutableArray<Column> Columns, Int128 Value)
{
    /// <summary>The relaxation at some multipliers, following word of each slice of work. It ends without one if the memory is short.</summary>
    /// <param name="costs">The problem.</param>
    /// <param name="graph">Its precedence, with the arcs of the branches taken.</param>
    /// <param name="multipliers">The multipliers.</param>
    /// <param name="last">A relaxation to start from, if any.</param>
    /// <param name="touched">An end of each arc that is new since then.</param>
    /// <param name="memoryBytes">The memory for <c>pair-cut</c>.</param>
    public static IEnumerable<Pending<Lagrangian>> Solve(
        LinearCosts costs, Dag graph, ImmutableArray<long> multipliers, Lagrangian? last, ImmutableArray<int> touched, long memoryBytes)
    {
        var changed = last is null ? [] : costs.Rows.Where((_, row) => multipliers[row] != last.Multipliers[row]).SelectMany(row => row.Jobs);
        return (last?.Order ?? SidneyOrder.None)
            .After(graph, costs.Instance.Duration, costs.Shifted(multipliers), changed.Concat(touched), memoryBytes)
            .Select(news => news.Select(order => Of(costs, multipliers, order)));
    }

    private static Lagrangian Of(LinearCosts costs, ImmutableArray<long> multipliers, SidneyOrder order)
    {
        var (end, cost) = BlockLists.Timed(order.Blocks, costs.Instance.Duration, costs.Weight);
        var value = (costs.Scale * cost)
            + Exact.Sum(multipliers.Length, row => Math.BigMul(multipliers[row], costs.Rows[row].Difference(end) - costs.Rows[row].Limit));

        // Waiting pays before a tail of negative weight, and most before the blocks of negative ratio.
        var tailStart = Bisection.First(order.Blocks.Length, at => order.Blocks[at] is { Weight: < 0 } or { Weight: 0, Duration: 0 });
        var tailWeight = order.Blocks.Skip(tailStart).Sum(block => block.Weight);
        if (tailWeight == 0 || costs.MostIdleTime == 0)
        {
            return new(multipliers, order, [new(end, cost, IsIdleTime: false)], value);
        }

        var delayed = ImmutableArray.CreateRange(order.BlockOf, block => block >= tailStart ? 1L : 0);
        var idleTime = new Column(delayed, Exact.Sum(delayed.Length, job => delayed[job] * costs.Weight[job]), IsIdleTime: true);
        return new(multipliers, order, [new(end, cost, IsIdleTime: false), idleTime], value + Math.BigMul(tailWeight, costs.MostIdleTime));
    }
}
