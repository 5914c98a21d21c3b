namespace OneMachine.Precedence;

/// <summary>The problem with its rows priced, solved exactly. That only shifts weights, so it is 1|prec|ΣwC.</summary>
/// <param name="Multipliers">The scaled multiplier of each row.</param>
/// <param name="Order">The optimal order.</param>
/// <param name="Columns">That order, and then idle time before its tail of negative weight, if it has one.</param>
/// <param name="Value">The scaled optimum, which no schedule that keeps to the rows can beat.</param>
internal sealed record Lagrangian(
    ImmutableArray<long> Multipliers, SidneyOrder Order, ImmutableArray<Column> Columns, Int128 Value)
{
    /// <summary>Word of each step, then the relaxation at some multipliers, unless the memory is short.</summary>
    /// <remarks>It starts from the last one, if any. An end of each arc that is new since then is touched.</remarks>
    public static IEnumerable<Pending<Lagrangian>> Solve(
        LinearCosts costs,
        Dag graph,
        ImmutableArray<long> multipliers,
        Lagrangian? last,
        ImmutableArray<int> touched,
        Context context)
    {
        var repriced = costs.Rows.Where((_, row) => last is not null && multipliers[row] != last.Multipliers[row]);
        var changed = touched.AddRange(repriced.SelectMany(row => row.Jobs));
        return (last?.Order ?? SidneyOrder.None)
            .After(graph, costs.Instance.Duration, costs.Shifted(multipliers), changed, context)
            .Select(news => news.Select(order => Of(costs, multipliers, order)));
    }

    private static Lagrangian Of(LinearCosts costs, ImmutableArray<long> multipliers, SidneyOrder order)
    {
        var (end, cost) = BlockLists.Timed(order.Blocks, costs.Instance.Duration, costs.Weight);
        var charges = Exact.Sum(multipliers.Length, row => Math.BigMul(multipliers[row], costs.Rows[row].Excess(end)));
        var (busy, value) = (new Column(end, cost, IsIdleTime: false), (costs.Scale * cost) + charges);

        // Waiting pays before a tail of negative weight, and most before the blocks of negative ratio.
        var tail = Bisection.First(order.Blocks.Length, at => order.Blocks[at].Totals is (_, < 0, _) or (0, 0, _));
        var tailWeight = order.Blocks.Skip(tail).Sum(block => block.Totals.Weight);
        if (tailWeight == 0 || costs.MostIdleTime == 0)
        {
            return new(multipliers, order, [busy], value);
        }

        var delay = ImmutableArray.CreateRange(order.BlockOf, block => block >= tail ? 1L : 0);
        var idle = new Column(delay, Exact.Sum(delay.Length, job => delay[job] * costs.Weight[job]), IsIdleTime: true);
        return new(multipliers, order, [busy, idle], value + Math.BigMul(tailWeight, costs.MostIdleTime));
    }
}
