namespace OneMachine.Sequencing;

/// <summary>
/// Bounds on every schedule that begins with a <see cref="Label"/>. None assumes the triangle inequality.
/// </summary>
internal sealed class LabelBounds
{
    private const long WorkPerJob = 10;

    private readonly Compulsory tight;
    private readonly Bottleneck? bottleneck;
    private readonly bool chargesTime;
    private readonly TourBound? tour;
    private readonly LeastSetups setups;
    private readonly Urgency deadlines;
    private readonly Urgency? dueDates;
    private readonly bool hasReleases;
    private readonly ImmutableArray<int> jobs;
    private readonly ImmutableArray<LastPiece> byRatio;
    private readonly ImmutableArray<CourseParts> courses;
    private readonly ImmutableArray<(int Family, JobSet Members, Int128 Price)> entries;

    /// <param name="tight">The instance.</param>
    /// <param name="chargesTime">See <see cref="Labeling.ChargesTime"/>.</param>
    /// <param name="tour">The bound on the set-ups, if the instance has one.</param>
    public LabelBounds(Compulsory tight, bool chargesTime, TourBound? tour)
    {
        (this.tight, this.chargesTime, this.tour) = (tight, chargesTime, tour);
        (bottleneck, setups) = (tight.AsMaximum(), new(tight));
        deadlines = new(tight, setups, tight.Deadline);
        dueDates = bottleneck is null ? null : new(tight, setups, bottleneck.Due);
        (jobs, hasReleases) = (Positions.Identity(tight.Count), tight.HasReleases);
        var lastPieces = tight.Costs.Curves.Where(_ => bottleneck is null).Select((curve, job) => new LastPiece(
            job, curve.Breakpoints is [.., var last] ? last.After + (last.Jump > 0 ? 1 : 0) : 0,
            curve.SlopeAt(Instance.Never)));
        byRatio = [.. lastPieces.Where(piece => tight.Costs.Curves[piece.Job].Shape != CostShape.None)
            .OrderBy(piece => new Ratio(piece.Slope, tight.Duration[piece.Job]))];
        courses = ImmutableArray.CreateRange(tight.Courses, Parts);
        entries = !tight.Setups.HasPrices ? []
            : [.. LeastSetups.Members(tight).Skip(1)
                .Select((members, family) => (family, JobSet.Of(members), tight.Setups.CheapestChange(family)))];
        var looks = (tight.HasDeadlines ? tight.Count : 0) + (tour is null ? 2L * tight.Count : 0);
        WorkPerLabel = WorkPerJob * (looks + courses.Sum(course => (long)course.Jobs.Length));
    }

    /// <summary>A cost that no schedule beats.</summary>
    public Int128 Least => dueDates?.Least ?? 0;

    /// <summary>The work of calling <see cref="After"/>.</summary>
    public long WorkPerSet => WorkPerJob * tight.Count * (tour is null ? 3L : 6 + (tight.Count / 8));

    /// <summary>The work of bounding one label.</summary>
    public long WorkPerLabel { get; }

    /// <summary>
    /// The jobs that are released before another must start, to meet the deadlines below a ceiling. O(n).
    /// </summary>
    public ImmutableArray<int> Candidates(JobSet done, Int128 ceiling)
    {
        if (!hasReleases)
        {
            return jobs;
        }

        var latest = deadlines.LatestStart(done);
        var tooLate = dueDates is null ? latest + 1 : dueDates.LatestStart(done) + Int128.Min(ceiling, long.MaxValue);
        return jobs.RemoveAll(job => tight.Release[job] > latest || tight.Release[job] >= tooLate);
    }

