namespace OneMachine.TimeIndexing;

/// <summary>The method <c>time-indexed</c>, for sums of curves. <see cref="Sublimation"/> is its search.</summary>
internal static class TimeIndexed
{
    // A grid over time is of use when it is exact, or the mean job lasts this many ticks.
    private const int MostJobs = 1_000, TicksPerJob = 20;

    public static Method<Regular> Member { get; } = new(
        "time-indexed",
        "weighted tardiness, completion or late jobs without preemption, by a Lagrangian bound over time",
        new(Features.Precedence | FeatureSets.Dates | Features.Lags | Features.Setups, instance => Obstacle.Unless(
            instance.Count + instance.Pauses.Length <= MostJobs,
            () => $"it takes at most {Words.Count(MostJobs, "job")} and unavailable periods"))
        {
            Costs = [CostShapes.NeverFalling],
        },
        (instance, context) => Steps(instance, context))
    {
        Claim = _ => new() { Delay = 4 },
        Suits = instance => GridOf(instance) is var grid
            && (grid.IsExact || grid.Tick * TicksPerJob <= instance.Duration.Sum() / instance.Count),
    };

    /// <summary>The search with all cores to itself, for plain tardiness, where no other has anything to add.</summary>
    public static Method<Regular> Alone { get; } = new(
        Member.Name,
        Member.Summary,
        (Member.Scope with { Costs = [CostShapes.Hinged], Features = Features.None }).And(instance => Obstacle.Unless(
            !instance.Duration.Contains(0) && HasExactGrid(instance),
            () => "its times are too fine to go without other methods")),
        (instance, context) => Opening.AtOnce(instance.Simplified())
            .Then(instance, known => Steps(instance.Simplified(), context.Knowing(known))));

    /// <summary>Whether the method applies, and need not round times.</summary>
    public static bool HasExactGrid(Instance instance) => Member.Scope.Admits(instance) && GridOf(instance).IsExact;

    /// <summary>Better schedules and bounds until they meet, no schedule exists, or memory is short.</summary>
    /// <param name="instance">The instance with the user's own releases, which tell whether the machine waits.</param>
    /// <param name="context">The schedule to beat, the memory and the cores.</param>
    /// <param name="firstWidth">The width of the first beam.</param>
    public static IEnumerable<Step> Steps(Regular instance, Context context, int firstWidth = 16)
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

    private static TimeGrid GridOf(Instance instance) =>
        TimeGrid.Of(instance.Assume<Regular>(), Context.Pure.MemoryBytes);
}
