namespace OneMachine.Graphs;

/// <summary>
/// Walks over directed graphs given as adjacency lists, with explicit stacks and queues so that depth is no limit.
/// </summary>
internal static class Traversal
{
    /// <summary>
    /// Kahn's order, always taking the free node of least rank, then of least number. It omits what a cycle blocks.
    /// O(arcs + n log n).
    /// </summary>
    public static ImmutableArray<int> TopologicalOrder(
        ImmutableArray<ImmutableArray<int>> predecessors,
        ImmutableArray<ImmutableArray<int>> successors,
        Func<int, int> rank)
    {
        var (waiting, order) = (new int[predecessors.Length], new List<int>(predecessors.Length));
        var free = new PriorityQueue<int, long>();
        for (var node = 0; node < waiting.Length; node++)
        {
            waiting[node] = predecessors[node].Length;
            if (waiting[node] == 0)
            {
                free.Enqueue(node, ((long)rank(node) << 32) + node);
            }
        }

        while (free.TryDequeue(out var node, out _))
        {
            order.Add(node);
            foreach (var next in successors[node])
            {
                if (--waiting[next] == 0)
                {
                    free.Enqueue(next, ((long)rank(next) << 32) + next);
                }
            }
        }

        return order.ToArray().AsImmutable();
    }

    /// <summary>
    /// Each node's strong component, numbered from 0 in the order of their least nodes. Tarjan's method, O(n + arcs).
    /// </summary>
    public static ImmutableArray<int> StrongComponents(ImmutableArray<ImmutableArray<int>> successors)
    {
        var size = successors.Length;
        var (low, index, cursor, leader) = (new int[size], new int[size], new int[size], new int[size]);
        var (path, open, seen) = (new Stack<int>(), new Stack<int>(), 0);
        for (var root = 0; root < low.Length; root++)
        {
            for (path.Push(root); path.TryPeek(out var node);)
            {
                if (index[node] == 0)
                {
                    low[node] = index[node] = ++seen;
                    open.Push(node);
                }

                if (cursor[node] < successors[node].Length)
                {
                    var next = successors[node][cursor[node]];
                    if (index[next] == 0)
                    {
                        path.Push(next);
                        continue;
                    }

                    low[node] = Math.Min(low[node], low[next]);
                    cursor[node]++;
                    continue;
                }

                for (path.Pop(); low[node] == index[node]; low[open.Pop()] = int.MaxValue)
                {
                    leader[open.Peek()] = node;
                }
            }
        }

        var (number, count) = (new int[low.Length], 0);
        for (var node = 0; node < low.Length; node++)
        {
            if (number[leader[node]] == 0)
            {
                number[leader[node]] = ++count;
            }

            low[node] = number[leader[node]] - 1;
        }

        return low.AsImmutable();
    }

    /// <summary>Cycles that share no node, and without whose nodes the graph is acyclic. O(n + arcs).</summary>
    public static ImmutableArray<ImmutableArray<int>> Cycles(ImmutableArray<ImmutableArray<int>> successors)
    {
        const int Unseen = 0, Done = -1;
        var (depth, cursor) = (new int[successors.Length], new int[successors.Length]);
        var (path, cycles) = (new List<int>(), new List<ImmutableArray<int>>());

        void Retreat(int length)
        {
            for (; path.Count > length; path.RemoveAt(path.Count - 1))
            {
                depth[path[^1]] = Done;
            }
        }

        for (var root = 0; root < depth.Length; root++)
        {
            for (var next = root; ; next = successors[path[^1]][cursor[path[^1]]++])
            {
                if (depth[next] == Unseen)
                {
                    path.Add(next);
                    depth[next] = path.Count;
                }
                else if (depth[next] != Done)
                {
                    cycles.Add([.. path[(depth[next] - 1)..]]);
                    Retreat(depth[next] - 1);
                }

                while (path.Count > 0 && cursor[path[^1]] == successors[path[^1]].Length)
                {
                    Retreat(path.Count - 1);
                }

                if (path.Count == 0)
                {
                    break;
                }
            }
        }

        return [.. cycles];
    }
}
