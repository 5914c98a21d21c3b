namespace OneMachine.LocalSearch;

/// <summary>Annealing over the set of jobs that are on time: add a late job, and drop cheap ones to fit it.</summary>
/// <param name="Dates">The dates of a problem without preemption or set-ups.</param>
/// <param name="Early">For each job, whether it is in the set.</param>
/// <param name="Best">As for any walk.</param>
internal sealed record EarlySetWalk(DueDates Dates, ImmutableArray<bool> Early, ImmutableArray<int> Best) : Walk(Best)
{
    // The work for each pair of jobs that a round needs to recover from its heat, and that of changing a set.
    private const int RecoveryPerPair = 300, WorkPerChange = 20;

    private ImmutableArray<long> Weight => Dates.Instance.Weight;

    /// <summary>The walk from the jobs that are on time in a schedule.</summary>
    public static EarlySetWalk From(DueDates dates, Plan plan)
    {
        var early = plan.Runs.OrderBy(run => run.Job).Select(run => run.End <= dates.Instance.Due[run.Job]);
        return new(dates, [.. early], plan.Jobs);
    }

    public override Walk After(MeritFunction merit, WalkSlice slice)
    {
        // A schedule from elsewhere may keep a set on time that dispatching does not.
        var current = Repaired(new(Early, 0, 0), -1, double.MaxValue, slice.Work, slice.Random);
        var (best, thermostat, late) = (current, Thermostat, Late(current.Early));
        for (var done = current.Work; done < slice.Work && current.IsOnTime && !late.IsEmpty;)
        {
            var random = slice.Random[done];
            var rate = slice.AcceptanceRate(done, (double)RecoveryPerPair * Early.Length * Early.Length);
            var allowance = thermostat.Allowance(rate, random[0]);
            var job = late[random[1].Between(0, late.Length - 1)];
            var added = new Trial(current.Early.SetItem(job, true), current.Loss - Weight[job], WorkPerChange);
            var next = Repaired(added, job, current.Loss + allowance, slice.Work, random[2]);
            thermostat = thermostat.After(next.Loss - current.Loss, allowance, rate);
            done += next.Work;
            if (next.IsOnTime)
            {
                (current, late) = (next, Late(next.Early));
                best = next.Loss < best.Loss ? next : best;
                done += Early.Length;
            }
        }

        var order = best.IsOnTime ? Dates.OrderOf(best.Early) : Best;
        return this with { Early = current.Early, Thermostat = thermostat, Best = order };
    }

    // The jobs just before a miss may be to blame. They reach back past each break with even odds.
    private static ImmutableArray<DatedJob> Suspects(ImmutableArray<DatedJob> run, SeededRandom random)
    {
        var first = Math.Max(0, run.Length - 2);
        while (first > 0 && !(run[first].IsBreak && random[first].Fraction < 0.5))
        {
            first--;
        }

        return run[first..];
    }

    private ImmutableArray<int> Late(ImmutableArray<bool> early) => Dates.Undecided.RemoveAll(job => early[job]);

    // Drops jobs other than the kept one, until the rest are on time, the loss is too great or the work runs out.
    private Trial Repaired(Trial trial, int kept, double mostLoss, long mostWork, SeededRandom random)
    {
        while (true)
        {
            var (run, excess, work) = Dates.Dispatch(trial.Early);
            trial = trial with { Work = trial.Work + work, IsOnTime = excess == 0 };
            var suspects = trial.IsOnTime ? [] : Suspects(run, random[trial.Work]);
            do
            {
                var (victim, _, freed) = Cheapest(suspects, trial.Early, kept, excess, random[-trial.Work]);
                if (freed == 0 || trial.Work > mostWork)
                {
                    return trial;
                }

                excess -= freed;
                var worked = trial.Work + WorkPerChange + (Early.Length / 32);
                trial = new(trial.Early.SetItem(victim, false), trial.Loss + Weight[victim], worked);
                if (trial.Loss > mostLoss)
                {
                    return trial;
                }
            }
            while (excess > 0);
        }
    }

    // Of 4 to 32 suspects, the lightest for the time that it frees. Half the time, only what is needed counts.
    private DatedJob Cheapest(
        ImmutableArray<DatedJob> suspects, ImmutableArray<bool> early, int kept, long excess, SeededRandom random)
    {
        var useful = random[0].Fraction < 0.5 ? excess : long.MaxValue;
        return Enumerable.Range(2, Math.Min(8 * suspects.Length, 128))
            .Select(sample => suspects[random[sample].Between(0, suspects.Length - 1)])
            .Where(suspect => suspect.Freed > 0 && suspect.Job != kept && early[suspect.Job])
            .Take(4 << random[1].Between(0, 3))
            .DefaultIfEmpty()
            .MinBy(suspect => (double)Weight[suspect.Job] / Math.Min(useful, suspect.Freed));
    }

    // A set, the weight that it has lost since the slice began, and the work of reaching it.
    private sealed record Trial(ImmutableArray<bool> Early, double Loss, long Work, bool IsOnTime = false);
}
