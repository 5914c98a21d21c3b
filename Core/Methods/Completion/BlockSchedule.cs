namespace OneMachine.Precedence;

/// <summary>A block that will not split, and whose best order is not yet proven.</summary>
/// <param name="Block">The block.</param>
/// <param name="Bound">A cost that no order of it beats.</param>
/// <param name="WasCut">Whether a cut has fixed nothing in it.</param>
/// <param name="Pivot">The pair to branch on, once no cut can fix more.</param>
internal sealed record OpenBlock(Block Block, Int128 Bound, bool WasCut = false, Pair? Pivot = null);

/// <summary>A schedule as segments in fixed places, some of them still open.</summary>
/// <param name="Settled">The segments whose order is final.</param>
/// <param name="ToCut">The open blocks that await a cut.</param>
/// <param name="ToBranch">The open blocks in which a cut can fix no more.</param>
/// <param name="Cost">The cost with every open block in its best order known.</param>
/// <param name="Bound">The cost with every segment at its bound.</param>
internal sealed record BlockSchedule(
    ImmutableStack<Segment> Settled,
    ImmutableStack<OpenBlock> ToCut,
    ImmutableStack<OpenBlock> ToBranch,
    Int128 Cost,
    Int128 Bound) : ICosted
{
    public static BlockSchedule Empty { get; } = new([], [], [], 0, 0);

    /// <summary>The part of the gap that lies in settled segments, where no search will close it.</summary>
    public Int128 SettledGap => Cost - Bound - Open.Total(open => open.Block.Cost - open.Bound);

    /// <summary>All jobs in order.</summary>
    public IEnumerable<int> Jobs => Settled.Concat(Open.Select(open => open.Block))
        .OrderBy(segment => segment.Offset).SelectMany(segment => segment.Jobs);

    private IEnumerable<OpenBlock> Open => ToCut.Concat(ToBranch);

    /// <summary>Adds a segment from a decomposition.</summary>
    public BlockSchedule With(Segment segment) => segment is Block block
        ? With(new OpenBlock(block, Decomposition.Bound(block)))
        : WithSettled(segment, segment.Cost);

    public BlockSchedule With(OpenBlock open) =>
        open.Bound >= open.Block.Cost ? WithSettled(open.Block, open.Bound)
        : open.Pivot is null ? new(Settled, ToCut.Push(open), ToBranch, Cost + open.Block.Cost, Bound + open.Bound)
        : new(Settled, ToCut, ToBranch.Push(open), Cost + open.Block.Cost, Bound + open.Bound);

    /// <summary>Adds all segments of a schedule of other jobs. O(its segments).</summary>
    public BlockSchedule With(BlockSchedule other) => new(
        Settled.PushAll(other.Settled),
        ToCut.PushAll(other.ToCut),
        ToBranch.PushAll(other.ToBranch),
        Cost + other.Cost,
        Bound + other.Bound);

    /// <summary>Adds the segments that a block splits into.</summary>
    public BlockSchedule WithPartsOf(Block block) =>
        Decomposition.Of(block).Aggregate(this, (schedule, part) => schedule.With(part));

    /// <summary>Adds a segment on which no more work will be done, with what is proven of it.</summary>
    public BlockSchedule WithSettled(Segment segment, Int128 bound)
    {
        var final = new Segment(segment.Offset, segment.Jobs, segment.Cost);
        return new(Settled.Push(final), ToCut, ToBranch, Cost + segment.Cost, Bound + bound);
    }

    /// <summary>Takes out the cost and the bound of a block that the caller has left out of the stacks.</summary>
    public BlockSchedule Less(OpenBlock open) =>
        this with { Cost = Cost - open.Block.Cost, Bound = Bound - open.Bound };
}
