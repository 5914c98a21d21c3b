using System.Runtime.CompilerServices;

namespace OneMachine.TimeIndexing;

internal sealed partial class TimeNetwork
{
    // Short enough for the cache, and long enough to repay a look at every transition.
    private const int TicksPerSegment = 256;

    /// <summary>The network of a recurrence. O(arcs + transitions × ticks / 256).</summary>
    public static TimeNetwork Of(Recurrence recurrence, Context context) => new Layout(recurrence).Network(context);

    /// <summary>The network of the paths that run a job exactly once, and keep the arcs to and from it.</summary>
    /// <remarks>A path is in one copy of the nodes until it runs the job, and can end only from the other.</remarks>
    public TimeNetwork Tracking(int job, Reachability order, Context context) => Copied(2, context, (other, _, copy) =>
    {
        var isDone = copy == 1 || other == job;
        var isOutOfTurn = other != State.NoJob
            && (copy == 0 ? order.Precedes(job, other) : other == job || order.Precedes(other, job));
        return new(isOutOfTurn ? 0U : AllLanes, isDone ? 1 : 0, isDone);
    });

    /// <summary>The network in which each job starts only within its window.</summary>
    public TimeNetwork Restricted(ImmutableArray<Period> windows, Context context) =>
        Copied(1, context, (job, tick, _) =>
            new(job == State.NoJob ? AllLanes : LanesWithin(tick, windows[job].From, windows[job].To), 0, true));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint LanesWithin(int tick, long from, long to) => tick + Lanes <= from || tick >= to ? 0
        : (uint)((AllLanes << (int)Math.Max(0, from - tick)) & (AllLanes >> (int)Math.Max(0, tick + Lanes - to)));

    // Copies of each node, which leave as a function of its job, its tick and the copy says.
    private TimeNetwork Copied(int copies, Context context, Func<int, int, int, Exit> exitOf)
    {
        var places = new Place[copies * Slots];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        Segment Copy(int number)
        {
            var segment = segments[number];
            var writer = new SegmentWriter(
                shared, number, places, copies * segment.Nodes.Length, copies * segment.Arcs.Length);
            foreach (var (first, firstCyclic, end) in segment.Blocks)
            {
                for (var v = first; v < end; v++)
                {
                    for (var (node, copy) = (segment.Nodes[v], 0); copy < copies; copy++)
                    {
                        var (lanes, toCopy, mayEnd) = exitOf(JobOf(node), node.Tick, copy);
                        foreach (var arc in segment.ArcsOf(v))
                        {
                            writer.Add(Target(arc) != EndArc ? Arc(Target(arc) + (toCopy * Slots * Lanes), arc & lanes)
                                : mayEnd ? arc & lanes : 0);
                        }

                        writer.CloseNode(node.Line, node.Tick, node.Slot + (copy * Slots), v >= firstCyclic);
                    }
                }

                writer.CloseBlock();
            }

            return writer.Close();
        }

        return new(shared, Sharing(context).Tabulate(segments.Length, Copy), places, beginning);
    }

    private readonly record struct Exit(uint Lanes, int ToCopy, bool MayEnd);

    // Gives each state a run of slots, and writes out its transitions block by block.
    private sealed class Layout
    {
        private const int ToEnd = int.MinValue;

        private readonly ImmutableArray<State> states;
        private readonly Shared shared;
        private readonly Buffers<Term> termBuffers = new();
        private readonly bool[] isCyclic;

        // The index of a state's value at a tick is its origin plus the tick.
        private readonly int[] origin, order, firstLine;
        private readonly byte[] lanesOfSlot;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public Layout(Recurrence recurrence)
        {
            states = recurrence.States;
            (isCyclic, origin, firstLine) = (new bool[states.Length], new int[states.Length], new int[states.Length]);
            var (lines, lanes) = (new List<Line>(), new List<byte> { 0 });
            foreach (var (number, state) in states.Index())
            {
                foreach (var (to, shift, _) in state.Transitions)
                {
                    isCyclic[number] |= to != Transition.End && shift < Lanes && (to >= number || isCyclic[to]);
                }

                firstLine[number] = lines.Count;
                lines.AddRange(state.Cost.Select(piece =>
                    new Line(state.Job, (int)piece.Ticks.From, (int)piece.Ticks.To, piece.Intercept, piece.Slope)));
                lines[^1] = lines[^1] with { Until = int.MaxValue };
                origin[number] = (lanes.Count - (int)(state.Ticks.Hull().From / Lanes)) * Lanes;
                lanes.AddRange(new byte[((origin[number] + state.Ticks.Hull().To + Lanes - 1) / Lanes) - lanes.Count]);
                foreach (var (from, to) in state.Ticks)
                {
                    for (var tick = (int)from / Lanes * Lanes; tick < to; tick += Lanes)
                    {
                        lanes[(origin[number] + tick) / Lanes] |= (byte)LanesWithin(tick, from, to);
                    }
                }
            }

            (shared, lanesOfSlot) = (new(recurrence.Jobs, [.. lines]), [.. lanes, 0]);
            order = [.. Enumerable.Range(0, states.Length).OrderBy(state => isCyclic[state] ? 1 : 0)];
        }

