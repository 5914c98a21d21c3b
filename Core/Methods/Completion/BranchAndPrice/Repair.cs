namespace OneMachine.Precedence;

/// <summary>Turns what column generation finds into schedules that meet a tightened instance's deadlines.</summary>
internal static class Repair
{
    /// <summary>Schedules near the jobs' mean times in the master's solution, which keep to every row.</summary>
    public static IEnumerable<Plan> FromMix(Compulsory tight, Master master)
    {
        var (mix, horizon) = (master.Mix, master.Costs.Instance.Horizon());
        var ends = ImmutableArray.CreateRange(Positions.Identity(tight.Count), job => MeanEnd(mix, job));
        ImmutableArray<int> byMiddle = [.. tight.Graph.Order.OrderBy(job => ends[job] - (0.5 * tight.Duration[job]))];
        if (!master.Costs.WaitingCanPay)
        {
            return Near(tight, byMiddle);
        }

        // No job starts sooner than on average.
        long Start(int job) =>
            Math.Max(tight.Release[job], Math.Min(horizon, (long)Math.Round(ends[job])) - tight.Duration[job]);
        var waiting = tight.With(release: [.. tight.Jobs.Select(Start)]);
        var plan = Plan.InOrder(waiting, tight.Graph.OrderLike(byMiddle));
        return Near(tight, byMiddle).Concat(plan.MeetsDeadlines(tight) ? [plan] : []);
    }

    /// <summary>Schedules near an order. From the end, each place goes to the latest job that may take it.</summary>
    public static IEnumerable<Plan> Near(Compulsory tight, ImmutableArray<int> order)
    {
        var (graph, place) = (tight.Graph, Positions.Of(tight.Count, order));
        var rebuilt = BackwardOrder.Of(graph.Predecessors, graph.Successors, tight.Duration, tight.Deadline, place);
        if (rebuilt.Length < tight.Count)
        {
            return [];
        }

        var plan = Dispatching.PlanOf(tight, rebuilt);
        var plans = plan.Runs[^1].End == tight.Duration.Sum() ? [plan] : Dispatching.Following(tight, rebuilt);
        return plans.Where(tried => tried.MeetsDeadlines(tight));
    }

    private static double MeanEnd(ImmutableArray<Share> mix, int job)
    {
        var end = 0.0;
        foreach (var (column, amount) in mix)
        {
            end += amount * column.End[job];
        }

        return end;
    }
}
