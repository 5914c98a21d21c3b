namespace OneMachine.Courses;

/// <summary>
/// The method for courses with free ends. docs/algorithms/courses.md has its recurrences and an example.
/// </summary>
/// <remarks>
/// A schedule costs the courses' own work, which is fixed, plus their waiting. <see cref="SpanParts"/> splits the jobs
/// into parts whose waiting adds up. Every part first gets a good order, and <see cref="PartSearch"/> then proves them,
/// the smallest first.
/// </remarks>
internal static class SpanDp
{
    // So many parts are searched at once, and share the memory.
    private const int PartsAtOnce = 4;

    // Rebuilding the whole schedule takes about so much work for each job, so the parts do as much between two reports.
    private const int WorkPerJob = 100;

    public static Method<SpanCosts> Row { get; } = new(
        "span-dp",
        "any courses, by memoized recursion on the order in which they open and close",
        new(Features.Precedence),
        Search)
    {
        Structure = Describe,
    };

    private static IEnumerable<Step> Search(SpanCosts instance, Context context)
    {
        yield return new Step.Found(Plan.InOrder(instance, instance.Graph.Order));

        var whole = SpanProblem.Of(instance);
        var ownCost = whole.OwnCost;
        var parts = SpanParts.Of(whole);
        var latest = ImmutableList<Bounds<PartOrder>>.Empty;
        var reportedWaiting = Int128.MaxValue;
        foreach (var known in Progress(parts, context, WorkPerJob * (long)instance.Count))
        {
            latest = known;
            var waiting = known.Total(bounds => bounds.Best.Cost);
            if (waiting < reportedWaiting)
            {
                reportedWaiting = waiting;
                var order = parts.Zip(known, (part, bounds) => part.Expand(bounds.Best.Jobs)).SelectMany(jobs => jobs);
                yield return new Step.Found(Plan.InOrder(instance, order));
            }

            yield return new Step.Bounded(ownCost + known.Total(bounds => bounds.Lower));
        }

        if (Unsettled(latest).Select(at => parts[at]).MaxBy(part => part.Count) is { } hardest)
        {
            yield return new Step.GaveUp(
                $"a part with {Size(hardest)} is past the reach of a proof within the memory limit");
        }
    }

    // What is known of every part: at first, as each gets a quick result, and as each is searched to its end.
    private static IEnumerable<ImmutableList<Bounds<PartOrder>>> Progress(
        ImmutableArray<SpanProblem> parts, Context context, long workPerReport)
    {
        var known = parts.Select(SpanAnnealing.Start).ToImmutableList();
        yield return known;

        // A small part is settled before a step is over, after some hundred units of work for each set of its jobs.
        var step = context.Meter.WorkPerStep;
        long WorkOfTurn(int part) => Math.Min(step, 256L << Math.Min(20, parts[part].Count));
        News Quick(int part) => new(part, PartSearch.Quick(parts[part], known[part], context));

        // A batch keeps two cores busy.
        ImmutableArray<int> open = [.. Unsettled(known)];
        var workBefore = RunningSums.Of(open.Length, at => WorkOfTurn(open[at]));
        foreach (var batch in open.Index().GroupBy(part => workBefore[part.Index] / Math.Max(workPerReport, 2 * step)))
        {
            var results = context.Parallel.Map([.. batch], part => Quick(part.Item));
            yield return known = results.Aggregate(known, (all, news) => all.SetItem(news.Part, news.Bounds));
        }

        var work = 0L;
        foreach (var (part, bounds) in Proofs(parts, known, context))
        {
            (known, work) = (known.SetItem(part, bounds), work + WorkOfTurn(part));
            if (work >= workPerReport)
            {
                work = 0;
                yield return known;
            }
        }

        yield return known;
    }

    private static IEnumerable<News> Proofs(
        ImmutableArray<SpanProblem> parts, ImmutableList<Bounds<PartOrder>> known, Context context)
    {
        ImmutableArray<int> open = [.. Unsettled(known).OrderBy(at => parts[at].Count)];
        var share = context with { MemoryBytes = context.MemoryBytes / Math.Clamp(open.Length, 1, PartsAtOnce) };
        IEnumerable<News> Proof(int at) =>
            PartSearch.Prove(parts[at], known[at], share).Select(bounds => new News(at, bounds));
        return Turns.Interleave(open.Select(Proof), PartsAtOnce, context.Parallel);
    }

    private static IEnumerable<int> Unsettled(ImmutableList<Bounds<PartOrder>> known) =>
        known.Index().Where(part => !part.Item.IsSettled).Select(part => part.Index);

    private static IEnumerable<string> Describe(SpanCosts instance) =>
        SpanParts.Of(SpanProblem.Of(instance)).RemoveAll(part => part.Courses.IsEmpty) switch
        {
            [] => ["The courses can run one after another, and none need wait."],
            [var only] => [$"With like jobs merged, {Size(only)} are left to order."],
            var parts =>
            [
                $"With like jobs merged, {Words.Count(parts.Length, "independent part")} are left to order; "
                + $"the largest has {Size(parts.MaxBy(part => part.Count)!)}.",
            ],
        };

    private static string Size(SpanProblem part) =>
        $"{Words.Count(part.Count, "job")} in {Words.Count(part.Courses.Length, "course")}";

    private sealed record News(int Part, Bounds<PartOrder> Bounds);
}