        public TimeNetwork Network(Context context)
        {
            var places = new Place[lanesOfSlot.Length];
            var last = (int)states.Max(state => state.Ticks.Hull().To) / TicksPerSegment;
            var parts = context.Parallel.Tabulate(last + 1, at => Segment(at, (last - at) * TicksPerSegment, places));
            return new(shared, parts, places, origin[^1] / Lanes);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private Segment Segment(int number, int firstTick, Place[] places)
        {
            const int Blocks = TicksPerSegment / Lanes;
            var (terms, firstTerm) = Terms(firstTick);
            var writer = new SegmentWriter(shared, number, places, Blocks * states.Length, Blocks * firstTerm[^1]);
            for (var tick = firstTick + TicksPerSegment - Lanes; tick >= firstTick; tick -= Lanes)
            {
                for (var at = 0; at < order.Length; at++)
                {
                    var (state, hull) = (order[at], states[order[at]].Ticks.Hull());
                    var (slot, line) = ((origin[state] + tick) / Lanes, firstLine[state]);
                    if (LanesWithin(tick, hull.From, hull.To) == 0 || lanesOfSlot[slot] == 0)
                    {
                        continue;
                    }

                    foreach (var (offset, from, to) in terms.AsSpan(firstTerm[at]..firstTerm[at + 1]))
                    {
                        if ((lanesOfSlot[slot] & LanesWithin(tick, from, to)) is var lanes and not 0)
                        {
                            writer.Add(offset == ToEnd ? lanes : Arc(offset + tick, lanes & LanesAt(offset + tick)));
                        }
                    }

                    while (shared.Lines[line].Until <= tick)
                    {
                        line++;
                    }

                    writer.CloseNode(line, tick, slot, isCyclic[state]);
                }

                writer.CloseBlock();
            }

            termBuffers.Return(terms);
            return writer.Close();
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private uint LanesAt(int index) =>
            (uint)(lanesOfSlot[index / Lanes] | (lanesOfSlot[(index / Lanes) + 1] << Lanes)) >> (index % Lanes);

        // The transitions that exist within a segment, cut to the ticks of both their states.
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private (Term[] Terms, int[] FirstTerm) Terms(int firstTick)
        {
            var terms = termBuffers.Rent(states.Sum(state => state.Transitions.Length));
            var firstTerm = new int[order.Length + 1];
            for (var (at, count) = (0, 0); at < order.Length; firstTerm[++at] = count)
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
                        terms[count++] = new(next == Transition.End ? ToEnd : origin[next] + shift, from, to);
                    }
                }
            }

            return (terms, firstTerm);
        }

        private readonly record struct Term(int Offset, long From, long To);
    }

    // Collects a segment: a node's arcs, then the node, and after some nodes their block.
    private struct SegmentWriter(Shared shared, int number, Place[] places, int mostNodes, int mostArcs)
    {
        private readonly Block[] blocks = new Block[TicksPerSegment / Lanes];
        private readonly Node[] nodes = shared.Nodes.Rent(mostNodes + 1);
        private readonly uint[] arcs = shared.Arcs.Rent(mostArcs + 1);
        private int blockCount, nodeCount, arcCount, firstNode, firstCyclic, firstArc;

        // An arc without lanes is left out. Writing first spares a branch that no processor could predict.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(uint arc)
        {
            arcs[arcCount] = arc;
            arcCount += (arc & AllLanes) != 0 ? 1 : 0;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void CloseNode(int line, int tick, int slot, bool isCyclic)
        {
            places[slot] = new(number, nodeCount);
            nodes[nodeCount++] = new(line, tick, slot, firstArc);
            (firstArc, firstCyclic) = (arcCount, isCyclic ? firstCyclic : nodeCount);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void CloseBlock()
        {
            blocks[blockCount] = new(firstNode, firstCyclic, nodeCount);
            blockCount += firstNode < nodeCount ? 1 : 0;
            firstNode = firstCyclic = nodeCount;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly Segment Close()
        {
            nodes[nodeCount] = new(0, 0, 0, arcCount);
            var segment = new Segment(blocks[..blockCount], nodes[..(nodeCount + 1)], arcs[..arcCount]);
            shared.Nodes.Return(nodes);
            shared.Arcs.Return(arcs);
            return segment;
        }
    }
}
