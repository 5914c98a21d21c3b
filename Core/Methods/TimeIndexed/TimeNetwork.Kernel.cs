using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Values = System.Runtime.Intrinsics.Vector256<double>;

namespace OneMachine.TimeIndexing;

/// <summary>A job on a path, and the tick at which it starts.</summary>
internal readonly record struct Visit(int Job, int Tick);

/// <summary>A path and what it pays; infinite if there is none.</summary>
internal sealed record RelaxedPath(double Cost, ImmutableArray<Visit> Visits);

/// <summary>What is left of a <see cref="Recurrence"/>, laid out for vector instructions. Immutable.</summary>
/// <remarks>
/// A node is a state at four ticks in a row, and has a slot of four values. An arc is the index of four values in a row
/// and a mask of its lanes, so one load and one minimum evaluate it. A state's slots are consecutive, which lets an arc
/// straddle two. Values are whole numbers below 2^53, or infinite, and so exact. A pass is O(nodes + arcs).
/// </remarks>
internal sealed partial class TimeNetwork
{
    public const int Lanes = 4;

    // The first slot holds the zeros of the end, and a last, spare one is there to be straddled.
    private const int EndArc = 0, AllLanes = (1 << Lanes) - 1;

    private readonly Shared shared;

    // Latest first, as are the blocks within each.
    private readonly ImmutableArray<Segment> segments;
    private readonly Place[] placeOfSlot;

    // The slot in whose first lane the paths begin; negative if there is no path.
    private readonly int beginning;

    private TimeNetwork(Shared shared, ImmutableArray<Segment> segments, Place[] placeOfSlot, int beginning)
    {
        (this.shared, this.segments, this.placeOfSlot, this.beginning) = (shared, segments, placeOfSlot, beginning);
        (Nodes, Arcs) = (segments.Sum(part => part.Nodes.Length - 1L), segments.Sum(part => part.Arcs.LongLength));
    }

    public long Nodes { get; }

    public long Arcs { get; }

    public long WorkPerPass => Arcs + (8 * Nodes) + 10_000;

    public long Bytes => BytesOf(Slots, Arcs);

    private static Values Infinite => Vector256.Create(double.PositiveInfinity);

    // For each mask, all ones in its lanes.
    private static ReadOnlySpan<long> MaskBits =>
    [
        0, 0, 0, 0, -1, 0, 0, 0, 0, -1, 0, 0, -1, -1, 0, 0, 0, 0, -1, 0, -1, 0, -1, 0, 0, -1, -1, 0, -1, -1, -1, 0,
        0, 0, 0, -1, -1, 0, 0, -1, 0, -1, 0, -1, -1, -1, 0, -1,
        0, 0, -1, -1, -1, 0, -1, -1, 0, -1, -1, -1, -1, -1, -1, -1,
    ];

    private int Slots => placeOfSlot.Length;

    /// <summary>The memory that a network takes, with what passes and pruning need beside it.</summary>
    public static long BytesOf(long nodes, long arcs) => (160 * nodes) + (12 * arcs);

    public static long BytesOf(Recurrence recurrence) => BytesOf(
        recurrence.States.Sum(state => state.Ticks.Hull().Length) / Lanes,
        recurrence.States.Sum(state => state.Transitions.Sum(transition => transition.Ticks.Length + Lanes)) / Lanes);

    /// <summary>The cores of a context, unless a pass is too short to hand to another.</summary>
    public IParallelMap Sharing(Context context) => Arcs < 30_000 ? ParallelMap.Sequential : context.Parallel;

    /// <summary>The cheapest path under some penalties.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RelaxedPath Cheapest(ImmutableArray<Penalty> penalties)
    {
        var (values, visits) = (Onward(penalties), new List<Visit>(shared.Jobs));
        var cost = beginning < 0 ? double.PositiveInfinity : values[beginning * Lanes];
        for (var index = beginning * Lanes; index >= Lanes && double.IsFinite(cost);)
        {
            var ((number, v), lane) = (placeOfSlot[index / Lanes], index % Lanes);
            var (node, least) = (segments[number].Nodes[v], double.PositiveInfinity);
            if (JobOf(node) != State.NoJob)
            {
                visits.Add(new(JobOf(node), node.Tick + lane));
            }

            foreach (var arc in segments[number].ArcsOf(v))
            {
                if ((arc >> lane & 1) != 0 && values[Target(arc) + lane] < least)
                {
                    least = values[index = Target(arc) + lane];
                }
            }
        }

        shared.Values.Return(values);
        return new(cost, [.. visits]);
    }

