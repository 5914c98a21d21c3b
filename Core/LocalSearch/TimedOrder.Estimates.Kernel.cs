using System.Runtime.CompilerServices;

namespace OneMachine.LocalSearch;

// Quick guesses at what moves lose, so that few need be timed.
internal sealed partial class TimedOrder
{
    /// <summary>A guess at what a move loses, in O(1): each part shifts as one, at its present slope.</summary>
    /// <remarks>
    /// It is a lower bound on convex curves if the machine never waits, no job goes along, and all jobs or none have
    /// a family. It ignores courses and preemption.
    /// </remarks>
    public double Estimate(Exchange move)
    {
        SumFrom(move.From);
        Work += 2;
        var (time, family) = (states[move.From].End, states[move.From].Family);
        if (waits && notBefore[move.From] > 0)
        {
            time = Math.Max(time, notBefore[move.From] - setups.Before(family, order[move.From]));
        }

        return Shift(move.Second, move.To, ref time, ref family)
            + Shift(move.Middle, move.Second, ref time, ref family)
            + Shift(move.From, move.Middle, ref time, ref family)
            + Shift(move.To, Count + 1, ref time, ref family);
    }

    /// <summary>The farthest place up to a limit to which a run can move with its relatives; −1 if none.</summary>
    /// <remarks>
    /// It is a guess, in one pass: each job's cost changes at its present slope, and waits and set-ups stay as they
    /// are. It stops at a release or deadline.
    /// </remarks>
    public int FarthestPlace(int from, int to, int limit, double allowance)
    {
        var direction = limit < from ? -1 : 1;
        var relatives = direction < 0 ? graph.Predecessors : graph.Successors;
        var (at, end) = direction < 0 ? (to - 1, limit - 1) : (from, limit);
        var (slope, length, slack) = (0.0, 0L, Instance.Never);
        var (loss, farthest) = (0.0, -1);
        for (stamp++; at != end; at += direction)
        {
            ref readonly var terms = ref jobs.ItemRef(order[at]);
            var ownEnd = states[at + 1].End;
            var ownSlope = terms.Cost.SlopeBefore(ownEnd - target);
            var room = direction < 0 ? ownEnd - terms.Duration - terms.Release : terms.Deadline - ownEnd;
            if ((at >= from && at < to) || marks[order[at]] == stamp)
            {
                (slope, length, slack) = (slope + ownSlope, length + terms.Duration, Math.Min(slack, room));
                Mark(relatives[order[at]], stamp);
                continue;
            }

            slack -= terms.Duration;
            if (slack < 0 || (direction < 0 && ownEnd + length > terms.Deadline))
            {
                break;
            }

            loss += direction * ((slope * terms.Duration) - (ownSlope * length));
            farthest = loss <= allowance ? at + Math.Max(0, direction) : farthest;
        }

        Work += 4 + (Math.Abs(at - from) / 2);
        return farthest;
    }

    // What some jobs lose by following a time and a family, which become those after them.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Shift(int from, int to, ref long time, ref int family)
    {
        if (from == to)
        {
            return 0;
        }

        ref readonly var head = ref jobs.ItemRef(order[from]);
        var setup = hasSetups ? setups.Between(family, head.Family) : 0;
        var shift = Math.Max(time + setup, head.Release) + head.Duration - states[from + 1].End;
        var repriced = SetupPrice(family, head.Family) - SetupPrice(states[from].Family, head.Family);
        (time, family) = (states[to].End + shift, states[to].Family);
        var (whole, rest) = (suffixes[from], suffixes[to]);
        var slope = shift > 0 ? whole.SlopeAfter - rest.SlopeAfter : whole.SlopeBefore - rest.SlopeBefore;

        // They cannot gain more than they cost.
        return repriced + double.MaxNative(shift * slope, rest.Cost - whole.Cost);
    }
}
