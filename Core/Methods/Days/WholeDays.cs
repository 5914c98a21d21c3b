namespace OneMachine.Days;

/// <summary>The best choice of days so far, and a cost that none beats.</summary>
internal sealed record DayStanding(DayPlan? Best, long Bound)
{
    public long ToBeat => Best?.Cost ?? DayBounds.Impossible;

    /// <summary>The better of each; the same object if the other brings nothing.</summary>
    public DayStanding With(DayStanding other) => other.ToBeat >= ToBeat && other.Bound <= Bound ? this
        : new(other.ToBeat < ToBeat ? other.Best : Best, Math.Max(Bound, other.Bound));
}

/// <summary>The method <c>whole-days</c>: annealing, the recursion and a bound by spans, in turns.</summary>
/// <param name="auto">The search that <c>auto</c> runs.</param>
internal sealed class WholeDays(Func<Instance, Context, IEnumerable<Step>> auto)
{
    // The tables hold an entry for each day and each job or course.
    private const long MostEntries = 4_000_000;

    // The recursion often ends up to the first of these numbers of jobs, and past the second hardly lifts the bound.
    private const int FewJobs = 32, MostJobsInRecursion = 100;

    // A search with little chance gets one turn in so many, as does any after so many turns that taught nothing.
    private const int UnpromisingPeriod = 8, Patience = 20;

    // With few jobs the recursion has so many rounds to end in, before another bound is sought.
    private const int SpansDelay = 200;

    /// <summary>The member of the portfolio, for which the days may be only a relaxation.</summary>
    public Method<Compulsory> Member => new(
        "whole-days",
        "courses billed by whole days, by choosing the jobs of each day",
        new(
            FeatureSets.Whole | FeatureSets.Calendar | Features.SetupPrices,
            instance => Obstacle.Unless(HasDays(instance), () => "it needs a repeating pause, such as a day's end"),
            instance => Obstacle.Unless(IsSmallEnough(instance), () => "it has too many days, or costs too large"),
            instance => Obstacle.Unless(
                WorkingDays.MakespanPrice(instance) > 0 || HasDayRates(instance),
                () => "it needs a makespan or courses that are billed by whole days")),
        Steps)
    {
        Suits = instance => HasDayRates(instance) || new DayProblem(instance).IsExact,
    };

    /// <summary>The row for problems that are all about days. It suits those that plainly have a schedule.</summary>
    public Method<Compulsory> Alone => new(
        Member.Name,
        Member.Summary,
        Member.Scope.And(instance => Obstacle.Unless(
            new DayProblem(instance).IsExact, () => "it needs costs and dates that depend only on each job's day")),
        Steps)
    {
        Suits = instance => HasDayRates(instance)
            && new DayProblem(instance) is var problem && problem.Costed(problem.FirstFit()) is not null,
    };

    /// <summary>Whether its tables fit, and its costs and multiples of its times fit in a long.</summary>
    public static bool IsSmallEnough(Compulsory instance)
    {
        var end = instance.Deadline.Max();
        var mostCost = instance.Courses.Sum(course => (double)course.Weight * course.Closing(end))
            + (WorkingDays.MakespanPrice(instance) * ((double)end + instance.Duration.Sum()));
        return (instance.Count + instance.Courses.Length) * (instance.Pauses.Length + 1L) <= MostEntries
            && Math.Max(mostCost, 32.0 * end) < DayBounds.Impossible / 4;
    }

    private static bool HasDays(Compulsory instance) =>
        !instance.Pauses.IsEmpty && !instance.Deadline.Contains(Instance.Never)
        && instance.Duration.Any(duration => duration > 0) && !Days(instance).IsEmpty;

    private static ImmutableArray<Period> Days(Compulsory instance) =>
        WorkingDays.Until(instance.Pauses, instance.Deadline.Max());

    private static bool HasDayRates(Compulsory instance) =>
        Days(instance) is var days && instance.Courses.Any(course => DayProblem.IsBilledByDays(course, days));

    private IEnumerable<Step> Steps(Compulsory instance, Context context)
    {
        var problem = new DayProblem(instance);

        // Days that leave room for what the relaxation drops often make a better schedule than its own best.
        IEnumerable<Step> WithMargins() => DayAnnealing.Schedules(problem, DayMargins.Cautious(problem), context.Meter);
        var steps = problem.IsExact ? Search(problem, isExact: true, context)
            : Turns.Interleave([Search(problem, isExact: false, context), WithMargins()], 2);
        return steps.Append(new Step.GaveUp("annealing finds no better days, and cannot prove that there are none"))
            .Explained(instance);
    }

    private IEnumerable<Step> Search(DayProblem problem, bool isExact, Context context)
    {
        var bounds = new DayBounds(problem);
        var known = new DayStanding(null, 0);
        var first = new DayStanding(problem.Costed(problem.FirstFit()), bounds.Least);
        var turns = Turns.Take(Contenders(bounds, context), first, (one, other) => one.With(other), context.Parallel);
        foreach (var news in turns.Prepend(first))
        {
            (var before, known) = (known, known.With(news));
            if (known.ToBeat < before.ToBeat)
            {
                yield return Stages.OfferIfAny(DaySchedules.Of(problem, known.Best!, isExact));
            }

            yield return known.Bound >= DayBounds.Impossible ? Step.Refuted
                : new Step.Bounded(problem.OtherCosts + known.Bound);
            if (known.Bound >= known.ToBeat)
            {
                yield break;
            }
        }
    }

    private IEnumerable<Contender<DayStanding, DayStanding>> Contenders(DayBounds bounds, Context context)
    {
        var (problem, half) = (bounds.Problem, context with { MemoryBytes = context.MemoryBytes / 2 });
        var fading = new Claim { Patience = Patience, LongestPeriod = UnpromisingPeriod };
        var annealing = DayAnnealing.Search(problem, DayMargins.None(problem), context.Meter);
        var isSmall = problem.Count <= FewJobs;
        yield return new(
            _ => annealing.Select(best => new DayStanding(best, 0)),
            isSmall ? fading with { Period = 2 } : null);
        if (problem.Count <= MostJobsInRecursion)
        {
            yield return new(
                known => DayRecursion.Search(bounds, () => known().ToBeat, half),
                new() { Period = isSmall ? 1 : UnpromisingPeriod });
        }

        if (!problem.Courses.IsEmpty)
        {
            yield return new(_ => BySpans(bounds, half), fading with { Period = 4, Delay = isSmall ? SpansDelay : 0 });
        }
    }

    // A course pays at least for the work within its span, whatever the days.
    private IEnumerable<DayStanding> BySpans(DayBounds bounds, Context context)
    {
        var (problem, free) = (bounds.Problem, bounds.Problem.Instance.WithoutCosts().OrderOnly());
        var costs = Costs.Sum(free.CostScale, free.Costs.Curves, [.. problem.Courses.Select(course => course.Course)]);
        var spans = free.WithCosts(costs.WithoutBilling());
        return Standing.Follow(spans, auto(spans, context))
            .Select(known => new DayStanding(null, (long)known.Bound + (problem.MakespanPrice * bounds.EarliestEnd)));
    }
}