    /// <summary>The bound of a label that has one job more than a set; null if it cannot lead to a schedule.</summary>
    public Func<Label, Int128?> After(JobSet done)
    {
        var setupsAfter = tour?.After(done);
        var workLeft = tour is null && tight.Costs.Makespan == 0
            ? 0
            : jobs.Sum(job => done.Contains(job) ? 0 : tight.Duration[job]);
        long Lateness(Label label)
        {
            if (setupsAfter is null)
            {
                return dueDates!.Overrun(label);
            }

            // The tour is the better bound, but it does not see lags, and starts from a job that has a family.
            var lastEnd = label.End + workLeft - tight.Duration[label.Job] + setupsAfter(label.Job);
            var seesAll = label.Holds.IsEmpty && tight.Setups.FamilyOf(label.Job) != SetupTable.NoFamily;
            return Math.Max(lastEnd - bottleneck!.Due[label.Job], seesAll ? long.MinValue : dueDates!.Overrun(label));
        }

        return label => label.End > tight.Deadline[label.Job] || deadlines.Overrun(label) > 0 ? null
            : bottleneck is not null ? Int128.Max(label.Cost, Lateness(label))
            : label.Cost + OfJobs(label) + (courses.IsEmpty ? 0 : OfCourses(label))
                + (entries.IsEmpty ? 0 : OfEntries(label))
                + Math.BigMul(tight.Costs.Makespan, label.End + workLeft - tight.Duration[label.Job]);
    }

    // The jobs that are on the last piece of their curves take Smith's order, and each also waits for one change into
    // its own family. Or else each job ends as if it were the only one, as all the others do.
    private Int128 OfJobs(Label label)
    {
        var (inOrder, alone, others) = (Int128.Zero, Int128.Zero, Int128.Zero);
        var (end, slope) = (chargesTime ? 0 : label.End, label.Slope);
        foreach (var (job, straightFrom, lastSlope) in byRatio)
        {
            if (label.Done.Contains(job))
            {
                continue;
            }

            var (family, duration) = (tight.Setups.FamilyOf(job), tight.Duration[job]);
            var least =
                chargesTime ? 0 : tight.Costs.Curves.ItemRef(job).LeastFrom(EarliestStart(label, job) + duration);
            if (label.End + duration < straightFrom)
            {
                others += least;
                continue;
            }

            (end, slope, alone) = (end + duration, slope + lastSlope, alone + least);
            inOrder += tight.CostAt(job, end + (family == label.Family ? 0 : setups.Change(family)));
        }

        // A label that ends later may cost less, though the jobs in Smith's order then cost more.
        Int128 Saving(long perUnit) => Math.BigMul(Math.Min(0, perUnit), label.Slack);
        return others + Int128.Max(inOrder + Saving(slope), alone + Saving(label.Slope));
    }

    private long EarliestStart(Label label, int job) => Math.Max(
        label.End + setups.Between(label.Family, tight.Setups.FamilyOf(job)),
        Math.Max(tight.Release[job], label.HeldUntil(job)));

    // Each family that has jobs left must be entered, unless the machine is set for it.
    private Int128 OfEntries(Label label) =>
        entries.Total(entry => entry.Family == label.Family || entry.Members.IsSubsetOf(label.Done) ? 0 : entry.Price);

    private Int128 OfCourses(Label label) =>
        courses.Total(course => Math.BigMul(course.Weight, TimeLeft(course, label)));

    // A course stays open for its work and a change into each of its families. It may open after the longest of those.
    private long TimeLeft(CourseParts course, Label label)
    {
        var isOpen = course.Members.Overlaps(label.Done);
        var (time, longest) = (0L, 0L);
        foreach (var job in course.Jobs)
        {
            time += label.Done.Contains(job) ? 0 : tight.Duration[job];
        }

        foreach (var (family, members) in course.Families)
        {
            var needsNone = members.IsSubsetOf(label.Done) || (isOpen && family == label.Family);
            var change = needsNone ? 0 : setups.Change(family);
            (time, longest) = (time + change, Math.Max(longest, change));
        }

        return isOpen ? time : time - longest;
    }

    private CourseParts Parts(CourseSet course) => new(
        course.Weight,
        course.Jobs,
        JobSet.Of(course.Jobs),
        [.. course.Jobs.GroupBy(tight.Setups.FamilyOf).Select(members => (members.Key, JobSet.Of(members)))]);

    // From some end on, a job's curve is straight.
    private readonly record struct LastPiece(int Job, long From, long Slope);

    private sealed record CourseParts(
        long Weight, ImmutableArray<int> Jobs, JobSet Members, ImmutableArray<(int Family, JobSet Members)> Families);
}
