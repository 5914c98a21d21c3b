using OneMachine.Precedence;

namespace OneMachine.Supporting;

/// <summary>
/// Theorem 7 of Kononov, Lin and Fang: with the tasks in a fixed order, a job waits only for the last one that it
/// needs.
/// </summary>
internal static class FixedTasks
{
    /// <summary>The costs that the theorem covers.</summary>
    public static ImmutableArray<CostShape> Costs { get; } = [CostShapes.Linear, CostShapes.OneStep];

    public static Method<Weighted> Row { get; } = new(
        "fixed-tasks",
        "supporting tasks in a fixed order: an out-tree for weighted completion, a dynamic program for late jobs",
        new(Features.Precedence, Roles.Have(roles => roles.TwoLevels() | roles.FixedTaskOrder())) { Costs = Costs },
        (instance, context) => Search(new(instance), context))
    {
        Suits = instance => new Roles(instance).Tasks.Length > 1,
    };

    public static IEnumerable<Step> Search(Roles roles, Context context) =>
        roles.Instance.PaysOnce ? LateJobs(new(roles), context) : [new Step.Proven(OutTree(roles))];

    // The tasks form a path, each job hangs from its last task, and Horn's rule orders that forest. O(arcs + n log n).
    private static Plan OutTree(Roles roles)
    {
        var (instance, depth) = (roles.Instance.Assume<Linear>(), roles.TaskDepths());
        int TasksBefore(int node) => roles.IsJob(node) ? depth[node] : depth[node] - 1;
        ImmutableArray<int> Parent(int node) =>
            roles.IsSpare(node) || TasksBefore(node) <= 0 ? [] : [roles.Tasks[TasksBefore(node) - 1]];
        var forest = Dag.FromPredecessors([.. instance.Jobs.Select(Parent)]);
        var block = Block.Of(forest, instance.Duration, instance.Weight);
        return roles.Serve([.. Horn.Order(block).Select(node => block.Jobs[node]).Where(roles.IsJob)]);
    }

    // A large table is left to early-set, which walks the same states but skips those that a bound rules out.
    private static IEnumerable<Step> LateJobs(EarlySetModel model, Context context) =>
        EarlyTable.IsSmall(model.Items, model.Roles.Tasks.Length)
            ? [new Step.Proven(model.PlanOf(EarlyTable.Select(model)))]
            : EarlySet.Search(model, context);
}
