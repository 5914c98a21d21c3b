namespace OneMachine.Supporting;

/// <summary>
/// Finds the heaviest selection. Multipliers give a bound; goals ever further below it are then reached or ruled out,
/// each on its own core.
/// </summary>
/// <remarks>
/// The relaxation is so flat that a branch hardly lowers it, whereas the dynamic program merges the near-equal choices.
/// So the integer program is tried only when no wider run fits in memory.
/// </remarks>
/// <param name="model">The problem, whose deadlines can be met.</param>
/// <param name="context">It must learn from this search's own steps too.</param>
/// <param name="widestBeam">
/// A run up to this width looks for any better selection, and a wider one only for those that reach the goal.
/// </param>
internal sealed class KnapsackSearch(EarlySetModel model, Context context, int widestBeam = 1 << 10)
{
    // The widths grow fourfold, so that all earlier runs cost a third of the last.
    private const int WidthGrowth = 4, LargestWidth = 1 << 22;

    // A wide run comes after a beam that is so many times narrower.
    private const int BeamsPerRun = 16;

    // The first goal leaves about this many items in doubt.
    private const int FirstCore = 32;

    // A core gets multipliers of its own when it is this part of its parent.
    private const double Shrinkage = 0.8;

    // The early weight of the best schedule, and the most that any can have.
    private long Reached => context.Known.Best is { } best ? model.WeightAt(best.Cost) : -1;

    private long Most => model.WeightAt(context.Known.Bound);

    /// <summary>
    /// Schedules and bounds until they meet, or until the memory and then the outside solver give out.
    /// </summary>
    public IEnumerable<Step> Steps(Knapsack knapsack)
    {
        Lagrangian? root = null;
        foreach (var bound in Multipliers.Improving(knapsack, context.Meter))
        {
            var isWorthADive = root is null || root.Estimate - bound.Estimate > knapsack.MeanWeight;
            root = bound;
            yield return AtMost(bound.MostWeight(0), goal: 0);
            foreach (var step in isWorthADive ? Run(bound, Reached + 1, width: 1) : [])
            {
                yield return step;
            }
        }

        foreach (var step in Descend(root!))
        {
            yield return step;
        }
    }

    // A lower goal is no easier to rule out, so it begins at the width that settled the one before.
    private IEnumerable<Step> Descend(Lagrangian root)
    {
        var width = WidthGrowth;
        var distance = FirstCore * root.Knapsack.MeanWeight / root.Knapsack.Items.Length;
        var goal = long.MaxValue;
        var bound = root;
        while (IsOpen(0))
        {
            if (!IsOpen(goal))
            {
                goal = Math.Min(Most, (long)Math.Max(0, root.Estimate - distance));
                bound = root;
                distance *= 2;
            }

            goal = Math.Max(goal, Reached + 1);
            if (KnapsackCore.Of(bound, goal) is not { } core)
            {
                yield return AtMost(-1, goal);
            }
            else if (core.Variables < Shrinkage * bound.Knapsack.Variables)
            {
                foreach (var next in Multipliers.Improving(core, context.Meter).TakeWhile(_ => IsOpen(goal)))
                {
                    bound = next;
                    yield return AtMost(bound.MostWeight(0), goal);
                }
            }
            else
            {
                var attempt = width <= LargestWidth ? ByLabels(bound, goal, width) : ByProgram(core, goal);
                foreach (var step in attempt.TakeWhile(_ => IsOpen(goal)))
                {
                    yield return step;
                }

                if (IsOpen(goal) && width > LargestWidth)
                {
                    yield break;
                }

                width *= IsOpen(goal) ? WidthGrowth : 1;
            }
        }
    }

    private IEnumerable<Step> ByLabels(Lagrangian bound, long goal, int wanted)
    {
        // A run that does not fit is narrowed, unless that leaves it hardly wider than the one before.
        var width = (int)Math.Min(wanted, context.MemoryBytes / 2 / KnapsackDp.BytesPerLabel(bound.Knapsack));
        if (width < wanted / 3)
        {
            return [];
        }

        var descended = ShareDescent.Of(bound);
        return width <= widestBeam ? Run(descended, Reached + 1, width, goal)
            : Run(descended, Reached + 1, width / BeamsPerRun, goal).Concat(Run(descended, goal, width, goal));
    }

    // A run that seeks selections from some weight on, in a knapsack that keeps all those that reach a goal.
    private IEnumerable<Step> Run(Lagrangian bound, long sought, int width, long goal = 0) =>
        new KnapsackDp(bound, sought, width).Run(context.Meter).SelectMany(run => run switch
        {
            { IsDone: false } => [Step.Working],
            { Value: (null, var dropped) } => [AtMost(dropped, Math.Max(goal, sought))],
            { Value: ({ } best, var dropped) } =>
                (Step[])[new Step.Found(model.PlanOf(best)), AtMost(Math.Max(dropped, best.Weight), goal)],
        });

    private IEnumerable<Step> ByProgram(Knapsack core, long goal) =>
        EarlySetProgram.Steps(model, core, goal, context).Select(step => step switch
        {
            Step.Bounded(var cost) => AtMost(model.WeightAt(cost), goal),
            Step.Infeasible => AtMost(-1, goal),
            Step.GaveUp(var reason) => new Step.GaveUp(
                $"the sets of early jobs that are left do not fit within the memory limit, and {reason}"),
            _ => step,
        });

    // Whether a better selection that reaches a goal may still exist.
    private bool IsOpen(long goal) => Most >= goal && Most > Reached;

    // The bound that follows if no selection that reaches a goal weighs more than so much.
    private Step.Bounded AtMost(long most, long goal) => new(model.CostOf(Math.Max(most, goal - 1)));
}
