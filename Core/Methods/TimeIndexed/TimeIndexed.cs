namespace OneMachine.TimeIndexing;

/// <summary>The method <c>time-indexed</c>, for sums of curves. <see cref="Sublimation"/> is its search.</summary>
internal static class TimeIndexed
{
    // A grid over time is of use when it is exact, or the mean job lasts this many ticks.
    private const int MostJobs = 1_000, TicksPerJob = 20;

    // With earliness, a proof of more jobs takes so long that local search deserves its full share.
    private const int MostEarlyJobsAlone = 250, MostJobsForHeadStart = 100;

    private const CostShape AnyCurves = CostShapes.NeverFalling | CostShape.Falling | CostShape.Makespan;

    public static Method<Compulsory> Member { get; } = new(
        "time-indexed",
        "any sum of the jobs' costs and the set-ups' prices without preemption, by a Lagrangian bound over time",
        new(
            Features.Precedence | FeatureSets.Dates | Features.Lags | Features.Setups | Features.SetupPrices,
            instance => Obstacle.Unless(
                instance.Count + instance.Pauses.Length <= MostJobs,
                () => $"it takes at most {Words.Count(MostJobs, "job")} and unavailable periods"),
            instance => Obstacle.Unless(Labeling.Covers(instance), () => "it allows no lags where waiting can pay"))
        {
            Costs = [AnyCurves],
        },
        (instance, context) => Steps(instance, context))
    {
        Claim = ClaimOf,
        Suits = instance => GridOf(instance) is var grid
            && (grid.IsExact || grid.Tick * TicksPerJob <= instance.Duration.Sum() / instance.Count),
    };

    /// <summary>The search with all cores to itself, where no other method has anything to add.</summary>
    public static Method<Compulsory> Alone { get; } = new(
        Member.Name,
        Member.Summary,
        (Member.Scope with { Features = Features.Releases }).And(instance =>
            Obstacle.Unless(IsPlain(instance), () => "it needs the help of other methods")),
        (instance, context) => Opening.AtOnce(instance.Simplified())
            .Then(instance, known => StepsAlone(instance.Simplified(), context.Knowing(known))));

    /// <summary>Whether the method applies, and need not round times.</summary>
    public static bool HasExactGrid(Instance instance) => Member.Scope.Admits(instance) && GridOf(instance).IsExact;

    /// <summary>Better schedules and bounds until they meet, no schedule exists, or memory is short.</summary>
    /// <param name="instance">The instance with the user's own releases, which tell whether the machine waits.</param>
    /// <param name="context">The schedule to beat, the memory and the cores.</param>
    /// <param name="firstWidth">The width of the first beam.</param>
    public static IEnumerable<Step> Steps(Compulsory instance, Context context, int firstWidth = 16)
    {
        var (reported, work) = ((Plan?)null, 0L);
        foreach (var progress in Sublimation.Run(instance, context, firstWidth))
        {
            if (!ReferenceEquals(progress.Best, reported))
            {
                yield return new Step.Found(reported = progress.Best!);
            }

            if (progress.IsSettled)
            {
                yield return progress.Best is null ? Step.Refuted : new Step.Bounded(progress.ToBeat);
                yield break;
            }

            for (; work + context.Meter.WorkPerStep <= progress.Work; work += context.Meter.WorkPerStep)
            {
                yield return new Step.Bounded(progress.Bound);
            }
        }

        yield return new Step.GaveUp("the sets of jobs that the bound leaves do not fit within the memory limit");
    }

    // Trials find no schedule before the best, so local search has a few turns, in case time runs out.
    private static IEnumerable<Step> StepsAlone(Compulsory instance, Context context) =>
        !instance.WaitingCanPay() ? Steps(instance, context) : Stages.InTurns(
            context.Known,
            context,
            context.Contender(own => Steps(instance, own)),
            context.Contender(own => Improvement.Steps(instance, own), new() { Delay = 20, Period = 5 }));

    // Where waiting can pay, it proves most such problems within this head start, and other methods seldom do.
    private static Claim ClaimOf(Compulsory instance) =>
        instance.WaitingCanPay() && instance.Count <= MostJobsForHeadStart && GridOf(instance).IsExact
            ? new() { HeadStart = 100 }
            : new() { Delay = 4 };

    private static bool IsPlain(Compulsory instance) =>
        (instance.WaitingCanPay() ? instance.Count <= MostEarlyJobsAlone : Dynasearch.Suits(instance))
        && !instance.Duration.Contains(0) && GridOf(instance).IsExact;

    private static TimeGrid GridOf(Instance instance) =>
        TimeGrid.Of(instance.Assume<Compulsory>(), Context.Pure.MemoryBytes);
}
