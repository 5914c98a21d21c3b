using LanguageExt;

namespace OneMachine.Selecting;

/// <summary>The method <c>knapsack</c>: the most valuable jobs that fit before a horizon with all that they need.</summary>
/// <remarks>Branch and bound over <see cref="Choice"/>s, best first, with a dive from each node that it takes up.</remarks>
internal sealed class ClosureKnapsack
{
    // A node takes a few minimum cuts of its open jobs, and keeps them with their arcs.
    private const long WorkPerJob = 700, BytesPerJob = 30;

    // The first dive aims to leave only this part of the gap that rounding leaves.
    private const int FirstAim = 32;

    // Where many jobs have one ratio, the bound is flat and a dynamic program does better. It joins after a while.
    private static readonly Claim OfDynamicProgram = new() { Delay = 10, Patience = 5, LongestPeriod = 8 };

    private readonly SkipCosts instance;
    private readonly ImmutableArray<int> musts, optional;
    private readonly Int128 unit, total;
    private readonly long capacity;

    private ClosureKnapsack(SkipCosts instance)
    {
        (this.instance, optional) = (instance, instance.Graph.Order.RemoveAll(job => instance.Costs.Skip(job) is null));
        var all = instance.RunningAll();
        var deadlines = ImmutableArray.CreateRange(Positions.Identity(all.Count), job => instance.Costs.Skip(job) is null ? all.Deadline[job] : Instance.Never);
        musts = all.SortedBy(Windows.PulledBack(all, deadlines)).RemoveAll(job => instance.Costs.Skip(job) >= 0);
        (unit, total) = (instance.PriceUnit, instance.TotalPrice);
        var room = instance.Deadline[optional[0]] - instance.Work(musts);
        capacity = room - (room % Divisors.Common(optional.Select(job => instance.Duration[job])));
    }

    /// <summary>The row, around the search for a problem without optional jobs.</summary>
    public static Method<SkipCosts> Row(Func<Instance, Context, IEnumerable<Step>> search) => new(
        "knapsack",
        "which jobs fit before a horizon, under any precedence, by branching on Sidney blocks",
        new(SkipCosts.View.Features, Conditions.HasOptionalJobs, HasOneHorizon, AsLateJobs.HasSmallPrices),
        (instance, context) => new ClosureKnapsack(instance).Steps(search, context).Explained(instance));

    // The jobs that must run can then go first.
    private static Option<Obstacle> HasOneHorizon(SkipCosts instance)
    {
        var horizon = instance.Deadline.Max();
        return Obstacle.Unless(
            instance.Jobs.All(job => instance.Costs.Skip(job) is null || instance.Deadline[job] == horizon),
            () => "it needs one deadline for all optional jobs, and no later one for others");
    }

    private IEnumerable<Step> Steps(Func<Instance, Context, IEnumerable<Step>> search, Context context)
    {
        var first = PlanOf([]);
        if (!first.MeetsDeadlines(instance) || capacity < 0)
        {
            return [first.MeetsDeadlines(instance) ? new Step.Proven(first) : Step.Refuted];
        }

        var needs = Implications.Of(instance.Graph.Subgraphs([optional])[0].Predecessors);
        ImmutableArray<long> value = [.. instance.Jobs.Select(job => (long)((instance.Costs.Skip(job) ?? 0) / unit))];
        var root = Choice.Of(Chosen.None, new(optional, needs, instance.Duration, value), capacity, _ => false, _ => false)!;
        Step[] rounded = [new Step.Found(PlanOf(root.Rounded.Jobs)), new Step.Bounded(CostOf(root.Bound))];
        var half = context with { MemoryBytes = context.MemoryBytes / 2 };
        return rounded.Concat(NearTheBound(root, context)).Then(instance, known => Stages.InTurns(
            known,
            context,
            half.Contender(own => Branching(root, own)),
            half.Contender(own => OnCore(root, search, own), OfDynamicProgram)));
    }

