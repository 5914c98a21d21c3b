namespace OneMachine.Courses;

/// <summary>Chooses the searches that suit one part of a course problem, and lets them take turns.</summary>
/// <remarks>
/// The exact searches are three memoized recursions, <see cref="Segments"/>, <see cref="SubsetTable"/> and
/// <see cref="InitialSets"/>, and pair-cut between <see cref="Milestones"/>. <see cref="SpanAnnealing"/> finds orders;
/// <see cref="Betweenness"/> and <see cref="GroupBound"/> give bounds. Each is a lazy sequence of bounds on the waiting
/// cost, one after each step, and is empty if it does not fit the part.
/// </remarks>
internal static class PartSearch
{
    /// <summary>One step's result: the optimum of a part that is one block of the table, or a good order.</summary>
    public static Bounds<PartOrder> Quick(SpanProblem part, Bounds<PartOrder> start, Context context) =>
        part.Count <= SubsetTable.LowJobs && SubsetTable.Fits(part, context.MemoryBytes)
            ? SubsetTable.Search(part, start, context).Last()
            : SpanAnnealing.Quick(part, start, context.Meter);

    /// <summary>All that is known after each step, until the part is settled or every search has ended.</summary>
    public static IEnumerable<Bounds<PartOrder>> Prove(SpanProblem part, Bounds<PartOrder> start, Context context)
    {
        var known = start;
        var tableFits = SubsetTable.Fits(part, context.MemoryBytes);
        foreach (var news in tableFits ? WithTable(part, start, context) : WithoutTable(part, start, context))
        {
            yield return known = known.With(news);
            if (known.IsSettled)
            {
                yield break;
            }
        }
    }

    /// <summary>The bounds from a recurrence whose value is the waiting cost plus an offset.</summary>
    public static IEnumerable<Bounds<PartOrder>> Deepen<T>(
        SpanProblem part,
        IRecurrence<T> recurrence,
        Int128 offset,
        Func<ImmutableArray<Choice<T>>, ImmutableArray<int>> orderOf,
        Bounds<PartOrder> start,
        Context context)
        where T : struct, IEquatable<T>
    {
        var ceiling = start.Best.Cost + offset;
        var rounds = BoundedMemo.Deepen(recurrence, ceiling, context.Meter.WorkPerStep, context.MemoryBytes);
        foreach (var (bound, solution) in rounds)
        {
            var bounds = start.AtLeast(bound - offset);
            yield return solution.IsDefault ? bounds : bounds.Trying(part.Costed(orderOf(solution)));
        }
    }

    // The table is sure to end, in a known number of steps. Searches that may end much sooner first get a share of that
    // number. The cores go to the table, so annealing takes its turns on the same thread. It passes its first, as one
    // step often settles a part.
    private static IEnumerable<Bounds<PartOrder>> WithTable(SpanProblem part, Bounds<PartOrder> start, Context context)
    {
        var (steps, small) = (SubsetTable.Steps(part, context.Meter), Eighths(context, 1));
        var exact = Segments.Search(part, start, small).Take(1 + (steps / 2))
            .Concat(Betweenness.Suits(part) ? Betweenness.Search(part, start, small).Take(steps / 8) : [])
            .Concat(SubsetTable.Search(part, start, context));
        return Turns.Interleave([exact, SpanAnnealing.Search(part, start, context.Meter).Prepend(start)], width: 2);
    }

    private static IEnumerable<Bounds<PartOrder>> WithoutTable(
        SpanProblem part, Bounds<PartOrder> start, Context context)
    {
        var betweenness = Betweenness.Search(part, start, Eighths(context, 1));
        var groups = GroupBound.Search(part, start, Eighths(context, 1));
        var bounds = Betweenness.Suits(part) ? betweenness.Concat(groups) : Turns.Interleave([betweenness, groups], 2);
        var orders = SpanAnnealing.Search(part, start, context.Meter);
        return Turns.Interleave([Proofs(part, start, context), orders, bounds], width: 3, context.Parallel);
    }

    // Pair-cut lives on precedence, so where there is little it runs only if the segments do not fit.
    private static IEnumerable<Bounds<PartOrder>> Proofs(SpanProblem part, Bounds<PartOrder> start, Context context)
    {
        var hasFewArcs = 4L * part.Graph.ArcCount < part.Count;
        var (all, third) = (Eighths(context, 6), Eighths(context, 2));
        return hasFewArcs && Segments.Of(part) is not null ? Segments.Search(part, start, all)
            : part.Graph.ArcCount == 0 ? InitialSets.Search(part, start, all)
            : Turns.Interleave(
                [
                    Milestones.Search(part, start, third),
                    Segments.Search(part, start, third),
                    InitialSets.Search(part, start, third),
                ],
                width: 3);
    }

    private static Context Eighths(Context context, int count) =>
        context with { MemoryBytes = context.MemoryBytes / 8 * count };
}
