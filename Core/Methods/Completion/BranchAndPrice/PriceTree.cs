namespace OneMachine.Precedence;

/// <summary>
/// The lazy tree that <see cref="BranchAndPrice"/> folds. Each round is a node, so a best-first fold leaves a branch as soon as its bound is not the
/// least.
/// </summary>
/// <param name="costs">The problem.</param>
/// <param name="toBeat">The cost of a known schedule. It only guides how long rounds go on and where to branch.</param>
/// <param name="memoryBytes">The memory for pricing.</param>
internal sealed class PriceTree(LinearCosts costs, Func<Int128> toBeat, long memoryBytes)
{
    // The first box around the multipliers, as a share of their size.
    private const double RootRadius = 1, BranchRadius = 0.1;

    // Rounds end when they can close only this share of the gap, which counts as at most a share of the bound. A branch that closes less has stalled.
    private const double ConvergedShare = 0.1, StalledShare = 0.01, WidestGap = 0.01;

    // A branch inherits so many columns for each row of the master.
    private const int ColumnsPerRow = 3;

    private double FinestTolerance => 0.01 * (double)costs.Step;

    public Tree<PriceNode> From(Int128 bound) => Tree.Unfold<PriceNode>(new PriceNode.Root(bound), Children);

    private IEnumerable<PriceNode> Children(PriceNode node) => node switch
    {
        PriceNode.Root root => FirstRound(root),
        PriceNode.Branch branch => FirstRound(branch),
        PriceNode.Priced { HasConverged: false } priced => NextRound(priced),
        PriceNode.Priced converged => Branches(converged),
        _ => [],
    };

    private IEnumerable<PriceNode> FirstRound(PriceNode.Root root)
    {
        var pricing = Lagrangian.Solve(costs, costs.Instance.Graph, [.. costs.Rows.Select(_ => 0L)], null, [], memoryBytes);
        return Round(root.Bound, new(costs.Instance.Graph, [], null), pricing, first => ColumnGeneration.Start(costs, first, [], [], RootRadius));
    }

    private IEnumerable<PriceNode> FirstRound(PriceNode.Branch branch)
    {
        var (parent, arc, best) = (branch.Parent, branch.Arc, branch.Parent.State.Best);
        var path = new BranchPath(parent.Path.Graph.With(arc.First, arc.Second), parent.Path.Stalls, (branch.Anchor, best.Value));
        var pricing = Lagrangian.Solve(costs, path.Graph, best.Multipliers, best, [arc.First], memoryBytes);

        // A large master sheds the rows without a multiplier, which makes room for others.
        var rows = parent.State.Master.Rows.RemoveAll(row => best.Multipliers[row] == 0 && parent.State.Master.Rows.Length > Master.MostRows / 3);
        return Round(branch.Bound, path, pricing, first => ColumnGeneration.Start(costs, first, rows, Inherited(parent, arc), BranchRadius));
    }

    private IEnumerable<PriceNode> NextRound(PriceNode.Priced node) =>
        Round(node.Bound, node.Path, Lagrangian.Solve(costs, node.Path.Graph, node.State.Proposal, node.State.Last, [], memoryBytes), node.State.After);

    private IEnumerable<PriceNode> Round(Int128 bound, BranchPath path, IEnumerable<Pending<Lagrangian>> pricing, Func<Lagrangian, ColumnGeneration> learn)
    {
        foreach (var (isDone, relaxation, _) in pricing)
        {
            if (isDone)
            {
                var raised = Int128.Max(bound, costs.AtLeast(relaxation.Value));
                var tolerance = Math.Max(FinestTolerance, ConvergedShare * Gap(raised));
                var state = learn(relaxation).Widened(tolerance);
                yield return new PriceNode.Priced(raised, path, state, state.HasConverged(tolerance));
                yield break;
            }

            yield return new PriceNode.Working(bound);
        }

        yield return new PriceNode.Leaf(bound, null);
    }

    // Columns that agree make a schedule, and rounds alone should then lift the bound to it. Where rounding stops them short, any pair will do.
    private IEnumerable<PriceNode> Branches(PriceNode.Priced converged)
    {
        var node = converged with { Path = converged.Path with { Stalls = Stalls(converged) } };
        IEnumerable<PriceNode> Answers(Pair pair) =>
            [new PriceNode.Branch(node, pair.Second, pair), new PriceNode.Branch(node, pair.Second, new(pair.Second, pair.First))];
        if (PairChoice.Disputed(node.Path.Graph, node.State, node.Path.Stalls) is { } disputed)
        {
            return Answers(disputed);
        }

        var finer = node.State.Widened(FinestTolerance);
        if (!finer.HasConverged(FinestTolerance))
        {
            return NextRound(converged with { State = finer });
        }

        ImmutableArray<int> order = [.. node.State.Best.Order.Jobs];
        return PairChoice.Any(costs, node.Path.Graph, order) is { } open ? Answers(open) : [Leaf(node.Bound, order)];
    }

    // Every anchor has its place, so multipliers no longer affect the order between anchors, and the priced order is the best.
    // Running it as early as it can is best too, unless waiting can pay.
    private PriceNode.Leaf Leaf(Int128 bound, ImmutableArray<int> order)
    {
        var plan = Dispatching.PlanOf(costs.Instance, order);
        return plan.MeetsDeadlines(costs.Instance) ? new(costs.WaitingCanPay ? bound : plan.Cost, plan) : new(costs.Ceiling, null);
    }

    // The columns in the parent's solution, mended where they break the arc, and the latest others that allow it.
    private ImmutableArray<Column> Inherited(PriceNode.Priced parent, Pair arc)
    {
        var master = parent.State.Master;
        var used = ImmutableArray.CreateRange(master.Mix, share => share.Column);
        bool Allows(Column column) => column.Allows(arc, costs.Instance.Duration);
        var spare = master.Columns.Where(column => Allows(column) && !used.Contains(column)).TakeLast(ColumnsPerRow * (master.Rows.Length + 2) - used.Length);
        return [.. spare, .. used.SelectMany(column => Allows(column) ? [column] : column.IsIdleTime ? [] : column.Mended(arc, parent.Path.Graph, costs))];
    }

    private ImmutableDictionary<int, int> Stalls(PriceNode.Priced node) => node.Path.Last is not var (anchor, before) ? node.Path.Stalls
        : (double)(node.State.Best.Value - before) / costs.Scale > StalledShare * Gap(node.Bound) ? node.Path.Stalls.Remove(anchor)
        : node.Path.Stalls.SetItem(anchor, node.Path.Stalls.GetValueOrDefault(anchor) + 1);

    private double Gap(Int128 bound) => Math.Min((double)(toBeat() - bound), WidestGap * Math.Abs((double)bound));
}
