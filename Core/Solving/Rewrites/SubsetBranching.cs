namespace OneMachine.Rewrites;

/// <summary>Branching on whether each optional job runs. The other methods solve the leaves.</summary>
internal static class SubsetBranching
{
    // With more optional jobs than this it has no chance, as its bound is weak.
    private const int MostOptionalJobs = 40;

    // A node builds an instance, and dispatches its jobs.
    private const long WorkPerJob = 20_000;

    /// <summary>The member of the portfolio, around the search for a problem without optional jobs.</summary>
    public static Method<Selectable> Member(Func<Instance, Context, IEnumerable<Step>> search) => new(
        "subsets",
        "optional jobs with anything else, by branching on which of them run",
        new(Selectable.View.Features, Conditions.HasOptionalJobs, Conditions.InterruptsOnlyRegular),
        (instance, context) => Steps(instance, search, context))
    {
        Suits = instance => (instance.Preemptive || !Labeling.Covers(instance))
            && instance.Count - instance.Musts().Length <= MostOptionalJobs,
    };

    private static IEnumerable<Step> Steps(
        Selectable instance, Func<Instance, Context, IEnumerable<Step>> search, Context context)
    {
        var optional = instance.OptionalJobs();
        var (own, unproven) = (Standing.Start(instance), Int128.MaxValue);
        Int128 ToBeat() => Int128.Min(own.ToBeat, context.Known.ToBeat);
        Node Bounded(Node node) => node with { Bound = Bound(instance, node, optional[node.Decided..]) };
        IEnumerable<Node> Branches(Node node)
        {
            if (node.Decided == optional.Length || node.Bound >= ToBeat())
            {
                return [];
            }

            var (job, next) = (optional[node.Decided], node with { Decided = node.Decided + 1 });
            var isReady = instance.Graph.Predecessors[job].All(node.Jobs.Contains);
            Node[] taking = isReady ? [next with { Jobs = node.Jobs.Add(job) }] : [];
            return taking.Append(next with { Paid = node.Paid + instance.Costs.Skip(job)!.Value }).Select(Bounded);
        }

        var nodes = Tree.Unfold(Bounded(new(instance.Musts(), 0, 0, 0)), Branches).Nodes();
        var nodesPerStep = context.Meter.PerStep(WorkPerJob * instance.Count);
        foreach (var (visited, node) in nodes.Index())
        {
            var isLeaf = node.Decided == optional.Length;
            var least = node.Bound;
            foreach (var step in isLeaf && least < ToBeat() ? Leaf(instance, node, search, context) : [])
            {
                least = step is Step.Bounded(var bound) ? Int128.Max(least, bound) : least;
                own = step is Step.Found ? own.After(step) : own;
                yield return step is Step.Found ? step : Step.Working;
                if (least >= ToBeat())
                {
                    break;
                }
            }

            unproven = isLeaf ? Int128.Min(unproven, least) : unproven;
            if (visited % nodesPerStep == 0)
            {
                yield return Step.Working;
            }
        }

        yield return Step.NoneBelow(Int128.Min(unproven, ToBeat()));
    }

    // Schedules of the whole instance, and bounds on those that run just the leaf's jobs.
    private static IEnumerable<Step> Leaf(
        Selectable instance, Node leaf, Func<Instance, Context, IEnumerable<Step>> search, Context context)
    {
        if (leaf.Jobs.IsEmpty)
        {
            return [new Step.Found(Plan.Of(instance, []))];
        }

        var part = instance.Running(leaf.Jobs);
        IEnumerable<Step> Told(Step step) => step switch
        {
            Step.Found(var plan) => [new Step.Found(instance.Restored(leaf.Jobs, plan))],
            Step.Proven(var plan) => [.. Told(new Step.Found(plan)), .. Told(new Step.Bounded(plan.Cost))],
            Step.Bounded(var bound) => [new Step.Bounded(leaf.Paid + bound)],
            Step.Infeasible => [new Step.Bounded(Int128.MaxValue)],
            _ => [Step.Working],
        };
        return search(part, context).Prepend(new Step.Bounded(part.LeastCost)).SelectMany(Told);
    }

    // Without set-ups, which a further job may shorten, the chosen jobs cost no less among others than alone.
    private static Int128 Bound(Selectable instance, Node node, ImmutableArray<int> undecided)
    {
        var others = node.Paid + (undecided.IsEmpty ? 0 : instance.Only(undecided).LeastCost);
        var tight = node.Jobs.IsEmpty ? null
            : instance.Running(node.Jobs).Without(Features.Setups).Simplified().Tightened();
        return tight is null ? others
            : Feasibility.FirstOverdue(tight.WindowsOnly()) is null ? others + Relaxation.Bound(tight)
            : Int128.MaxValue;
    }

    // The jobs that run, how many optional ones are decided, the price of those that are skipped, and a bound.
    private sealed record Node(ImmutableArray<int> Jobs, int Decided, Int128 Paid, Int128 Bound);
}
