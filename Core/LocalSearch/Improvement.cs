namespace OneMachine.LocalSearch;

/// <summary>Better schedules by small changes: annealing over orders, in turns with a search that suits the problem better if there is one.</summary>
/// <remarks>Moves are judged in floating point, and every schedule is then timed and costed exactly.</remarks>
internal static class Improvement
{
    // A unit of work is about the timing of one job.
    private const long WorkPerStep = 1_000_000, WorkPerJob = 16, WorkPerMove = 100;

    // Each move over sets takes linear time, so a step holds too few on more jobs than this.
    private const int MostJobsInSets = 20_000;

    /// <summary>Ever better schedules, from rounds of doubling length that each start from the best known. It ends after some n² steps.</summary>
    /// <param name="instance">An instance with the user's own dates.</param>
    /// <param name="known">What is known at any moment, from this search or others.</param>
    public static IEnumerable<Step> Steps(Instance instance, Func<Standing> known)
    {
        var tight = instance.Simplified().Tightened();
        var rounds = Enumerable.Range(0, (int)Math.Clamp(Math.Log2(tight.Count * (tight.Count / 2.0)), 2, 24));
        var effort = new Effort(rounds.Select(round => new AnnealingRound(1, 1 << round)), SliceWork(tight.Count));
        return WithinDeadlines(tight, known, (problem, standing) => InTurns(problem, standing, effort, problem == tight && Dynasearch.Applies(instance)));
    }

    /// <summary>A step or two of the same, for a <see cref="Windows.Tightened"/> instance, and as many more to find a schedule if none is known.</summary>
    public static IEnumerable<Step> Briefly(Instance tight, Standing known) =>
        WithinDeadlines(tight, () => known, (problem, standing) => InTurns(problem, standing, new([new(1, 1)], SliceWork(problem.Count)), false));

    /// <summary>The schedule of an order after each step of a descent with some moves for each job. It first of all overruns the deadlines less.</summary>
    public static IEnumerable<Plan> Descending(Instance tight, ImmutableArray<int> order, int movesPerJob)
    {
        var (merit, work) = (new MeritFunction(tight), WorkPerMove * movesPerJob * tight.Count);
        var slices = (int)Math.Max(1, work / Math.Max(WorkPerStep, WorkPerJob * tight.Count));
        Walk Advance(Walk walk, AnnealingSlice slice) => walk.After(merit, new(slice, work / slices));
        return Annealing.Run<ImmutableArray<int>, Walk>(order, [new(0, slices)], start => new OrderWalk(start), Advance, (_, walk) => walk.Best)
            .Select(reached => Dispatching.PlanOf(tight, reached));
    }

    private static long SliceWork(int count) => Math.Max(WorkPerJob * count, (long)Math.Min(WorkPerStep, 20.0 * count * count * count));

    // While no schedule is known, the same search minimises the total time by which the deadlines are overrun.
    private static IEnumerable<Step> WithinDeadlines(Instance tight, Func<Standing> known, Func<Instance, Func<Standing>, IEnumerable<Step>> search)
    {
        var first = known().Best;
        if (first is null)
        {
            var overrun = Overrun(tight);
            var start = Dispatching.Orders(tight).Select(order => Dispatching.PlanOf(overrun, order)).MinBy(plan => plan.Cost)!;
            foreach (var step in search(overrun, () => new(start, 0)).Prepend(new Step.Found(start)))
            {
                first = step is Step.Found(var plan) && plan.Cost == 0 ? Dispatching.PlanOf(tight, OrderOf(tight, plan)) : known().Best;
                yield return first is null ? Step.Working : new Step.Found(first);
                if (first is not null)
                {
                    break;
                }
            }
        }

        foreach (var step in first is null ? [] : search(tight, () => known().Best is null ? known() with { Best = first } : known()))
        {
            yield return step;
        }
    }

    private static Instance Overrun(Instance tight) => tight.Without(Features.Deadlines).WithCurves(job => Curve.Hinge(1, tight.Deadline[job]));

    private static IEnumerable<Step> InTurns(Instance tight, Func<Standing> known, Effort effort, bool suitsDynasearch)
    {
        var merit = new MeritFunction(tight);
        Contender<Standing, Step> Sharing(Func<Func<Standing>, IEnumerable<Step>> search) =>
            new(own => search(() => own().Best!.Cost < known().Best!.Cost ? known() with { Best = own().Best } : known()));
        Contender<Standing, Step> Walking(Func<Plan, Walk> begin) => Sharing(shared => Annealed(merit, shared, effort, begin));

        var orders = Walking(plan => new OrderWalk(OrderOf(tight, plan)));
        var dates = tight is { Objective: Objective.LateJobs, Preemptive: false, Setups.IsEmpty: true, Count: <= MostJobsInSets } ? new DueDates(tight) : null;
        var specialist = merit.DependsOnSets ? null
            : !tight.Setups.IsEmpty ? Walking(plan => new DescentWalk(plan.Jobs))
            : dates is not null ? Walking(plan => EarlySetWalk.From(dates, plan))
            : suitsDynasearch ? Sharing(shared => Dynasearch.Steps(tight, () => shared().Best!, seed: 1, (int)effort.SliceWork).Take(effort.Slices))
            : null;

        // The delay keeps the two out of each other's rounds, so that a step stays one slice of work.
        return Stages.InTurns(known(), Context.Pure, specialist is null ? [orders] : [specialist with { Period = 2 }, orders with { Period = 8, Delay = 1 }]);
    }

    private static IEnumerable<Step> Annealed(MeritFunction merit, Func<Standing> known, Effort effort, Func<Plan, Walk> begin)
    {
        Walk Advance(Walk walk, AnnealingSlice slice) =>
            walk.After(merit.Aiming(known().Best!.Cost, known().Bound, slice.LeftAfter / 2), new(slice, effort.SliceWork));
        Plan Better(Plan best, Walk walk)
        {
            var reached = Dispatching.PlanOf(merit.Instance, walk.Best);
            return reached.Cost <= best.Cost && reached.MeetsDeadlines(merit.Instance) ? reached : best;
        }

        return Annealing.Run(known().Best!, effort.Rounds, best => begin(best.Cost <= known().Best!.Cost ? best : known().Best!), Advance, Better)
            .Select(plan => plan.Cost < known().Best!.Cost ? new Step.Found(plan) : Step.Working);
    }

    private static ImmutableArray<int> OrderOf(Instance tight, Plan plan) =>
        tight.Preemptive ? tight.Graph.OrderLike(Dispatching.ByEnd(tight.Count, plan.Runs)) : plan.Jobs;

    private sealed record Effort(IEnumerable<AnnealingRound> Rounds, long SliceWork)
    {
        public int Slices => Rounds.Sum(round => round.Slices);
    }
}
