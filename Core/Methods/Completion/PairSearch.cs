namespace OneMachine.Precedence;

/// <summary>Branch and bound on pairs of jobs, as a fold over a lazy tree of <see cref="BlockSchedule"/>s.</summary>
internal static class PairSearch
{
    // From this size on, a block's first cut is over half of its pairs.
    private const int LargeBlock = 100;

    // How many blocks are cut at once, and how many are searched at once.
    private const int CutsAtOnce = 4, SearchesAtOnce = 8;

    // Blocks whose sizes' squares sum to less are cut before another core could start on them.
    private const long FewestSquaresToShare = 20_000;

    // What a waiting node holds for each job and arc of its block.
    private const int BytesPerJob = 150, BytesPerArc = 16;

    // Below a branching, blocks are searched one at a time and depth first, which takes no memory to speak of.
    private static readonly Context DepthFirst = new(MemoryBytes: 0);

    /// <summary>Ever tighter bounds on the best completion of a schedule, until they meet.</summary>
    public static IEnumerable<Bounds<BlockSchedule>> Run(BlockSchedule root, Context context) =>
        Fold(root, root.Cost, room: 1, node => node.Schedule.ToCut.IsEmpty ? SearchApart(node, context) : CutMany(node, context));

    // Costs from the ceiling up are of no interest.
    private static IEnumerable<Bounds<BlockSchedule>> Fold(BlockSchedule root, Int128 ceiling, long room, Func<Node, IEnumerable<Node>> children)
    {
        static Int128? Open(Bounds<BlockSchedule> known, Node node) =>
            node.IsInterim || node.Bound >= Int128.Min(node.Ceiling, known.Best.Cost) ? null : node.Bound;
        var last = new Bounds<BlockSchedule>(root, root.Bound);
        foreach (var known in Tree.Unfold(new Node(root, root.Bound, Int128.Min(ceiling, root.Cost)), children).ScanBestFirst(last, Visit, Open, room))
        {
            yield return last = known;
        }

        yield return last with { Lower = Int128.Min(ceiling, last.Best.Cost) };
    }

    private static Bounds<BlockSchedule> Visit(Bounds<BlockSchedule> before, Node node, Int128 elsewhere)
    {
        var known = before.Trying(node.Schedule);
        var stillOpen = Int128.Min(node.Sibling ?? node.Bound, elsewhere);
        return known.AtLeast(Int128.Min(stillOpen, Int128.Min(known.Best.Cost, node.Ceiling)));
    }

    private static IEnumerable<Node> Branch(Node node) =>
        !node.Schedule.ToCut.IsEmpty ? CutOne(node)
        : node.Schedule.ToBranch.Pop().IsEmpty ? DecidePivot(node)
        : SearchApart(node, DepthFirst);

    // What a block becomes after one cut, with a bound on it: settled if that reaches its cost or a ceiling, and split again if the cut fixes pairs.
    private static IEnumerable<Pending<CutBlock>> Cut(OpenBlock open, Int128 ceiling)
    {
        var block = open.Cuts == 0 ? MortonDharan.Improve(open.Block) : open.Block;
        BlockSchedule After(PairBound cut) =>
            cut.Bound >= Int128.Min(block.Cost, ceiling) ? BlockSchedule.Empty.WithSettled(block, cut.Bound)
            : cut.Stricter is { } graph ? BlockSchedule.Empty.WithPartsOf(block.Under(graph))
            : BlockSchedule.Empty.With(new OpenBlock(block, Int128.Max(open.Bound, cut.Bound), open.Cuts + 1, cut.Pivot));
        foreach (var news in PairBound.Of(block, forwardOnly: open.Cuts == 0 && block.Count >= LargeBlock))
        {
            yield return news.Select(cut => new CutBlock(open, After(cut), cut.Bound));
        }
    }

    private static IEnumerable<Node> CutOne(Node node)
    {
        var open = node.Schedule.ToCut.Peek();
        var rest = node.Schedule.Less(open) with { ToCut = node.Schedule.ToCut.Pop() };
        return Cut(open, node.Ceiling - rest.Bound)
            .Select(news => news.IsDone ? node.Next(rest.With(news.Value.Parts), rest.Bound + news.Value.Bound) : node with { IsInterim = true });
    }

