namespace OneMachine;

/// <summary>A job's unbroken turn on the machine, in scaled time.</summary>
internal readonly record struct Run(int Job, long Start, long End);

/// <summary>A schedule of an <see cref="Instance"/>, in time order, with its exact scaled cost.</summary>
internal sealed record Plan(ImmutableArray<Run> Runs, Int128 Cost)
{
    /// <summary>The job of each run; without preemption, the order of the jobs. O(runs).</summary>
    public ImmutableArray<int> Jobs => ImmutableArray.CreateRange(Runs, run => run.Job);

    /// <summary>Costs runs that are in time order, joining a job's where they touch. O(n + course sizes).</summary>
    /// <remarks>A job without a run is left out, and must be optional.</remarks>
    public static Plan Of(Instance instance, IEnumerable<Run> runs)
    {
        ImmutableArray<Run> joined =
            instance.Preemptive ? [.. Joined(runs).SelectMany(run => AtBoundaries(instance, run))] : [.. runs];
        return new(joined, CostOf(instance, joined));
    }

    /// <summary>
    /// Runs jobs in an order, each as early as <see cref="Timing"/> allows. Deadlines are not consulted.
    /// </summary>
    public static Plan InOrder(Instance instance, IEnumerable<int> order) =>
        Of(instance, Timing.EarliestRuns(instance, order));

    public bool MeetsDeadlines(Instance instance) => Runs.All(run => run.End <= instance.Deadline[run.Job]);

    // An interrupted job goes on across a boundary at once, but in a new piece.
    private static IEnumerable<Run> AtBoundaries(Instance instance, Run run)
    {
        var (pauses, start) = (instance.Pauses, run.Start);
        for (var at = Period.FirstEndingAfter(pauses, start);
            at < pauses.Length && pauses[at].To < run.End && pauses[at].Length == 0; at++)
        {
            yield return run with { Start = start, End = start = pauses[at].To };
        }

        yield return run with { Start = start };
    }

    private static IEnumerable<Run> Joined(IEnumerable<Run> runs)
    {
        Run? open = null;
        foreach (var run in runs)
        {
            if (open is { } last && (last.Job != run.Job || last.End != run.Start))
            {
                yield return last;
                open = null;
            }

            open = run with { Start = open?.Start ?? run.Start };
        }

        if (open is { } final)
        {
            yield return final;
        }
    }

    private static Int128 CostOf(Instance instance, ImmutableArray<Run> runs)
    {
        var (first, last) = Positions.FirstAndLast(instance.Count, runs.Length, at => runs[at].Job);
        Int128 OfJob(int job) =>
            last[job] >= 0 ? instance.CostAt(job, runs[last[job]].End) : instance.Costs.Skip(job)!.Value;
        static long Paid(CourseSet course, long start, long end) => course.Closing(end) - course.Opening(start);
        long Span(CourseSet course) => course.Jobs.Max(job => last[job]) is >= 0 and var closing
            ? Paid(course, runs[course.Jobs.Min(job => first[job] < 0 ? closing : first[job])].Start, runs[closing].End)
            : 0;
        return instance.Costs.Total(OfJob, Span, runs.IsEmpty ? 0 : runs[^1].End)
            + instance.Setups.PriceOf(runs.Select(run => run.Job));
    }
}
