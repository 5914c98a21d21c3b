namespace OneMachine.Supporting;

/// <summary>
/// Late jobs with releases, pauses, lags or set-ups, through the problem that has only their arcs and deadlines.
/// </summary>
/// <remarks>
/// Each date becomes the most work that any schedule can have done by then, so a set of jobs that can be early still
/// can. That keeps whole jobs and precedence but sees only overloads that begin at time 0;
/// <see cref="FractionalBound"/> sees all overloads but splits jobs.
/// </remarks>
internal static class EarlySetRelaxation
{
    /// <summary>
    /// Both bounds, and schedules repaired from the relaxed ones, for a <see cref="Windows.Tightened"/> instance.
    /// </summary>
    public static IEnumerable<Step> Steps(OneStep tight, Context context) =>
        Turns.Interleave([FractionalBound.Steps(tight, context), WholeJobs(tight, context)], width: 2);

    /// <summary>
    /// The relaxed instance. A job that cannot be early even alone is due before 0. O((n + pauses) log n).
    /// </summary>
    public static OneStep Of(OneStep tight)
    {
        var calendar = new WorkingTime(tight.Pauses);
        ImmutableArray<BusyPeriod> periods = [.. Windows.BusyPeriods(tight, calendar, tight.SortedBy(tight.Release))];
        var workBefore = RunningSums.Of(periods.Length, at => tight.Work(periods[at].Jobs));
        long MostWorkBy(long date)
        {
            var at = Bisection.First(periods.Length, k => periods[k].End > date);
            long LeftToDo() => calendar.Worked(periods[at].End) - calendar.Worked(date);
            return at == periods.Length ? workBefore[at] : Math.Max(workBefore[at], workBefore[at + 1] - LeftToDo());
        }

        long Relaxed(long date, int job) => date == Instance.Never ? date
            : calendar.End(tight.Release[job], tight.Duration[job]) > date ? -1
            : MostWorkBy(date);
        return tight.Without(~EarlySetModel.Allowed)
            .With(deadline: [.. tight.Deadline.Select(Relaxed)])
            .WithCurves(job => Curve.Step(tight.Weight[job], Relaxed(tight.Due[job], job)))
            .Assume<OneStep>();
    }

    // It ends when the relaxation can raise the bound no further. The outside solver is not worth its wait here.
    private static IEnumerable<Step> WholeJobs(OneStep tight, Context context)
    {
        var relaxed = Of(tight);
        var pure = new Context(context.MemoryBytes) { Meter = context.Meter };
        var search = pure.Contender(own =>
            EarlySet.Steps(new(new(relaxed)), own).TakeWhile(_ => !(own.Known.Best?.Cost < context.Known.Bound)));
        bool IsEarly(Run run) => run.End <= relaxed.Due[run.Job];
        IEnumerable<Step> Repaired(Plan plan) =>
            EarlySetRepair.Steps(tight, [.. plan.Runs.Where(IsEarly).Select(run => run.Job)], context);

        return Stages.InTurns(Standing.Start(relaxed), pure, search).SelectMany(step => step switch
        {
            Step.Found(var plan) => Repaired(plan),
            Step.Proven(var plan) => Repaired(plan).Prepend(new Step.Bounded(plan.Cost)),
            Step.GaveUp => [Step.Working],
            _ => [step],
        });
    }
}
