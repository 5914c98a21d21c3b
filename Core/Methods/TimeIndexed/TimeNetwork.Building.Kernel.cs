using System.Buffers;
using System.Runtime.CompilerServices;

namespace OneMachine.TimeIndexing;

internal sealed partial class TimeNetwork
{
    private const int TicksPerSegment = 256;

    /// <summary>The network of a recurrence. O(arcs + transitions × ticks / 256).</summary>
    public static TimeNetwork Of(Recurrence recurrence, IParallelMap parallel)
    {
        var layout = new Layout(recurrence.States);
        var places = new Place[layout.Slots];
        var count = (layout.Ticks + TicksPerSegment - 1) / TicksPerSegment;
        var segments = parallel.Tabulate(count, at => layout.Segment(at, (count - 1 - at) * TicksPerSegment, places));
        return new(recurrence.Curves, segments, places, layout.Beginning);
    }

    /// <summary>The network of the paths that run a job exactly once, and that keep the arcs to and from it. It has two copies of each node.</summary>
    public TimeNetwork Tracking(int job, Reachability order, IParallelMap parallel)
    {
        var places = new Place[2 * Slots];
        return new(curves, Sharing(parallel).Tabulate(segments.Length, at => Tracking(at, job, order, places)), places, beginning);
    }

    /// <summary>The network in which each job starts only within its window.</summary>
    public TimeNetwork Restricted(ImmutableArray<Period> windows, IParallelMap parallel)
    {
        var places = new Place[Slots];
        return new(curves, Sharing(parallel).Tabulate(segments.Length, at => Restricted(at, windows, places)), places, beginning);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint LanesWithin(int tick, int from, int to) => tick + Lanes <= from || tick >= to ? 0
        : (uint)(AllLanes << Math.Max(0, from - tick)) & (uint)(AllLanes >> Math.Max(0, tick + Lanes - to));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Segment Restricted(int number, ImmutableArray<Period> windows, Place[] places)
    {
        var segment = segments[number];
        var writer = new SegmentWriter(number, places, segment.Blocks.Length, segment.Nodes.Length, segment.Arcs.Length);
        foreach (var (first, firstCyclic, end) in segment.Blocks)
        {
            for (var v = first; v < end; v++)
            {
                var node = segment.Nodes[v];
                var lanes = node.Job == State.NoJob ? AllLanes : LanesWithin(node.Tick, (int)windows[node.Job].From, (int)windows[node.Job].To);
                foreach (var arc in lanes == 0 ? [] : segment.ArcsOf(v))
                {
                    writer.Add(Arc(Target(arc), arc & lanes), isKept: (arc & lanes) != 0);
                }

                writer.CloseNode(node.Job, node.Tick, node.Slot, v >= firstCyclic);
            }

            writer.CloseBlock();
        }

        return writer.Close();
    }

    // A path is in the first copy until it runs the job, and can end only from the second.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Segment Tracking(int number, int job, Reachability order, Place[] places)
    {
        var segment = segments[number];
        var writer = new SegmentWriter(number, places, segment.Blocks.Length, 2 * segment.Nodes.Length, 2 * segment.Arcs.Length);
        var toSecondCopy = Arc(Slots * Lanes, 0);
        foreach (var (first, firstCyclic, end) in segment.Blocks)
        {
            for (var v = first; v < end; v++)
            {
                var node = segment.Nodes[v];
                var mayBeBefore = node.Job == State.NoJob || !order.Precedes(job, node.Job);
                var mayBeAfter = node.Job == State.NoJob || (node.Job != job && !order.Precedes(node.Job, job));
                foreach (var arc in mayBeBefore ? segment.ArcsOf(v) : [])
                {
                    var ends = Target(arc) == EndArc;
                    writer.Add(node.Job == job && !ends ? arc + toSecondCopy : arc, isKept: node.Job == job || !ends);
                }

                writer.CloseNode(node.Job, node.Tick, node.Slot, v >= firstCyclic);
                foreach (var arc in mayBeAfter ? segment.ArcsOf(v) : [])
                {
                    writer.Add(Target(arc) == EndArc ? arc : arc + toSecondCopy, isKept: true);
                }

                writer.CloseNode(node.Job, node.Tick, node.Slot + Slots, v >= firstCyclic);
            }

            writer.CloseBlock();
        }

        return writer.Close();
    }

    // Gives each state a run of slots, and writes out its transitions block by block.
    private sealed class Layout
    {
        private readonly ImmutableArray<State> states;
        private readonly bool[] isCyclic;
        private readonly int[] order;

        // The index of a state's value at a tick is its origin plus the tick.
        private readonly int[] origin;
        private readonly byte[] lanesOfSlot;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public Layout(ImmutableArray<State> states)
        {
            this.states = states;
            (isCyclic, origin) = (new bool[states.Length], new int[states.Length]);
            Slots = 1;
            for (var state = 0; state < states.Length; state++)
            {
                foreach (var (to, shift, _) in states[state].Transitions)
                {
                    isCyclic[state] |= to != Transition.End && shift < Lanes && (to >= state || isCyclic[to]);
                }

                var hull = states[state].Ticks.Hull();
                origin[state] = (Slots - (int)(hull.From / Lanes)) * Lanes;
                Slots = (origin[state] + (int)hull.To + Lanes - 1) / Lanes;
                Ticks = Math.Max(Ticks, (int)hull.To);
            }

            order = [.. Enumerable.Range(0, states.Length).OrderBy(state => isCyclic[state] ? 1 : 0)];
            lanesOfSlot = new byte[++Slots];
            for (var state = 0; state < states.Length; state++)
            {
                foreach (var period in states[state].Ticks)
                {
                    for (var tick = (int)period.From / Lanes * Lanes; tick < period.To; tick += Lanes)
                    {
                        lanesOfSlot[(origin[state] + tick) / Lanes] |= (byte)LanesWithin(tick, (int)period.From, (int)period.To);
                    }
                }
            }
        }

        public int Slots { get; }

        public int Ticks { get; }

        public int Beginning => origin[^1] / Lanes;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public Segment Segment(int number, int firstTick, Place[] places)
        {
            var (terms, firstTerm) = Terms(firstTick);
            var blocks = TicksPerSegment / Lanes;
            var writer = new SegmentWriter(number, places, blocks, blocks * states.Length, blocks * firstTerm[^1]);
            for (var tick = firstTick + TicksPerSegment - Lanes; tick >= firstTick; tick -= Lanes)
            {
                for (var at = 0; at < order.Length; at++)
                {
                    var state = order[at];
                    var hull = states[state].Ticks.Hull();
                    var slot = (origin[state] + tick) / Lanes;
                    if (LanesWithin(tick, (int)hull.From, (int)hull.To) == 0 || lanesOfSlot[slot] == 0)
                    {
                        continue;
                    }

                    foreach (var (offset, from, to) in terms.AsSpan(firstTerm[at]..firstTerm[at + 1]))
                    {
                        var lanes = lanesOfSlot[slot] & LanesWithin(tick, from, to);
                        if (lanes != 0)
                        {
                            var target = offset == int.MinValue ? EndArc : offset + tick;
                            lanes &= target == EndArc ? AllLanes
                                : (uint)(lanesOfSlot[target / Lanes] | (lanesOfSlot[(target / Lanes) + 1] << Lanes)) >> (target % Lanes);
                            writer.Add(Arc(target, lanes), isKept: lanes != 0);
                        }
                    }

                    writer.CloseNode(states[state].Job, tick, slot, isCyclic[state]);
                }

                writer.CloseBlock();
            }

            ArrayPool<Term>.Shared.Return(terms);
            return writer.Close();
        }

        // The transitions that exist within a segment, cut to the ticks of both their states.
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private (Term[] Terms, int[] FirstTerm) Terms(int firstTick)
        {
            var terms = ArrayPool<Term>.Shared.Rent(states.Sum(state => state.Transitions.Length));
            var firstTerm = new int[order.Length + 1];
            var count = 0;
            for (var at = 0; at < order.Length; firstTerm[++at] = count)
            {
                var hull = states[order[at]].Ticks.Hull();
                var (first, last) = (Math.Max(firstTick, hull.From), Math.Min(firstTick + TicksPerSegment, hull.To));
                foreach (var (next, shift, ticks) in first < last ? states[order[at]].Transitions : [])
                {
                    var target = next == Transition.End ? new(0, long.MaxValue) : states[next].Ticks.Hull();
                    var from = Math.Max(Math.Max(first, ticks.From), target.From - shift);
                    var to = Math.Min(Math.Min(last, ticks.To), target.To - shift);
                    if (from < to)
                    {
                        terms[count++] = new(next == Transition.End ? int.MinValue : origin[next] + shift, (int)from, (int)to);
                    }
                }
            }

            return (terms, firstTerm);
        }

        private readonly record struct Term(int Offset, int From, int To);
    }

    // Collects a segment in arrays from the pool: a node's arcs, then the node, and after some nodes their block.
    private struct SegmentWriter
    {
        private readonly int number;
        private readonly Place[] places;
        private readonly Block[] blocks;
        private readonly Node[] nodes;
        private readonly uint[] arcs;
        private int blockCount, nodeCount, arcCount, firstNode, firstCyclic, firstArc;

        public SegmentWriter(int number, Place[] places, int mostBlocks, int mostNodes, int mostArcs)
        {
            (this.number, this.places) = (number, places);
            (blocks, nodes, arcs) = (new Block[mostBlocks], ArrayPool<Node>.Shared.Rent(mostNodes + 1), ArrayPool<uint>.Shared.Rent(mostArcs + 1));
        }

        // Writing first and counting after spares a branch that no processor could predict.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(uint arc, bool isKept)
        {
            arcs[arcCount] = arc;
            arcCount += isKept ? 1 : 0;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void CloseNode(int job, int tick, int slot, bool isCyclic)
        {
            places[slot] = new(number, nodeCount);
            nodes[nodeCount++] = new(job, tick, slot, firstArc);
            firstArc = arcCount;
            firstCyclic = isCyclic ? firstCyclic : nodeCount;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void CloseBlock()
        {
            if (firstNode < nodeCount)
            {
                blocks[blockCount++] = new(firstNode, firstCyclic, nodeCount);
                firstNode = firstCyclic = nodeCount;
            }
        }

        public readonly Segment Close()
        {
            nodes[nodeCount] = new(State.NoJob, 0, 0, arcCount);
            var segment = new Segment(blocks[..blockCount], nodes[..(nodeCount + 1)], arcs[..arcCount]);
            ArrayPool<Node>.Shared.Return(nodes);
            ArrayPool<uint>.Shared.Return(arcs);
            return segment;
        }
    }
}
