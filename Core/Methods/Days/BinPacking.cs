namespace OneMachine.Days;

/// <summary>The method <c>bin-packing</c>: jobs can end by a time if they fit into the days before it.</summary>
internal static class BinPacking
{
    // The search keeps the jobs that are left for each day on its path.
    private const int MostJobs = 5_000;

    // Enough nodes to fill each day once, with a few second thoughts.
    private const long FirstNodesPerJob = 16;

    // Most problems are proven in so many rounds, before annealing begins.
    private const int RoundsAlone = 30;

    public static Method<Compulsory> Row { get; } = new(
        "bin-packing",
        "makespan amid unavailable periods, by filling the time between them",
        new(
            Features.Pauses | Features.Deadlines,
            instance => Obstacle.Unless(!instance.Pauses.IsEmpty, () => "it needs unavailable periods"),
            instance => Obstacle.Unless(WorkingDays.MakespanPrice(instance) > 0, () => "it allows no due dates"),
            instance => Obstacle.Unless(
                instance.Deadline.All(deadline => deadline == instance.Deadline[0]),
                () => "it needs the same deadline for all jobs, or none"),
            instance => Obstacle.Unless(
                instance.Count <= MostJobs, () => $"it takes at most {Words.Count(MostJobs, "job")}"))
        {
            Costs = [CostShape.Maximum, CostShape.Makespan],
        },
        (instance, context) => Steps(instance, context).Explained(instance));

    private static IEnumerable<Step> Steps(Compulsory instance, Context context)
    {
        var first = Plan.InOrder(instance, instance.Jobs.OrderByDescending(job => instance.Duration[job]));
        var horizon = Math.Min(first.Runs[^1].End, instance.Deadline[0]);
        var bisecting = context.Contender(own => Bisections(instance, horizon, own), new() { IsLead = true });
        var annealing = context.Contender(
            _ => Annealed(instance.With(deadline: instance.Repeated(horizon)), context.Meter),
            new() { Delay = RoundsAlone, Patience = RoundsAlone, LongestPeriod = 4 });
        return Enumerable.Repeat(Stages.Offer(instance, first), 1)
            .Then(instance, known => Stages.InTurns(known, context, bisecting, annealing));
    }

    // A search that goes depth first never mends its first days, which annealing does.
    private static IEnumerable<Step> Annealed(Compulsory instance, Meter meter) =>
        WholeDays.IsSmallEnough(instance) && new DayProblem(instance) is var problem
            ? DayAnnealing.Schedules(problem, DayMargins.None(problem), meter)
            : [];

    // Bisections of the makespan. A trial that runs out of nodes counts as failed until the next, which has more.
    private static IEnumerable<Step> Bisections(Compulsory instance, long horizon, Context context)
    {
        var (low, high) = (PackingBound.EarliestEnd(instance, horizon), horizon + 1);
        var price = WorkingDays.MakespanPrice(instance);
        long High() => high = Math.Min(high, context.Known.Best?.Runs[^1].End ?? high);
        Step Bound() => low > horizon ? Step.Refuted : new Step.Bounded(Math.BigMul(price, low));
        yield return Bound();
        for (var nodes = FirstNodesPerJob * instance.Count; low < High(); nodes *= 4)
        {
            for (var (untried, trial) = (low, low); trial < High(); trial = untried + ((high - untried) / 2))
            {
                var (days, last) = (Days(instance, trial), default(Trial));
                foreach (var state in context.Meter.Sample(Trials(instance, days, nodes), state => state.Node.Work))
                {
                    last = state;
                    yield return Step.Working;
                }

                if (last.Node?.Packing is { } packing)
                {
                    var plan = PlanOf(instance, days, packing);
                    high = Math.Min(high, plan.Runs[^1].End);
                    yield return new Step.Found(plan);
                }
                else
                {
                    (low, untried) = (last.Count < nodes ? trial + 1 : low, trial + 1);
                    yield return Bound();
                }
            }
        }
    }

    // The nodes up to the first that holds a packing, or up to so many.
    private static IEnumerable<Trial> Trials(Compulsory instance, ImmutableArray<Period> days, long most)
    {
        var (unit, count) = (Divisors.Common(instance.Duration), 0L);
        var jobs = Lot.Of(instance.Duration.Select(duration => duration / unit));
        foreach (var node in BinCompletion.Nodes(jobs, Lot.Of(days.Select(day => day.Length / unit))))
        {
            yield return new(node, ++count);
            if (count == most || node.Packing is not null)
            {
                break;
            }
        }
    }

    // The days before a time that are long enough for any work, from the shortest on.
    private static ImmutableArray<Period> Days(Compulsory instance, long end)
    {
        var unit = Divisors.Common(instance.Duration);
        return [.. WorkingDays.Until(instance.Pauses, end).Where(day => day.Length >= unit).OrderBy(day => day.Length)];
    }

    private static Plan PlanOf(
        Compulsory instance, ImmutableArray<Period> days, IEnumerable<ImmutableStack<long>> packing)
    {
        var places = packing.SelectMany((sizes, at) => sizes.Select(size => (Size: size, Start: days[at].From)))
            .OrderByDescending(place => place.Size).Select(place => place.Start);

        // Jobs of no length have no place, and come first.
        var starts = instance.Jobs.OrderByDescending(job => instance.Duration[job])
            .Zip(places.Concat(Enumerable.Repeat(-1L, instance.Count)), (job, start) => (Job: job, Start: start));
        return Plan.InOrder(instance, starts.Order().OrderBy(placed => placed.Start).Select(placed => placed.Job));
    }

    private readonly record struct Trial(BinCompletion Node, long Count);
}
