namespace OneMachine.Preemptive;

/// <summary>
/// A key of nested-dp's table: the frame that opens at a job's release, after a number of whole jobs.
/// </summary>
internal readonly record struct Exit(int Frame, int Jobs);

/// <summary>
/// The frames of a block. A job's frame holds it and the jobs after it, for as long as they keep busy a machine that
/// starts at its release.
/// </summary>
/// <param name="Block">A block from <see cref="Reduction.Tight"/>, with positive weights.</param>
/// <param name="Sizes">For each job, the number of jobs in its frame; 0 if it can open none.</param>
/// <param name="HeaviestFrom">For each job, the greatest weight among it and the later ones.</param>
internal sealed record Frames(Block Block, ImmutableArray<int> Sizes, ImmutableArray<long> HeaviestFrom)
{
    /// <summary>Every exit, each after all that it depends on. The last is that of the whole block.</summary>
    public IEnumerable<Exit> Exits =>
        Enumerable.Range(0, Block.Count)
            .Reverse()
            .SelectMany(frame => Enumerable.Range(1, Sizes[frame]), (frame, jobs) => new Exit(frame, jobs));

    /// <summary>
    /// O(n). A job whose release was raised opens no frame, since a gap begins with a job that has only just arrived.
    /// </summary>
    public static Frames Of(Block block, Func<int, bool> wasRaised)
    {
        var sizes = ImmutableStack<int>.Empty;
        var heaviest = ImmutableStack<long>.Empty;
        var possibleEnds = ImmutableStack<int>.Empty;
        for (var job = block.Count - 1; job >= 0; job--)
        {
            // A frame ends before the first job that arrives after its work has run out.
            bool ArrivesInTime(int later) => block.Release[later] <= block.After(job, later - job);
            while (!possibleEnds.IsEmpty && ArrivesInTime(possibleEnds.Peek()))
            {
                possibleEnds = possibleEnds.Pop();
            }

            var end = possibleEnds.IsEmpty ? block.Count : possibleEnds.Peek();
            sizes = sizes.Push(job > 0 && wasRaised(job) ? 0 : end - job);
            heaviest = heaviest.Push(Math.Max(block.Weight[job], heaviest.IsEmpty ? 0 : heaviest.Peek()));
            possibleEnds = possibleEnds.Push(job);
        }

        return new(block, [.. sizes], [.. heaviest]);
    }

    /// <summary>When a frame's work runs out, and so the latest that a gap which opens with it can end.</summary>
    public long EndOf(int frame) => Block.After(frame, Sizes[frame]);

    /// <summary>
    /// Whether a job's last gap beats ending the job first, which delays the gap's weight by the work left and saves
    /// the job the gap's length.
    /// </summary>
    public bool GapPays(long running, long left, long gapWeight, int gapJobs) =>
        Math.BigMul(left, gapWeight) > Math.BigMul(running, gapJobs * Block.Length);

    /// <summary>
    /// Whether any gap of jobs from <paramref name="next"/> on could pay, for a running job of this weight with so much
    /// work left.
    /// </summary>
    public bool AnyGapMayPay(long running, long left, int next) =>
        left > 0 && GapPays(running, left, HeaviestFrom[next], 1);

    /// <summary>
    /// When the running job and the waiting ones can end at the earliest and at the latest, given the arrivals from
    /// <paramref name="next"/> on.
    /// </summary>
    /// <param name="jobs">The number of those jobs.</param>
    /// <param name="end">When the running job ends if nothing interrupts it.</param>
    /// <param name="heaviest">A weight that no waiting job exceeds.</param>
    /// <param name="next">The next job to arrive.</param>
    /// <param name="lookahead">How many arrivals to consider. More of them only raise the floor.</param>
    public EndRanges EndRanges(int jobs, long end, long heaviest, int next, long lookahead) =>
        new(jobs, Block.Length, [.. Rises(jobs, end, heaviest, next, Math.Min(Block.Count, next + lookahead))]);

    // A waiting job cannot start before the jobs ahead of it and all heavier arrivals have ended, and all must end
    // within the block.
    private IEnumerable<Rise> Rises(int jobs, long end, long heaviest, int next, long last)
    {
        yield return new(0, end);
        var floor = end;
        for (var i = 1; i < jobs && next < last; i++)
        {
            var rise = 0L;
            for (; next < last && Block.Release[next] <= floor + rise + ((i - 1) * Block.Length); next++)
            {
                rise += Block.Weight[next] > heaviest ? Block.Length : 0;
            }

            if (rise > 0)
            {
                floor += rise;
                yield return new(i, rise);
            }
        }

        var ceiling = Block.After(0, Block.Count - (jobs - 1));
        yield return new(jobs, ceiling - floor);
    }
}
