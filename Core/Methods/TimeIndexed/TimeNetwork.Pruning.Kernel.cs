using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace OneMachine.TimeIndexing;

internal sealed partial class TimeNetwork
{
    /// <summary>Only the states and transitions that lie on a path which pays at most a ceiling.</summary>
    public TimeNetwork Within(ImmutableArray<Penalty> penalties, double ceiling, Context context)
    {
        if (beginning < 0)
        {
            return this;
        }

        var lines = Penalized(penalties);
        var (onward, before) = Sharing(context).Both(() => Onward(lines), () => Before(lines));
        var renamed = Renamed(before, onward, ceiling);
        var places = new Place[renamed[Slots - 1] + 2];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        Segment Pruned(int number)
        {
            var segment = segments[number];
            var writer = new SegmentWriter(shared, number, places, segment.Nodes.Length, segment.Arcs.Length);
            foreach (var (first, firstCyclic, end) in segment.Blocks)
            {
                for (var v = first; v < end; v++)
                {
                    var node = segment.Nodes[v];
                    if (renamed[node.Slot] == renamed[node.Slot - 1])
                    {
                        continue;
                    }

                    var spent = Vector256.LoadUnsafe(ref before[node.Slot * Lanes]) + Paid(lines, node);
                    var allowance = Vector256.Create(ceiling) - spent;
                    foreach (var arc in segment.ArcsOf(v))
                    {
                        var (slot, lane) = (arc >> Lanes >> 2, Target(arc) & (Lanes - 1));
                        var fits = Vector256.LessThanOrEqual(Vector256.LoadUnsafe(ref onward[Target(arc)]), allowance);
                        writer.Add(Arc(((int)renamed[slot] * Lanes) + lane, arc & fits.ExtractMostSignificantBits()));
                    }

                    writer.CloseNode(node.Line, node.Tick, (int)renamed[node.Slot], v >= firstCyclic);
                }

                writer.CloseBlock();
            }

            return writer.Close();
        }

        var kept = Sharing(context).Tabulate(segments.Length, Pruned);
        var start = renamed[beginning] > renamed[beginning - 1] ? (int)renamed[beginning] : -1;
        shared.Values.Return(onward);
        shared.Values.Return(before);
        shared.Arcs.Return(renamed);
        shared.Penalized.Return(lines);
        return new(shared, kept, places, start);
    }

    // Lowers the values that a node's arcs lead to, and tells whether any fell.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Spread(Segment segment, int v, ref double values, Line[] lines)
    {
        ref var node = ref segment.Nodes[v];
        var spent = Vector256.LoadUnsafe(ref values, (nuint)node.Slot * Lanes) + Paid(lines, node);
        var fallen = Vector256<double>.Zero;
        foreach (var arc in spent == Infinite ? [] : segment.ArcsOf(v))
        {
            var (old, offered) = (Vector256.LoadUnsafe(ref values, arc >> Lanes), InLanes(arc, spent));
            fallen |= Vector256.LessThan(offered, old);
            Vector256.MinNative(old, offered).StoreUnsafe(ref values, arc >> Lanes);
        }

        return fallen.ExtractMostSignificantBits() != 0;
    }

    // The cheapest way to each state and tick, without its own payment.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Before(Line[] lines)
    {
        var array = shared.Values.Rent(Slots * Lanes);
        array.AsSpan(0, Slots * Lanes).Fill(double.PositiveInfinity);
        array[beginning * Lanes] = 0;
        ref var values = ref array[0];
        foreach (var segment in segments.Reverse())
        {
            for (var block = segment.Blocks.Length - 1; block >= 0; block--)
            {
                var (first, firstCyclic, end) = segment.Blocks[block];
                var hasChanged = firstCyclic < end;
                for (var round = 0; round < Lanes && hasChanged; round++)
                {
                    hasChanged = false;
                    for (var v = end - 1; v >= firstCyclic; v--)
                    {
                        hasChanged |= Spread(segment, v, ref values, lines);
                    }
                }

                for (var v = firstCyclic - 1; v >= first; v--)
                {
                    Spread(segment, v, ref values, lines);
                }
            }
        }

        return array;
    }

    // Each slot's new number. One that goes gets that of the last before it, so an arc astride it finds the next.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private uint[] Renamed(double[] before, double[] onward, double ceiling)
    {
        var renamed = shared.Arcs.Rent(Slots);
        renamed[0] = 0;
        for (var slot = 1; slot < Slots; slot++)
        {
            var through = Vector256.Create(before, slot * Lanes) + Vector256.Create(onward, slot * Lanes);
            var stays = Vector256.LessThanOrEqualAny(through, Vector256.Create(ceiling));
            renamed[slot] = renamed[slot - 1] + (stays ? 1U : 0);
        }

        return renamed;
    }
}
