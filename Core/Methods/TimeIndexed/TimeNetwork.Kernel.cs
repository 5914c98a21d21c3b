using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace OneMachine.TimeIndexing;

/// <summary>A job on a path, and the tick at which it starts.</summary>
internal readonly record struct Visit(int Job, int Tick);

/// <summary>A path and what it pays; infinite if there is none.</summary>
internal sealed record RelaxedPath(double Cost, ImmutableArray<Visit> Visits);

/// <summary>A <see cref="Recurrence"/> laid out for vector instructions, with what is left of its states and transitions. Immutable.</summary>
/// <remarks>
/// A node is a state at four ticks in a row, and has a slot of four values. An arc is the index of four values in a row and a mask of the
/// lanes in which it exists, so one load and one minimum evaluate it. A state's slots are consecutive, which lets an arc straddle two.
/// Values are whole numbers below 2^53, or infinite, so the arithmetic is exact. A pass is O(nodes + arcs).
/// </remarks>
internal sealed partial class TimeNetwork
{
    public const int Lanes = 4;

    // The first slot holds the zeros of the end, and a last, spare one is there to be straddled.
    private const int EndArc = 0, AllLanes = (1 << Lanes) - 1, BytesPerSlot = 160, BytesPerArc = 12;

    private readonly ImmutableArray<CostCurve> curves;

    // Latest first, as are the blocks within each.
    private readonly ImmutableArray<Segment> segments;
    private readonly Place[] placeOfSlot;

    // The slot in whose first lane the paths begin; negative if there is no path.
    private readonly int beginning;

    private TimeNetwork(ImmutableArray<CostCurve> curves, ImmutableArray<Segment> segments, Place[] placeOfSlot, int beginning)
    {
        (this.curves, this.segments, this.placeOfSlot, this.beginning) = (curves, segments, placeOfSlot, beginning);
        foreach (var segment in segments)
        {
            Nodes += segment.Nodes.Length - 1;
            Arcs += segment.Arcs.Length;
        }
    }

    public long Nodes { get; }

    public long Arcs { get; }

    /// <summary>The memory that it takes, with what passes and pruning need beside it.</summary>
    public long Bytes => BytesOf(Slots, Arcs);

    private static Vector256<double> Infinite => Vector256.Create(double.PositiveInfinity);

    // For each mask, all ones in its lanes.
    private static ReadOnlySpan<long> MaskBits =>
    [
        0, 0, 0, 0, -1, 0, 0, 0, 0, -1, 0, 0, -1, -1, 0, 0, 0, 0, -1, 0, -1, 0, -1, 0, 0, -1, -1, 0, -1, -1, -1, 0,
        0, 0, 0, -1, -1, 0, 0, -1, 0, -1, 0, -1, -1, -1, 0, -1, 0, 0, -1, -1, -1, 0, -1, -1, 0, -1, -1, -1, -1, -1, -1, -1,
    ];

    private int Slots => placeOfSlot.Length;

    public static long BytesOf(long nodes, long arcs) => (nodes * BytesPerSlot) + (arcs * BytesPerArc);

    /// <summary>About the most memory that the network of a recurrence takes.</summary>
    public static long BytesOf(Recurrence recurrence) => BytesOf(
        recurrence.States.Sum(state => state.Ticks.Hull().Length) / Lanes,
        recurrence.States.Sum(state => state.Transitions.Sum(transition => transition.Ticks.Length + Lanes)) / Lanes);

    /// <summary>The cheapest path under some penalties.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RelaxedPath Cheapest(ImmutableArray<Penalty> penalties)
    {
        if (beginning < 0)
        {
            return new(double.PositiveInfinity, []);
        }

        var values = Onward(Payments(penalties));
        var cost = values[beginning * Lanes];
        var (visits, count) = (new Visit[curves.Length + 8], 0);
        for (var index = beginning * Lanes; index >= Lanes && double.IsFinite(cost);)
        {
            var (place, lane) = (placeOfSlot[index / Lanes], index % Lanes);
            var segment = segments[place.Segment];
            var node = segment.Nodes[place.Node];
            if (node.Job != State.NoJob)
            {
                Array.Resize(ref visits, count < visits.Length ? visits.Length : 2 * count);
                visits[count++] = new(node.Job, node.Tick + lane);
            }

            var least = double.PositiveInfinity;
            foreach (var arc in segment.ArcsOf(place.Node))
            {
                if ((arc >> lane & 1) != 0 && values[Target(arc) + lane] < least)
                {
                    index = Target(arc) + lane;
                    least = values[index];
                }
            }
        }

        ArrayPool<double>.Shared.Return(values);
        return new(cost, visits[..count].AsImmutable());
    }

