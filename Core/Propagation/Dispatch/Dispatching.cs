namespace OneMachine.Propagation;

/// <summary>Turns orders and lists of priorities into schedules. Every instance here must be tightened.</summary>
internal static class Dispatching
{
    /// <summary>The schedule that an order stands for. With preemption the order is a list of priorities.</summary>
    public static Plan PlanOf(Compulsory instance, ImmutableArray<int> order) =>
        instance.Preemptive ? Plan.Of(instance, ByPriority(instance, order)) : BestTiming.Quickly(instance, order);

    /// <summary>
    /// The schedules of an order, and of the one that never waits for a job while a later one is ready.
    /// </summary>
    public static IEnumerable<Plan> Following(Compulsory instance, ImmutableArray<int> order) => instance.Preemptive
        ? [PlanOf(instance, order)]
        : [PlanOf(instance, order), PlanOf(instance, ByEnd(instance.Count, ByPriority(instance, order)))];

    /// <summary>The runs of a machine that always takes the released job that is first in a list.</summary>
    public static ImmutableArray<Run> ByPriority(Compulsory instance, ImmutableArray<int> list)
    {
        var rank = Positions.Of(instance.Count, list);
        return ListScheduling.Runs(instance, list, job => new(rank[job]));
    }

    /// <summary>The jobs in the order in which they end.</summary>
    public static ImmutableArray<int> ByEnd(int count, ImmutableArray<Run> runs)
    {
        var last = Positions.FirstAndLast(count, runs.Length, at => runs[at].Job).Last;
        return [.. Enumerable.Range(0, runs.Length).Where(at => last[runs[at].Job] == at).Select(at => runs[at].Job)];
    }

    /// <summary>Weight per unit of time × 2^64, rounded down; above all others for a job that takes no time.</summary>
    public static Int128 Density(Weighted instance, int job) =>
        instance.Duration[job] == 0 ? Int128.MaxValue : ((Int128)instance.Weight[job] << 64) / instance.Duration[job];
}
