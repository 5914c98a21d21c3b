namespace OneMachine.Preemptive;

/// <summary>A plan from the averages of a relaxed solution, for where the paper's two roundings fall short. It may miss a deadline.</summary>
internal static class MeanRounding
{
    // Admitting jobs one at a time takes O(n² log n).
    private const int MostAdmitted = 1000;

    private const int MovesPerJob = 8;

    /// <summary>Runs jobs by their mean ends, or admits them as punctual by their mean costs, and then tries a short local search.</summary>
    public static Plan PlanOf(Instance instance, ImmutableArray<double> ends, ImmutableArray<double> costs)
    {
        var admitsJobs = instance.Objective == Objective.LateJobs && instance.Count <= MostAdmitted;
        var plan = Dispatching.PlanOf(instance, admitsJobs ? instance.SortedBy(Admitted(instance, costs)) : [.. instance.Jobs.OrderBy(job => ends[job])]);
        return Improvement.Descending(instance, instance.Graph.OrderLike(Dispatching.ByEnd(instance.Count, plan.Runs)), MovesPerJob).Last();
    }

    // The deadlines, with each job's due date made one if they can all still be met; the job that is most often on time asks first.
    private static ImmutableArray<long> Admitted(Instance instance, ImmutableArray<double> costs) => instance.Jobs
        .Where(job => instance.Weight[job] > 0 && instance.Due[job] < instance.Deadline[job])
        .OrderBy(job => costs[job] / instance.Weight[job])
        .ThenByDescending(job => instance.Weight[job])
        .Aggregate(instance.Deadline, (targets, job) =>
        {
            var tighter = targets.SetItem(job, instance.Due[job]);
            return Feasibility.FirstOverdue(instance.With(deadline: tighter)) is null ? tighter : targets;
        });
}