    /// <summary>For each job, the cheapest way on from each tick of its <see cref="Starts"/>' hull, its own payment included.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ImmutableArray<ImmutableArray<double>> Outlook(ImmutableArray<Penalty> penalties, ImmutableArray<Period> hulls)
    {
        var values = Onward(Payments(penalties));
        var outlook = new double[curves.Length][];
        for (var job = 0; job < outlook.Length; job++)
        {
            Array.Fill(outlook[job] = new double[hulls[job].Length], double.PositiveInfinity);
        }

        foreach (var segment in segments)
        {
            foreach (var node in segment.Nodes)
            {
                for (var lane = 0; lane < Lanes && node.Job != State.NoJob; lane++)
                {
                    var at = node.Tick + lane - hulls[node.Job].From;
                    if (at >= 0 && at < outlook[node.Job].Length)
                    {
                        outlook[node.Job][at] = double.MinNative(outlook[node.Job][at], values[(node.Slot * Lanes) + lane]);
                    }
                }
            }
        }

        ArrayPool<double>.Shared.Return(values);
        return [.. outlook.Select(row => row.AsImmutable())];
    }

    /// <summary>For each job, the ticks at which it has an arc to go on by.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ImmutableArray<ImmutableArray<Period>> Starts()
    {
        var starts = new PeriodList[curves.Length];
        var lanes = new uint[curves.Length];
        for (var at = segments.Length - 1; at >= 0; at--)
        {
            var segment = segments[at];
            for (var block = segment.Blocks.Length - 1; block >= 0; block--)
            {
                var (first, _, end) = segment.Blocks[block];
                for (var v = first; v < end; v++)
                {
                    foreach (var arc in segment.Nodes[v].Job == State.NoJob ? [] : segment.ArcsOf(v))
                    {
                        lanes[segment.Nodes[v].Job] |= arc & AllLanes;
                    }
                }

                foreach (var node in segment.Nodes.AsSpan(first..end))
                {
                    for (; node.Job != State.NoJob && lanes[node.Job] != 0; lanes[node.Job] &= lanes[node.Job] - 1)
                    {
                        starts[node.Job].Add(node.Tick + (int)uint.TrailingZeroCount(lanes[node.Job]));
                    }
                }
            }
        }

        var sets = new ImmutableArray<Period>[starts.Length];
        for (var job = 0; job < sets.Length; job++)
        {
            sets[job] = starts[job].ToSet();
        }

        return sets.AsImmutable();
    }

    /// <summary>The pairs of jobs that have nodes at the same ticks: about how many arcs it takes for each job to lead to each.</summary>
    public long Meetings()
    {
        var pairs = 0L;
        foreach (var segment in segments)
        {
            foreach (var (first, _, end) in segment.Blocks)
            {
                var jobs = 0L;
                for (var v = first; v < end; v++)
                {
                    jobs += segment.Nodes[v].Job == State.NoJob ? 0 : 1;
                }

                pairs += jobs * jobs;
            }
        }

        return pairs;
    }

    private static int Target(uint arc) => (int)(arc >> Lanes);

    private static uint Arc(int target, uint lanes) => ((uint)target << Lanes) | lanes;

