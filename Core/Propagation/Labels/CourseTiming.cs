namespace OneMachine.Propagation;

/// <summary>When to run jobs whose order is given, so that courses are short. Waiting before a course opens can spare a wait inside it.</summary>
internal static class CourseTiming
{
    // Timing may try every gap between pauses after every other, so it is tried only while jobs × gaps² stays below this.
    private const double MostWork = 200_000;

    // Of the timings of each prefix, so many of the earliest and of the latest are kept.
    private const int KeptAtEachEnd = 8;

    /// <summary>A good timing of an order, which meets the deadlines if any does; if large, the better of the earliest and the unbroken one.</summary>
    public static Plan PlanOf(Instance instance, ImmutableArray<int> order)
    {
        var (earliest, gaps) = (Plan.InOrder(instance, order), instance.Pauses.Length + 4.0);
        if (!earliest.MeetsDeadlines(instance) || earliest.Runs[^1].End == instance.Duration.Sum())
        {
            return earliest;
        }

        if (instance.Lags.IsEmpty && instance.Count * gaps * gaps <= MostWork)
        {
            return Timed(instance, order);
        }

        var unbroken = Unbroken(instance, order);
        return unbroken.Cost < earliest.Cost && unbroken.MeetsDeadlines(instance) ? unbroken : earliest;
    }

    /// <summary>
    /// The jobs as close as lags and set-ups allow, from the first time at which no release or pause gets in their way. Deadlines are not consulted.
    /// </summary>
    public static Plan Unbroken(Instance instance, IEnumerable<int> order)
    {
        var runs = Plan.InOrder(instance.Without(FeatureSets.Dates | Features.Preemption), order).Runs;

        // The first job starts after its set-up, so the releases alone may ask for less than no delay.
        var leastDelay = Math.Max(0, runs.Max(run => instance.Release[run.Job] - run.Start));
        var delay = Timing.EarliestFit(instance.Pauses, leastDelay, runs[^1].End);
        return Plan.Of(instance, runs.Select(run => new Run(run.Job, run.Start + delay, run.End + delay)));
    }

    private static Plan Timed(Instance instance, ImmutableArray<int> order)
    {
        var (place, horizon) = (Positions.Of(instance.Count, order), instance.Horizon());
        var opening = instance.CourseWeights(course => instance.Courses[course].Jobs.Min(job => place[job]));
        var closing = instance.CourseWeights(course => instance.Courses[course].Jobs.Max(job => place[job]));
        var (front, rates) = (ImmutableArray.Create(TimedPrefix.Empty(instance)), default(Rates));
        for (var at = 0; at < order.Length; at++)
        {
            rates = new(rates.After, rates.After + opening[at], rates.After + opening[at] - closing[at]);
            front = TimedPrefix.Undominated(front.SelectMany(prefix => prefix.Then(instance, order[at], rates, horizon)), rates.After);
            front = front.Length <= 2 * KeptAtEachEnd ? front
                : [.. front.OrderBy(prefix => prefix.From).Where((_, k) => k < KeptAtEachEnd || k >= front.Length - KeptAtEachEnd)];
        }

        return front.MinBy(prefix => prefix.Cost)!.ToPlan(instance);
    }
}
