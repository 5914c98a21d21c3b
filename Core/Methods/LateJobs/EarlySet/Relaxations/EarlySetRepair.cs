namespace OneMachine.Supporting;

/// <summary>Turns a set of jobs that are early in a relaxation into schedules, by giving up one job after another until the rest are early.</summary>
internal static class EarlySetRepair
{
    private const int JobsPerStep = 20_000;

    /// <summary>The schedules on the way, for as long as the jobs that are left could beat the best. Each takes O(arcs + (n + pauses) log n).</summary>
    public static IEnumerable<Step> Steps(Instance tight, ImmutableArray<int> early, Func<Standing> known)
    {
        var place = Positions.Of(tight.Count, early);
        ImmutableArray<long> target = [.. tight.Jobs.Select(job => place[job] >= 0 && tight.Weight[job] > 0 ? tight.Due[job] : Instance.Never)];
        var givenUp = tight.Jobs.Where(job => target[job] == Instance.Never && tight.Due[job] != Instance.Never).Total(job => tight.Weight[job]);
        var trialsPerStep = 1 + (JobsPerStep / (tight.Count + (tight.Graph.ArcCount / 4)));
        for (var trial = 1; !(givenUp >= known().Best?.Cost); trial++)
        {
            ImmutableArray<long> dates = [.. target.Zip(tight.Deadline, Math.Min)];
            var plan = ByEarliestDate(tight, Windows.PulledBack(tight, dates));
            var isBetter = plan.MeetsDeadlines(tight) && !(plan.Cost >= known().Best?.Cost);
            if (isBetter || trial % trialsPerStep == 0)
            {
                yield return isBetter ? new Step.Found(plan) : Step.Working;
            }

            if (Victim(tight, plan, target, dates) is not { } victim)
            {
                break;
            }

            target = target.SetItem(victim, Instance.Never);
            givenUp += tight.Weight[victim];
        }

        yield return Step.Working;
    }

    // The jobs without a date wait until all others are done.
    private static Plan ByEarliestDate(Instance tight, ImmutableArray<long> dates)
    {
        var list = tight.SortedBy(dates);
        if (tight.Preemptive)
        {
            return Dispatching.PlanOf(tight, list);
        }

        var rank = Positions.Of(tight.Count, list);
        var runs = ListScheduling.Runs(tight, list.Where(job => dates[job] != Instance.Never), job => new(rank[job]));
        return Plan.InOrder(tight, tight.Graph.OrderLike([.. runs.Select(run => run.Job), .. list.Where(job => dates[job] == Instance.Never)]));
    }

    // Of the early jobs that delay the first to miss its date, the one that loses least weight for the time that it frees and that is needed.
    private static int? Victim(Instance tight, Plan plan, ImmutableArray<long> target, ImmutableArray<long> dates)
    {
        var runs = plan.Runs;
        var missed = Enumerable.Range(0, runs.Length).FirstOrDefault(at => runs[at].End > dates[runs[at].Job], -1);
        if (missed < 0)
        {
            return null;
        }

        var lateness = runs[missed].End - dates[runs[missed].Job];
        var released = Enumerable.Range(0, missed + 1).Select(back => missed - back).FirstOrDefault(at => runs[at].Start == tight.Release[runs[at].Job], 0);
        bool FreesTime(int job) => job == runs[missed].Job || tight.Graph.Successors[job].All(next => dates[next] == Instance.Never);
        double Price(int job) => tight.Weight[job] / (job == runs[missed].Job ? lateness : Math.Min(lateness, tight.Duration[job] + 1e-9));
        return runs[released..(missed + 1)].Select(run => run.Job).Where(job => target[job] < tight.Deadline[job] && FreesTime(job))
            .OrderBy(Price).Select(job => (int?)job).FirstOrDefault();
    }
}
