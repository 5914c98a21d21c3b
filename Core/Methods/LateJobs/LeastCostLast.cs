namespace OneMachine.Supporting;

/// <summary>Lawler's rule for maximum lateness under any precedence: of the jobs that may end last, the one due latest does. O(arcs + n log n).</summary>
/// <remarks>
/// A task has no due date, so it runs as late as it can. A missed deadline counts as an infinite cost, which the proof allows. Each job first
/// takes over the earlier dates of its successors. A job then never comes up before them, and the rule need not look at the arcs again.
/// </remarks>
internal static class LeastCostLast
{
    public static Method<Bottleneck> Row { get; } = new(
        "lawler",
        "maximum lateness under any precedence and deadlines: the order is built from its end",
        new(Features.Precedence | Features.Deadlines),
        (instance, _) => Search(instance));

    private static IEnumerable<Step> Search(Instance instance)
    {
        var order = Order(instance);
        yield return order.Length == instance.Count ? new Step.Proven(Plan.InOrder(instance, order)) : new Step.Infeasible(Conflict(instance, order));
    }

    // The end of the order, as far as the deadlines let it be built. Jobs are known by their places in the order of preference.
    private static ImmutableArray<int> Order(Instance instance)
    {
        var graph = instance.Graph;
        var byDue = Positions.Of(instance.Count, [.. instance.Jobs.OrderBy(job => instance.Due[job])]);
        var latestFirst = Traversal.TopologicalOrder(graph.Successors, graph.Predecessors, job => -byDue[job]);
        var deadline = Tabulation.InOrder<long>(instance.Count, latestFirst, (deadlineOf, job) =>
            graph.Successors[job].Aggregate(instance.Deadline[job], (earliest, next) => Math.Min(earliest, deadlineOf(next))));

        // Puts last the first choice among the allowed jobs, again and again, until the end has come down to a time.
        Tail FillDownTo(Tail tail, long time)
        {
            while (tail.End > time && !tail.Allowed.IsEmpty)
            {
                var last = latestFirst[tail.Allowed.Top];
                tail = new(tail.Allowed.Pop(), tail.End - instance.Duration[last], tail.Jobs.Push(last));
            }

            return tail;
        }

        Tail Admit(Tail before, int place)
        {
            var tail = FillDownTo(before, deadline[latestFirst[place]]);
            return tail.End <= deadline[latestFirst[place]] ? tail with { Allowed = tail.Allowed.Add(place) } : tail;
        }

        var byDeadline = instance.Jobs.Reverse().OrderByDescending(place => deadline[latestFirst[place]]);
        return [.. FillDownTo(byDeadline.Aggregate(new Tail(default, instance.Duration.Sum(), []), Admit), long.MinValue).Jobs];
    }

    // One of the unplaced jobs without an unplaced successor has to end after all the others, and none may.
    private static string Conflict(Instance instance, ImmutableArray<int> placed)
    {
        var position = Positions.Of(instance.Count, placed);
        var left = instance.Jobs.Where(job => position[job] < 0).ToImmutableArray();
        var ends = left.Where(job => instance.Graph.Successors[job].All(next => position[next] >= 0)).ToImmutableArray();
        var earlier = left.Length > ends.Length ? $", with {Words.List(left.Except(ends).Select(instance.Name))} first," : "";
        return $"{Words.List(ends.Select(instance.Name))} must end by {instance.Time(ends.Max(job => instance.Deadline[job]))}, "
            + $"but{earlier} the work takes {instance.Time(left.Sum(job => instance.Duration[job]))}";
    }

    // The jobs that are placed, when the others end, and which of those may end then.
    private readonly record struct Tail(Heap<int> Allowed, long End, ImmutableStack<int> Jobs);
}
