namespace OneMachine.LocalSearch;

/// <summary>Better schedules by small changes: annealing over orders, in turns with a walk that suits better.</summary>
/// <remarks>Moves are judged in floating point, and every schedule is then timed and costed exactly.</remarks>
internal static class Improvement
{
    // Walks count their work in timings of one job, each of which costs so much on the meter.
    private const int WorkPerTiming = 10;

    // A slice must outweigh the exact timing of its order. A move takes about so many timings.
    private const long LeastTimingsPerJob = 16, TimingsPerMove = 100;

    // Each move over sets takes linear time, so a step holds too few on more jobs than this.
    private const int MostJobsInSets = 20_000;

    /// <summary>Ever better schedules, from rounds of doubling length. It ends after some n² steps.</summary>
    /// <param name="instance">An instance with the user's own dates.</param>
    /// <param name="context">Each round starts from the best schedule that this knows.</param>
    public static IEnumerable<Step> Steps(Selectable instance, Context context)
    {
        var tight = Tightened(instance.Simplified());
        var rounds = (int)Math.Clamp(Math.Log2(tight.Count * (tight.Count / 2.0)), 2, 24);
        return WithinDeadlines(tight, context, rounds, Dynasearch.Suits(instance));
    }

    /// <summary>The instance <see cref="Windows.Tightened"/>. An optional job's deadline binds no other.</summary>
    public static Selectable Tightened(Selectable instance) =>
        instance.As<Compulsory>()?.Tightened() ?? instance.With(release: instance.RunningAll().Tightened().Release);

    /// <summary>One round of the same, for a <see cref="Windows.Tightened"/> instance.</summary>
    public static IEnumerable<Step> Briefly(Selectable tight, Context context) =>
        WithinDeadlines(tight, context, rounds: 1, neverWaits: false);

    /// <summary>The schedule of an order after each step of a descent. It first of all overruns less.</summary>
    public static IEnumerable<Plan> Descending(
        Selectable tight, ImmutableArray<int> order, int movesPerJob, Context context)
    {
        var (merit, work) = (new MeritFunction(tight), TimingsPerMove * movesPerJob * tight.Count);
        var slices = (int)Math.Max(1, work / LongestSlice(tight, context));
        static Walk Begin(ImmutableArray<int> start) => new OrderWalk(start);
        Walk Advance(Walk walk, AnnealingSlice slice) => walk.After(merit, new(slice, work / slices));
        return Annealing.Run(merit.Completed(order), [new(0, slices)], Begin, Advance, (_, walk) => walk.Best)
            .Select(merit.PlanOf);
    }

    // While no schedule is known, the same search minimises the total time by which the deadlines are overrun.
    private static IEnumerable<Step> WithinDeadlines(Selectable tight, Context context, int rounds, bool neverWaits)
    {
        var first = context.Known.Best;
        foreach (var order in first is null ? FeasibleOrder(tight, context, rounds) : [])
        {
            first = order.IsDefault ? context.Known.Best : new MeritFunction(tight).PlanOf(order);
            yield return first is null ? Step.Working : new Step.Found(first);
            if (first is not null)
            {
                break;
            }
        }

        foreach (var step in first is null ? [] : Walks(tight, first, context, rounds, neverWaits))
        {
            yield return step;
        }
    }

    // After each step, an order of the jobs that must run if it keeps their deadlines, and else default.
    private static IEnumerable<ImmutableArray<int>> FeasibleOrder(Selectable tight, Context context, int rounds)
    {
        var musts = tight.Musts();
        if (musts.IsEmpty)
        {
            return [musts];
        }

        var needed = tight.As<Compulsory>() ?? tight.Running(musts).Tightened();
        var overrun = needed.Without(Features.Deadlines).WithCurves(job => Curve.Hinge(1, needed.Deadline[job]))
            .Assume<Compulsory>();
        var merit = new MeritFunction(overrun);
        var start = DispatchingRules.Orders(needed).Select(merit.PlanOf).Aggregate(Cheaper);
        return Walks(overrun, start, context.For(overrun), rounds, false).Prepend(new Step.Found(start))
            .Select(step => step is Step.Found(var plan) && plan.Cost == 0
                ? ImmutableArray.CreateRange(merit.OrderOf(plan), at => musts[at])
                : default);
    }

    private static IEnumerable<Step> Walks(Selectable tight, Plan start, Context context, int count, bool neverWaits)
    {
        var merit = new MeritFunction(tight);

        // A few jobs have few orders.
        var work = (long)Math.Min(LongestSlice(tight, context), 20 * Math.Pow(tight.Count, 3));
        Plan Keep(Plan best, Walk walk)
        {
            var reached = merit.PlanOf(walk.Best);
            return reached.MeetsDeadlines(tight) ? Cheaper(reached, best) : best;
        }

        Contender<Standing, Step> Walking(
            Func<Plan, Walk> begin, Claim claim, IEnumerable<AnnealingRound> rounds) => context.Contender(
            shared =>
            {
                Plan Known() => Cheaper(shared.Known.Best!, context.Known.Best);
                Walk Advance(Walk walk, AnnealingSlice slice) =>
                    walk.After(merit.Aiming(Known().Cost, context.Known.Bound, slice.LeftAfter / 2), new(slice, work));
                return Annealing.Run(start, rounds, best => begin(Cheaper(best, Known())), Advance, Keep)
                    .Select(plan => plan.Cost < Known().Cost ? new Step.Found(plan) : Step.Working);
            },
            claim);

        // A specialist has most turns. The delay keeps the two out of each other's rounds, so a step stays one slice.
        Walk OverOrders(Plan plan) => new OrderWalk(merit.OrderOf(plan));
        var doubling = Annealing.Doubling([1], firstSlices: 1, count);
        var (most, few) = (new Claim { Period = 2 }, new Claim { Period = 8, Delay = 1 });
        var tours = tight.As<Hinged>() is { } hinged && TardyTours.Covers(hinged) ? new TardyTours(hinged) : null;
        Contender<Standing, Step>[] walks = Specialist(merit, neverWaits) switch
        {
            null => [Walking(OverOrders, new(), doubling)],
            var specialist when tours is null =>
                [Walking(specialist, most, doubling), Walking(OverOrders, few, doubling)],
            var specialist =>
            [
                Walking(plan => new SwapWalk(tours, plan.Jobs), most, doubling.SelectMany(SwapWalk.Repeated)),
                Walking(specialist, few, doubling),
            ],
        };
        return Stages.InTurns(context.Known with { Best = start }, Context.Pure, walks);
    }

    private static Func<Plan, Walk>? Specialist(MeritFunction merit, bool neverWaits)
    {
        var tight = merit.Instance;
        var late = tight.As<OneStep>();
        var dates = late is { PaysOnce: true, Count: <= MostJobsInSets } ? new DueDates(late) : null;
        return merit.DependsOnSets || merit.Stop >= 0 ? null
            : !tight.Setups.IsEmpty ? plan => DescentWalk.From(plan.Jobs)
            : dates is not null ? plan => EarlySetWalk.From(dates, plan)
            : neverWaits ? plan => new Dynasearch(tight.Assume<Hinged>(), plan)
            : null;
    }

    private static long LongestSlice(Selectable tight, Context context) =>
        Math.Max(context.Meter.PerStep(WorkPerTiming), LeastTimingsPerJob * tight.Count);

    private static Plan Cheaper(Plan plan, Plan? other) => other?.Cost < plan.Cost ? other : plan;
}
