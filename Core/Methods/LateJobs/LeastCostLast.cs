namespace OneMachine.Supporting;

/// <summary>
/// Lawler's rule for maximum lateness under any precedence: of the jobs that may end last, the one due latest does.
/// O(arcs + n log n).
/// </summary>
/// <remarks>A task has no due date, so it runs as late as it can. A missed deadline is an infinite cost.</remarks>
internal static class LeastCostLast
{
    public static Method<Bottleneck> Row { get; } = new(
        "lawler",
        "maximum lateness under any precedence and deadlines: the order is built from its end",
        new(Features.Precedence | Features.Deadlines),
        (instance, _) => Search(instance));

    private static IEnumerable<Step> Search(Bottleneck instance)
    {
        var (before, after) = (instance.Graph.Predecessors, instance.Graph.Successors);
        var byDue = Positions.Of(instance.Count, [.. instance.Jobs.OrderBy(job => instance.Due[job])]);
        var order = BackwardOrder.Of(before, after, instance.Duration, instance.Deadline, byDue);
        yield return order.Length == instance.Count
            ? new Step.Proven(Plan.InOrder(instance, order))
            : new Step.Infeasible(Conflict(instance, order));
    }

    // One of the unplaced jobs without an unplaced successor has to end after all the others, and none may.
    private static string Conflict(Bottleneck instance, ImmutableArray<int> placed)
    {
        var position = Positions.Of(instance.Count, placed);
        var left = instance.Jobs.Where(job => position[job] < 0).ToImmutableArray();
        var ends = left.Where(job => instance.Graph.Successors[job].All(next => position[next] >= 0))
            .ToImmutableArray();
        string Names(IEnumerable<int> jobs) => Words.List(jobs.Select(instance.Name));
        var earlier = left.Length > ends.Length ? $", with {Names(left.Except(ends))} first," : "";
        return $"{Names(ends)} must end by {instance.Time(ends.Max(job => instance.Deadline[job]))}, "
            + $"but{earlier} the work takes {instance.Time(instance.Work(left))}";
    }
}
