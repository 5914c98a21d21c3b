namespace OneMachine.Rewrites;

/// <summary>Solves a problem without its dates, lags and set-ups. That gives bounds, and orders to try.</summary>
/// <param name="auto">The search that <c>auto</c> runs.</param>
internal sealed class Relaxed(Func<Instance, Context, IEnumerable<Step>> auto)
{
    // The steps that it gets whatever comes of them: many if its bound is worth having, else enough for its heuristics.
    private const int LongTrial = 50, ShortTrial = 12;

    /// <summary>Whether the relaxed optimum is a better bound than the quick ones, even where the dates bind.</summary>
    public static bool BoundsWell(Compulsory instance) => Bare(instance).As<SpanCosts>() is not null
        || (Bare(instance).As<Linear>() is not null && instance.Features.Has(Features.Precedence | Features.Setups));

    /// <summary>A row for <c>auto</c> that tries the relaxed problem before its own search.</summary>
    public Method Ahead(Method row) => row with
    {
        Search = (instance, context) =>
            Then(instance.Assume<Compulsory>().Simplified(), context, (_, _) => row.Search(instance, context)),
    };

    /// <summary>
    /// What the relaxed search tells about an instance and then, unless that settles it, another search.
    /// </summary>
    /// <param name="instance">A <see cref="Changes.Simplified"/> instance.</param>
    /// <param name="context">What is known so far, and what the searches may use.</param>
    /// <param name="next">The other search, given what is known by then and the rest of the relaxed search.</param>
    /// <remarks>
    /// It runs alone while its best cost is also reached under all constraints, so idle ones cost nothing.
    /// </remarks>
    public IEnumerable<Step> Then(
        Compulsory instance, Context context, Func<Standing, IEnumerable<Step>, IEnumerable<Step>> next)
    {
        var (relaxed, boundsWell) = (Relaxation(Bare(instance)), BoundsWell(instance));
        var isWorthTrying = relaxed.Features != instance.Features
            && (boundsWell || (instance.Setups.IsEmpty && Bare(instance).As<Regular>() is not null));
        using var search = (isWorthTrying ? auto(relaxed, context) : []).GetEnumerator();
        var borrowed = Borrowing(instance);
        var (known, ofRelaxed) = (context.Known, Standing.Start(relaxed));
        IEnumerable<Step> While(Func<int, bool> isWanted)
        {
            for (var taken = 0; isWanted(taken) && !ofRelaxed.IsSettled && search.MoveNext(); taken++)
            {
                ofRelaxed = ofRelaxed.After(search.Current);
                foreach (var step in borrowed(search.Current))
                {
                    yield return step;
                }
            }
        }

        var trial = boundsWell ? LongTrial : ShortTrial;
        foreach (var step in While(taken => taken < trial || known.Best?.Cost <= ofRelaxed.Best?.Cost))
        {
            known = known.After(step);
            yield return step;
        }

        foreach (var step in known.IsSettled ? [] : next(known, While(_ => boundsWell)))
        {
            yield return step;
        }
    }

    private static Compulsory Bare(Compulsory instance) => instance.Without(FeatureSets.Calendar);

    // The methods for interruptible jobs have releases as their subject, so those stay.
    private static Compulsory Relaxation(Compulsory instance) =>
        instance.Preemptive && instance.HasReleases ? instance.Without(Features.Deadlines | Features.Pauses)
        : instance.As<Linear>() is { } linear ? SetupWork.AsJobs(linear).OrderOnly()
        : instance.OrderOnly();

    // What a step of the relaxed search tells. Set-ups inside courses cost the same on top of any order.
    private static Func<Step, IEnumerable<Step>> Borrowing(Compulsory instance)
    {
        var tight = instance.Tightened();
        var inside = instance.Setups.IsEmpty ? [] : SetupWork.InsideCourses(instance);
        var extra = Exact.Sum(inside.Length, course => Math.BigMul(instance.Courses[course].Weight, inside[course]));
        return relaxed => relaxed switch
        {
            Step.Found(var plan) => [Tried(tight, plan, relaxed.By)],
            Step.Proven(var plan) =>
                [Tried(tight, plan, relaxed.By), new Step.Bounded(plan.Cost + extra) { By = relaxed.By }],
            Step.Bounded(var bound) => [new Step.Bounded(bound + extra) { By = relaxed.By }],
            _ => [Step.Working],
        };
    }

    // Backwards, an order gives every course the same span, and may meet other dates.
    private static Step Tried(Compulsory tight, Plan relaxed, string? by)
    {
        var jobs = relaxed.Jobs.RemoveAll(job => job >= tight.Count);
        var isReversible = tight.As<SpanCosts>() is { Graph.ArcCount: 0 };
        ImmutableArray<int>[] orders = isReversible ? [jobs, [.. jobs.Reverse()]] : [jobs];
        var plans =
            orders.SelectMany(order => Dispatching.Following(tight, order)).Where(plan => plan.MeetsDeadlines(tight));
        return plans.MinBy(plan => plan.Cost) is { } best ? new Step.Found(best) { By = by } : Step.Working;
    }
}
