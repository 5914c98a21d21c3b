namespace OneMachine.Courses;

/// <summary>Chooses the searches that suit one part of a course problem, and lets them take turns. All costs here are waiting costs.</summary>
/// <remarks>
/// The exact searches are three memoized recursions, <see cref="Segments"/>, <see cref="SubsetTable"/> and <see cref="InitialSets"/>, and
/// pair-cut between <see cref="Milestones"/>. <see cref="SpanAnnealing"/> finds orders; <see cref="Betweenness"/> and <see cref="GroupBound"/> give bounds.
/// Each is a lazy sequence of bounds, one after each slice of work, and is empty if it does not fit the part.
/// </remarks>
internal static class PartSearch
{
    /// <summary>The elementary steps in a slice of work.</summary>
    public const long SliceWork = 12_000_000;

    // Up to this many jobs, the table of all sets is filled sooner than anything else starts.
    private const int FewJobs = 14;

    /// <summary>The result of one slice of work: the optimum of a tiny part, and else a good order.</summary>
    public static Bounds<PartOrder> Quick(SpanProblem part, Bounds<PartOrder> start, Context context) =>
        part.Count <= FewJobs && SubsetTable.Fits(part, context.MemoryBytes)
            ? SubsetTable.Search(part, start, context.Parallel).Last()
            : SpanAnnealing.Quick(part, start);

    /// <summary>All that is known after each slice of work, until the part is settled or every search has ended.</summary>
    public static IEnumerable<Bounds<PartOrder>> Prove(SpanProblem part, Bounds<PartOrder> start, Context context)
    {
        var known = start;
        foreach (var news in SubsetTable.Fits(part, context.MemoryBytes) ? WithTable(part, start, context) : WithoutTable(part, start, context))
        {
            yield return known = known.With(news);
            if (known.IsSettled)
            {
                yield break;
            }
        }
    }

    // The table is sure to end, in a known number of slices. Searches that may end much sooner first get a share of that number.
    // The cores go to the table, so annealing takes its turns on the same thread. It passes its first, as one slice often settles a part.
    private static IEnumerable<Bounds<PartOrder>> WithTable(SpanProblem part, Bounds<PartOrder> start, Context context)
    {
        var slices = SubsetTable.Slices(part);
        var exact = Segments.Search(part, start, context.MemoryBytes / 8).Take(1 + (slices / 2))
            .Concat(Betweenness.Suits(part) ? Betweenness.Search(part, start, context.MemoryBytes / 8).Take(slices / 8) : [])
            .Concat(SubsetTable.Search(part, start, context.Parallel));
        return Turns.Interleave([exact, SpanAnnealing.Search(part, start).Prepend(start)], width: 2);
    }

    private static IEnumerable<Bounds<PartOrder>> WithoutTable(SpanProblem part, Bounds<PartOrder> start, Context context)
    {
        var eighth = context.MemoryBytes / 8;
        var betweenness = Betweenness.Search(part, start, eighth);
        var groups = GroupBound.Search(part, start, eighth);
        var bounds = Betweenness.Suits(part) ? betweenness.Concat(groups) : Turns.Interleave([betweenness, groups], width: 2);
        return Turns.Interleave([Recursions(part, start, 6 * eighth), SpanAnnealing.Search(part, start), bounds], width: 3, context.Parallel);
    }

    // Initial sets and pair-cut live on precedence, so where there is little they run only if the segments do not fit.
    private static IEnumerable<Bounds<PartOrder>> Recursions(SpanProblem part, Bounds<PartOrder> start, long memoryBytes)
    {
        var hasFewArcs = 4L * part.Graph.ArcCount < part.Count;
        var third = memoryBytes / 3;
        return hasFewArcs && Segments.Of(part) is not null ? Segments.Search(part, start, memoryBytes)
            : part.Graph.ArcCount == 0 ? InitialSets.Search(part, start, memoryBytes)
            : Turns.Interleave([Milestones.Search(part, start, third), Segments.Search(part, start, third), InitialSets.Search(part, start, third)], width: 3);
    }
}
