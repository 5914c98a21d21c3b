namespace OneMachine.Sequencing;

/// <summary>
/// The least maximum lateness, by bisection: it can be kept to if the due dates, moved by it, can be met.
/// </summary>
/// <remarks>
/// With preemption each of at most 63 trials takes O(arcs + (n + pauses) log n). Without, each is a search.
/// </remarks>
internal static class MaxLateness
{
    // The rounds that branching has to itself. Most problems need no more, and are proven before local search begins.
    private const int CarlierAlone = 8;

    public static Method<Bottleneck> Lawler { get; } = new(
        "lawler",
        "preemptive maximum lateness under any dates and precedence, by earliest due date",
        new(Features.Precedence | FeatureSets.Dates | Features.Preemption, Conditions.IsPreemptive),
        (instance, context) => EarliestDueFirst(instance.Simplified().Tightened(), context).Explained(instance));

    public static Method<Bottleneck> Carlier { get; } = new(
        "carlier",
        "maximum lateness under any dates and precedence, by branching on the job in the way",
        new(Features.Precedence | FeatureSets.Dates),
        (instance, context) => Steps(instance.Tightened(), context))
    {
        Claim = _ => new() { HeadStart = CarlierAlone },
    };

    /// <summary>Better schedules and bounds until they meet, or the finding that no schedule exists.</summary>
    public static IEnumerable<Step> Steps(Bottleneck tight, Context context) =>
        context.Known is { Best: { } best } known ? Bisect(tight, (long)known.Bound, (long)best.Cost, context)
            : Feasibility.Steps(tight, context).Then(context.Known, found => Steps(tight, context.Knowing(found)));

    /// <summary>The instance whose deadlines also allow no greater lateness than this.</summary>
    public static Bottleneck AtMost(Bottleneck instance, long lateness) =>
        instance.With(deadline: instance.DeadlinesFor(lateness));

    private static IEnumerable<Step> EarliestDueFirst(Bottleneck tight, Context context)
    {
        var plan = Relaxation.EarliestDueFirst(tight);
        Step[] first = [Stages.Offer(tight, plan), new Step.Bounded(plan.Cost)];
        return first.Then(tight, known => Steps(tight, context.Knowing(known)));
    }

    // The relaxation is often exact, so the bound itself is tried first.
    private static IEnumerable<Step> Bisect(Bottleneck tight, long low, long high, Context context)
    {
        for (var trial = low; low < high; trial = low + ((high - low) / 2))
        {
            foreach (var step in Feasibility.Steps(AtMost(tight, trial), context))
            {
                low = step is Step.Infeasible ? trial + 1 : low;
                high = step is Step.Found(var plan) ? (long)plan.Cost : high;
                yield return step is Step.Infeasible ? new Step.Bounded(low) : step;
            }
        }
    }
}
