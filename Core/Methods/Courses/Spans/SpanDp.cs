namespace OneMachine.Courses;

/// <summary>The method for courses with free ends. docs/algorithms/courses.md has its recurrences and an example.</summary>
/// <remarks>
/// A schedule costs the courses' own work, which is fixed, plus their waiting. <see cref="SpanParts"/> splits the jobs into parts whose waiting
/// adds up. Every part first gets a good order, and <see cref="PartSearch"/> then proves them, the smallest first.
/// </remarks>
internal static class SpanDp
{
    // So many parts are searched at once, and share the memory.
    private const int PartsAtOnce = 4;

    // Rebuilding the whole schedule takes about so many elementary steps for each job, so the parts do as much work between two reports.
    private const int WorkPerJob = 100;

    public static Method<SpanCosts> Row { get; } = new(
        "span-dp",
        "any courses, by memoized recursion on the order in which they open and close",
        new(Features.Precedence),
        Search)
    {
        Structure = Describe,
    };

    private static IEnumerable<Step> Search(Instance instance, Context context)
    {
        yield return new Step.Found(Plan.InOrder(instance, instance.Graph.Order));

        var whole = SpanProblem.Of(instance);
        var ownCost = whole.OwnCost;
        var parts = SpanParts.Of(whole);
        var latest = ImmutableArray<Bounds<PartOrder>>.Empty;
        var reportedWaiting = Int128.MaxValue;
        foreach (var known in Progress(parts, context, WorkPerJob * (long)instance.Count))
        {
            latest = known;
            var waiting = known.Total(bounds => bounds.Best.Cost);
            if (waiting < reportedWaiting)
            {
                reportedWaiting = waiting;
                yield return new Step.Found(Plan.InOrder(instance, parts.SelectMany((part, at) => part.Expand(known[at].Best.Jobs))));
            }

            yield return new Step.Bounded(ownCost + known.Total(bounds => bounds.Lower));
        }

        if (Unsettled(latest).Select(at => parts[at]).MaxBy(part => part.Count) is { } hardest)
        {
            yield return new Step.GaveUp($"a part with {Size(hardest)} is past the reach of a proof within the memory limit");
        }
    }

    // What is known of every part: at first, as each gets a quick result, and as each is searched to its end.
    private static IEnumerable<ImmutableArray<Bounds<PartOrder>>> Progress(ImmutableArray<SpanProblem> parts, Context context, long workPerReport)
    {
        var known = ImmutableArray.CreateRange(parts, SpanAnnealing.Start);
        yield return known;

        var first = known;
        var workForTwoCores = Math.Max(workPerReport, 2 * PartSearch.SliceWork);
        foreach (var batch in Batches(Unsettled(first), at => WorkOfSlice(parts[at]), workForTwoCores))
        {
            yield return known = Updated(known, context.Parallel.Map(batch, at => new News(at, PartSearch.Quick(parts[at], first[at], context))));
        }

        foreach (var batch in Batches(Proofs(parts, known, context), news => WorkOfSlice(parts[news.Part]), workPerReport))
        {
            yield return known = Updated(known, batch);
        }
    }

    private static IEnumerable<News> Proofs(ImmutableArray<SpanProblem> parts, ImmutableArray<Bounds<PartOrder>> known, Context context)
    {
        ImmutableArray<int> open = [.. Unsettled(known).OrderBy(at => parts[at].Count)];
        var share = context with { MemoryBytes = context.MemoryBytes / Math.Clamp(open.Length, 1, PartsAtOnce) };
        var searches = open.Select(at => PartSearch.Prove(parts[at], known[at], share).Select(bounds => new News(at, bounds)));
        return Turns.Interleave(searches, PartsAtOnce, context.Parallel);
    }

    private static IEnumerable<int> Unsettled(ImmutableArray<Bounds<PartOrder>> known) => Enumerable.Range(0, known.Length).Where(at => !known[at].IsSettled);

    // A small part is settled before a slice is over, after some hundred steps for each set of its jobs.
    private static long WorkOfSlice(SpanProblem part) => Math.Min(PartSearch.SliceWork, 256L << Math.Min(20, part.Count));

    // The items in order, in batches that each come to about the given work.
    private static IEnumerable<ImmutableArray<T>> Batches<T>(IEnumerable<T> items, Func<T, long> workOf, long workPerBatch)
    {
        var latestFirst = ImmutableStack<T>.Empty;
        var work = 0L;
        foreach (var item in items)
        {
            latestFirst = latestFirst.Push(item);
            work += workOf(item);
            if (work >= workPerBatch)
            {
                yield return [.. latestFirst.Reverse()];
                (latestFirst, work) = ([], 0);
            }
        }

        if (!latestFirst.IsEmpty)
        {
            yield return [.. latestFirst.Reverse()];
        }
    }

    private static ImmutableArray<Bounds<PartOrder>> Updated(ImmutableArray<Bounds<PartOrder>> known, ImmutableArray<News> batch)
    {
        var latest = Positions.FirstAndLast(known.Length, batch.Length, at => batch[at].Part).Last;
        return [.. known.Select((bounds, part) => latest[part] < 0 ? bounds : batch[latest[part]].Bounds)];
    }

    private static IEnumerable<string> Describe(Instance instance) => SpanParts.Of(SpanProblem.Of(instance)).RemoveAll(part => part.Courses.IsEmpty) switch
    {
        [] => ["The courses can run one after another, and none need wait."],
        [var only] => [$"With like jobs merged, {Size(only)} are left to order."],
        var parts =>
        [
            $"With like jobs merged, {Words.Count(parts.Length, "independent part")} are left to order; "
            + $"the largest has {Size(parts.MaxBy(part => part.Count)!)}.",
        ],
    };

    private static string Size(SpanProblem part) => $"{Words.Count(part.Count, "job")} in {Words.Count(part.Courses.Length, "course")}";

    private sealed record News(int Part, Bounds<PartOrder> Bounds);
}
