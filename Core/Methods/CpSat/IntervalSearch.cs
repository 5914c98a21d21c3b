using OneMachine.Sequencing;

namespace OneMachine.ConstraintProgramming;

/// <summary>
/// CP-SAT on the <see cref="IntervalModel"/>: exact for every problem without preemption, given time.
/// </summary>
/// <remarks>
/// It runs in slices of its own count of work, so that it shares the time and still repeats exactly. Each slice is
/// longer than the last, starts afresh from the best schedule and bound that are known by then, and is paid for with
/// busy steps.
/// </remarks>
internal static class IntervalSearch
{
    // Past these, CP-SAT spends any usual time limit on loading the model. A circuit has an arc for each pair of jobs.
    private const int MostIntervals = 10_000, MostJobsInCircuit = 300;

    // On a sum of times over more jobs, with no deadlines to propagate, it only takes turns away from local search.
    private const int MostJobsInOpenSums = 150;

    // A cautious figure for the memory that CP-SAT takes for each interval, arc and member of a course.
    private const int BytesPerItem = 4096;

    // The first slice takes about 0.1 s. With this growth, all earlier slices waste half as much as the last.
    private const double FirstEffort = 0.03, Growth = 3;

    // The work of one unit of CP-SAT's effort, and of loading an item.
    private const long WorkPerEffort = 3_000_000_000, WorkPerItem = 100_000;

    // A bound is passed on at once if it closes this share of the gap, and else when the slice ends.
    private const int NotableShare = 4;

    public static Method<Compulsory> Member { get; } = new(
        "cp-sat",
        "any problem without preemption, by CP-SAT",
        new(FeatureSets.Whole | Features.SetupPrices),
        (instance, context) => Steps(instance, context))
    {
        Claim = instance => ClaimOf(instance),
        Suits = instance => instance.Count <= MostJobsInOpenSums || instance.HasDeadlines
            || instance.As<Hinged>() is null,
    };

    /// <summary>
    /// Better schedules and bounds until they meet; else the last step says that none exists, or why the search gave
    /// up.
    /// </summary>
    /// <remarks>The instance has no preemption, and the user's own dates.</remarks>
    public static IEnumerable<Step> Steps(Compulsory instance, Context context, double firstEffort = FirstEffort)
    {
        if (Obstacle(instance, context) is { } reason)
        {
            yield return new Step.GaveUp(reason);
            yield break;
        }

        var own = Standing.Start(instance);
        for (var effort = firstEffort; ; effort *= Growth)
        {
            var shared = context.Known;
            own = own.After(new Step.Bounded(shared.Bound));
            own = shared.Best is { } best ? own.After(new Step.Found(best)) : own;
            var owed = (WorkToLoad(instance) + (long)(effort * WorkPerEffort)) / context.Meter.WorkPerStep;
            foreach (var step in Notable(Slice(instance, context, own, effort), own))
            {
                yield return step;
                (own, owed) = (own.After(step), owed - 1);
            }

            if (own.IsSettled || own.Reason is not null)
            {
                yield break;
            }

            for (; owed > 0; owed--)
            {
                yield return Step.Working;
            }
        }
    }

    // It is strong on maximum lateness, though the recursion over sets is usually stronger where there are set-ups. Its
    // bounds on sums are weak. Even loading the solver takes as long as a dozen steps of the other searches, so they
    // have those first.
    private static Claim ClaimOf(Instance instance)
    {
        var (delay, period) = !instance.Costs.TakesMaximum ? (300, 8) : instance.Setups.IsEmpty ? (15, 1) : (100, 4);
        return new() { Delay = delay + (int)(WorkToLoad(instance) / Meter.Usual.WorkPerStep), Period = period };
    }

    private static long Items(Instance instance) =>
        instance.Count + instance.Pauses.Length + instance.Graph.ArcCount
        + instance.Courses.Sum(course => (long)course.Jobs.Length)
        + (instance.Setups.IsEmpty ? 0 : (long)instance.Count * instance.Count);

    private static long WorkToLoad(Instance instance) => IsTooLarge(instance) ? 0 : Items(instance) * WorkPerItem;

    private static bool IsTooLarge(Instance instance) =>
        instance.Count + instance.Pauses.Length > MostIntervals
            || (!instance.Setups.IsEmpty && instance.Count > MostJobsInCircuit);

    private static string? Obstacle(Instance instance, Context context) =>
        IsTooLarge(instance) ? $"CP-SAT is not tried on more than {Words.Count(MostIntervals, "job")} and pauses, "
            + $"or {MostJobsInCircuit} with set-ups"
        : Items(instance) * BytesPerItem > context.MemoryBytes
            ? "the model for CP-SAT would not fit within the memory limit"
        : null;

    // Under maximum lateness the best schedule gives every job with a due date a deadline, which leaves the model fewer
    // times and arcs.
    private static IEnumerable<Step> Slice(Compulsory instance, Context context, Standing known, double effort)
    {
        var model = new IntervalModel(instance.As<Bottleneck>() is { } maximum && known.Best is { } best
            ? MaxLateness.AtMost(maximum, (long)best.Cost)
            : instance);
        ConstraintProgram Program() => model.Program(known.Best) with { LeastCost = known.Bound, Effort = effort };
        return model.HasRoom ? IntegerSearch.Steps(Program(), context, model.Rebuild) : [Step.Refuted];
    }

    // CP-SAT may raise its bound thousands of times, and each step costs a turn.
    private static IEnumerable<Step> Notable(IEnumerable<Step> steps, Standing known)
    {
        var told = known.Bound;
        foreach (var step in steps)
        {
            var before = known;
            known = known.After(step);
            var isNotable = known.Bound > told && NotableShare * (known.Bound - told) >= known.Best?.Cost - told;
            var isNews = step switch
            {
                Step.Bounded => isNotable,
                Step.Found => known.Best!.Cost != before.Best?.Cost,
                _ => true,
            };
            if (isNews)
            {
                told = step is Step.Bounded ? known.Bound : told;
                yield return step;
            }
        }

        yield return new Step.Bounded(known.Bound);
    }
}
