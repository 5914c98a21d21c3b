using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace OneMachine.TimeIndexing;

internal sealed partial class TimeNetwork
{
    // Below this many arcs a pass is too short to hand to another core.
    private const int FewestArcsToShare = 30_000;

    /// <summary>The given way to share work, unless the network is too small to repay it.</summary>
    public IParallelMap Sharing(IParallelMap parallel) => Arcs < FewestArcsToShare ? ParallelMap.Sequential : parallel;

    /// <summary>Only the states and transitions that lie on a path which pays at most <paramref name="ceiling"/>.</summary>
    public TimeNetwork Within(ImmutableArray<Penalty> penalties, double ceiling, IParallelMap parallel)
    {
        if (beginning < 0)
        {
            return this;
        }

        var payments = Payments(penalties);
        var (onward, before) = Sharing(parallel).Both(() => Onward(payments), () => Before(payments));
        var renamed = Renamed(before, onward, ceiling);
        var places = new Place[renamed[Slots - 1] + 2];
        var kept = Sharing(parallel).Tabulate(segments.Length, at => Within(at, payments, before, onward, ceiling, renamed, places));
        var first = renamed[beginning] > renamed[beginning - 1] ? renamed[beginning] : -1;
        ArrayPool<double>.Shared.Return(onward);
        ArrayPool<double>.Shared.Return(before);
        ArrayPool<int>.Shared.Return(renamed);
        return new(curves, kept, places, first);
    }

    // Lowers the values that a node's arcs lead to, and tells whether any fell.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Spread(Segment segment, int v, ref double values, Payment[] payments)
    {
        ref var node = ref segment.Nodes[v];
        var spent = Vector256.LoadUnsafe(ref values, (nuint)node.Slot * Lanes);
        if (spent == Infinite)
        {
            return false;
        }

        spent += Paid(payments, node);
        var fallen = Vector256<double>.Zero;
        foreach (var arc in segment.ArcsOf(v))
        {
            var old = Vector256.LoadUnsafe(ref values, arc >> Lanes);
            var offered = InLanes(arc, spent);
            fallen |= Vector256.LessThan(offered, old);
            Vector256.MinNative(old, offered).StoreUnsafe(ref values, arc >> Lanes);
        }

        return fallen.ExtractMostSignificantBits() != 0;
    }

    // The cheapest way to each state and tick, without its own payment, in an array from the pool.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Before(Payment[] payments)
    {
        var array = ArrayPool<double>.Shared.Rent(Slots * Lanes);
        array.AsSpan(0, Slots * Lanes).Fill(double.PositiveInfinity);
        array[beginning * Lanes] = 0;
        ref var values = ref array[0];
        for (var at = segments.Length - 1; at >= 0; at--)
        {
            var segment = segments[at];
            for (var block = segment.Blocks.Length - 1; block >= 0; block--)
            {
                var (first, firstCyclic, end) = segment.Blocks[block];
                var hasChanged = firstCyclic < end;
                for (var round = 0; round < Lanes && hasChanged; round++)
                {
                    hasChanged = false;
                    for (var v = end - 1; v >= firstCyclic; v--)
                    {
                        hasChanged |= Spread(segment, v, ref values, payments);
                    }
                }

                for (var v = firstCyclic - 1; v >= first; v--)
                {
                    Spread(segment, v, ref values, payments);
                }
            }
        }

        return array;
    }

    // The new number of each slot that stays. One that goes gets that of the last before it, so an arc that straddles it still finds the next.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Renamed(double[] before, double[] onward, double ceiling)
    {
        var renamed = ArrayPool<int>.Shared.Rent(Slots);
        renamed[0] = 0;
        for (var slot = 1; slot < Slots; slot++)
        {
            var through = Vector256.LoadUnsafe(ref before[slot * Lanes]) + Vector256.LoadUnsafe(ref onward[slot * Lanes]);
            renamed[slot] = renamed[slot - 1] + (Vector256.LessThanOrEqualAny(through, Vector256.Create(ceiling)) ? 1 : 0);
        }

        return renamed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Segment Within(int number, Payment[] payments, double[] before, double[] onward, double ceiling, int[] renamed, Place[] places)
    {
        var segment = segments[number];
        var writer = new SegmentWriter(number, places, segment.Blocks.Length, segment.Nodes.Length, segment.Arcs.Length);
        foreach (var (first, firstCyclic, end) in segment.Blocks)
        {
            for (var v = first; v < end; v++)
            {
                var node = segment.Nodes[v];
                if (renamed[node.Slot] == renamed[node.Slot - 1])
                {
                    continue;
                }

                var allowance = Vector256.Create(ceiling) - Vector256.LoadUnsafe(ref before[node.Slot * Lanes]) - Paid(payments, node);
                foreach (var arc in segment.ArcsOf(v))
                {
                    var target = Target(arc);
                    var rest = Vector256.LoadUnsafe(ref onward[target]);
                    var lanes = arc & Vector256.LessThanOrEqual(rest, allowance).ExtractMostSignificantBits();
                    writer.Add(Arc((renamed[target >> 2] * Lanes) + (target & (Lanes - 1)), lanes), isKept: lanes != 0);
                }

                writer.CloseNode(node.Job, node.Tick, renamed[node.Slot], v >= firstCyclic);
            }

            writer.CloseBlock();
        }

        return writer.Close();
    }
}
