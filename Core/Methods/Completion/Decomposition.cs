namespace OneMachine.Precedence;

/// <summary>
/// Sidney's decomposition by bisection: an initial set of maximum gain, against any ratio, runs first in some optimal
/// order.
/// </summary>
internal static class Decomposition
{
    /// <summary>The segments of some optimal order, lazily. Each is settled, or a block that will not split.</summary>
    public static IEnumerable<Segment> Of(Block whole)
    {
        for (var open = ImmutableStack.Create(new Part(whole, Stage.Fresh)); !open.IsEmpty;)
        {
            open = open.Pop(out var part);
            if (part.Segment is Block block && part.Stage != Stage.Final)
            {
                open = open.PushAll(Refine(block, part.Stage).Reverse());
            }
            else
            {
                yield return part.Segment;
            }
        }
    }

    /// <summary>A lower bound on a block in which no initial set beats the ratio of the whole.</summary>
    /// <remarks>
    /// At best the weight is done at an even rate, and each job's own departure from that rate lasts only while it
    /// runs.
    /// </remarks>
    public static Int128 Bound(Block block) => Bound(block.Start, block.Graph.Order, block.Duration, block.Weight);

    /// <summary>The same for some jobs that run from a start. It is exact for one job.</summary>
    public static Int128 Bound(
        long start, ImmutableArray<int> jobs, ImmutableArray<long> duration, ImmutableArray<long> weight)
    {
        var all = Totals.Of(jobs, duration, weight);
        Int128 Sum(Func<int, Int128> term) => Exact.Sum(jobs.Length, at => term(jobs[at]));
        Int128 Size(int job) => Int128.Abs(all.Gain(duration[job], weight[job]));

        // Σ |gain| × duration / total duration, rounded down; in parts where the sum itself would overflow.
        Int128 Departure(int job)
        {
            var (whole, part) = Int128.DivRem(Size(job), all.Duration);
            return (whole * duration[job]) + (part * duration[job] / all.Duration);
        }

        var departures = all.Duration == 0 || jobs.Length == 1 ? 0
            : all.FitsLong ? Sum(job => Size(job) * duration[job]) / all.Duration
            : Sum(Departure);
        var atEvenRate = Math.BigMul(all.Weight, all.Duration) + Sum(job => Math.BigMul(weight[job], duration[job]));
        return Math.BigMul(all.Weight, start) + ((atEvenRate + departures + 1) >> 1);
    }

    private static IEnumerable<Part> Refine(Block block, Stage stage)
    {
        IEnumerable<Part> Solved(ImmutableArray<int> order) => [new(block.Settled(order), Stage.Final)];
        IEnumerable<Part> Split(ImmutableArray<ImmutableArray<int>> groups, Stage next) =>
            groups.Length == 1 ? [new(block, next)] : block.Split(groups).Select(part => new Part(part, next));
        IEnumerable<Part> Bisected()
        {
            var graph = Implications.Of(block.Graph.Predecessors);
            var cut = block.Totals.Cut(graph, block.Graph.Order, block.Duration, block.Weight);
            return cut.Gain > 0
                ? Split(Positions.Grouped(2, block.Count, node => cut.Members[node] ? 0 : 1), Stage.Halved)
                : Split(cut.IsOneTree ? [block.Graph.Order] : EvenParts(block.Graph, cut), Stage.Even);
        }

        return block.Totals.Duration == 0 ? Solved(block.Graph.Order)
            : Horn.IsForest(block.Graph) ? Solved(Horn.Order(block))
            : stage == Stage.Fresh && SeriesParallel.Of(block.Graph) is { } tree ? Solved(Lawler.Order(block, tree))
            : stage != Stage.Halved && SeriesCuts.Of(block.Graph) is { Length: > 1 } series ? Split(series, Stage.Fresh)
            : stage == Stage.Even ? [new(block, Stage.Final)]
            : Bisected();
    }

    // At gain 0, the initial sets of gain 0 are those that cut no flow. The least are the strong components of the
    // residual graph.
    private static ImmutableArray<ImmutableArray<int>> EvenParts(Dag graph, Closure closure)
    {
        var followers = Positions.Grouped(graph.Count + 1, graph.Count, node => closure.Partner[node] + 1);
        ImmutableArray<int> Residual(int node) => closure.Partner[node] < 0
            ? graph.Successors[node].AddRange(followers[node + 1])
            : [.. graph.Successors[node], .. followers[node + 1], closure.Partner[node]];
        var component = Traversal.StrongComponents(ImmutableArray.CreateRange(graph.Order, Residual));
        var members = Positions.Grouped(component.Max() + 1, graph.Count, node => component[node]);
        return members.Length == 1 ? members
            : Block.Pick(members, graph.Quotient(members, node => component[node]).Order);
    }

    // What is known of a block: nothing; that it is one side of a cut; that no cut splits it; that nothing does.
    private enum Stage
    {
        Fresh,
        Halved,
        Even,
        Final,
    }

    private sealed record Part(Segment Segment, Stage Stage);
}
