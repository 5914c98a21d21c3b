namespace OneMachine.Rewrites;

/// <summary>Solves a problem without its dates, lags and set-ups. That gives bounds, and orders to try; one that loses nothing by them is optimal.</summary>
/// <param name="auto">The search that <c>auto</c> runs.</param>
internal sealed class Relaxed(Func<Instance, Context, IEnumerable<Step>> auto)
{
    // The steps that the relaxed search gets whatever comes of them: many if its bound is worth having, and else enough for its heuristics.
    private const int LongTrial = 50, ShortTrial = 12;

    /// <summary>Whether the relaxed optimum is a better bound than the quick ones, even where the dates bind.</summary>
    public static bool BoundsWell(Instance instance) => instance.Objective == Objective.CourseDuration
        || (instance.Objective == Objective.WeightedCompletion && instance.Features.Has(Features.Precedence | Features.Setups));

    /// <summary>A row for <c>auto</c> that tries the relaxed problem before its own search.</summary>
    public Method Ahead(Method row) => row with
    {
        Search = (instance, context) => Then(instance.Simplified(), Standing.Start(instance), context, (_, _) => row.Search(instance, context)),
    };

    /// <summary>What the relaxed search tells about an instance and then, unless that settles it, another search.</summary>
    /// <param name="instance">A <see cref="Changes.Simplified"/> instance.</param>
    /// <param name="known">What is known so far.</param>
    /// <param name="context">What the searches may use.</param>
    /// <param name="next">The other search, given what is known by then and the rest of the relaxed search, which it may let take turns.</param>
    /// <remarks>
    /// The relaxed search runs alone for as long as its best cost is also reached under all constraints. So constraints that do not bind cost nothing.
    /// </remarks>
    public IEnumerable<Step> Then(Instance instance, Standing known, Context context, Func<Standing, IEnumerable<Step>, IEnumerable<Step>> next)
    {
        var (relaxed, tight) = (Relaxation(instance), instance.Tightened());
        var isWorthTrying = relaxed.Features != instance.Features && (BoundsWell(instance) || !instance.Features.Has(Features.Setups));
        using var search = (isWorthTrying ? auto(relaxed, context) : []).GetEnumerator();
        var raised = Raising(instance);
        var trial = BoundsWell(instance) ? LongTrial : ShortTrial;
        var relaxedKnown = Standing.Start(relaxed);
        for (var taken = 0; (taken < trial || known.Best?.Cost <= relaxedKnown.Best?.Cost) && !relaxedKnown.IsSettled && search.MoveNext(); taken++)
        {
            relaxedKnown = relaxedKnown.After(search.Current);
            foreach (var step in Borrowed(tight, raised, search.Current))
            {
                known = known.After(step);
                yield return step;
            }
        }

        IEnumerable<Step> Rest()
        {
            while (BoundsWell(instance) && !relaxedKnown.IsSettled && search.MoveNext())
            {
                relaxedKnown = relaxedKnown.After(search.Current);
                yield return search.Current;
            }
        }

        foreach (var step in known.IsSettled ? [] : next(known, Rest().SelectMany(step => Borrowed(tight, raised, step))))
        {
            yield return step;
        }
    }

    // The methods for interruptible jobs have releases as their subject, so those stay.
    private static bool KeepsReleases(Instance instance) => instance.Preemptive && instance.HasReleases;

    private static Instance Relaxation(Instance instance) =>
        KeepsReleases(instance) ? instance.Without(Features.Deadlines | Features.Pauses)
        : instance.Objective == Objective.WeightedCompletion ? SetupWork.AsJobs(instance.Assume<Linear>()).OrderOnly()
        : instance.OrderOnly();

    // Adds to a bound of the relaxed problem what set-ups must cost on top of any order.
    private static Func<Int128, Int128> Raising(Instance instance)
    {
        var inside = instance.Objective == Objective.CourseDuration && !instance.Setups.IsEmpty ? SetupWork.InsideCourses(instance.Assume<SpanCosts>()) : [];
        var cost = Exact.Sum(inside.Length, course => Math.BigMul(instance.Courses[course].Weight, inside[course]));
        return bound => bound + cost;
    }

    private static IEnumerable<Step> Borrowed(Instance tight, Func<Int128, Int128> raised, Step relaxed) =>
        Lessons(tight, raised, relaxed).Select(step => ReferenceEquals(step, Step.Working) ? step : step with { By = relaxed.By });

    private static IEnumerable<Step> Lessons(Instance tight, Func<Int128, Int128> raised, Step relaxed) => relaxed switch
    {
        Step.Found(var plan) => Tried(tight, plan),
        Step.Proven(var plan) => Tried(tight, plan).Append(new Step.Bounded(raised(plan.Cost))),
        Step.Bounded(var bound) => [new Step.Bounded(raised(bound))],
        _ => [Step.Working],
    };

    // Backwards, an order gives every course the same span, and may meet other dates.
    private static IEnumerable<Step> Tried(Instance tight, Plan relaxed)
    {
        var isReversible = tight.Objective == Objective.CourseDuration && tight.Graph.ArcCount == 0;
        var jobs = relaxed.Jobs.RemoveAll(job => job >= tight.Count);
        ImmutableArray<int>[] orders = isReversible ? [jobs, [.. jobs.Reverse()]] : [jobs];
        var plans = orders.SelectMany(order => Dispatching.Following(tight, order)).Where(plan => plan.MeetsDeadlines(tight));
        return [plans.MinBy(plan => plan.Cost) is { } best ? new Step.Found(best) : Step.Working];
    }
}