    // All blocks that await a cut, several at a time. Until its cut is done, each stays in the schedule as it was.
    private static IEnumerable<Node> CutMany(Node node, Context context)
    {
        ImmutableArray<OpenBlock> blocks = [.. node.Schedule.ToCut];
        var isWorthSharing = blocks.Length > 1 && blocks.Sum(open => (long)open.Block.Count * open.Block.Count) >= FewestSquaresToShare;
        var cuts = blocks.Select(open => Cut(open, open.Block.Cost));
        var slices = isWorthSharing && blocks.All(open => PairBound.Fits(open.Block, context.MemoryBytes / CutsAtOnce))
            ? Turns.Interleave(cuts, CutsAtOnce, context.Parallel)
            : cuts.SelectMany(cut => cut);
        var done = blocks.Aggregate(node.Schedule with { ToCut = [] }, (schedule, open) => schedule.Less(open));
        var bound = node.Schedule.Bound;
        foreach (var (isDone, cut, _) in slices)
        {
            done = isDone ? done.With(cut.Parts) : done;
            bound += isDone ? Int128.Max(cut.Parts.Bound, cut.Bound) - cut.Open.Bound : 0;
            yield return node.Next(node.Schedule, isDone ? bound : node.Bound) with { IsInterim = true };
        }

        yield return node.Next(done, bound);
    }

    // Branches on the only block's pivot, last in the direction of its best order, which is then searched first.
    private static IEnumerable<Node> DecidePivot(Node node)
    {
        var open = node.Schedule.ToBranch.Peek();
        var rest = node.Schedule.Less(open) with { ToBranch = [] };
        var (a, b) = open.Pivot!.Value;
        Node Given(int first, int second) => node.Next(rest.WithPartsOf(open.Block.Under(open.Block.Graph.With(first, second))));
        yield return Given(b, a) with { Sibling = node.Bound };
        yield return Given(a, b);
    }

    // Blocks are independent, so each is solved by a search of its own; branching on all at once would multiply their trees.
    // The smallest come first. Given memory, several take turns, so that a hard one does not keep the others' bounds low.
    private static IEnumerable<Node> SearchApart(Node node, Context context)
    {
        ImmutableArray<OpenBlock> blocks = [.. node.Schedule.ToBranch.OrderBy(open => open.Block.Count)];
        var taken = blocks[..Math.Min(blocks.Length, context.MemoryBytes > 0 ? SearchesAtOnce : 1)];
        var rest = taken.Aggregate(
            node.Schedule with { ToBranch = ImmutableStack.CreateRange(blocks[taken.Length..].Reverse()) }, (schedule, open) => schedule.Less(open));
        var share = context with { MemoryBytes = context.MemoryBytes / taken.Length };
        var searches = taken.Select((open, at) => Search(open, node.Ceiling - node.Schedule.Bound + open.Bound, share).Select(news => (at, news)));
        var known = ImmutableArray.CreateRange(taken, open => new Bounds<Segment>(open.Block, open.Bound));
        var last = node;
        foreach (var (at, news) in Turns.Interleave(searches, SearchesAtOnce, context.Parallel))
        {
            known = known.SetItem(at, news);
            last = node.Next(known.Aggregate(rest, (schedule, part) => schedule.WithSettled(part.Best, part.Lower)));
            yield return last with { IsInterim = true };
        }

        yield return last;
    }

    // Given memory, branching is best first, so that its bound rises, and other searches take turns with it.
    private static IEnumerable<Bounds<Segment>> Search(OpenBlock open, Int128 ceiling, Context context)
    {
        var block = open.Block;
        var share = context with { MemoryBytes = context.MemoryBytes / 4 };
        var room = share.MemoryBytes / (((long)BytesPerJob * block.Count) + ((long)BytesPerArc * block.Graph.ArcCount));
        var branching = Fold(BlockSchedule.Empty.With(open), ceiling, room, Branch).Select(known =>
            new Bounds<Segment>(known.Best.Cost < block.Cost ? new Segment(block.Offset, [.. known.Best.Jobs], known.Best.Cost) : block, known.Lower));
        return context.MemoryBytes > 0 ? BlockSearch.Run(open, branching, share) : branching;
    }

    private sealed record CutBlock(OpenBlock Open, BlockSchedule Parts, Int128 Bound);

    // Bound holds below this node, and Sibling below one that is still to come. Ceiling is the best cost on the way here.
    // An interim node is a leaf that reports on its parent's long work.
    private sealed record Node(BlockSchedule Schedule, Int128 Bound, Int128 Ceiling, Int128? Sibling = null, bool IsInterim = false)
    {
        public Node Next(BlockSchedule schedule) => Next(schedule, Bound);

        public Node Next(BlockSchedule schedule, Int128 bound) =>
            new(schedule, Int128.Max(Int128.Max(Bound, bound), schedule.Bound), Int128.Min(Ceiling, schedule.Cost));
    }
}
