using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace OneMachine.Graphs;

/// <summary>
/// The cheapest spanning arborescence from every root of a complete graph, all from one run of Edmonds's contraction.
/// O(n²).
/// </summary>
/// <remarks>
/// Each component pays for its cheapest entering arc, and a cycle of such arcs becomes a component, until one is left.
/// The cheapest arborescence from a root costs what the components without that root have paid.
/// </remarks>
internal sealed class Arborescences
{
    private const int None = -1, Inside = int.MaxValue;

    // A matrix of up to so many cells is kept on the stack.
    private const int MostCellsOnStack = 16_384;

    private readonly ImmutableArray<ImmutableArray<int>> costsInto;
    private readonly ImmutableArray<int> nodes;
    private readonly Component[] components;

    // A component's nodes follow one another here, from its First on.
    private readonly int[] nextMember;
    private int made;
    private long paidInAll;

    /// <param name="costsInto">
    /// For each node of a graph, the cost of the arc into it from each node; all smaller than 2^30 in size.
    /// </param>
    /// <param name="nodes">The nodes to span, at least one. Below, a node is its place in this list.</param>
    public Arborescences(ImmutableArray<ImmutableArray<int>> costsInto, ImmutableArray<int> nodes)
    {
        (this.costsInto, this.nodes) = (costsInto, nodes);
        (components, nextMember) = (new Component[2 * nodes.Length], new int[nodes.Length]);
        var stride = (nodes.Length + Vector<int>.Count - 1) / Vector<int>.Count * Vector<int>.Count;
        var cells = nodes.Length * stride;
        var rows = cells <= MostCellsOnStack ? stackalloc int[cells] : GC.AllocateUninitializedArray<int>(cells);
        Gather(rows, stride);
        Contract(rows, stride);
        for (var at = made - 2; at >= 0; at--)
        {
            paidInAll += components[at].Paid;
            components[at].Paid += components[components[at].Parent].Paid;
        }
    }

    public long CostFrom(int root) => paidInAll - components[root].Paid;

    /// <summary>Each node's parent in a cheapest arborescence from a root; −1 for the root. O(n²).</summary>
    public ImmutableArray<int> Parents(int root)
    {
        var (parents, isEntered) = (new int[nodes.Length], new bool[made]);
        void Enter(int node, int from)
        {
            parents[node] = from;
            for (var at = node; at != None && !isEntered[at]; at = components[at].Parent)
            {
                isEntered[at] = true;
            }
        }

        Enter(root, None);
        for (var at = made - 1; at >= 0; at--)
        {
            if (!isEntered[at])
            {
                Enter(Target(components[at]), components[at].Source);
            }
        }

        return parents.AsImmutable();
    }

    // The member at which a component's cheapest arc arrives.
    private int Target(Component component)
    {
        var (target, least) = (None, long.MaxValue);
        for (int at = 0, member = component.First; at < component.Size; at++, member = nextMember[member])
        {
            var reduced = costsInto[nodes[member]][nodes[component.Source]] - components[member].Paid;
            (target, least) = reduced < least ? (member, reduced) : (target, least);
        }

        return target;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Least(ReadOnlySpan<int> row)
    {
        var lanes = new Vector<int>(Inside);
        foreach (var costs in MemoryMarshal.Cast<int, Vector<int>>(row))
        {
            lanes = Vector.Min(lanes, costs);
        }

        var least = Inside;
        for (var lane = 0; lane < Vector<int>.Count; lane++)
        {
            least = Math.Min(least, lanes[lane]);
        }

        return least;
    }

    // Lowers a row to that of a part less what the part has paid. The part may be the row's own.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Lower(Span<int> row, ReadOnlySpan<int> part, int paid, bool isOwn)
    {
        var lowered = MemoryMarshal.Cast<int, Vector<int>>(row);
        var given = MemoryMarshal.Cast<int, Vector<int>>(part);
        var inside = new Vector<int>(Inside);
        for (var at = 0; at < lowered.Length; at++)
        {
            var reduced = given[at] - new Vector<int>(paid);
            var isInside = Vector.Equals(Vector.Max(lowered[at], given[at]), inside);
            var least = isOwn ? reduced : Vector.Min(lowered[at], reduced);
            lowered[at] = Vector.ConditionalSelect(isInside, inside, least);
        }
    }

    // A row for each node, padded to whole vectors. A component uses that of its first member, for the reduced cost of
    // entering it from each node.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(Span<int> rows, int stride)
    {
        var names = nodes.AsSpan();
        rows.Fill(Inside);
        for (made = 0; made < names.Length; made++)
        {
            var row = rows.Slice(made * stride, names.Length);
            var costs = costsInto[names[made]].AsSpan();
            for (var from = 0; from < row.Length; from++)
            {
                row[from] = costs[names[from]];
            }

            row[made] = Inside;
            components[made] = new(made, made, 1);
        }
    }

    // Walks backwards along cheapest entering arcs, and contracts whenever the walk meets itself.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Contract(Span<int> rows, int stride)
    {
        for (var current = 0; components[current].Size < nodes.Length;)
        {
            var row = rows.Slice(components[current].First * stride, stride);
            var least = Least(row);
            (components[current].Source, components[current].Paid) = (row.IndexOf(least), least);
            var next = Outermost(components[current].Source);
            if (components[next].Source == None)
            {
                (components[next].Leads, current) = (current, next);
            }
            else
            {
                current = Merge(rows, stride, current, next);
            }
        }
    }

    // One component for the cycle that runs along the walk from its newest component back to an older one.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Merge(Span<int> rows, int stride, int newest, int oldest)
    {
        var first = components[newest].First;
        var merged = new Component(first, first, 0, Leads: components[oldest].Leads);
        for (int part = newest, previous = None; previous != oldest; previous = part, part = components[part].Leads)
        {
            Lower(
                rows.Slice(first * stride, stride),
                rows.Slice(components[part].First * stride, stride),
                (int)components[part].Paid,
                part == newest);
            if (part != newest)
            {
                nextMember[merged.Last] = components[part].First;
            }

            (merged.Last, components[part].Parent) = (components[part].Last, made);
            merged.Size += components[part].Size;
        }

        components[made] = merged;
        return made++;
    }

    private int Outermost(int component)
    {
        while (components[component].Parent != None)
        {
            component = components[component].Parent;
        }

        return component;
    }

    // Source is where its cheapest arc comes from, and Leads is the component before it on the walk. In the end, Paid
    // includes all that contain it.
    private record struct Component(
        int First, int Last, int Size, int Parent = None, int Source = None, int Leads = None, long Paid = 0);
}
