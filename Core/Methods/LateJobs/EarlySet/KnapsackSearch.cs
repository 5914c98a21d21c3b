namespace OneMachine.Supporting;

/// <summary>
/// Finds the heaviest selection. Multipliers give a bound; goals ever further below it are then reached or ruled out,
/// each on its own core.
/// </summary>
/// <remarks>
/// Where many due dates bind, the relaxation is so flat that a branch hardly lowers it, whereas the dynamic program
/// merges the near-equal choices. Where few bind and many tasks stay open, as with deadlines, it is the other way
/// round. So wide runs alternate with the integer program.
/// </remarks>
/// <param name="model">The problem, whose deadlines can be met.</param>
/// <param name="context">It must learn from this search's own steps too.</param>
/// <param name="widestBeam">
/// A run up to this width looks for any better selection, and a wider one only for those that reach the goal.
/// </param>
internal sealed class KnapsackSearch(EarlySetModel model, Context context, int widestBeam = 1 << 10)
{
    // The widths are 4, 16, and so on, so many times.
    private const int Widths = 11;

    // A wide run comes after a beam that is so many times narrower.
    private const int BeamsPerRun = 16;

    // The outside solver gets a unit of effort for so many labels of the run before it, once that comes to enough.
    private const double LabelsPerEffort = 1e9, LabelsPerEffortWithDeadlines = 1e7, LeastEffort = 0.1;

    // The first goal leaves about this many items in doubt.
    private const int FirstCore = 32;

    // A core gets multipliers of its own when it is this part of its parent.
    private const double Shrinkage = 0.8;

    // A way to reach a goal or rule it out, given a bound on a knapsack that keeps all selections that reach it.
    private delegate IEnumerable<Step> Attempt(Lagrangian bound, long goal);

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

    // A lower goal is no easier to rule out, so it begins with the attempt that settled the one before.
    private IEnumerable<Step> Descend(Lagrangian root)
    {
        var attempts = Attempts(root.Knapsack);
        var distance = FirstCore * root.Knapsack.MeanWeight / root.Knapsack.Items.Length;
        var goal = long.MaxValue;
        var bound = root;
        while (IsOpen(0) && !attempts.IsEmpty)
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
                foreach (var step in attempts[0](bound, goal).TakeWhile(_ => IsOpen(goal)))
                {
                    yield return step;
                }

                attempts = IsOpen(goal) ? attempts.RemoveAt(0) : attempts;
            }
        }
    }

    // In order of effort. The last has no limit.
    private ImmutableArray<Attempt> Attempts(Knapsack whole)
    {
        var hasMostlyDeadlines = 2 * whole.Items.Count(item => item.IsForced) > whole.Tasks;
        var labelsPerEffort = hasMostlyDeadlines ? LabelsPerEffortWithDeadlines : LabelsPerEffort;
        IEnumerable<Attempt> AtWidth(int width) =>
        [
            (bound, goal) => ByLabels(bound, goal, width),
            (bound, goal) => ByProgramBriefly(bound, goal, width / labelsPerEffort * bound.Knapsack.Items.Length),
        ];

        var limited = Enumerable.Range(1, Widths).SelectMany(power => AtWidth(1 << (2 * power)));
        return [.. limited, (bound, goal) => ByProgram(bound, goal, effort: null)];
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

    private IEnumerable<Step> ByProgramBriefly(Lagrangian bound, long goal, double effort) =>
        effort < LeastEffort ? [] : ByProgram(bound, goal, effort).Where(step => step is not Step.GaveUp);

    private IEnumerable<Step> ByProgram(Lagrangian bound, long goal, double? effort) =>
        KnapsackCore.Of(bound, goal) is not { } core ? [AtMost(-1, goal)]
        : EarlySetProgram.Steps(model, core, goal, context, effort).Select(step => step switch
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
