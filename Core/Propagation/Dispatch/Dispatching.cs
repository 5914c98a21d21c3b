namespace OneMachine.Propagation;

/// <summary>Dispatching rules, which give orders at once. Every instance here must be <see cref="Windows.Tightened"/>.</summary>
internal static class Dispatching
{
    // The rules for due dates dispatch about this many jobs in all.
    private const int MostWork = 1_000_000;

    // With set-ups, the orders of the first few rules are also tried in batches.
    private const int BatchedRules = 3;

    private static readonly ImmutableArray<int> DenseTenths = [10, 7, 5, 8, 3, 9, 6, 4, 2];

    /// <summary>An order from each rule that suits the objective, lazily. All respect the arcs, and the first is the likeliest to meet the deadlines.</summary>
    /// <remarks>O(arcs + (n + pauses) log n) each.</remarks>
    public static IEnumerable<ImmutableArray<int>> Orders(Instance instance) => instance.Setups.IsEmpty ? ByRules(instance)
        : ByRules(instance).SelectMany((order, rule) => rule < BatchedRules ? Batching.Orders(instance, order).Prepend(order) : [order]);

    /// <summary>The schedule that an order stands for. With preemption the order is a list of priorities; for courses, waiting may be added.</summary>
    public static Plan PlanOf(Instance instance, ImmutableArray<int> order) =>
        instance.Preemptive ? Plan.Of(instance, ByPriority(instance, order))
        : instance.Objective == Objective.CourseDuration ? CourseTiming.PlanOf(instance, order)
        : Plan.InOrder(instance, order);

    /// <summary>The schedules that an order suggests: the order itself, and the one that never waits for a job while a later one is ready.</summary>
    public static IEnumerable<Plan> Following(Instance instance, ImmutableArray<int> order) =>
        instance.Preemptive ? [PlanOf(instance, order)] : [PlanOf(instance, order), PlanOf(instance, ByEnd(instance.Count, ByPriority(instance, order)))];

    /// <summary>The runs of a machine that always takes the released job that is first in a list.</summary>
    public static ImmutableArray<Run> ByPriority(Instance instance, ImmutableArray<int> list)
    {
        var rank = Positions.Of(instance.Count, list);
        return ListScheduling.Runs(instance, list, job => new(rank[job]));
    }

    /// <summary>The jobs in the order in which they end.</summary>
    public static ImmutableArray<int> ByEnd(int count, ImmutableArray<Run> runs)
    {
        var last = Positions.FirstAndLast(count, runs.Length, at => runs[at].Job).Last;
        return [.. Enumerable.Range(0, runs.Length).Where(at => last[runs[at].Job] == at).Select(at => runs[at].Job)];
    }

    /// <summary>Weight per unit of time × 2^64, rounded down; above all others for a job that takes no time.</summary>
    public static Int128 Density(Instance instance, int job) =>
        instance.Duration[job] == 0 ? Int128.MaxValue : ((Int128)instance.Weight[job] << 64) / instance.Duration[job];

    private static IEnumerable<ImmutableArray<int>> ByRules(Instance instance)
    {
        var (count, lastCall) = (instance.Count, LastCalls(instance));
        var byRatio = Positions.Of(count, instance.Graph.OrderLike([.. instance.Jobs.OrderByDescending(job => Density(instance, job))]));
        var byDeadline = Positions.Of(count, instance.SortedBy(instance.Deadline));
        Func<int, Priority> Mindful(Func<int, Priority> rule) =>
            job => instance.Deadline[job] == Instance.Never ? rule(job) : new(rule(job).Rank, lastCall[job], byDeadline[job] - (2 * count));

        if (instance.HasDeadlines)
        {
            yield return Order(instance, job => new(instance.Deadline[job] == Instance.Never ? count + byRatio[job] : byDeadline[job]));
        }

        yield return Order(instance, Mindful(job => new(byRatio[job])));

        foreach (var rule in instance.Objective.UsesDueDates() ? DueDateRules(instance, byRatio) : [])
        {
            yield return Order(instance, Mindful(rule));
        }
    }

    // The denser jobs go by due date, and the rest after them by density; each rule draws that line elsewhere. A job that is about
    // to be late jumps the queue if tardiness counts, and goes to the back if only being late does.
    private static IEnumerable<Func<int, Priority>> DueDateRules(Instance instance, ImmutableArray<int> byRatio)
    {
        var (count, due) = (instance.Count, Windows.PulledBack(instance, instance.Due));
        var byDue = Positions.Of(count, instance.SortedBy(due));
        Priority Rule(int job, int dense) => (instance.Objective, Rank: byRatio[job] < dense ? byDue[job] : count + byRatio[job]) switch
        {
            _ when due[job] == Instance.Never => new((2 * count) + byDue[job]),
            (Objective.WeightedTardiness, var rank) => new(rank, due[job] - (2 * instance.Duration[job]), rank < count ? byRatio[job] - count : rank),
            (Objective.LateJobs, var rank) => new(rank, due[job] - instance.Duration[job] + 1, (3 * count) + byRatio[job]),
            (_, var rank) => new(rank),
        };
        return DenseTenths.Take(instance.Objective == Objective.MaxLateness ? 1 : Math.Max(2, MostWork / count))
            .Select(tenths => count * tenths / 10).Distinct().Select(Func<int, Priority> (dense) => job => Rule(job, dense));
    }

    private static ImmutableArray<int> Order(Instance instance, Func<int, Priority> rule) =>
        instance.Graph.OrderLike(ByEnd(instance.Count, ListScheduling.Runs(instance, instance.Jobs, rule)));

    // When each job with a deadline must head the queue: its start if all such jobs ran as late as possible, less a wait for the machine.
    private static ImmutableArray<long> LastCalls(Instance instance)
    {
        var (calendar, wait) = (new WorkingTime(instance.Pauses), instance.Preemptive ? 0 : instance.Duration.Max());
        ImmutableArray<int> bound = [.. instance.Jobs.Where(job => instance.Deadline[job] != Instance.Never).OrderByDescending(job => instance.Deadline[job])];
        var place = Positions.Of(instance.Count, bound);
        var start = Tabulation.InOrder<long>(instance.Count, bound, (startOf, job) =>
            calendar.Start(Math.Min(instance.Deadline[job], place[job] == 0 ? Instance.Never : startOf(bound[place[job] - 1])), instance.Duration[job]));
        return ImmutableArray.CreateRange(start, time => time - wait);
    }
}
