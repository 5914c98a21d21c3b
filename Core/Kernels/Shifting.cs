using OneMachine.Graphs;

namespace OneMachine.Kernels;

/// <summary>Local search for the weighted completion time under precedence.</summary>
internal static class Shifting
{
    private const int MostPasses = 20;
    private const int WorkPerPass = 2_000_000;

    /// <summary>
    /// Moves a job later, with the successors in its way, or earlier, with the predecessors, while that saves anything.
    /// Nodes must be numbered topologically. A pass takes O(n·arcs), less in large graphs, where moves are kept short.
    /// </summary>
    public static ImmutableArray<int> Improve(Dag graph, ImmutableArray<long> duration, ImmutableArray<long> weight)
    {
        var order = Enumerable.Range(0, graph.Count).ToArray();
        var reach = Math.Max(20, WorkPerPass / graph.Count);
        for (var (pass, idle) = (0, 0); pass < MostPasses && idle < 2; pass++)
        {
            // Moving earlier is moving later in the mirror image.
            idle = Sweep(order, pass % 2 == 0 ? graph.Successors : graph.Predecessors, duration, weight, pass % 2 == 0 ? 1 : -1, reach) ? 0 : idle + 1;
        }

        return order.Freeze();
    }

    // Savings are rounded, and must beat the rounding error by far, so that every move truly saves.
    private static bool Sweep(int[] order, ImmutableArray<ImmutableArray<int>> dragged, ImmutableArray<long> duration, ImmutableArray<long> weight, int direction, int reach)
    {
        var (mark, carried, moved) = (new int[order.Length], new int[Math.Min(reach, order.Length)], false);
        Array.Reverse(order, 0, direction < 0 ? order.Length : 0);
        for (var from = order.Length - 1; from >= 0; from--)
        {
            var (time, worth, saving, size, best, bestEnd, stamp) = (0.0, 0.0, 0.0, 0.0, 0.0, from, from + 1);
            mark[order[from]] = stamp;
            for (var at = from; at < order.Length && at - from < reach; at++)
            {
                var job = order[at];
                if (mark[job] == stamp)
                {
                    (time, worth) = (time + duration[job], worth + weight[job]);
                    foreach (var other in dragged[job])
                    {
                        mark[other] = stamp;
                    }
                }
                else
                {
                    saving += direction * ((weight[job] * time) - (duration[job] * worth));
                    size += Math.Abs(weight[job] * time) + Math.Abs(duration[job] * worth);
                    (best, bestEnd) = saving > best && saving > size * 1e-12 ? (saving, at) : (best, bestEnd);
                }
            }

            var (stay, go) = (from, 0);
            for (var at = from; at <= bestEnd; at++)
            {
                (mark[order[at]] == stamp ? ref carried[go++] : ref order[stay++]) = order[at];
            }

            Array.Copy(carried, 0, order, stay, go);
            moved |= bestEnd > from;
        }

        Array.Reverse(order, 0, direction < 0 ? order.Length : 0);
        return moved;
    }
}
