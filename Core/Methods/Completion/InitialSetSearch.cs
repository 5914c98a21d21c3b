namespace OneMachine.Precedence;

/// <summary>Best-first search over a block's initial sets: choose the job that runs next, and split what is left again.</summary>
/// <remarks>
/// It suits the blocks on which the pair bound is weak: a few dozen jobs of like ratio that many small ones depend on. Splitting
/// places the small jobs, and bounds the rest; orders of the same initial set meet in one state, which branching on pairs never does.
/// </remarks>
internal static class InitialSetSearch
{
    private const int BytesPerSet = 400;

    /// <summary>Ever tighter bounds on a block, one for each state expanded. It ends unproven when its states fill the memory.</summary>
    public static IEnumerable<Bounds<Segment>> Run(Block block, Context context)
    {
        // Choosing from the end is the same search on the mirror image, whose costs differ by a constant.
        var isMirrored = block.Graph.Successors.Count(list => list.IsEmpty) < block.Graph.Predecessors.Count(list => list.IsEmpty);
        var whole = isMirrored
            ? Block.Of(Dag.FromPredecessors(block.Graph.Successors), block.Duration, [.. block.Weight.Select(weight => -weight)])
            : Block.Of(block.Graph, block.Duration, block.Weight);
        var shift = block.Cost - (isMirrored ? whole.CostOf([.. Positions.Of(whole.Count, whole.Jobs).Reverse()]) : whole.Cost);
        foreach (var state in BestFirst(whole, block.Cost - shift, context))
        {
            var backwards = state.Done.SelectMany(nodes => nodes.Reverse()).Select(node => whole.Jobs[node]);
            var isBetter = state.Left.IsEmpty && state.Cost + shift < block.Cost;
            yield return new(isBetter ? block.Settled([.. isMirrored ? backwards : backwards.Reverse()]) : block, state.Bound + shift);
        }
    }

    // The states in the order of their bounds. The last has no jobs left; it is a stand-in at the ceiling if nothing beats that.
    private static IEnumerable<State> BestFirst(Block whole, Int128 ceiling, Context context)
    {
        var open = default(Heap<State>).Add(new([], default, 0, ceiling, ceiling)).Add(new([], JobSet.All(whole.Count), 0, 0, Int128.MinValue / 2));
        var cheapest = ImmutableDictionary<JobSet, Int128>.Empty;
        bool IsNew(State state) => !cheapest.TryGetValue(state.Left, out var cost) || state.Cost < cost;
        while (cheapest.Count < context.MemoryBytes / (BytesPerSet + (whole.Count / 4)))
        {
            var state = open.Top;
            open = open.Pop();
            if (!state.Left.IsEmpty && cheapest.GetValueOrDefault(state.Left, state.Cost) < state.Cost)
            {
                continue;
            }

            yield return state;
            if (state.Left.IsEmpty)
            {
                yield break;
            }

            var parts = Parts(whole, Subgraph.Of(whole.Graph, [.. state.Left]).Components());
            ImmutableArray<State> choices = [.. FirstJobs(parts[0].Graph).Select(node => state.Then(whole, [node])).Where(IsNew)];
            var extensions = context.Parallel.Map(choices, choice => Extended(whole, choice, parts));
            ImmutableArray<State> kept =
                [.. extensions.Where(next => next.Bound < ceiling && IsNew(next)).OrderBy(next => next.Cost).DistinctBy(next => next.Left)];
            open = kept.Aggregate(open, (heap, next) => heap.Add(next));
            cheapest = cheapest.SetItems(choices.Concat(kept).OrderByDescending(next => next.Cost).Select(next => KeyValuePair.Create(next.Left, next.Cost)));
        }
    }

    private static ImmutableArray<RatioBlock> Parts(Block whole, IEnumerable<Subgraph> graphs) =>
        [.. RatioBlock.Decompose(graphs, whole.Duration, whole.Weight).SelectMany(block => block.Parts(whole.Duration, whole.Weight))];

    // Some optimal order goes on within the first part of what is left, so only that part's free jobs are tried.
    private static IEnumerable<int> FirstJobs(Subgraph part) => part.Nodes.Where((_, at) => part.Predecessors.Start[at] == part.Predecessors.Start[at + 1]);

    // After a job of the first part: the rest of that part is split again, the single jobs at the front are placed, and all else is bounded.
    private static State Extended(Block whole, State choice, ImmutableArray<RatioBlock> before)
    {
        var node = choice.Done.Peek()[0];
        var parts = Parts(whole, before[0].Graph.Without(node, node)).AddRange(before.AsSpan()[1..]);
        ImmutableArray<int> placed = [.. parts.TakeWhile(part => part.Graph.Count == 1).Select(part => part.Graph.Nodes[0])];
        var (bound, _) = parts.Aggregate((Cost: choice.Cost, Start: choice.Time), (sum, part) =>
            (sum.Cost + Decomposition.Bound(sum.Start, part.Graph.Nodes, whole.Duration, whole.Weight), sum.Start + part.Duration));
        return choice.Then(whole, placed) with { Bound = Int128.Max(choice.Bound, bound) };
    }

    // Done holds the jobs placed so far, the latest on top; Time and Cost are theirs. Bound holds for every completion.
    private sealed record State(ImmutableStack<ImmutableArray<int>> Done, JobSet Left, long Time, Int128 Cost, Int128 Bound) : IComparable<State>
    {
        public State Then(Block whole, ImmutableArray<int> nodes) => nodes.Aggregate(this with { Done = Done.Push(nodes) }, (state, node) => state with
        {
            Left = state.Left.Remove(node),
            Time = state.Time + whole.Duration[node],
            Cost = state.Cost + Math.BigMul(whole.Weight[node], state.Time + whole.Duration[node]),
        });

        public int CompareTo(State? other) => Bound != other!.Bound ? Bound.CompareTo(other.Bound) : other.Time.CompareTo(Time);
    }
}
