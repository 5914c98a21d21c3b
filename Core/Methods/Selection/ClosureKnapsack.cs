using LanguageExt;

namespace OneMachine.Selecting;

/// <summary>The method <c>knapsack</c>: the most valuable jobs that fit before a horizon, with their needs.</summary>
/// <remarks>Branch and bound over <see cref="Choice"/>s, best first, with a dive from each node.</remarks>
internal sealed class ClosureKnapsack
{
    // A node takes a few minimum cuts of its open jobs, and keeps them with their arcs.
    private const long WorkPerJob = 400, BytesPerJob = 30;

    // The dynamic program lists each job's ancestors, so its size may grow with the square of the core's.
    private const int LargestCore = 3_000;

    // The first goal lies below the bound by the gap that rounding leaves, halved so many times.
    private const int Goals = 10;

    private readonly SkipCosts instance;
    private readonly ImmutableArray<int> musts, optional;
    private readonly Int128 unit, total;
    private readonly long capacity;

    private ClosureKnapsack(SkipCosts instance)
    {
        (this.instance, optional) = (instance, instance.OptionalJobs());
        var needed = instance.Musts();
        var tight = needed.IsEmpty ? null : instance.Running(needed).Tightened();
        musts = tight is null ? [] : ImmutableArray.CreateRange(tight.SortedBy(tight.Deadline), at => needed[at]);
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
        var candidates = new Candidates(optional, needs, instance.Duration, value);
        var root = Choice.Of(Chosen.None, candidates, capacity, takes: _ => false, drops: _ => false)!;
        Step[] rounded = [new Step.Found(PlanOf(root.Rounded.Jobs)), new Step.Bounded(CostOf(root.Bound))];
        var half = context with { MemoryBytes = context.MemoryBytes / 2 };

        // Where many jobs have nearly one ratio, the bound is flat and a dynamic program does better. It waits for a
        // good selection, which keeps its core small, and gives way when it stalls.
        var later = new Claim { Delay = 10 + (optional.Length / 50), Patience = 5, LongestPeriod = 8 };
        return rounded.Then(instance, known => Stages.InTurns(
            known,
            context,
            half.Contender(own => Descending(root, own)),
            half.Contender(own => OnCore(root, search, own), later)));
    }

    // Close to the bound, reduced costs leave few jobs open. So goals ever further below it are reached or ruled out.
    private IEnumerable<Step> Descending(Choice root, Context context)
    {
        var gap = root.Bound - root.Rounded.Value;
        var goals = Enumerable.Range(1, Goals).Reverse().Select(halvings => root.Bound - (gap >> halvings)).Distinct()
            .TakeWhile(goal => goal > ValueAt(context.Known.ToBeat) + 1)
            .TakeWhile(goal => (root.Core(goal - 1)?.Open.Count ?? 0) < root.Open.Count / 2);
        return goals.Append(0).SelectMany(goal => Branching(root, goal, context));
    }

    // The search for selections that reach a goal. Its first dive goes on below that, for the sake of a good selection.
    private IEnumerable<Step> Branching(Choice root, long goal, Context context)
    {
        long Reached(Progress progress) => Math.Max(progress.Best.Value, ValueAt(context.Known.ToBeat));
        long ToBeat(Progress progress) => Math.Max(goal - 1, Reached(progress));
        IEnumerable<Visited> Children(Progress progress, Visited parent) =>
            Dive(parent.Node!, ToBeat(progress), floor: parent.Node == root ? Reached(progress) : ToBeat(progress));
        Progress Visit(Progress progress, Visited child, Int128 elsewhere) =>
            new(progress.Best.Or(child.Best), Int128.Min(elsewhere, CostOf(child.Above)), child.Work);
        var start = new Progress(root.Rounded, CostOf(root.Bound), 0);
        var states = Tree.BestFirst(
            new Visited(root, root.Rounded, root.Bound, 0),
            start,
            Children,
            Visit,
            (progress, child) => child.Node?.Bound > ToBeat(progress) ? CostOf(child.Node.Bound) : null,
            room: context.MemoryBytes / (BytesPerJob * (optional.Length + 100)));
        var last = start;
        foreach (var progress in context.Meter.Sample(states, state => state.Work))
        {
            yield return progress.Best.Value > Reached(last) ? new Step.Found(PlanOf(progress.Best.Jobs))
                : new Step.Bounded(Int128.Min(progress.Bound, CostOf(ToBeat(progress))));
            last = progress;
        }

        yield return new Step.Bounded(CostOf(ToBeat(last)));
    }

    // From a node's core, it follows the better child while that exceeds a floor, and gives the other children.
    private static IEnumerable<Visited> Dive(Choice top, long toBeat, long floor)
    {
        var node = top.Core(toBeat);
        var best = top.Rounded.Or(node?.Rounded ?? Chosen.None);
        yield return new(null, best, top.Bound, 4 * WorkPerJob * top.Open.Count);
        while (node?.Bound > Math.Max(floor, best.Value))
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
        if (context.Known.IsSettled || root.Core(ValueAt(toBeat)) is not { Open.Count: > 0 and <= LargestCore } core)
        {
            return [];
        }

        var (jobs, room) = (core.Open.Jobs, capacity - core.Taken.Duration);
        var part = instance.Only(jobs).With(deadline: [.. jobs.Select(_ => room)]);
        var outside = CostOf(core.Taken.Value + core.Open.Totals.Weight);
        Plan Completed(Plan plan) => PlanOf(core.Taken.Jobs.Concat(plan.Jobs.Select(job => jobs[job])));
        return AsLateJobs.Steps(part, search, context).Select(step => step switch
        {
            Step.Found(var plan) => new Step.Found(Completed(plan)) { By = step.By },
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
