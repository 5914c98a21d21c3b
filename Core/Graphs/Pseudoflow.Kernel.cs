using System.Numerics;

namespace OneMachine.Graphs;

/// <summary>Maximum closure as a minimum cut, by Hochbaum's pseudoflow method, highest label first.</summary>
/// <remarks>
/// Gains start as excesses and deficits. Arcs have no capacity limit, so flow is kept only on the arcs of a forest,
/// each tree's
/// balance at its root, and no reverse arcs are stored. A tree with an excess hangs itself below a node of lower label
/// and
/// pushes the excess up, breaking where it would have to undo more flow than there is. O(n²·arcs) at worst, near linear
/// in practice.
/// </remarks>
internal static class Pseudoflow
{
    /// <summary>The closure at once.</summary>
    public static Closure Solve<T>(Implications graph, ImmutableArray<T> gains)
        where T : struct, IBinaryInteger<T> =>
        Solving(graph, gains, long.MaxValue).First().Value;

    /// <summary>
    /// Word of each slice of work, then the closure. The sum of the gains' sizes must fit their type.
    /// </summary>
    public static IEnumerable<Pending<Closure>> Solving<T>(
        Implications graph, ImmutableArray<T> gains, long arcsPerSlice)
        where T : struct, IBinaryInteger<T>
    {
        var forest = new Forest<T>(graph, gains);
        while (!forest.Advance(arcsPerSlice))
        {
            yield return Pending<Closure>.Working;
        }

        yield return Pending<Closure>.Done(forest.Result());
    }

