namespace OneMachine.Precedence;

/// <summary>Turns what column generation finds into schedules that meet the deadlines.</summary>
internal static class Repair
{
    /// <summary>Schedules near the master's solution: by the jobs' mean times, which keep to every row, and by its largest share.</summary>
    /// <param name="tight">The <see cref="Windows.Tightened"/> instance.</param>
    /// <param name="master">A solved master program.</param>
    public static IEnumerable<Plan> FromMix(Instance tight, Master master)
    {
        var mix = master.Mix;
        ImmutableArray<Share> largest = [.. mix.Where(share => !share.Column.IsIdleTime).OrderByDescending(share => share.Amount).Take(1)];
        var meanEnds = Ends(tight.Count, mix);
        var plans = Near(tight, ByMiddle(tight, meanEnds))
            .Concat(largest.SelectMany(share => Near(tight, ByMiddle(tight, Ends(tight.Count, [share with { Amount = 1 }])))));
        return master.Costs.WaitingCanPay ? plans.Concat(WithWaits(tight, meanEnds, master.Costs.Instance.Horizon())) : plans;
    }

    /// <summary>
    /// Schedules near an order. It is rebuilt from its end, where each place goes to the latest job that its successors and its deadline allow there.
    /// </summary>
    public static IEnumerable<Plan> Near(Instance tight, ImmutableArray<int> order)
    {
        var rebuilt = BackwardOrder.Of(tight.Graph.Predecessors, tight.Graph.Successors, tight.Duration, tight.Deadline, Positions.Of(tight.Count, order));
        if (rebuilt.Length < tight.Count)
        {
            return [];
        }

        var plan = Dispatching.PlanOf(tight, rebuilt);
        var plans = plan.Runs[^1].End == tight.Duration.Sum() ? [plan] : Dispatching.Following(tight, rebuilt);
        return plans.Where(tried => tried.MeetsDeadlines(tight));
    }

    // No job starts sooner than on average.
    private static IEnumerable<Plan> WithWaits(Instance tight, ImmutableArray<double> ends, long horizon)
    {
        long Start(int job) => Math.Max(tight.Release[job], Math.Min(horizon, (long)Math.Round(ends[job])) - tight.Duration[job]);
        var plan = Plan.InOrder(tight.With(release: [.. tight.Jobs.Select(Start)]), tight.Graph.OrderLike(ByMiddle(tight, ends)));
        return plan.MeetsDeadlines(tight) ? [plan] : [];
    }

    private static ImmutableArray<int> ByMiddle(Instance instance, ImmutableArray<double> ends) =>
        [.. instance.Graph.Order.OrderBy(job => ends[job] - (0.5 * instance.Duration[job]))];

    private static ImmutableArray<double> Ends(int count, ImmutableArray<Share> mix) => ImmutableArray.CreateRange(Positions.Identity(count), job =>
    {
        var end = 0.0;
        foreach (var (column, amount) in mix)
        {
            end += amount * column.End[job];
        }

        return end;
    });
}
