namespace OneMachine.Propagation;

/// <summary>Rules that give orders at once, in O(arcs + (n + pauses) log n) each.</summary>
internal static class DispatchingRules
{
    // The rules for due dates dispatch about this many jobs in all, which takes half a second.
    private const int MostDispatched = 1_000_000;

    // With set-ups, the orders of the first few rules are also tried in batches.
    private const int BatchedRules = 3;

    // The tenths of the jobs that each rule for due dates counts as dense, the most often useful first.
    private static readonly ImmutableArray<int> DenseTenths = [10, 7, 5, 8, 3, 9, 6, 4, 2];

    /// <summary>
    /// Orders that respect the arcs of a tightened instance. The first is likeliest to meet the deadlines.
    /// </summary>
    public static IEnumerable<ImmutableArray<int>> Orders(Compulsory tight) =>
        ByRules(Approximation(tight.Without(FeatureSets.Calendar))).SelectMany((order, rule) =>
            rule < BatchedRules && !tight.Setups.IsEmpty ? Batching.Orders(tight, order).Prepend(order) : [order]);

    // Each job is due where its curve first bends, and weighs what the curve rises by in the end.
    private static Weighted Approximation(Compulsory instance) => instance.As<Weighted>() ?? instance.WithCurves(job =>
    {
        var curve = instance.Costs.Curves[job];
        return Curve.Hinge(Math.Max(1, curve.SlopeAt(Instance.Never)), curve.Breakpoints.FirstOrDefault().After);
    }).Assume<Weighted>();

    private static IEnumerable<ImmutableArray<int>> ByRules(Weighted instance)
    {
        var (count, lastCall) = (instance.Count, LastCalls(instance));
        var densestFirst = instance.Jobs.OrderByDescending(job => Dispatching.Density(instance, job));
        var byRatio = Positions.Of(count, instance.Graph.OrderLike([.. densestFirst]));
        var byDeadline = Positions.Of(count, instance.SortedBy(instance.Deadline));
        bool IsFree(int job) => instance.Deadline[job] == Instance.Never;
        ImmutableArray<int> Order(Func<int, Priority> rule) =>
            instance.Graph.OrderLike(Dispatching.ByEnd(count, ListScheduling.Runs(instance, instance.Jobs, rule)));
        ImmutableArray<int> MindingDeadlines(Func<int, Priority> rule) =>
            Order(job => IsFree(job) ? rule(job) : new(rule(job).Rank, lastCall[job], byDeadline[job] - (2 * count)));
        if (instance.HasDeadlines)
        {
            yield return Order(job => new(IsFree(job) ? count + byRatio[job] : byDeadline[job]));
        }

        yield return MindingDeadlines(job => new(byRatio[job]));
        foreach (var rule in instance.As<Linear>() is null ? DueDateRules(instance, byRatio) : [])
        {
            yield return MindingDeadlines(rule);
        }
    }

    // The denser jobs go by due date, and the rest after them by density; each rule draws that line elsewhere. A job
    // that is about to be late jumps the queue if it pays by the time, and goes to the back if it pays once.
    private static IEnumerable<Func<int, Priority>> DueDateRules(Weighted instance, ImmutableArray<int> byRatio)
    {
        var (count, due) = (instance.Count, Windows.PulledBack(instance, instance.Due));
        var byDue = Positions.Of(count, instance.SortedBy(due));
        Priority Rule(int job, int dense)
        {
            var (rank, duration) = (byRatio[job] < dense ? byDue[job] : count + byRatio[job], instance.Duration[job]);
            return due[job] == Instance.Never ? new((2 * count) + byDue[job])
                : instance.Costs.TakesMaximum ? new(rank)
                : instance.PaysOnce ? new(rank, due[job] - duration + 1, (3 * count) + byRatio[job])
                : new(rank, due[job] - (2 * duration), rank < count ? byRatio[job] - count : rank);
        }

        return DenseTenths.Take(instance.Costs.TakesMaximum ? 1 : Math.Max(2, MostDispatched / count))
            .Select(tenths => count * tenths / 10).Distinct()
            .Select(Func<int, Priority> (dense) => job => Rule(job, dense));
    }

    // When a job with a deadline must head the queue: its start if all such ran as late as they can, less a wait.
    private static ImmutableArray<long> LastCalls(Compulsory instance)
    {
        var (calendar, deadline) = (new WorkingTime(instance.Pauses), instance.Deadline);
        ImmutableArray<int> latestFirst =
            [.. instance.Jobs.Where(job => deadline[job] != Instance.Never).OrderByDescending(job => deadline[job])];
        var place = Positions.Of(instance.Count, latestFirst);
        var start = Tabulation.InOrder<long>(instance.Count, latestFirst, (startOf, job) =>
        {
            var nextStart = place[job] == 0 ? Instance.Never : startOf(latestFirst[place[job] - 1]);
            return calendar.Start(Math.Min(deadline[job], nextStart), instance.Duration[job]);
        });
        var wait = instance.Preemptive ? 0 : instance.Duration.Max();
        return ImmutableArray.CreateRange(start, time => time - wait);
    }
}
