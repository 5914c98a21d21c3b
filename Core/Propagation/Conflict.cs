namespace OneMachine.Propagation;

/// <summary>
/// Finds a small set of jobs that has no schedule on its own, and so explains why a problem has none.
/// </summary>
internal static class Conflict
{
    // Shrinking dispatches about this many jobs in all, half a second's worth, and this many in any one trial.
    private const int MostDispatched = 1_000_000, DispatchedPerTrial = 4_000;

    /// <summary>
    /// The same steps, with the jobs in conflict as the reason for any finding that no schedule exists.
    /// </summary>
    /// <remarks>The instance must hold the user's own releases and deadlines.</remarks>
    public static IEnumerable<Step> Explained(this IEnumerable<Step> steps, Selectable instance) =>
        steps.Select(step => step is Step.Infeasible ? new Step.Infeasible(Describe(instance)) { By = step.By } : step);

    /// <summary>
    /// Jobs, ascending, that have no schedule on their own. Unless the work runs out, none can be spared.
    /// </summary>
    /// <remarks>
    /// There must be no schedule even without set-ups. They are ignored, as dropping a job can lengthen one.
    /// </remarks>
    public static ImmutableArray<int> Jobs(Compulsory instance)
    {
        var tight = instance.Tightened();
        var jobs = Feasibility.FirstOverdue(tight.WindowsOnly()) is { } overdue ? Overload(instance, tight, overdue)
            : [.. tight.Jobs.Where(job => tight.Deadline[job] != Instance.Never)];
        var work = 0L;
        for (var size = jobs.Length; size > 1;)
        {
            size = (size + 1) / 2;
            for (var end = jobs.Length; end > 0 && work <= MostDispatched; end -= size)
            {
                var rest = jobs.RemoveRange(Math.Max(0, end - size), Math.Min(end, size));
                work += jobs.Length + tight.Pauses.Length + DispatchedPerTrial;
                jobs = !rest.IsEmpty && IsPlainlyInfeasible(instance.Without(Features.Setups).Only(rest)) ? rest : jobs;
            }
        }

        return jobs;
    }

    /// <summary>Why an instance has no schedule. Only the jobs that must run can be to blame.</summary>
    public static string Describe(Selectable whole)
    {
        var instance = whole.As<Compulsory>() ?? whole.Running(whole.Musts());
        var withoutSetups = instance.Without(Features.Setups);
        return instance.Setups.IsEmpty || IsPlainlyInfeasible(withoutSetups)
            ? ConflictText.Of(withoutSetups.Only(Jobs(instance)))
            : ConflictText.ForLackOfSetupTime(instance);
    }

    private static bool IsPlainlyInfeasible(Compulsory instance)
    {
        var oneTrial = Context.Pure with { Meter = new(DispatchedPerTrial * Feasibility.WorkPerDispatch) };
        return Feasibility.Steps(instance, oneTrial).First() is Step.Infeasible;
    }

    // The jobs as urgent as the overdue one that keep the machine busy until it ends, and those that narrow their
    // windows.
    private static ImmutableArray<int> Overload(Compulsory instance, Compulsory tight, int overdue)
    {
        var (calendar, graph, missed) = (new WorkingTime(tight.Pauses), tight.Graph, tight.Deadline[overdue]);
        var urgent = tight.SortedBy(tight.Release).RemoveAll(job => tight.Deadline[job] > missed);
        var crowd = Positions.Of(
            tight.Count, Windows.BusyPeriods(tight, calendar, urgent).First(busy => busy.End > missed).Jobs);
        bool Delays(int job, int next) =>
            calendar.End(tight.Release[job], tight.Duration[job]) + tight.Lags.Between(job, next)
                > instance.Release[next];
        bool Hurries(int job, int before) => tight.Deadline[job] != Instance.Never
            && calendar.Start(tight.Deadline[job], tight.Duration[job]) - tight.Lags.Between(before, job)
                < instance.Deadline[before];
        var delays = Tabulation.InOrder<bool>(tight.Count, graph.Order.Reverse(), (matters, job) =>
            crowd[job] >= 0 || graph.Successors[job].Any(next => matters(next) && Delays(job, next)));
        var hurries = Tabulation.InOrder<bool>(tight.Count, graph.Order, (matters, job) =>
            crowd[job] >= 0 || graph.Predecessors[job].Any(before => matters(before) && Hurries(job, before)));
        return [.. tight.Jobs.Where(job => delays[job] || hurries[job])];
    }
}