    // A first dive among the few jobs that a selection close to the bound would leave open. It is quick at any size.
    private IEnumerable<Step> NearTheBound(Choice root, Context context)
    {
        var gap = root.Bound - root.Rounded.Value;
        if (gap == 0 || root.Core(root.Bound - 1 - (gap / FirstAim)) is not { } core || core.Bound == core.Rounded.Value)
        {
            yield break;
        }

        foreach (var visited in context.Meter.Sample(Dive(core, core.Rounded.Value), visited => visited.Work))
        {
            yield return new Step.Found(PlanOf(visited.Best.Jobs));
        }
    }

    private IEnumerable<Step> Branching(Choice root, Context context)
    {
        long ToBeat(Progress progress) => Math.Max(progress.Best.Value, ValueAt(context.Known.ToBeat));
        Progress Visit(Progress progress, Visited child, Int128 elsewhere) => new(
            progress.Best.Or(child.Best),
            Int128.Min(elsewhere, CostOf(child.Above)),
            child.Work);
        var states = Tree.BestFirst(
            new Visited(root, root.Rounded, root.Bound, 0),
            new Progress(root.Rounded, CostOf(root.Bound), 0),
            (progress, parent) => Dive(parent.Node!, ToBeat(progress)),
            Visit,
            (progress, child) => child.Node?.Bound > ToBeat(progress) ? CostOf(child.Node.Bound) : null,
            room: context.MemoryBytes / (BytesPerJob * (optional.Length + 100)));
        var best = root.Rounded;
        foreach (var progress in context.Meter.Sample(states, state => state.Work))
        {
            var cost = Int128.Min(CostOf(progress.Best.Value), context.Known.ToBeat);
            yield return progress.Best.Value > best.Value ? new Step.Found(PlanOf(progress.Best.Jobs))
                : new Step.Bounded(Int128.Min(progress.Bound, cost));
            best = progress.Best;
        }

        yield return new Step.Bounded(Int128.Min(CostOf(best.Value), context.Known.ToBeat));
    }

    // Follows the better child while it can beat the best selection, and gives the other children on the way.
    private static IEnumerable<Visited> Dive(Choice top, long toBeat)
    {
        var node = top.Core(toBeat);
        var best = top.Rounded.Or(node?.Rounded ?? Chosen.None);
        yield return new(null, best, top.Bound, 4 * WorkPerJob * top.Open.Count);
        while (node?.Bound > Math.Max(toBeat, best.Value))
        {
            var children = node.Branches();
            best = children.Aggregate(best, (better, child) => better.Or(child.Rounded));
            yield return new(children.ElementAtOrDefault(1), best, top.Bound, 2 * WorkPerJob * (node.Open.Count + 10));
            node = children[0];
        }
    }

    // The jobs that reduced costs leave open, as late jobs. Only a better selection need lie among them.
    private IEnumerable<Step> OnCore(Choice root, Func<Instance, Context, IEnumerable<Step>> search, Context context)
    {
        var toBeat = context.Known.ToBeat;
        if (context.Known.IsSettled || root.Core(ValueAt(toBeat)) is not { Open.Count: > 0 } core)
        {
            return [];
        }

        var (jobs, room) = (core.Open.Jobs, capacity - core.Taken.Duration);
        var part = instance.Only(jobs).With(deadline: [.. jobs.Select(_ => room)]);
        var outside = CostOf(core.Taken.Value + core.Open.Totals.Weight);
        return AsLateJobs.Steps(part, search, context).Select(step => step switch
        {
            Step.Found(var plan) => new Step.Found(PlanOf(core.Taken.Jobs.Concat(plan.Jobs.Select(job => jobs[job])))) { By = step.By },
            Step.Bounded(var bound) => new Step.Bounded(Int128.Min(toBeat, outside + bound)) { By = step.By },
            _ => Step.Working,
        });
    }

    private Int128 CostOf(long value) => total - (unit * value);

    private long ValueAt(Int128 cost) => (long)((total - cost) / unit);

    private Plan PlanOf(IEnumerable<int> chosen)
    {
        var place = Positions.Of(instance.Count, [.. chosen]);
        return Plan.InOrder(instance, musts.AddRange(optional.RemoveAll(job => place[job] < 0)));
    }

    // A step of a dive: the node that it leaves open, the best selection so far, its top's bound, and its work.
    private sealed record Visited(Choice? Node, Chosen Best, long Above, long Work);

    private sealed record Progress(Chosen Best, Int128 Bound, long Work);
}
