namespace OneMachine.Preemptive;

/// <summary>
/// A plan from the averages of a relaxed solution, for where the paper's two roundings fall short. It may miss a
/// deadline.
/// </summary>
internal static class MeanRounding
{
    // Admitting jobs one at a time takes O(n² log n).
    private const int MostAdmitted = 1000;

    // Enough to undo the rounding's slips, and cheap beside a round of trials.
    private const int MovesPerJob = 8;

    /// <summary>Runs jobs by their mean ends, or admits them as punctual by their mean costs; then descends.</summary>
    public static Plan PlanOf(Weighted instance, PriceAscent means)
    {
        var priorities = instance.PaysOnce && instance.Count <= MostAdmitted
            ? instance.SortedBy(Admitted(instance, means.Costs))
            : [.. instance.Jobs.OrderBy(job => means.Ends[job])];
        var byEnd = Dispatching.ByEnd(instance.Count, Dispatching.PlanOf(instance, priorities).Runs);
        return Improvement.Descending(instance, byEnd, MovesPerJob, Context.Pure).Last();
    }

    // The deadlines, with each job's due date made one if they can all still be met; the job that is most often on time
    // asks first.
    private static ImmutableArray<long> Admitted(Weighted instance, ImmutableArray<double> costs) => instance.Jobs
        .Where(job => instance.Weight[job] > 0 && instance.Due[job] < instance.Deadline[job])
        .OrderBy(job => costs[job] / instance.Weight[job])
        .ThenByDescending(job => instance.Weight[job])
        .Aggregate(instance.Deadline, (targets, job) =>
        {
            var tighter = targets.SetItem(job, instance.Due[job]);
            return Feasibility.FirstOverdue(instance.With(deadline: tighter)) is null ? tighter : targets;
        });
}