    /// <summary>For each job, the cheapest way on from each tick of its window, its own payment included.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ImmutableArray<ImmutableArray<double>> CostsToGo(
        ImmutableArray<Penalty> penalties, ImmutableArray<Period> windows)
    {
        var values = Onward(penalties);
        double[][] rows =
            [.. windows.Select(at => Enumerable.Repeat(double.PositiveInfinity, (int)at.Length).ToArray())];
        foreach (var segment in segments)
        {
            foreach (var node in segment.Nodes.AsSpan(..^1))
            {
                for (var (job, lane) = (JobOf(node), 0); lane < Lanes && job != State.NoJob; lane++)
                {
                    if (node.Tick + lane - windows[job].From is var at and >= 0 && at < rows[job].Length)
                    {
                        rows[job][at] = double.MinNative(rows[job][at], values[(node.Slot * Lanes) + lane]);
                    }
                }
            }
        }

        shared.Values.Return(values);
        return [.. rows.Select(row => row.AsImmutable())];
    }

    /// <summary>For each job, the ticks at which it has an arc to go on by, and the short gaps between.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ImmutableArray<ImmutableArray<Period>> Starts()
    {
        var starts = Enumerable.Range(0, shared.Jobs).Select(_ => new List<Period>()).ToArray();
        foreach (var segment in segments)
        {
            for (var v = 0; v < segment.Nodes.Length - 1; v++)
            {
                var (job, tick, lanes) = (JobOf(segment.Nodes[v]), segment.Nodes[v].Tick, 0U);
                foreach (var arc in job == State.NoJob ? [] : segment.ArcsOf(v))
                {
                    lanes |= arc & AllLanes;
                }

                var (from, to) = (tick + (long)uint.TrailingZeroCount(lanes), tick + uint.Log2(lanes) + 1);
                if (lanes != 0 && starts[job] is [.., var later] && later.From <= tick + Lanes)
                {
                    starts[job][^1] = new(Math.Min(from, later.From), Math.Max(to, later.To));
                }
                else if (lanes != 0)
                {
                    starts[job].Add(new(from, to));
                }
            }
        }

        return [.. starts.Select(periods => Period.Union(periods))];
    }

    /// <summary>The pairs of jobs at the same ticks: about the arcs for each job to lead to each.</summary>
    public long SimultaneousPairs() => segments.Sum(segment => segment.Blocks.Sum(block =>
    {
        var jobs = 0L;
        foreach (var node in segment.Nodes.AsSpan(block.First..block.End))
        {
            jobs += JobOf(node) == State.NoJob ? 0 : 1;
        }

        return jobs * jobs;
    }));

    private static int Target(uint arc) => (int)(arc >> Lanes);

    private static uint Arc(int target, uint lanes) => ((uint)target << Lanes) | lanes;

    // A vector in the lanes of an arc, and infinity in the others.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Values InLanes(uint arc, Values vector) => Vector256.ConditionalSelect(
        Vector256.LoadUnsafe(in MaskBits[0], (arc & AllLanes) * Lanes).AsDouble(), vector, Infinite);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Values Paid(Line[] lines, in Node node)
    {
        var ticks = Vector256.Create((double)node.Tick) + Values.Indices;
        ref var line = ref lines[node.Line];
        var paid = line.At(ticks);
        while (line.Until < node.Tick + Lanes)
        {
            var isPast = Vector256.GreaterThanOrEqual(ticks, Vector256.Create((double)line.Until));
            line = ref Unsafe.Add(ref line, 1);
            paid = Vector256.ConditionalSelect(isPast, line.At(ticks), paid);
        }

        return paid;
    }

    // The recurrence at one node.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Values Value(ref Node node, ref uint arcs, ref double values, Line[] lines)
    {
        var least = Infinite;
        for (nint at = node.FirstArc, end = Unsafe.Add(ref node, 1).FirstArc; at < end; at++)
        {
            var arc = Unsafe.Add(ref arcs, at);
            least = Vector256.MinNative(least, InLanes(arc, Vector256.LoadUnsafe(ref values, arc >> Lanes)));
        }

        return least + Paid(lines, node);
    }

    private int JobOf(Node node) => shared.Lines[node.Line].Job;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Line[] Penalized(ImmutableArray<Penalty> penalties)
    {
        var lines = shared.Penalized.Rent(shared.Lines.Length);
        for (var at = 0; at < shared.Lines.Length; at++)
        {
            var (job, from, until, intercept, slope) = shared.Lines[at];
            var (paid, rate) = job == State.NoJob ? default : (penalties[job].At(from), penalties[job].SlopeAt(from));
            lines[at] = new(job, from, until, intercept + paid - (rate * from), slope + rate);
        }

        return lines;
    }

    private double[] Onward(ImmutableArray<Penalty> penalties)
    {
        var lines = Penalized(penalties);
        var values = Onward(lines);
        shared.Penalized.Return(lines);
        return values;
    }

    // The cheapest way on from each state and tick. No lane that an arc uses is read before it is written.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Onward(Line[] lines)
    {
        var array = shared.Values.Rent(Slots * Lanes);
        ref var values = ref array[0];
        Values.Zero.StoreUnsafe(ref values);
        foreach (var segment in segments)
        {
            ref var nodes = ref MemoryMarshal.GetArrayDataReference(segment.Nodes);
            ref var arcs = ref MemoryMarshal.GetArrayDataReference(segment.Arcs);
            foreach (var (first, firstCyclic, end) in segment.Blocks)
            {
                for (var v = first; v < firstCyclic; v++)
                {
                    ref var node = ref Unsafe.Add(ref nodes, v);
                    Value(ref node, ref arcs, ref values, lines).StoreUnsafe(ref values, (nuint)node.Slot * Lanes);
                }

                // Each round settles one more lane at least, and one that changes nothing has found the only solution.
                var hasChanged = firstCyclic < end;
                for (var round = 0; round < Lanes && hasChanged; round++)
                {
                    hasChanged = false;
                    for (var v = firstCyclic; v < end; v++)
                    {
                        ref var node = ref Unsafe.Add(ref nodes, v);
                        var value = Value(ref node, ref arcs, ref values, lines);
                        hasChanged |= value != Vector256.LoadUnsafe(ref values, (nuint)node.Slot * Lanes);
                        value.StoreUnsafe(ref values, (nuint)node.Slot * Lanes);
                    }
                }
            }
        }

        return array;
    }

    private readonly record struct Node(int Line, int Tick, int Slot, int FirstArc);

    // The nodes of four ticks. Those from FirstCyclic on may depend on each other, as jobs shorter than four ticks do.
    private readonly record struct Block(int First, int FirstCyclic, int End);

    private readonly record struct Place(int Segment, int Node);

    // A piece of a state's cost. The next line takes over from a tick on.
    private readonly record struct Line(int Job, int From, int Until, double Intercept, double Slope)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Values At(Values ticks) => Vector256.Create(Intercept) + (ticks * Slope);
    }

    // Some blocks in a row: the piece in which a network is built and pruned. A spare node closes the list of arcs.
    private sealed record Segment(Block[] Blocks, Node[] Nodes, uint[] Arcs)
    {
        public ReadOnlySpan<uint> ArcsOf(int node) => Arcs.AsSpan(Nodes[node].FirstArc..Nodes[node + 1].FirstArc);
    }

    // What a network has in common with those made from it.
    private sealed record Shared(int Jobs, Line[] Lines)
    {
        public Buffers<double> Values { get; } = new();

        public Buffers<Line> Penalized { get; } = new();

        public Buffers<Node> Nodes { get; } = new();

        public Buffers<uint> Arcs { get; } = new();
    }

    // Scratch arrays that passes reuse. What one held never affects a result.
    private sealed class Buffers<T>
    {
        private readonly ConcurrentStack<T[]> free = new();

        public T[] Rent(int length) =>
            free.TryPop(out var array) && array.Length >= length ? array : new T[length + (length / 4)];

        public void Return(T[] array) => free.Push(array);
    }
}
