using OneMachine.Graphs;
using OneMachine.Kernels;

namespace OneMachine.Precedence;

/// <summary>Sidney's decomposition by bisection: an initial set of maximum gain, against any ratio, runs first in some optimal order.</summary>
internal static class Decomposition
{
    /// <summary>Stretches that some optimal order keeps apart, lazily and in order. Each is settled, or a block that will not split.</summary>
    public static IEnumerable<Stretch> Of(Block whole)
    {
        for (var open = ImmutableStack.Create(new Task(whole, Stage.Fresh)); !open.IsEmpty;)
        {
            open = open.Pop(out var task);
            if (task.Stretch is Block block && task.Stage != Stage.Final)
            {
                open = Refine(block, task.Stage).Reverse().Aggregate(open, (stack, part) => stack.Push(part));
            }
            else
            {
                yield return task.Stretch;
            }
        }
    }

    /// <summary>A lower bound on a block in which no initial set beats the ratio of the whole: at best, its weight drains evenly.</summary>
    public static Int128 Bound(Block block) => Math.BigMul(block.TotalWeight, block.Start) + Exact.Ceiling(
        Math.BigMul(block.TotalWeight, block.TotalDuration) + Exact.Sum(block.Count, node => Math.BigMul(block.Weight[node], block.Duration[node])), 2);

    /// <summary>Each node's gain against the ratio weight / duration, scaled to a whole number.</summary>
    public static ImmutableArray<Int128> Gains(Block block, long weight, long duration) =>
        ImmutableArray.CreateRange(block.Graph.Order, node => Math.BigMul(duration, block.Weight[node]) - Math.BigMul(weight, block.Duration[node]));

    private static IEnumerable<Task> Refine(Block block, Stage stage) =>
        block.TotalDuration == 0 ? [new(block.Settled(block.Graph.Order), Stage.Final)]
        : Horn.IsForest(block.Graph) ? [new(block.Settled(Horn.Order(block)), Stage.Final)]
        : stage == Stage.Fresh && SeriesParallel.Of(block.Graph) is { } tree ? [new(block.Settled(Lawler.Order(block, tree)), Stage.Final)]
        : stage != Stage.Halved && SeriesCuts.Of(block.Graph) is { Length: > 1 } groups ? Tasks(block, groups, Stage.Fresh)
        : stage == Stage.Even ? [new(block, Stage.Final)]
        : Bisect(block);

    private static IEnumerable<Task> Bisect(Block block)
    {
        var closure = Pseudoflow.Solve(Implications.Of(block.Graph.Predecessors), Gains(block, block.TotalWeight, block.TotalDuration));
        return closure.Gain > 0
            ? Tasks(block, Positions.Grouped(2, block.Count, node => closure.Members[node] ? 0 : 1), Stage.Halved)
            : Tasks(block, EvenParts(block.Graph, closure), Stage.Even);
    }

    // At gain 0, the initial sets of gain 0 are those that cut no flow. The least are the strong components of the residual graph.
    private static ImmutableArray<ImmutableArray<int>> EvenParts(Dag graph, Closure closure)
    {
        var followers = Positions.Grouped(graph.Count + 1, graph.Count, node => closure.Partner[node] + 1);
        var component = Traversal.StrongComponents(ImmutableArray.CreateRange(graph.Order, node =>
            closure.Partner[node] < 0 ? graph.Successors[node].AddRange(followers[node + 1]) : [.. graph.Successors[node], .. followers[node + 1], closure.Partner[node]]));
        var members = Positions.Grouped(component.Max() + 1, graph.Count, node => component[node]);
        ImmutableArray<int> Before(int part) =>
            [.. members[part].SelectMany(node => graph.Predecessors[node]).Select(node => component[node]).Where(other => other != part).Distinct().Order()];
        return members.Length == 1 ? members
            : ImmutableArray.CreateRange(Dag.FromPredecessors([.. Enumerable.Range(0, members.Length).Select(Before)]).Order, part => members[part]);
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

    private sealed record Task(Stretch Stretch, Stage Stage);
}
