namespace OneMachine.Precedence;

/// <summary>One pass of local search for the weighted completion time under precedence.</summary>
internal static class ShiftPass
{
    // Moves are kept short enough for a pass to look at about so many pairs.
    private const int MostPairs = 2_000_000;

    /// <summary>
    /// An order after each job in turn has moved to where it saves most: later, with the successors in its way, or
    /// earlier, with the predecessors. O(n·arcs) at most.
    /// </summary>
    /// <remarks>
    /// Every saving is raised by a random part of the heat. Savings must beat their rounding error by far, so that
    /// without heat every move truly saves. Earlier is later in the mirror image.
    /// </remarks>
    public static ImmutableArray<int> Of(
        Block block, ImmutableArray<int> start, bool isLater, double heat = 0, SeededRandom random = default)
    {
        var (graph, duration, weight, order) = (block.Graph, block.Duration, block.Weight, start.ToArray());
        var (dragged, direction) = isLater ? (graph.Successors, 1) : (graph.Predecessors, -1);
        var reach = Math.Max(20, MostPairs / graph.Count);
        var (mark, carried) = (new int[order.Length], new int[Math.Min(reach, order.Length)]);
        Array.Reverse(order, 0, direction < 0 ? order.Length : 0);
        for (var from = order.Length - 1; from >= 0; from--)
        {
            var (time, worth, saving, size) = (0.0, 0.0, 0.0, 0.0);
            var (best, bestEnd, stamp) = (heat * random[from].Fraction, from, from + 1);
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
                    var heated = saving + heat > best ? saving + (heat * random[from][at].Fraction) : best;
                    if (heated > best && heated > size * 1e-12)
                    {
                        (best, bestEnd) = (heated, at);
                    }
                }
            }

            var (stay, go) = (from, 0);
            for (var at = from; at <= bestEnd; at++)
            {
                (mark[order[at]] == stamp ? ref carried[go++] : ref order[stay++]) = order[at];
            }

            Array.Copy(carried, 0, order, stay, go);
        }

        Array.Reverse(order, 0, direction < 0 ? order.Length : 0);
        return order.AsImmutable();
    }
}
