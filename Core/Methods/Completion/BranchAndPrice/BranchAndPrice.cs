namespace OneMachine.Precedence;

/// <summary>The exact method for a linear cost under precedence with some dates and lags: a best-first fold over a <see cref="PriceTree"/>.</summary>
/// <remarks>
/// Each date or lag is a linear <see cref="Row"/>. Pricing the rows leaves a problem for <c>pair-cut</c>, whose optimum is a bound
/// (<see cref="Lagrangian"/>). <see cref="ColumnGeneration"/> finds the prices, and a branch adds one arc, so every node is the same kind of problem.
/// </remarks>
internal static class BranchAndPrice
{
    /// <summary>The features that it handles.</summary>
    public const Features Handled = Features.Precedence | Features.Releases | Features.Deadlines | Features.Lags;

    // Up to so many rows it usually ends before any other method would, and has the first rounds to itself.
    // Without precedence the bound over time is as strong, and waits less.
    private const int FewRows = 32, LongHeadStart = 500, ShortHeadStart = 50;

    // In the units of SidneyOrder.Work.
    private const long WorkPerStep = 400_000;

    public static Method<Hinged> Member { get; } = new(
        "branch-and-price",
        "weighted completion or tardiness with some deadlines, releases, lags or due dates, by pricing them into pair-cut",
        new(Handled),
        (instance, context) => Steps(LinearCosts.Of(instance), context))
    {
        Suits = instance => !IsCrowded(instance) || (instance.Graph.ArcCount > 0 && !LinearCosts.DueDates(instance).Any()),
        Claim = instance => new() { Period = IsCrowded(instance) ? 4 : 1, HeadStart = HeadStart(instance) },
    };

    public static int HeadStart(Instance instance) =>
        RowCount(instance) > Math.Min(FewRows, instance.Count / 3) ? 0 : instance.Graph.ArcCount > 0 ? LongHeadStart : ShortHeadStart;

    /// <summary>Better schedules and bounds until they meet, or the finding that no schedule exists.</summary>
    public static IEnumerable<Step> Steps(LinearCosts costs, Context context)
    {
        var tight = costs.Instance.Tightened();
        Int128 ToBeat() => Int128.Min(costs.Ceiling, context.Known.Best?.Cost ?? costs.Ceiling);
        Int128 Cutoff(Findings state) => Int128.Min(ToBeat(), state.Best?.Cost ?? costs.Ceiling);
        Int128? Open(Findings state, PriceNode node) => node is PriceNode.Working or PriceNode.Leaf || node.Bound >= Cutoff(state) ? null : node.Bound;
        Findings Visit(Findings state, PriceNode node, Int128 elsewhere) =>
            Schedules(tight, node, Cutoff(state)).Aggregate(state, (found, plan) => found.Trying(plan)).After(node, elsewhere, Work(costs, node));
        bool HasNews(Findings state) => state.Best?.Cost < ToBeat();

        var last = new Findings(null, costs.Instance.LeastCost, costs.Ceiling, 0);
        var tree = new PriceTree(costs, ToBeat, context.MemoryBytes / 2).From(last.Lower);
        var workPerStep = context.Meter.WorkPerStep / 25;
        var stepEnd = workPerStep;
        foreach (var state in tree.ScanBestFirst(last, Visit, Open, context.MemoryBytes / 2 / BytesPerNode(costs)))
        {
            last = state;
            if (state.Work >= stepEnd)
            {
                stepEnd = state.Work + workPerStep;
                foreach (var step in Report(state.Best, HasNews(state), Int128.Min(state.Lower, Cutoff(state))))
                {
                    yield return step;
                }
            }
        }

        var bound = Int128.Min(last.LeafBound, Cutoff(last));
        IEnumerable<Step> verdict = bound == costs.Ceiling ? [Step.Refuted]
            : bound == last.Best?.Cost && HasNews(last) ? [new Step.Proven(last.Best)]
            : bound == Cutoff(last) ? [new Step.Bounded(bound)]
            : Report(last.Best, HasNews(last), bound)
                .Append(new Step.GaveUp(costs.WaitingCanPay ? "the best times for an order could not be proven" : PairCut.OutOfMemory));
        foreach (var step in verdict)
        {
            yield return step;
        }
    }

    private static IEnumerable<Step> Report(Plan? best, bool isNew, Int128 bound) =>
        isNew ? [new Step.Found(best!), new Step.Bounded(bound)] : [new Step.Bounded(bound)];

    // The root's every order is repaired, so that a schedule comes early. Later ones are tried if they need no repair.
    private static IEnumerable<Plan> Schedules(Instance tight, PriceNode node, Int128 cutoff) => node switch
    {
        _ when node.Bound >= cutoff => [],
        PriceNode.Leaf { Plan: { } plan } => [plan],
        PriceNode.Priced { HasConverged: true, State: var state } => Repair.FromMix(tight, state.Master),
        PriceNode.Priced { Path: var path, State: var state } when path.Last is null || state.Master.Costs.IsScheduleBelow(state.Last.Columns[0], cutoff) =>
            Repair.Near(tight, [.. state.Last.Order.Jobs]),
        _ => [],
    };

    // Pricing, the master's pivots (many when it starts), and at the end of the rounds the repairs and the choice of a pair.
    private static long Work(LinearCosts costs, PriceNode node)
    {
        if (node is not PriceNode.Priced { State: var state, HasConverged: var hasConverged })
        {
            return node is PriceNode.Working ? WorkPerStep : 0;
        }

        var (rows, jobs) = (state.Master.Rows.Length + 2L, (long)costs.Instance.Count);
        var pivots = state.Rounds == 1 ? 2 * rows : 8;
        return state.Last.Order.Work + (pivots * rows * (rows + state.Master.Columns.Length) / 40) + (jobs * (hasConverged ? 40 + (rows * rows / 20) : 2));
    }

    // A waiting node holds some columns and orders of its own, and its master program.
    private static long BytesPerNode(LinearCosts costs) =>
        8_000 + (300L * costs.Instance.Count) + (60 * (long)Math.Pow(Math.Min(costs.Rows.Length, Master.MostRows), 2));

    private static int RowCount(Instance instance) => LinearCosts.Constraints(instance).Count() + LinearCosts.DueDates(instance).Count();

    // With a row for most jobs, a bound over time is the stronger.
    private static bool IsCrowded(Instance instance) => 2 * RowCount(instance) > instance.Count;

    // Lower holds for every schedule that beats the cutoff. LeafBound is the least bound of a leaf, which only a schedule can close.
    private sealed record Findings(Plan? Best, Int128 Lower, Int128 LeafBound, long Work)
    {
        public Findings Trying(Plan plan) => plan.Cost >= Best?.Cost ? this : this with { Best = plan };

        public Findings After(PriceNode node, Int128 elsewhere, long work)
        {
            var leafBound = node is PriceNode.Leaf ? Int128.Min(LeafBound, node.Bound) : LeafBound;
            return new(Best, Int128.Max(Lower, Int128.Min(leafBound, Int128.Min(node.Bound, elsewhere))), leafBound, Work + work);
        }
    }
}
