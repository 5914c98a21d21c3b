namespace OneMachine.TimeIndexing;

/// <summary>The method <c>time-indexed</c>, for sums of job costs without preemption. <see cref="Sublimation"/> is its search.</summary>
internal static class TimeIndexed
{
    // A grid over time is of use when it is exact, or the mean job lasts this many ticks.
    private const int MostJobs = 1_000, TicksPerJob = 20;

    public static Method<Weighted> Member { get; } = new(
        "time-indexed",
        "weighted tardiness, completion or late jobs without preemption, by a Lagrangian bound over time",
        new(
            Features.Precedence | FeatureSets.Dates | Features.Lags | Features.Setups,
            instance => Obstacle.Unless(
                instance.Count + instance.Pauses.Length <= MostJobs, () => $"it takes at most {Words.Count(MostJobs, "job")} and unavailable periods"))
        {
            Costs = [CostShapes.Hinged, CostShapes.OneStep],
        },
        (instance, context) => Steps(instance, () => context.Known, context))
    {
        Claim = _ => new() { Delay = 4 },
        Suits = instance => GridOf(instance) is var grid && (grid.IsExact || grid.Tick * TicksPerJob <= instance.Duration.Sum() / instance.Count),
    };

    /// <summary>The search with both cores to itself, for plain weighted tardiness, to which no other method has anything to add.</summary>
    public static Method<Weighted> Alone { get; } = new(
        Member.Name,
        Member.Summary,
        (Member.Scope with { Costs = [CostShapes.Hinged], Features = Features.None }).And(instance =>
            Obstacle.Unless(!instance.Duration.Contains(0) && HasExactGrid(instance), () => "its times are too fine to go without other methods")),
        (instance, context) => Opening.AtOnce(instance.Simplified()).Then(instance, known => Steps(instance.Simplified(), () => known, context)));

    /// <summary>Whether the method applies, and need not round times.</summary>
    public static bool HasExactGrid(Instance instance) => Member.Scope.Admits(instance) && GridOf(instance).IsExact;

    /// <summary>Better schedules and bounds until they meet, the finding that no schedule exists, or that memory is short.</summary>
    /// <param name="instance">The instance with the user's own releases, from which the rules learn whether the machine ever waits.</param>
    /// <param name="known">The schedule to beat, if any, as other searches improve it.</param>
    /// <param name="context">The memory and the cores.</param>
    /// <param name="firstWidth">The number of prefixes of each length that the first beam keeps.</param>
    public static IEnumerable<Step> Steps(Instance instance, Func<Standing> known, Context context, int firstWidth = 16)
    {
        Plan? reported = null;
        var steps = 0L;
        foreach (var progress in Sublimation.Run(instance, () => known().Best, context, firstWidth))
        {
            if (!ReferenceEquals(progress.Best, reported))
            {
                reported = progress.Best!;
                yield return new Step.Found(reported);
            }

            // A bound holds for the schedules that beat the best; when there is no best, every schedule would.
            Step news = progress.IsSettled && progress.Best is null ? Step.Refuted : new Step.Bounded(Int128.Min(progress.Bound, progress.ToBeat));
            if (progress.IsSettled)
            {
                yield return news;
                yield break;
            }

            for (; steps < progress.Work / Progress.WorkPerStep; steps++)
            {
                yield return news;
            }
        }

        yield return new Step.GaveUp("the sets of jobs that the bound leaves do not fit within the memory limit");
    }

    private static TimeGrid GridOf(Instance instance) => TimeGrid.Of(instance, Context.Pure.MemoryBytes);
}
