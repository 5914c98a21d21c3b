namespace OneMachine.Propagation;

/// <summary>Explains why a problem has no schedule, by a small set of jobs that has none on its own.</summary>
internal static class Conflict
{
    // Shrinking dispatches at most about this many jobs in all, and this many in any one trial.
    private const int MostWork = 1_000_000, WorkPerTrial = 4_000;

    private const int MostDetails = 8;

    /// <summary>The reason in words. The instance must be known to have no schedule, and must hold the user's own releases and deadlines.</summary>
    public static string Describe(Instance instance) => instance.Setups.IsEmpty || IsPlainlyInfeasible(instance)
        ? InWords(instance.Without(Features.Setups).Only(Jobs(instance)))
        : ForLackOfSetupTime(instance);

    /// <summary>The same steps, with the reason for any finding that no schedule exists replaced by the jobs in conflict.</summary>
    public static IEnumerable<Step> Explained(this IEnumerable<Step> steps, Instance instance) =>
        steps.Select(step => step is Step.Infeasible ? new Step.Infeasible(Describe(instance)) { By = step.By } : step);

    /// <summary>Jobs, ascending, that have no schedule on their own. Unless the work runs out first, none of them can be spared.</summary>
    /// <remarks>The instance must have no schedule even without its set-ups. They are ignored, as dropping a job can lengthen one.</remarks>
    public static ImmutableArray<int> Jobs(Instance instance)
    {
        var tight = instance.Tightened();
        var jobs = Feasibility.FirstOverdue(tight.WindowsOnly()) is { } overdue ? Overload(instance, tight, overdue)
            : [.. tight.Jobs.Where(job => tight.Deadline[job] != Instance.Never)];
        var work = 0L;
        for (var size = jobs.Length; size > 1;)
        {
            size = (size + 1) / 2;
            for (var end = jobs.Length; end > 0 && (work += jobs.Length + tight.Pauses.Length + WorkPerTrial) <= MostWork; end -= size)
            {
                var rest = jobs.RemoveRange(Math.Max(0, end - size), Math.Min(end, size));
                jobs = !rest.IsEmpty && IsPlainlyInfeasible(instance.Only(rest)) ? rest : jobs;
            }
        }

        return jobs;
    }

    private static bool IsPlainlyInfeasible(Instance instance) =>
        Feasibility.Steps(instance.Without(Features.Setups).Assume<Compulsory>(), Context.Pure with { Meter = new(WorkPerTrial * Feasibility.WorkPerDispatch) }).First() is Step.Infeasible;

    // The jobs at least as urgent as the overdue one that keep the machine busy until it ends, and the jobs that narrow their windows.
    private static ImmutableArray<int> Overload(Instance instance, Instance tight, int overdue)
    {
        var (calendar, graph) = (new WorkingTime(tight.Pauses), tight.Graph);
        ImmutableArray<int> urgent = [.. tight.SortedBy(tight.Release).Where(job => tight.Deadline[job] <= tight.Deadline[overdue])];
        var crowd = Positions.Of(tight.Count, Windows.BusyPeriods(tight, calendar, urgent).First(period => period.End > tight.Deadline[overdue]).Jobs);
        bool Delays(int job, int next) => calendar.End(tight.Release[job], tight.Duration[job]) + tight.Lags.Between(job, next) > instance.Release[next];
        bool Hurries(int job, int before) => tight.Deadline[job] != Instance.Never
            && calendar.Start(tight.Deadline[job], tight.Duration[job]) - tight.Lags.Between(before, job) < instance.Deadline[before];
        var delays = Tabulation.InOrder<bool>(tight.Count, graph.Order.Reverse(), (matters, job) =>
            crowd[job] >= 0 || graph.Successors[job].Any(next => matters(next) && Delays(job, next)));
        var hurries = Tabulation.InOrder<bool>(tight.Count, graph.Order, (matters, job) =>
            crowd[job] >= 0 || graph.Predecessors[job].Any(before => matters(before) && Hurries(job, before)));
        return [.. tight.Jobs.Where(job => delays[job] || hurries[job])];
    }

    private static string ForLackOfSetupTime(Instance instance)
    {
        ImmutableArray<int> bound = [.. instance.Jobs.Where(job => instance.Deadline[job] != Instance.Never)];
        return $"{Words.List(bound.Select(instance.Name))} cannot keep {(bound.Length == 1 ? "its deadline" : "their deadlines")} in any order, once set-ups are counted"
            + (bound.Length > MostDetails ? "" : $": {string.Join("; ", bound.Select(job => Demand(instance, job)))}");
    }

    private static string InWords(Instance few)
    {
        var (calendar, names) = (new WorkingTime(few.Pauses), Words.List(few.Jobs.Select(few.Name)));
        var (from, to, need) = (few.Release.Min(), few.Deadline.Where(deadline => deadline != Instance.Never).Max(), few.Duration.Sum());
        var room = calendar.Worked(to) - calendar.Worked(from);
        var claim = $"{names} {(few.Count == 1 ? "needs" : "need")} {few.Time(need)} between {few.Time(from)} and {few.Time(to)}";
        var whole = few.Lags.IsEmpty && Feasibility.FirstOverdue(few.With(preemptive: true).Tightened()) is null;
        return few.Count == 1 && from > to ? $"{names} is released at {few.Time(from)}, after its deadline at {few.Time(to)}"
            : from <= to && need > room ? (room == to - from ? claim : $"{claim}, when the machine is available for only {few.Time(room)}")
            : few.Count == 1 ? $"{claim}, and cannot run whole between the unavailable periods"
            : $"{names} cannot keep their deadlines in any order{(whole ? " without interruption" : "")}"
                + (few.Count > MostDetails ? "" : $": {string.Join("; ", few.Jobs.Select(job => Demand(few, job)))}");
    }

    private static string Demand(Instance few, int job) =>
        $"{few.Name(job)} needs {few.Time(few.Duration[job])} "
        + (few.Deadline[job] == Instance.Never
            ? $"from {few.Time(few.Release[job])} on"
            : $"between {few.Time(few.Release[job])} and {few.Time(few.Deadline[job])}")
        + (few.Graph.Predecessors[job].IsEmpty ? "" : $", after {Words.List(few.Graph.Predecessors[job].Select(before => Awaited(few, before, job)))}");

    private static string Awaited(Instance few, int before, int job) =>
        few.Lags.Between(before, job) is > 0 and var lag ? $"{few.Name(before)} (with a lag of {few.Time(lag)})" : few.Name(before);
}