    private sealed class Forest<T>
        where T : struct, IBinaryInteger<T>
    {
        private const int None = -1, Lifted = int.MaxValue;
        private readonly ImmutableArray<int> start, heads;
        private readonly Node[] nodes;
        private readonly int[] label;
        private Level[] levels = new Level[16];
        private int highest = 1;
        private long work;

        public Forest(Implications graph, ImmutableArray<T> gains)
        {
            (start, heads, nodes, label) = (graph.Start, graph.Heads, new Node[graph.Count], new int[graph.Count]);
            Array.Fill(levels, new() { First = None });
            levels[0].Count = nodes.Length;
            for (var v = 0; v < nodes.Length; v++)
            {
                nodes[v] = new() { Amount = gains[v], Parent = None, Child = None, Arc = start[v] };
                if (gains[v] > T.Zero)
                {
                    Enqueue(v);
                }
            }
        }

        // False if the slice ended first.
        public bool Advance(long arcsPerSlice)
        {
            for (work = 0; highest > 0 && work < arcsPerSlice;)
            {
                var root = levels[highest].First;
                if (root == None)
                {
                    highest--;
                    continue;
                }

                levels[highest].First = nodes[root].Next;
                if (levels[highest - 1].Count == 0)
                {
                    Lift(root);
                }
                else
                {
                    Discharge(root);
                }
            }

            return highest == 0;
        }

        // The smallest closure is what the remaining excesses reach, along arcs and back against flow.
        public Closure Result()
        {
            var (members, partner, flow) = (new bool[nodes.Length], new int[nodes.Length], new float[nodes.Length]);
            var (gain, count) = (T.Zero, 0);
            var queue = label;
            void Reach(int v)
            {
                if (!members[v])
                {
                    (members[v], queue[count++]) = (true, v);
                }
            }

            for (var v = 0; v < nodes.Length; v++)
            {
                var positive = nodes[v].Amount > T.Zero;
                partner[v] = positive ? nodes[v].Parent : None;
                flow[v] = partner[v] == None ? 0 : float.CreateTruncating(nodes[v].Amount);
                if (positive && partner[v] == None)
                {
                    gain += nodes[v].Amount;
                    Reach(v);
                }
            }

            for (var at = 0; at < count; at++)
            {
                var v = queue[at];
                for (var arc = start[v]; arc < start[v + 1]; arc++)
                {
                    Reach(heads[arc]);
                }

                Reach(partner[v] == None ? v : partner[v]);
                for (var child = nodes[v].Child; child != None; child = nodes[child].Next)
                {
                    Reach(partner[child] == None ? v : child);
                }
            }

            return new(Int128.CreateTruncating(gain), members.AsImmutable(), partner.AsImmutable(), flow.AsImmutable());
        }

        // Searches the top of a tree, where labels equal the root's, for an arc to the level below; relabels what has
        // none.
        private void Discharge(int root)
        {
            var level = label[root];
            for (var v = root; ;)
            {
                if (ArcDown(v, level - 1) is not None and var target)
                {
                    Push(root, Hang(v, target));
                    return;
                }

                var next = SameLevel(nodes[v].Child, level);
                for (; next == None; v = nodes[v].Parent)
                {
                    Relabel(v);
                    if (v == root)
                    {
                        Enqueue(root);
                        return;
                    }

                    next = SameLevel(nodes[v].Next, level);
                }

                v = next;
            }
        }

        private int ArcDown(int v, int level)
        {
            var (arc, end) = (nodes[v].Arc, start[v + 1]);
            work += 1 + end - arc;
            while (arc < end && label[heads[arc]] != level)
            {
                arc++;
            }

            nodes[v].Arc = arc;
            return arc < end ? heads[arc] : None;
        }

        private int SameLevel(int sibling, int level)
        {
            while (sibling != None && label[sibling] != level)
            {
                sibling = nodes[sibling].Next;
            }

            return sibling;
        }

        private void Relabel(int v)
        {
            if (label[v] + 1 == levels.Length)
            {
                Array.Resize(ref levels, 2 * levels.Length);
                levels.AsSpan(label[v] + 1).Fill(new() { First = None });
            }

            levels[label[v]].Count--;
            levels[++label[v]].Count++;
            nodes[v].Arc = start[v];
        }

        // Makes v the top of its tree and a child of the target. Returns the old root's excess.
        private T Hang(int v, int target)
        {
            var (flow, up) = (T.Zero, true);
            while (v != None)
            {
                ref var node = ref nodes[v];
                var parent = node.Parent;
                Detach(v);
                (node.Parent, node.Previous, node.Next) = (target, None, nodes[target].Child);
                if (node.Next != None)
                {
                    nodes[node.Next].Previous = v;
                }

                nodes[target].Child = v;
                (node.Amount, flow, node.Up, up) = (flow, node.Amount, up, !node.Up);
                (target, v) = (v, parent);
            }

            return flow;
        }

        private void Push(int v, T excess)
        {
            for (var parent = nodes[v].Parent; parent != None && excess > T.Zero; v = parent, parent = nodes[v].Parent)
            {
                ref var node = ref nodes[v];
                work++;
                if (node.Up || node.Amount >= excess)
                {
                    node.Amount += node.Up ? excess : -excess;
                }
                else
                {
                    (node.Amount, excess) = (excess - node.Amount, node.Amount);
                    Detach(v);
                    Enqueue(v);
                }
            }

            if (excess > T.Zero && (nodes[v].Amount += excess) is var total && total > T.Zero && total <= excess)
            {
                Enqueue(v);
            }
        }

        private void Detach(int v)
        {
            ref var node = ref nodes[v];
            if (node.Parent != None)
            {
                (node.Previous == None ? ref nodes[node.Parent].Child : ref nodes[node.Previous].Next) = node.Next;
                if (node.Next != None)
                {
                    nodes[node.Next].Previous = node.Previous;
                }

                node.Parent = None;
            }
        }

        // Each level's roots with an excess wait in line, first in, first out. Level 0 is for nodes that never had one.
        private void Enqueue(int root)
        {
            if (label[root] == 0)
            {
                Relabel(root);
            }

            ref var level = ref levels[label[root]];
            (level.First == None ? ref level.First : ref nodes[level.Last].Next) = root;
            (level.Last, nodes[root].Next, highest) = (root, None, Math.Max(highest, label[root]));
        }

        // With an empty level below it, a tree can reach no deficit, and leaves the search.
        private void Lift(int root)
        {
            for (var v = root; ;)
            {
                levels[label[v]].Count--;
                label[v] = Lifted;
                var next = nodes[v].Child;
                for (; next == None; v = nodes[v].Parent)
                {
                    if (v == root)
                    {
                        return;
                    }

                    next = nodes[v].Next;
                }

                v = next;
            }
        }

        // Amount is a root's excess, or the flow on the arc to the parent, which points up or down. Next links
        // siblings, or waiting roots.
        private struct Node
        {
            public T Amount;
            public int Parent, Child, Next, Previous, Arc;
            public bool Up;
        }

        private struct Level
        {
            public int First, Last, Count;
        }
    }
}
