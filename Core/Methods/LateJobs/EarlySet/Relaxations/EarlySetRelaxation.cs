namespace OneMachine.Supporting;

/// <summary>Late jobs with releases, pauses, lags or set-ups, through the problem that has only their arcs and deadlines.</summary>
/// <remarks>
/// Each date becomes the most work that any schedule can have done by then, so a set of jobs that can be early still can. That keeps whole jobs and
/// precedence but sees only overloads that begin at time 0; <see cref="FractionalBound"/> sees all overloads but splits jobs.
/// </remarks>
internal static class EarlySetRelaxation
{
    /// <summary>Both bounds, and schedules repaired from the relaxed ones, for a <see cref="Windows.Tightened"/> instance.</summary>
    public static IEnumerable<Step> Steps(Instance tight, Func<Standing> known, Context context) =>
        Turns.Interleave([FractionalBound.Steps(tight, known), WholeJobs(tight, known, context)], width: 2);

    /// <summary>The relaxed instance. A job that cannot be early even alone is due before 0. O((n + pauses) log n).</summary>
    public static Instance Of(Instance tight)
    {
        var calendar = new WorkingTime(tight.Pauses);
        ImmutableArray<BusyPeriod> periods = [.. Windows.BusyPeriods(tight, calendar, tight.SortedBy(tight.Release))];
        var workBefore = RunningSums.Of(periods.Length, at => periods[at].Jobs.Sum(job => tight.Duration[job]));
        long MostWorkBy(long date)
        {
            var at = Bisection.First(periods.Length, k => periods[k].End > date);
            return at == periods.Length ? workBefore[at]
                : Math.Max(workBefore[at], workBefore[at + 1] - (calendar.Worked(periods[at].End) - calendar.Worked(date)));
        }

        long Relaxed(long date, int job) => date == Instance.Never ? date
            : calendar.End(tight.Release[job], tight.Duration[job]) > date ? -1
            : MostWorkBy(date);
        var plain = tight.Without(~(Features.Precedence | Features.Deadlines));
        return plain.With(deadline: [.. tight.Deadline.Select(Relaxed)]).WithCurves(job => Curve.Step(tight.Weight[job], Relaxed(tight.Due[job], job)));
    }

    // It ends when the relaxation can raise the bound no further. The outside solver is not worth its wait here.
    private static IEnumerable<Step> WholeJobs(Instance tight, Func<Standing> known, Context context)
    {
        var relaxed = Of(tight);
        var pure = new Context(context.MemoryBytes);
        var search = new Contender<Standing, Step>(relaxedKnown =>
            EarlySet.Steps(new(new(relaxed)), relaxedKnown, pure).TakeWhile(_ => !(relaxedKnown().Best?.Cost < known().Bound)));
        IEnumerable<Step> Repaired(Plan plan) =>
            EarlySetRepair.Steps(tight, [.. plan.Runs.Where(run => run.End <= relaxed.Due[run.Job]).Select(run => run.Job)], known);

        return Stages.InTurns(Standing.Start(relaxed), pure, search).SelectMany(step => step switch
        {
            Step.Found(var plan) => Repaired(plan),
            Step.Proven(var plan) => Repaired(plan).Prepend(new Step.Bounded(plan.Cost)),
            Step.GaveUp => [Step.Working],
            _ => [step],
        });
    }
}
