namespace OneMachine.Precedence;

/// <summary>The exact method for a linear cost with some dates and lags: a best-first fold of a tree.</summary>
/// <remarks>
/// Each date or lag is a <see cref="Row"/>. Pricing the rows leaves a problem for <c>pair-cut</c>, whose optimum is a
/// bound. <see cref="ColumnGeneration"/> finds the prices. A branch adds one arc, so all nodes are alike in kind.
/// </remarks>
internal static class BranchAndPrice
{
    public const Features Handled = Features.Precedence | Features.Releases | Features.Deadlines | Features.Lags;

    // Up to so many rows it usually ends before any other method would, and has the first rounds to itself.
    // Without precedence the bound over time is as strong, and waits less.
    private const int FewRows = 32, LongHeadStart = 500, ShortHeadStart = 50;

    public static Method<Hinged> Member { get; } = new(
        "branch-and-price",
        "weighted completion or tardiness with some deadlines, releases, lags or due dates, "
            + "by pricing them into pair-cut",
        new(Handled),
        (instance, context) => Steps(LinearCosts.Of(instance), context))
    {
        Suits = instance => !IsCrowded(instance) || (instance.Graph.ArcCount > 0 && !Row.DueDates(instance).Any()),
        Claim = instance => new() { Period = IsCrowded(instance) ? 4 : 1, HeadStart = HeadStart(instance) },
    };

    public static int HeadStart(Instance instance) => RowCount(instance) > Math.Min(FewRows, instance.Count / 3) ? 0
        : instance.Graph.ArcCount > 0 ? LongHeadStart : ShortHeadStart;

    /// <summary>Better schedules and bounds until they meet, or the finding that no schedule exists.</summary>
    public static IEnumerable<Step> Steps(LinearCosts costs, Context context)
    {
        var (tight, step) = (costs.Instance.Tightened(), context.Meter.WorkPerStep);
        Int128 Cutoff(Findings state) => Int128.Min(costs.ToBeat(context.Known.Best), costs.ToBeat(state.Best));
        bool HasNews(Findings state) => state.Best?.Cost < costs.ToBeat(context.Known.Best);
        IEnumerable<Step> Report(Findings state, Int128 bound) =>
            HasNews(state) ? [new Step.Found(state.Best!), new Step.Bounded(bound)] : [new Step.Bounded(bound)];
        Int128? Open(Findings state, PriceNode node) =>
            node is PriceNode.Working or PriceNode.Leaf || node.Bound >= Cutoff(state) ? null : node.Bound;
        Findings Visit(Findings state, PriceNode node, Int128 elsewhere)
        {
            var best = Schedules(tight, node, Cutoff(state)).Prepend(state.Best).MinBy(plan => plan?.Cost);
            var leafBound = node is PriceNode.Leaf ? Int128.Min(state.LeafBound, node.Bound) : state.LeafBound;
            var lower = Int128.Min(leafBound, Int128.Min(node.Bound, elsewhere));
            return new(best, Int128.Max(state.Lower, lower), leafBound, Math.Min(step, Work(costs, node)));
        }

        // Half of the memory is for pricing, which is too quick to share out, and half for the waiting nodes.
        var half = context with { MemoryBytes = context.MemoryBytes / 2, Parallel = ParallelMap.Sequential };
        var last = new Findings(null, costs.Instance.LeastCost, costs.Ceiling, 0);
        var states = new PriceTree(costs, half).From(last.Lower)
            .ScanBestFirst(last, Visit, Open, half.MemoryBytes / BytesPerNode(costs));
        foreach (var state in context.Meter.Sample(states, state => state.Work))
        {
            last = state;
            foreach (var news in Report(state, Int128.Min(state.Lower, Cutoff(state))))
            {
                yield return news;
            }
        }

        var bound = Int128.Min(last.LeafBound, Cutoff(last));
        var reason = costs.WaitingCanPay ? "the best times for an order could not be proven" : PairCut.OutOfMemory;
        IEnumerable<Step> verdict = bound == costs.Ceiling ? [Step.Refuted]
            : bound == Cutoff(last) ? Report(last, bound)
            : [.. Report(last, bound), new Step.GaveUp(reason)];
        foreach (var news in verdict)
        {
            yield return news;
        }
    }

    // The root's every order is repaired, so that a schedule comes early. Later ones are tried if they need no repair.
    private static IEnumerable<Plan> Schedules(Compulsory tight, PriceNode node, Int128 cutoff) => node switch
    {
        _ when node.Bound >= cutoff => [],
        PriceNode.Leaf { Plan: { } plan } => [plan],
        PriceNode.Priced { HasConverged: true, State: var state } => Repair.FromMix(tight, state.Master),
        PriceNode.Priced(_, var graph, var (master, _, last, _, _), _)
            when graph == master.Costs.Instance.Graph || master.Costs.IsScheduleBelow(last.Columns[0], cutoff) =>
            Repair.Near(tight, [.. last.Order.Jobs]),
        _ => [],
    };

    // Pricing, the master's pivots (many when it starts), and after the last round the repairs and the choice of pair.
    private static long Work(LinearCosts costs, PriceNode node)
    {
        if (node is not PriceNode.Priced { State: var state, HasConverged: var hasConverged })
        {
            return node is PriceNode.Working ? long.MaxValue : 0;
        }

        var rows = state.Master.Rows.Length + 2L;
        var pivots = state.Rounds == 1 ? 2 * rows : 8;
        var perPivot = rows * (rows + state.Master.Columns.Length) * 5 / 8;
        var perJob = hasConverged ? 1000 + (rows * rows) : 50;
        return state.Last.Order.Work + (pivots * perPivot) + (perJob * costs.Instance.Count);
    }

    // A waiting node holds some columns and orders of its own, and its master program.
    private static long BytesPerNode(LinearCosts costs) =>
        8_000 + (300L * costs.Instance.Count) + (60 * (long)Math.Pow(Math.Min(costs.Rows.Length, Master.MostRows), 2));

    private static int RowCount(Instance instance) =>
        Row.Constraints(instance).Count() + (instance.As<Hinged>() is { } hinged ? Row.DueDates(hinged).Count() : 0);

    // With a row for most jobs, a bound over time is the stronger.
    private static bool IsCrowded(Instance instance) => 2 * RowCount(instance) > instance.Count;

    // Lower holds for every schedule that beats the cutoff. LeafBound is the least bound of a leaf, which only a
    // schedule can close. Work is the latest node's.
    private sealed record Findings(Plan? Best, Int128 Lower, Int128 LeafBound, long Work);
}
