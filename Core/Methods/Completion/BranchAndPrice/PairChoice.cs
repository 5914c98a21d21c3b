namespace OneMachine.Precedence;

/// <summary>Chooses the unrelated jobs on which a node branches. The second is always an anchor.</summary>
internal static class PairChoice
{
    // Keeps a factor of 0 from hiding the others, as a share of its typical size.
    private const double Trace = 0.02;

    /// <summary>Of the pairs on which the mix disagrees, the one that promises most on both branches.</summary>
    public static Pair? Disputed(Dag graph, ColumnGeneration state)
    {
        var (costs, mix) = (state.Master.Costs, state.Master.Mix);
        double Moved(double work) => (work / costs.TypicalTime) + Trace;
        Pair? Best(IEnumerable<int> anchors) => (
            from anchor in anchors
            let tension = Tension(state, anchor)
            from found in Disagreements.With(anchor, mix, graph, costs.Instance.Duration)
            let score = tension * Moved(found.IfBefore) * Moved(found.IfAfter)
            select (Pair: (Pair?)new Pair(found.Job, anchor), Score: score))
            .DefaultIfEmpty().MaxBy(candidate => candidate.Score).Pair;
        return Best(state.Master.Rows.SelectMany(row => costs.Rows[row].Jobs).Distinct())
            ?? (costs.WaitingCanPay ? Best(costs.Anchors) : null);
    }

    /// <summary>
    /// An anchor and the unrelated job that an order runs nearest to it; null once every job is before or after each
    /// anchor.
    /// </summary>
    public static Pair? Any(LinearCosts costs, Dag graph, ImmutableArray<int> order)
    {
        var place = Positions.Of(graph.Count, order);
        var relatives = AlongArcs.Ancestors(costs.Anchors, graph.Predecessors)
            .Zip(AlongArcs.Ancestors(costs.Anchors, graph.Successors), (before, after) => before.AddRange(after));
        Pair? Nearest(int anchor, ImmutableArray<int> related) => related.Length == graph.Count - 1 ? null
            : new Pair(order.Except(related.Add(anchor)).MinBy(job => Math.Abs(place[job] - place[anchor])), anchor);
        return costs.Anchors.Zip(relatives, Nearest).FirstOrDefault(pair => pair is not null);
    }

    // What moving work across an anchor costs grows with its multipliers, and with the ratio of the work around it. The
    // powers are empirical.
    private static double Tension(ColumnGeneration state, int anchor)
    {
        var (costs, order) = (state.Master.Costs, state.Best.Order);
        var unit = costs.Scale * costs.TypicalWeight;
        var pull = (costs.RowsOf[anchor].Sum(row => state.Best.Multipliers[row]) / unit) + Trace;
        var block = order.Blocks[order.BlockOf[anchor]].Totals;
        var ratio = (Math.Abs(block.Weight) / unit * costs.TypicalTime / Math.Max(1, block.Duration)) + Trace;
        return pull * Math.Sqrt(pull * ratio * Math.Sqrt(ratio));
    }
}
