namespace OneMachine.Supporting;

/// <summary>
/// Turns a set of jobs that are early in a relaxation into schedules, by giving up one job after another until the rest
/// are early.
/// </summary>
internal static class EarlySetRepair
{
    // The work of one trial, for each job or four arcs.
    private const double WorkPerJob = 500;

    /// <summary>
    /// The schedules on the way, for as long as the jobs that are left could beat the best. Each takes O(arcs + (n +
    /// pauses) log n).
    /// </summary>
    public static IEnumerable<Step> Steps(OneStep tight, ImmutableArray<int> early, Context context)
    {
        var place = Positions.Of(tight.Count, early);
        ImmutableArray<long> target = [.. tight.Jobs.Select(job => place[job] >= 0 ? tight.Due[job] : Instance.Never)];
        var givenUp = tight.Jobs.Where(job => place[job] < 0).Total(job => tight.Weight[job]);
        var trialsPerStep = context.Meter.PerStep(WorkPerJob * (tight.Count + (tight.Graph.ArcCount / 4)));
        for (var trial = 1; !(givenUp >= context.Known.Best?.Cost); trial++)
        {
            ImmutableArray<long> dates = [.. target.Zip(tight.Deadline, Math.Min)];
            var plan = ByEarliestDate(tight, Windows.PulledBack(tight, dates));
            var isBetter = plan.MeetsDeadlines(tight) && !(plan.Cost >= context.Known.Best?.Cost);
            if (isBetter || trial % trialsPerStep == 0)
            {
                yield return isBetter ? new Step.Found(plan) : Step.Working;
            }

            if (JobToDrop(tight, plan, target, dates) is not { } dropped)
            {
                break;
            }

            target = target.SetItem(dropped, Instance.Never);
            givenUp += tight.Weight[dropped];
        }

        yield return Step.Working;
    }

    // The jobs without a date wait until all others are done.
    private static Plan ByEarliestDate(OneStep tight, ImmutableArray<long> dates)
    {
        var list = tight.SortedBy(dates);
        if (tight.Preemptive)
        {
            return Dispatching.PlanOf(tight, list);
        }

        var rank = Positions.Of(tight.Count, list);
        var runs = ListScheduling.Runs(tight, list.Where(job => dates[job] != Instance.Never), job => new(rank[job]));
        var undated = list.Where(job => dates[job] == Instance.Never);
        return Plan.InOrder(tight, tight.Graph.OrderLike([.. runs.Select(run => run.Job), .. undated]));
    }

    // Of the early jobs that delay the first to miss its date, the one that loses least weight for the time that it
    // frees and that is needed.
    private static int? JobToDrop(OneStep tight, Plan plan, ImmutableArray<long> target, ImmutableArray<long> dates)
    {
        var runs = plan.Runs;
        var missed = Enumerable.Range(0, runs.Length).FirstOrDefault(at => runs[at].End > dates[runs[at].Job], -1);
        if (missed < 0)
        {
            return null;
        }

        var late = runs[missed].Job;
        var lateness = runs[missed].End - dates[late];
        var released = Enumerable.Range(0, missed + 1).Select(back => missed - back)
            .FirstOrDefault(at => runs[at].Start == tight.Release[runs[at].Job], 0);
        bool FreesTime(int job) =>
            job == late || tight.Graph.Successors[job].All(next => dates[next] == Instance.Never);
        double Price(int job) =>
            tight.Weight[job] / (job == late ? lateness : Math.Min(lateness, tight.Duration[job] + 1e-9));
        return runs[released..(missed + 1)].Select(run => run.Job)
            .Where(job => target[job] < tight.Deadline[job] && FreesTime(job))
            .OrderBy(Price).Select(job => (int?)job).FirstOrDefault();
    }
}
