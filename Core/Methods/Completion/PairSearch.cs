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
    private const long BytesPerJob = 150, BytesPerArc = 16;

    /// <summary>Ever tighter bounds on the best completion of a schedule, until they meet.</summary>
    public static IEnumerable<Bounds<BlockSchedule>> Run(BlockSchedule root, Context context) => Fold(
        root,
        root.Cost,
        room: 1,
        node => node.Schedule.ToCut.IsEmpty ? SearchApart(node, context) : CutMany(node, context));

    // Costs from the ceiling up are of no interest.
    private static IEnumerable<Bounds<BlockSchedule>> Fold(
        BlockSchedule root, Int128 ceiling, long room, Func<Node, IEnumerable<Node>> children)
    {
        static Int128? Open(Bounds<BlockSchedule> known, Node node) =>
            node.IsInterim || node.Bound >= Int128.Min(node.Ceiling, known.Best.Cost) ? null : node.Bound;
        var last = new Bounds<BlockSchedule>(root, root.Bound);
        var tree = Tree.Unfold(new Node(root, root.Bound, Int128.Min(ceiling, root.Cost)), children);
        foreach (var known in tree.ScanBestFirst(last, Visit, Open, room))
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

    // Below a branching, blocks are searched one at a time and depth first, which takes no memory to speak of.
    private static IEnumerable<Node> Branch(Node node, Meter meter) =>
        !node.Schedule.ToCut.IsEmpty ? CutOne(node, meter)
        : node.Schedule.ToBranch.Pop().IsEmpty ? DecidePivot(node)
        : SearchApart(node, new(MemoryBytes: 0) { Meter = meter });

    // A block after one cut: settled if the bound reaches its cost or a ceiling, and split again if pairs are fixed.
    private static IEnumerable<Pending<CutBlock>> Cut(OpenBlock open, Int128 ceiling, Meter meter)
    {
        var (block, none) = (open.WasCut ? open.Block : MortonDharan.Improve(open.Block), BlockSchedule.Empty);
        BlockSchedule After(PairBound cut) =>
            cut.Bound >= Int128.Min(block.Cost, ceiling) ? none.WithSettled(block, cut.Bound)
            : cut.Stricter is { } graph ? none.WithPartsOf(block.Under(graph))
            : none.With(new OpenBlock(block, Int128.Max(open.Bound, cut.Bound), WasCut: true, cut.Pivot));
        foreach (var news in PairBound.Of(block, forwardOnly: !open.WasCut && block.Count >= LargeBlock, meter))
        {
            yield return news.Select(cut => new CutBlock(open, After(cut), cut.Bound));
        }
    }

    private static IEnumerable<Node> CutOne(Node node, Meter meter)
    {
        var open = node.Schedule.ToCut.Peek();
        var rest = node.Schedule.Less(open) with { ToCut = node.Schedule.ToCut.Pop() };
        return Cut(open, node.Ceiling - rest.Bound, meter).Select(news => news is (true, var cut, _)
            ? node.Next(rest.With(cut.Parts), rest.Bound + cut.Bound)
            : node with { IsInterim = true });
    }

    // All blocks that await a cut, several at a time. Until its cut is done, each stays in the schedule as it was.
    private static IEnumerable<Node> CutMany(Node node, Context context)
    {
        ImmutableArray<OpenBlock> blocks = [.. node.Schedule.ToCut];
        var isShared = blocks.Length > 1
            && blocks.Sum(open => (long)open.Block.Count * open.Block.Count) >= FewestSquaresToShare
            && blocks.All(open => PairBound.Fits(open.Block, context.MemoryBytes / CutsAtOnce));
        var cuts = blocks.Select(open => Cut(open, open.Block.Cost, context.Meter));
        var slices = isShared ? Turns.Interleave(cuts, CutsAtOnce, context.Parallel) : cuts.SelectMany(cut => cut);
        var (done, bound) = (node.Schedule with { ToCut = [] }, node.Schedule.Bound);
        foreach (var (isDone, cut, _) in slices)
        {
            done = isDone ? done.Less(cut.Open).With(cut.Parts) : done;
            bound += isDone ? Int128.Max(cut.Parts.Bound, cut.Bound) - cut.Open.Bound : 0;
            yield return node.Next(node.Schedule, bound) with { IsInterim = true };
        }

        yield return node.Next(done, bound);
    }

    // Branches on the only block's pivot, last in the direction of its best order, which is then searched first.
    private static IEnumerable<Node> DecidePivot(Node node)
    {
        var open = node.Schedule.ToBranch.Peek();
        var rest = node.Schedule.Less(open) with { ToBranch = [] };
        var (a, b) = open.Pivot!.Value;
        Node Given(int first, int second) =>
            node.Next(rest.WithPartsOf(open.Block.Under(open.Block.Graph.With(first, second))), node.Bound);
        yield return Given(b, a) with { Sibling = node.Bound };
        yield return Given(a, b);
    }

    // Each block has a search of its own, since branching on all at once would multiply their trees. The smallest come
    // first. Given memory, several take turns, so that a hard one does not keep the others' bounds low.
    private static IEnumerable<Node> SearchApart(Node node, Context context)
    {
        ImmutableArray<OpenBlock> blocks = [.. node.Schedule.ToBranch.OrderBy(open => open.Block.Count)];
        var taken = blocks[..Math.Min(blocks.Length, context.MemoryBytes > 0 ? SearchesAtOnce : 1)];
        var postponed = node.Schedule with { ToBranch = ImmutableStack.CreateRange(blocks[taken.Length..].Reverse()) };
        var rest = taken.Aggregate(postponed, (schedule, open) => schedule.Less(open));
        var (gap, share) = (node.Ceiling - node.Schedule.Bound, context.MemoryBytes / taken.Length);
        var searches = taken.Select((open, at) =>
            Search(open, open.Bound + gap, context with { MemoryBytes = share }).Select(news => (at, news)));
        var known = ImmutableArray.CreateRange(taken, open => new Bounds<Segment>(open.Block, open.Bound));
        var last = node;
        foreach (var (at, news) in Turns.Interleave(searches, SearchesAtOnce, context.Parallel))
        {
            known = known.SetItem(at, news);
            last = node.Next(known.Aggregate(rest, (sum, part) => sum.WithSettled(part.Best, part.Lower)), node.Bound);
            yield return last with { IsInterim = true };
        }

        yield return last;
    }

    // Given memory, branching is best first, so that its bound rises, and other searches take turns with it.
    private static IEnumerable<Bounds<Segment>> Search(OpenBlock open, Int128 ceiling, Context context)
    {
        var (block, share) = (open.Block, context with { MemoryBytes = context.MemoryBytes / 4 });
        var room = share.MemoryBytes / ((BytesPerJob * block.Count) + (BytesPerArc * block.Graph.ArcCount));
        Segment Order(BlockSchedule best) =>
            best.Cost < block.Cost ? new Segment(block.Offset, [.. best.Jobs], best.Cost) : block;
        var branching = Fold(BlockSchedule.Empty.With(open), ceiling, room, node => Branch(node, context.Meter))
            .Select(known => new Bounds<Segment>(Order(known.Best), known.Lower));
        return context.MemoryBytes > 0 ? BlockSearch.Run(open, branching, share) : branching;
    }

    private sealed record CutBlock(OpenBlock Open, BlockSchedule Parts, Int128 Bound);

    // Bound holds below this node, and Sibling below one still to come. Ceiling is the best cost on the way here.
    // An interim node is a leaf that reports on its parent's long work.
    private sealed record Node(
        BlockSchedule Schedule, Int128 Bound, Int128 Ceiling, Int128? Sibling = null, bool IsInterim = false)
    {
        public Node Next(BlockSchedule schedule, Int128 bound) =>
            new(schedule, Int128.Max(Int128.Max(Bound, bound), schedule.Bound), Int128.Min(Ceiling, schedule.Cost));
    }
}
