namespace OneMachine.Sequencing;

/// <summary>The least maximum lateness, by bisection: a lateness can be kept to exactly when the due dates, moved by it, can be met as deadlines.</summary>
/// <remarks>
/// With preemption each of the at most 63 trials takes O(arcs + (n + pauses) log n). Without, each is a search by <see cref="Propagation.Carlier"/>.
/// </remarks>
internal static class MaxLateness
{
    // The rounds that branching has to itself. Most problems need no more, and are proven before local search could begin.
    private const int CarlierAlone = 8;

    public static Method<Bottleneck> Lawler { get; } = new(
        "lawler",
        "preemptive maximum lateness under any dates and precedence, by earliest due date",
        new(
            Features.Precedence | FeatureSets.Dates | Features.Preemption,
            instance => Obstacle.Unless(instance.Preemptive, () => "it needs a preemptive problem (see --preemptive)")),
        (instance, _) => EarliestDueFirst(instance.Simplified().Tightened()).Explained(instance));

    public static Method<Bottleneck> Carlier { get; } = new(
        "carlier",
        "maximum lateness under any dates and precedence, by branching on the job in the way",
        new(Features.Precedence | FeatureSets.Dates),
        (instance, context) => Steps(instance.Tightened(), context.Known))
    {
        Claim = _ => new() { HeadStart = CarlierAlone },
    };

    /// <summary>Better schedules and bounds until they meet, or the finding that no schedule exists.</summary>
    public static IEnumerable<Step> Steps(Instance tight, Standing known) =>
        known.Best is { } best ? Bisect(tight, (long)known.Bound, (long)best.Cost)
            : Feasibility.Steps(tight).Then(tight, found => Steps(tight, found.After(new Step.Bounded(known.Bound))));

    /// <summary>The instance whose deadlines also allow no greater lateness than this.</summary>
    public static Instance AtMost(Instance instance, long lateness) => instance.With(
        deadline: [.. instance.Due.Zip(instance.Deadline, (due, deadline) => due == Instance.Never ? deadline : Math.Min(deadline, due + lateness))]);

    private static IEnumerable<Step> EarliestDueFirst(Instance tight)
    {
        var plan = Relaxation.EarliestDueFirst(tight);
        Step[] first = [Stages.Offer(tight, plan), new Step.Bounded(plan.Cost)];
        return first.Then(tight, known => Steps(tight, known));
    }

    // The relaxation is often exact, so the bound itself is tried first.
    private static IEnumerable<Step> Bisect(Instance tight, long low, long high)
    {
        for (var trial = low; low < high; trial = low + ((high - low) / 2))
        {
            foreach (var step in Feasibility.Steps(AtMost(tight, trial)))
            {
                low = step is Step.Infeasible ? trial + 1 : low;
                high = step is Step.Found(var plan) ? (long)plan.Cost : high;
                yield return step is Step.Infeasible ? new Step.Bounded(low) : step;
            }
        }
    }
}
