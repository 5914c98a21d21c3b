namespace OneMachine.Precedence;

/// <summary>Sidney's decomposition by bisection: an initial set of maximum gain, against any ratio, runs first in some optimal order.</summary>
internal static class Decomposition
{
    /// <summary>Segments that some optimal order keeps apart, lazily and in order. Each is settled, or a block that will not split.</summary>
    public static IEnumerable<Segment> Of(Block whole)
    {
        for (var open = ImmutableStack.Create(new Task(whole, Stage.Fresh)); !open.IsEmpty;)
        {
            open = open.Pop(out var task);
            if (task.Segment is Block block && task.Stage != Stage.Final)
            {
                open = Refine(block, task.Stage).Reverse().Aggregate(open, (stack, part) => stack.Push(part));
            }
            else
            {
                yield return task.Segment;
            }
        }
    }

    /// <summary>A lower bound on a block in which no initial set beats the ratio of the whole.</summary>
    /// <remarks>At best the weight is done at an even rate, and each job's own departure from that rate lasts only while it runs.</remarks>
    public static Int128 Bound(Block block) => Bound(block.Start, block.Graph.Order, block.Duration, block.Weight);

    /// <summary>The same for some jobs that run from a start. It is exact for one job.</summary>
    public static Int128 Bound(long start, ImmutableArray<int> jobs, ImmutableArray<long> duration, ImmutableArray<long> weight)
    {
        var (time, worth, size) = (0L, 0L, 0L);
        foreach (var job in jobs)
        {
            (time, worth, size) = (time + duration[job], worth + weight[job], size + Math.Abs(weight[job]));
        }

        // Σ |gain| × duration / time, rounded down; in parts where the sum itself would overflow.
        Int128 Departure(int job)
        {
            var (whole, part) = Int128.DivRem(Int128.Abs(Math.BigMul(time, weight[job]) - Math.BigMul(worth, duration[job])), time);
            return (whole * duration[job]) + (part * duration[job] / time);
        }

        long Gain(int job) => (time * weight[job]) - (worth * duration[job]);
        var departures = time == 0 || jobs.Length == 1 ? 0
            : Block.ProductsFitLong(time, size) ? Exact.Sum(jobs.Length, at => Math.BigMul(Math.Abs(Gain(jobs[at])), duration[jobs[at]])) / time
            : jobs.Total(Departure);
        var twiceTheCost = Math.BigMul(worth, time) + Exact.Sum(jobs.Length, at => Math.BigMul(weight[jobs[at]], duration[jobs[at]])) + departures;
        return Math.BigMul(worth, start) + ((twiceTheCost + 1) >> 1);
    }

    /// <summary>A node's gain against the ratio weight / duration, scaled to a whole number.</summary>
    public static Int128 Gain(Block block, int node, long weight, long duration) =>
        Math.BigMul(duration, block.Weight[node]) - Math.BigMul(weight, block.Duration[node]);

    private static IEnumerable<Task> Refine(Block block, Stage stage) =>
        block.TotalDuration == 0 ? [new(block.Settled(block.Graph.Order), Stage.Final)]
        : Horn.IsForest(block.Graph) ? [new(block.Settled(Horn.Order(block)), Stage.Final)]
        : stage == Stage.Fresh && SeriesParallel.Of(block.Graph) is { } tree ? [new(block.Settled(Lawler.Order(block, tree)), Stage.Final)]
        : stage != Stage.Halved && SeriesCuts.Of(block.Graph) is { Length: > 1 } groups ? Tasks(block, groups, Stage.Fresh)
        : stage == Stage.Even ? [new(block, Stage.Final)]
        : Bisect(block);

    private static IEnumerable<Task> Bisect(Block block)
    {
        var (graph, weight, duration) = (Implications.Of(block.Graph.Predecessors), block.TotalWeight, block.TotalDuration);
        var closure = block.FitsLong
            ? Pseudoflow.Solve(graph, ImmutableArray.CreateRange(block.Graph.Order, node => (duration * block.Weight[node]) - (weight * block.Duration[node])))
            : Pseudoflow.Solve(graph, ImmutableArray.CreateRange(block.Graph.Order, node => Gain(block, node, weight, duration)));
        return closure.Gain > 0
            ? Tasks(block, Positions.Grouped(2, block.Count, node => closure.Members[node] ? 0 : 1), Stage.Halved)
            : closure.IsOneTree ? [new(block, Stage.Even)]
            : Tasks(block, EvenParts(block.Graph, closure), Stage.Even);
    }

    // At gain 0, the initial sets of gain 0 are those that cut no flow. The least are the strong components of the residual graph.
    private static ImmutableArray<ImmutableArray<int>> EvenParts(Dag graph, Closure closure)
    {
        var followers = Positions.Grouped(graph.Count + 1, graph.Count, node => closure.Partner[node] + 1);
        ImmutableArray<int> Residual(int node) => closure.Partner[node] < 0
            ? graph.Successors[node].AddRange(followers[node + 1])
            : [.. graph.Successors[node], .. followers[node + 1], closure.Partner[node]];
        var component = Traversal.StrongComponents(ImmutableArray.CreateRange(graph.Order, Residual));
        var members = Positions.Grouped(component.Max() + 1, graph.Count, node => component[node]);
        return members.Length == 1 ? members : ImmutableArray.CreateRange(graph.Quotient(members, node => component[node]).Order, part => members[part]);
    }

    private static IEnumerable<Task> Tasks(Block block, ImmutableArray<ImmutableArray<int>> groups, Stage stage) =>
        groups.Length == 1 ? [new(block, stage)] : block.Split(groups).Select(part => new Task(part, stage));

    // What is known of a block: nothing; that it is one side of a cut; that no cut splits it; that nothing does.
    private enum Stage
    {
        Fresh,
        Halved,
        Even,
        Final,
    }

    private sealed record Task(Segment Segment, Stage Stage);
}
