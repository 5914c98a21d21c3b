namespace OneMachine.LocalSearch;

/// <summary>Simulated annealing over the set of jobs that are on time: add a late job, and drop cheap ones until all of the set are on time again.</summary>
/// <param name="Dates">The dates of a problem without preemption or set-ups.</param>
/// <param name="Early">For each job, whether it is in the set.</param>
/// <param name="Best">As for any walk.</param>
internal sealed record EarlySetWalk(DueDates Dates, ImmutableArray<bool> Early, ImmutableArray<int> Best) : Walk(Best)
{
    // The highest acceptance rate, and the work for each pair of jobs that a round needs to recover from it.
    private const double HighestRate = 0.2, WorkPerPair = 300;

    private const int WorkPerMove = 20, MostSamplesLog = 3;

    private Instance Instance => Dates.Instance;

    /// <summary>The walk from the jobs that are on time in a schedule.</summary>
    public static EarlySetWalk From(DueDates dates, Plan plan)
    {
        var place = Positions.Of(dates.Instance.Count, plan.Jobs);
        return new(dates, [.. dates.Instance.Jobs.Select(job => plan.Runs[place[job]].End <= dates.Instance.Due[job])], plan.Jobs);
    }

    public override Walk After(MeritFunction merit, WalkSlice slice)
    {
        // A schedule from elsewhere may keep a set on time that dispatching does not.
        var current = Repaired(new(Early, 0, 0), -1, double.MaxValue, slice.Work, slice.Random);
        var (best, thermostat, late) = (current, Thermostat, Late(current.Early));
        for (var done = current.Work; done < slice.Work && current.IsOnTime && !late.IsEmpty;)
        {
            var random = slice.Random[done];
            var rate = slice.AcceptanceRate(done, HighestRate, WorkPerPair * Instance.Count * Instance.Count);
            var allowance = thermostat.Allowance(rate, random[0]);
            var job = late[random[1].Between(0, late.Length - 1)];
            var added = new Trial(current.Early.SetItem(job, true), current.Loss - Instance.Weight[job], WorkPerMove);
            var next = Repaired(added, job, current.Loss + allowance, slice.Work, random[2]);
            thermostat = thermostat.After(next.Loss - current.Loss, allowance, rate);
            done += next.Work;
            if (next.IsOnTime)
            {
                (current, late) = (next, Late(next.Early));
                best = next.Loss < best.Loss ? next : best;
                done += Instance.Count;
            }
        }

        return this with { Early = current.Early, Thermostat = thermostat, Best = best.IsOnTime ? Dates.OrderOf(best.Early) : Best };
    }

    private ImmutableArray<int> Late(ImmutableArray<bool> early) => Dates.Optional.RemoveAll(job => early[job]);

    // Drops jobs, though not the one that is kept, until the rest are on time, the loss is too great or the work runs out.
    private Trial Repaired(Trial start, int kept, double mostLoss, long mostWork, SeededRandom random)
    {
        for (var trial = start; ;)
        {
            var overload = DueDateDispatch.FirstOverload(Dates, trial.Early, random[trial.Work]);
            trial = trial with { Work = trial.Work + overload.Work };
            if (overload.Excess == 0)
            {
                return trial with { IsOnTime = true };
            }

            for (var excess = overload.Excess; excess > 0;)
            {
                var victim = Cheapest(overload.Suspects, trial.Early, kept, excess, random[-trial.Work]);
                if (victim.Freed == 0)
                {
                    return trial;
                }

                excess -= victim.Freed;
                trial = new(trial.Early.SetItem(victim.Job, false), trial.Loss + Instance.Weight[victim.Job], trial.Work + WorkPerMove + (Instance.Count / 32));
                if (trial.Loss > mostLoss || trial.Work > mostWork)
                {
                    return trial;
                }
            }
        }
    }

    // Of a sample of random size, the suspect with the least weight for the time that it frees; half the time, only what is needed counts.
    private Suspect Cheapest(ImmutableArray<Suspect> suspects, ImmutableArray<bool> early, int kept, long excess, SeededRandom random)
    {
        var useful = random[0].Fraction < 0.5 ? excess : long.MaxValue;
        double Price(Suspect suspect) => (double)Instance.Weight[suspect.Job] / Math.Min(useful, suspect.Freed);
        return Enumerable.Range(2, suspects.IsEmpty ? 0 : 4 << random[1].Between(0, MostSamplesLog))
            .Select(sample => suspects[random[sample].Between(0, suspects.Length - 1)])
            .Where(suspect => suspect.Job != kept && early[suspect.Job])
            .DefaultIfEmpty()
            .MinBy(Price);
    }

    // A set, the weight that it has lost since the slice began, and the work of reaching it.
    private sealed record Trial(ImmutableArray<bool> Early, double Loss, long Work)
    {
        public bool IsOnTime { get; init; }
    }
}
