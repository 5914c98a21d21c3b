namespace OneMachine.Days;

/// <summary>Some jobs with their days. The last of them has brought its day to a load.</summary>
/// <param name="Done">The jobs.</param>
/// <param name="Day">The last job's day.</param>
/// <param name="Load">The work on that day.</param>
/// <param name="Paid">All that closed courses cost, and the others and the makespan until that day began.</param>
/// <param name="Bound">A cost that no completion beats; the cost itself once all jobs are done.</param>
/// <param name="Job">The last job.</param>
/// <param name="Parent">The label before it.</param>
internal sealed record DayLabel(JobSet Done, int Day, long Load, long Paid, long Bound, int Job, DayLabel? Parent);

/// <summary>The recursion over the jobs done, the day and its load, in layers by the number of jobs.</summary>
/// <remarks>All orders within a day lead to one label.</remarks>
internal sealed class DayRecursion : ILayered<DayLabel, long>
{
    // A pass is this much wider than the last, so that the narrow ones take a small share of the time.
    private const int Widening = 16;

    // With few jobs the full pass is likely to end, so only quick ones come before it.
    private const int FewJobs = 24, QuickWidth = 4_096;

    // A layer's labels, their children before they are thinned out, and their ancestors.
    private const int BytesPerWidth = 2_000;

    private readonly DayProblem problem;
    private readonly DayBounds bounds;
    private readonly NightBound nights;
    private readonly DayCycle cycle;
    private readonly ImmutableArray<JobSet> needs;
    private readonly ImmutableArray<int> lastDay;

    private DayRecursion(DayBounds bounds, NightBound nights)
    {
        (problem, this.bounds, this.nights, cycle) = (bounds.Problem, bounds, nights, DayCycle.Of(bounds.Problem));
        var graph = problem.Instance.Graph;
        bool AreAlike(int one, int other) => problem.Duration[one] == problem.Duration[other]
            && problem.CoursesOf[one].SequenceEqual(problem.CoursesOf[other])
            && problem.Fits[one].SequenceEqual(problem.Fits[other])
            && graph.Predecessors[one].SequenceEqual(graph.Predecessors[other])
            && graph.Successors[one].SequenceEqual(graph.Successors[other]);

        // Jobs that are alike keep the order of the input.
        IEnumerable<int> AlikeBefore(int job) => Enumerable.Range(0, job).Where(other => AreAlike(job, other));
        needs = [.. problem.Instance.Jobs.Select(job => JobSet.Of(graph.Predecessors[job].Concat(AlikeBefore(job))))];
        lastDay = [.. problem.Fits.Select(fits => fits.LastIndexOf(true))];
    }

    public DayLabel Root => new(default, 0, 0, problem.MakespanPrice * problem.Days[0].From, bounds.Least, -1, null);

    public int Depth => problem.Count;

    /// <summary>Ever wider passes, until one drops nothing of use or the memory is full.</summary>
    public static IEnumerable<DayStanding> Search(DayBounds bounds, Func<long> ceiling, Context context)
    {
        var half = context with { MemoryBytes = context.MemoryBytes / 2 };
        return NightBound.Of(bounds.Problem, half).SelectMany(nights =>
            nights.IsDone ? new DayRecursion(bounds, nights.Value).Passes(ceiling, half) : [new(null, bounds.Least)]);
    }

    public long BoundOf(DayLabel label) => label.Bound;

    public IEnumerable<ImmutableArray<DayLabel>> Groups(ImmutableArray<DayLabel> layer) =>
        layer.Select(ImmutableArray.Create);

    public Expansion<DayLabel> Expand(ImmutableArray<DayLabel> group, long ceiling) => group[0].Bound >= ceiling
        ? new([], 1)
        : DayLabels.Children(bounds, nights, group[0], Choices(group[0]), ceiling);

    public ImmutableArray<DayLabel> Undominated(IEnumerable<DayLabel> labels) => DayLabels.Undominated(labels, cycle);

    private IEnumerable<DayStanding> Passes(Func<long> ceiling, Context context)
    {
        var widest = Math.Clamp(context.MemoryBytes / BytesPerWidth, 1, int.MaxValue / Widening);
        int Wider(int width) => (int)Math.Min(
            widest, problem.Count <= FewJobs && width >= QuickWidth ? int.MaxValue : width * Widening);
        for (var (width, last) = (1, 0); width > last; (width, last) = (Wider(width), width))
        {
            foreach (var report in context.Meter.Sample(Beam.Pass(this, width, ceiling, context), pass => pass.Work))
            {
                var best = report.Complete.MinBy(BoundOf) is { } label ? PlanOf(label) : null;
                yield return new(best, Math.Min(Math.Min(report.Bound, ceiling()), best?.Cost ?? long.MaxValue));
            }
        }
    }

    // The next job and its day. No day is left while it has room for a job that opens no course.
    private IEnumerable<(int Job, int Day)> Choices(DayLabel label)
    {
        var latest = cycle.LastAfter(label.Day);
        for (var (day, load) = (label.Day, label.Load); day <= latest; (day, load) = (day + 1, 0))
        {
            for (var job = 0; job < problem.Count; job++)
            {
                if (label.Done.Contains(job))
                {
                    continue;
                }

                var fits = problem.Fits[job][day] && load + problem.Duration[job] <= problem.Days[day].Length;
                latest = Math.Min(latest, lastDay[job]);
                if (fits && needs[job].IsSubsetOf(label.Done))
                {
                    latest = OpensCourse(job, label.Done) ? latest : day;
                    yield return (job, day);
                }
            }
        }
    }

    private bool OpensCourse(int job, JobSet done)
    {
        foreach (var course in problem.CoursesOf[job])
        {
            if (!problem.Courses[course].Members.Overlaps(done))
            {
                return true;
            }
        }

        return false;
    }

    private DayPlan PlanOf(DayLabel complete)
    {
        static IEnumerable<DayLabel> Path(DayLabel label) =>
            label.Parent is null ? [] : Path(label.Parent).Append(label);
        return problem.Costed([.. Path(complete).OrderBy(label => label.Job).Select(label => label.Day)])!;
    }
}
