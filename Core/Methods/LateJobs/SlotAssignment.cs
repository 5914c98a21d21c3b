using LanguageExt;

namespace OneMachine.Supporting;

/// <summary>
/// Theorem 1 of Kononov, Lin and Fang: when only m equal tasks take time, weighted late jobs is an assignment of tasks
/// to slots. O(n + m³).
/// </summary>
internal static class SlotAssignment
{
    // Past this many tasks, early-set gives good schedules long before the assignment is complete.
    private const int MostTasksForAuto = 4000;

    public static Method<OneStep> Row { get; } = new(
        "assignment",
        "late jobs that take no time and need one of several equal tasks: tasks are assigned to slots",
        new(Features.Precedence, instance => ObstacleIn(new(instance))),
        (instance, context) => Search(new(instance), context))
    {
        Suits = instance => new Roles(instance).Tasks.Length <= MostTasksForAuto,
    };

    /// <summary>The first condition of the theorem that fails.</summary>
    public static Option<Obstacle> ObstacleIn(Roles roles)
    {
        var (instance, tasks) = (roles.Instance, roles.Tasks);
        Option<Obstacle> Each(ImmutableArray<int> nodes, Func<int, bool> holds, string need, string failure) =>
            Obstacle.Unless(nodes.All(holds), () =>
                $"it needs {need}, and {instance.Name(nodes.First(node => !holds(node)))} {failure}");
        bool IsLikeFirst(int task) => instance.Duration[task] == instance.Duration[tasks[0]];

        return Each(roles.Jobs, job => instance.Duration[job] == 0, "jobs of duration 0", "takes time")
            | roles.TwoLevels()
            | Each(roles.Jobs, job => roles.Needs(job).Length <= 1, "at most one task for each job", "has several")
            | Each(tasks, task => roles.Needs(task).IsEmpty, "tasks that wait for nothing", "waits")
            | Each(tasks, IsLikeFirst, "tasks of equal duration", "differs from the first");
    }

    private static IEnumerable<Step> Search(Roles roles, Context context)
    {
        var (instance, tasks) = (roles.Instance, roles.Tasks);
        var unsupported = roles.Jobs.Where(job => roles.Needs(job).IsEmpty).ToImmutableArray();
        Plan InSlots(IEnumerable<int> order) => roles.Serve(
            [.. unsupported, .. order.SelectMany(task => instance.Graph.Successors[task].Where(roles.IsJob))]);

        yield return new Step.Found(InSlots(tasks));
        if (2L * sizeof(long) * tasks.Length * tasks.Length > context.MemoryBytes)
        {
            yield return new Step.GaveUp(
                $"the costs of {Words.Count(tasks.Length, "task")} in as many slots do not fit in memory; "
                + "raise the memory limit, or use early-set");
            yield break;
        }

        // The cheapest slots for some of the tasks bound the cost of all.
        var lost = unsupported.Total(job => instance.CostAt(job, 0));
        foreach (var matching in Hungarian.Grow(ImmutableArray.CreateRange(tasks, task => SlotCosts(roles, task))))
        {
            yield return new Step.Bounded(lost + matching.Cost);
            if (!matching.RowOf.Contains(-1))
            {
                yield return new Step.Found(InSlots(matching.RowOf.Select(row => tasks[row])));
            }
        }
    }

    // For each slot, the weight of the task's jobs that are due before the slot ends.
    private static ImmutableArray<long> SlotCosts(Roles roles, int task)
    {
        var (instance, slots, length) = (roles.Instance, roles.Tasks.Length, roles.Instance.Duration[task]);
        var jobs = instance.Graph.Successors[task].Where(roles.IsJob).ToImmutableArray();
        int FirstLateSlot(long due) => due < 0 ? 0 : length == 0 ? slots : (int)Math.Min(slots, due / length);
        var newlyLate = Positions.Grouped(slots + 1, jobs.Length, at => FirstLateSlot(instance.Due[jobs[at]]));
        long WeightLost(int slot) =>
            newlyLate[slot].IsEmpty ? 0 : newlyLate[slot].Sum(at => instance.Weight[jobs[at]]);
        return RunningSums.Of(slots, WeightLost)[1..];
    }
}
