namespace OneMachine.Precedence;

/// <summary>The lazy tree that <see cref="BranchAndPrice"/> folds.</summary>
/// <remarks>
/// Each round is a node, so a best-first fold leaves a branch as soon as its bound is not the least. The incumbent
/// only guides how long the rounds go on.
/// </remarks>
internal sealed class PriceTree(LinearCosts costs, Context context)
{
    // The first box around the multipliers, as a share of their size. A branch moves them little.
    private const double RootRadius = 1, BranchRadius = 0.1;

    // Rounds end when they can close only this share of the gap, which counts as at most a share of the bound.
    private const double ConvergedShare = 0.1, WidestGap = 0.01;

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
        var graph = costs.Instance.Graph;
        var pricing = Lagrangian.Solve(costs, graph, [.. costs.Rows.Select(_ => 0L)], null, [], context);
        return Round(root.Bound, graph, pricing, first => ColumnGeneration.Start(costs, first, [], [], RootRadius));
    }

    private IEnumerable<PriceNode> FirstRound(PriceNode.Branch branch)
    {
        var (parent, arc) = branch;
        var (graph, (master, best, _, _, _)) = (parent.Graph.With(arc.First, arc.Second), parent.State);
        var pricing = Lagrangian.Solve(costs, graph, best.Multipliers, best, [arc.First], context);

        // A large master sheds the rows without a multiplier, which makes room for others.
        var rows = master.Rows.RemoveAll(row => best.Multipliers[row] == 0 && master.Rows.Length > Master.MostRows / 3);
        return Round(branch.Bound, graph, pricing, first =>
            ColumnGeneration.Start(costs, first, rows, Inherited(parent, arc), BranchRadius));
    }

    private IEnumerable<PriceNode> NextRound(PriceNode.Priced node)
    {
        var pricing = Lagrangian.Solve(costs, node.Graph, node.State.Proposal, node.State.Last, [], context);
        return Round(node.Bound, node.Graph, pricing, node.State.After);
    }

    private IEnumerable<PriceNode> Round(
        Int128 bound, Dag graph, IEnumerable<Pending<Lagrangian>> pricing, Func<Lagrangian, ColumnGeneration> learn)
    {
        foreach (var (isDone, relaxation, _) in pricing)
        {
            if (isDone)
            {
                var raised = Int128.Max(bound, costs.AtLeast(relaxation.Value));
                var gap = (double)(costs.ToBeat(context.Known.Best) - raised);
                var tolerance = Math.Max(
                    FinestTolerance, ConvergedShare * Math.Min(gap, WidestGap * Math.Abs((double)raised)));
                var state = learn(relaxation).Widened(tolerance);
                yield return new PriceNode.Priced(raised, graph, state, state.HasConverged(tolerance));
                yield break;
            }

            yield return new PriceNode.Working(bound);
        }

        yield return new PriceNode.Leaf(bound, null);
    }

    // Columns that agree make a schedule, and rounds alone should then lift the bound to it. Where rounding stops them
    // short, any pair will do.
    private IEnumerable<PriceNode> Branches(PriceNode.Priced node)
    {
        IEnumerable<PriceNode> Answers(Pair pair) =>
            [new PriceNode.Branch(node, pair), new PriceNode.Branch(node, new(pair.Second, pair.First))];
        if (PairChoice.Disputed(node.Graph, node.State) is { } disputed)
        {
            return Answers(disputed);
        }

        var finer = node.State.Widened(FinestTolerance);
        if (!finer.HasConverged(FinestTolerance))
        {
            return NextRound(node with { State = finer });
        }

        ImmutableArray<int> order = [.. node.State.Best.Order.Jobs];
        return PairChoice.Any(costs, node.Graph, order) is { } open ? Answers(open) : [Leaf(node.Bound, order)];
    }

    // Every anchor has its place, so multipliers no longer affect the order between anchors, and the priced order is
    // the best. Running it as early as it can is best too, unless waiting can pay.
    private PriceNode.Leaf Leaf(Int128 bound, ImmutableArray<int> order)
    {
        var plan = Dispatching.PlanOf(costs.Instance, order);
        return plan.MeetsDeadlines(costs.Instance)
            ? new(costs.WaitingCanPay ? bound : plan.Cost, plan)
            : new(costs.Ceiling, null);
    }

    // The columns in the parent's solution, repaired where they break the arc, and the latest others that allow it.
    private ImmutableArray<Column> Inherited(PriceNode.Priced parent, Pair arc)
    {
        var master = parent.State.Master;
        var used = ImmutableArray.CreateRange(master.Mix, share => share.Column);
        bool Allows(Column column) => column.Allows(arc, costs.Instance.Duration);
        ImmutableArray<Column> Fitting(Column column) =>
            Allows(column) ? [column] : column.IsIdleTime ? [] : column.Repaired(arc, parent.Graph, costs);
        var spare = master.Columns.Where(column => Allows(column) && !used.Contains(column))
            .TakeLast((ColumnsPerRow * (master.Rows.Length + 2)) - used.Length);
        return [.. spare, .. used.SelectMany(column => Fitting(column))];
    }
}