    // A vector in the lanes of an arc, and infinity in the others.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> InLanes(uint arc, Vector256<double> vector) => Vector256.ConditionalSelect(
        Vector256.LoadUnsafe(ref MemoryMarshal.GetReference(MaskBits), (arc & AllLanes) * Lanes).AsDouble(), vector, Infinite);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Paid(Payment[] payments, in Node node)
    {
        ref var payment = ref payments[node.Job + 1];
        var ticks = Vector256.Create((double)node.Tick) + Vector256.Create(0.0, 1, 2, 3);
        var line = Vector256.Create(payment.Intercept) + (ticks * payment.Slope);
        var cost = Vector256.MinNative(Vector256.MaxNative(line, Vector256<double>.Zero), Vector256.Create(payment.Cap));
        return cost + Vector256.Create(payment.Fixed) + (ticks * payment.PerTick);
    }

    // The recurrence at one node.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Value(ref Node node, ref uint arcs, ref double values, Payment[] payments)
    {
        var least = Infinite;
        for (nint at = node.FirstArc, end = Unsafe.Add(ref node, 1).FirstArc; at < end; at++)
        {
            var arc = Unsafe.Add(ref arcs, at);
            least = Vector256.MinNative(least, InLanes(arc, Vector256.LoadUnsafe(ref values, arc >> Lanes)));
        }

        return least + Paid(payments, node);
    }

    // What each job pays, after an entry of zeros for the states without one.
    private Payment[] Payments(ImmutableArray<Penalty> penalties)
    {
        var payments = new Payment[curves.Length + 1];
        for (var job = 0; job < curves.Length; job++)
        {
            payments[job + 1] = new(curves[job].Intercept, curves[job].Slope, curves[job].Cap, penalties[job].Fixed, penalties[job].PerTick);
        }

        return payments;
    }

    // The cheapest way on from each state and tick, in an array from the pool. No lane that an arc uses is read before it is written.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Onward(Payment[] payments)
    {
        var array = ArrayPool<double>.Shared.Rent(Slots * Lanes);
        ref var values = ref array[0];
        Vector256<double>.Zero.StoreUnsafe(ref values);
        foreach (var segment in segments)
        {
            ref var nodes = ref MemoryMarshal.GetArrayDataReference(segment.Nodes);
            ref var arcs = ref MemoryMarshal.GetArrayDataReference(segment.Arcs);
            foreach (var (first, firstCyclic, end) in segment.Blocks)
            {
                for (var v = first; v < firstCyclic; v++)
                {
                    ref var node = ref Unsafe.Add(ref nodes, v);
                    Value(ref node, ref arcs, ref values, payments).StoreUnsafe(ref values, (nuint)node.Slot * Lanes);
                }

                // Each round settles one more lane at least, and a round that changes nothing has found the only solution.
                var hasChanged = firstCyclic < end;
                for (var round = 0; round < Lanes && hasChanged; round++)
                {
                    hasChanged = false;
                    for (var v = firstCyclic; v < end; v++)
                    {
                        ref var node = ref Unsafe.Add(ref nodes, v);
                        var value = Value(ref node, ref arcs, ref values, payments);
                        hasChanged |= value != Vector256.LoadUnsafe(ref values, (nuint)node.Slot * Lanes);
                        value.StoreUnsafe(ref values, (nuint)node.Slot * Lanes);
                    }
                }
            }
        }

        return array;
    }

    private readonly record struct Node(int Job, int Tick, int Slot, int FirstArc);

    // The nodes of four ticks. Those from FirstCyclic on may depend on each other, as jobs shorter than four ticks do.
    private readonly record struct Block(int First, int FirstCyclic, int End);

    private readonly record struct Place(int Segment, int Node);

    private readonly record struct Payment(double Intercept, double Slope, double Cap, double Fixed, double PerTick);

    // Some blocks in a row: the piece in which a network is built and pruned. A last, spare node closes the list of arcs.
    private sealed record Segment(Block[] Blocks, Node[] Nodes, uint[] Arcs)
    {
        public ReadOnlySpan<uint> ArcsOf(int node) => Arcs.AsSpan(Nodes[node].FirstArc..Nodes[node + 1].FirstArc);
    }

    private struct PeriodList
    {
        private Period[]? periods;
        private int count;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(int tick)
        {
            if (count > 0 && periods![count - 1].To == tick)
            {
                periods[count - 1] = periods[count - 1] with { To = tick + 1 };
                return;
            }

            if (count == (periods?.Length ?? 0))
            {
                Array.Resize(ref periods, 4 + (2 * count));
            }

            periods![count++] = new(tick, tick + 1);
        }

        public readonly ImmutableArray<Period> ToSet() => periods is null ? [] : periods[..count].AsImmutable();
    }
}
