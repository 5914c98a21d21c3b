namespace OneMachine.Sequencing;

/// <summary>
/// The method <c>timed-orders</c>: a fold over the <see cref="TimingProgram"/>, where labels cannot time the lags.
/// </summary>
internal static class TimedOrders
{
    // A node solves a program, so few more orders than this many sets allow can be tried in a minute.
    private const double MostSets = 1 << 13;
    private const int MostJobs = 200;

    // A node takes about this much for each pair of its times.
    private const double WorkPerPair = 500;

    public static Method<Compulsory> Member { get; } = new(
        "timed-orders",
        "lags where waiting can pay, by branching on the next job and timing each order exactly",
        new(
            FeatureSets.Whole | FeatureSets.Calendar | Features.SetupPrices,
            instance => Obstacle.Unless(!instance.Lags.IsEmpty, () => "it needs lags"),
            instance => Obstacle.Unless(instance.WaitingCanPay(), () => "it needs courses or earliness"),
            instance => Obstacle.Unless(instance.Count <= MostJobs, () => $"it takes at most {MostJobs} jobs"))
        {
            Costs = [CostShapes.AnySum],
        },
        Steps)
    {
        Suits = instance => SubsetDp.MostSets(instance.Graph) <= MostSets,
    };

    /// <summary>Better schedules, and last the proof of the best or the finding that none exists.</summary>
    public static IEnumerable<Step> Steps(Compulsory instance, Context context)
    {
        var program = new TimingProgram(instance.Tightened(), instance.Horizon());
        Int128 ToBeat(Plan? own) => Int128.Min(own?.Cost ?? Int128.MaxValue, context.Known.ToBeat);
        var states = program.Root([]).SelectMany(root => Tree.Unfold(root, program.Branches).Scan(
            default(Plan),
            visit: (best, node) => program.PlanOf(node) ?? best,
            prune: (best, node) => node.Bound >= ToBeat(best)));
        Plan? found = null;
        foreach (var best in context.Meter.Sample(states, _ => (long)(WorkPerPair * program.Size * program.Size)))
        {
            yield return ReferenceEquals(best, found) ? Step.Working : new Step.Found(best!);
            found = best;
        }

        yield return Step.NoneBelow(ToBeat(found));
    }
}
