namespace OneMachine.Precedence;

/// <summary>Best-first search over a block's initial sets: choose the next job, and split the rest again.</summary>
/// <remarks>
/// It suits blocks on which the pair bound is weak: a few dozen jobs of like ratio that many small ones depend on.
/// Splitting places the small jobs and bounds the rest. Orders of one set meet in one state, as pairs never do.
/// </remarks>
internal static class InitialSetSearch
{
    private const int BytesPerSet = 400;

    /// <summary>Ever tighter bounds, one for each state expanded. It ends unproven when the memory is full.</summary>
    public static IEnumerable<Bounds<Segment>> Run(Block block, Context context)
    {
        // Choosing from the end is the same search on the mirror image, whose costs differ by a constant.
        var graph = block.Graph;
        var isMirrored = graph.Successors.Count(list => list.IsEmpty) < graph.Predecessors.Count(list => list.IsEmpty);
        var whole = isMirrored
            ? Block.Of(Dag.FromPredecessors(graph.Successors), block.Duration, [.. block.Weight.Select(w => -w)])
            : Block.Of(graph, block.Duration, block.Weight);
        var ceiling = isMirrored ? whole.CostOf([.. Positions.Of(whole.Count, whole.Jobs).Reverse()]) : whole.Cost;
        Bounds<Segment> Shown(State best, Int128 lower)
        {
            var backwards = best.Done.Select(node => whole.Jobs[node]);
            var order = best.Done.IsEmpty ? block : block.Settled([.. isMirrored ? backwards : backwards.Reverse()]);
            return new(order, lower + block.Cost - ceiling);
        }

        var root = new State([], JobSet.All(whole.Count), 0, 0, Int128.MinValue / 2);
        var last = new Findings(root with { Cost = ceiling }, root.Bound, []);
        var mostSets = context.MemoryBytes / (BytesPerSet + (whole.Count / 4));
        foreach (var found in Tree.BestFirst(
            root, last, (known, state) => Branch(whole, known, state, context), Visit, Open, room: long.MaxValue))
        {
            if (found.Cheapest.Count > mostSets)
            {
                yield break;
            }

            if (!ReferenceEquals(found, last))
            {
                last = found;
                yield return Shown(found.Best, found.Lower);
            }
        }

        yield return Shown(last.Best, last.Best.Cost);
    }

    // First a leaf that tells all the states reached, then those of them that are worth expanding.
    private static IEnumerable<State> Branch(Block whole, Findings known, State state, Context context)
    {
        ImmutableArray<RatioBlock> Parts(IEnumerable<Subgraph> graphs) =>
        [
            .. RatioBlock.Decompose(graphs, whole.Duration, whole.Weight)
                .SelectMany(block => block.Parts(whole.Duration, whole.Weight)),
        ];
        bool IsNew(State next) => !known.Cheapest.TryGetValue(next.Left, out var cost) || next.Cost < cost;

        // Some optimal order goes on within the first part of what is left, so only that part's free jobs are tried.
        var parts = Parts(Subgraph.Of(whole.Graph, [.. state.Left]).Components());
        var first = parts[0].Graph;
        var free = first.Nodes.Where((_, at) => first.Predecessors[at].IsEmpty);
        ImmutableArray<State> choices = [.. free.Select(node => state.Then(whole, node)).Where(IsNew)];
        var extensions = context.Parallel.Map(choices, choice =>
            Extended(whole, choice, [.. Parts(first.Without(choice.Done.Peek(), Subgraph.None)), .. parts[1..]]));
        var kept = extensions.Where(next => next.Bound < known.Best.Cost && IsNew(next))
            .OrderBy(next => next.Cost).DistinctBy(next => next.Left).ToImmutableArray();
        return [state with { Reached = choices.AddRange(kept) }, .. kept];
    }

    // The single jobs at the front of what is left are placed, and all else is bounded.
    private static State Extended(Block whole, State choice, ImmutableArray<RatioBlock> parts)
    {
        var (bound, _) = parts.Aggregate((choice.Cost, choice.Time), (sum, part) => (
            sum.Cost + Decomposition.Bound(sum.Time, part.Graph.Nodes, whole.Duration, whole.Weight),
            sum.Time + part.Totals.Duration));
        return parts.TakeWhile(part => part.Graph.Count == 1).Aggregate(
            choice with { Bound = Int128.Max(choice.Bound, bound) },
            (state, part) => state.Then(whole, part.Graph.Nodes[0]));
    }

    // States are expanded in the order of their bounds, so the latest one's holds for all.
    private static Findings Visit(Findings known, State state, Int128 elsewhere)
    {
        if (state.Reached.IsDefault)
        {
            return state.Left.IsEmpty && state.Cost < known.Best.Cost ? known with { Best = state } : known;
        }

        var costs = state.Reached.OrderByDescending(next => next.Cost)
            .Select(next => KeyValuePair.Create(next.Left, next.Cost));
        return new(known.Best, state.Bound, known.Cheapest.SetItems(costs));
    }

    private static Int128? Open(Findings known, State state) =>
        state.Reached.IsDefault && !state.Left.IsEmpty && state.Bound < known.Best.Cost
            && state.Cost <= known.Cheapest.GetValueOrDefault(state.Left, state.Cost) ? state.Bound : null;

    // Cheapest is the least cost at which each set of jobs has been left.
    private sealed record Findings(State Best, Int128 Lower, ImmutableDictionary<JobSet, Int128> Cheapest);

    // Done holds the jobs placed so far, the latest on top; Time and Cost are theirs. Bound holds for every completion.
    private sealed record State(ImmutableStack<int> Done, JobSet Left, long Time, Int128 Cost, Int128 Bound)
    {
        public ImmutableArray<State> Reached { get; init; }

        public State Then(Block whole, int node)
        {
            var end = Time + whole.Duration[node];
            return new(Done.Push(node), Left.Remove(node), end, Cost + Math.BigMul(whole.Weight[node], end), Bound);
        }
    }
}
