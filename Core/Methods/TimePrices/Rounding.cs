namespace OneMachine.TimePricing;

/// <summary>Schedules from the order of the relaxed ends.</summary>
internal static class Rounding
{
    // A descent makes so many moves for each job. A long order then needs a step of annealing for so many jobs.
    private const int MovesPerJob = 30, JobsPerStep = 16;

    // A search from a good start gains most in so many steps. On fewer jobs it would only delay the proof.
    private const int MostSteps = 63, FewestJobs = 150;

    // Even well filled gaps between pauses waste about one unit of time in so many, so deadlines get that margin.
    private const int TimePerWaste = 64;

    /// <summary>A descent, a short local search from there, and a search for a better order of the best plan.</summary>
    public static IEnumerable<Step> Steps(Selectable instance, ImmutableArray<int> order, Solve solve, Context context)
    {
        var tight = Improvement.Tightened(instance);
        var descent = Improvement.Descending(tight, Repaired(tight, order), MovesPerJob, context)
            .Select(plan => Stages.Offer(tight, plan));
        IEnumerable<Step> Annealed(Standing own) => own.Best is null ? []
            : Improvement.Steps(instance, context.Knowing(own)).Take(Math.Min(MostSteps, tight.Count / JobsPerStep));
        return tight.Count < FewestJobs ? descent
            : descent.Then(tight, Annealed).Concat(Reordered(instance, solve, context));
    }

    // Jobs go ahead where their deadlines ask for it, or where they fit before a pause and the next does not.
    private static ImmutableArray<int> Repaired(Selectable tight, ImmutableArray<int> order)
    {
        if (tight.As<Regular>() is not { Graph: var graph } regular)
        {
            return order;
        }

        var (calendar, rank) = (new WorkingTime(tight.Pauses), Positions.Of(tight.Count, order));
        long Latest(long deadline) => calendar.Worked(deadline) - (tight.Pauses.IsEmpty ? 0 : deadline / TimePerWaste);
        var deadlines = ImmutableArray.CreateRange(tight.Deadline, Latest);
        var backwards = BackwardOrder.Of(graph.Predecessors, graph.Successors, tight.Duration, deadlines, rank);
        var inTime = backwards.Length == order.Length ? backwards : order;
        return tight.Pauses.IsEmpty ? inTime
            : graph.OrderLike(Dispatching.ByEnd(tight.Count, Dispatching.ByPriority(regular, inTime)));
    }

    // Schedules with the same fees and skipped jobs as the best. Their bounds hold for no others.
    private static IEnumerable<Step> Reordered(Selectable instance, Solve solve, Context context)
    {
        if (Decisions.Suit(instance) && context.Known.Best is { } best)
        {
            var place = Positions.Of(instance.Count, best.Jobs);
            long? EndOf(int job) => place[job] < 0 ? null : best.Runs[place[job]].End;
            var steps = Decisions.Steps(instance, EndOf, solve, context).Take(MostSteps)
                .TakeWhile(step => !(step is Step.Bounded(var bound) && bound >= context.Known.Best.Cost));
            foreach (var step in steps)
            {
                yield return step is Step.Found ? step : Step.Working;
            }
        }
    }
}
