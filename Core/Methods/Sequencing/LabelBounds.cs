using System.Diagnostics;

namespace OneMachine.Sequencing;

/// <summary>Lower bounds on the cost of every schedule that begins with a <see cref="Label"/>. None assumes the triangle inequality.</summary>
internal sealed class LabelBounds
{
    private readonly Instance tight;
    private readonly bool chargesTime;
    private readonly TourBound? tour;
    private readonly LeastSetups setups;
    private readonly Urgency deadlines;
    private readonly Urgency dueDates;
    private readonly bool hasReleases;
    private readonly ImmutableArray<int> jobs;
    private readonly ImmutableArray<int> byRatio;
    private readonly ImmutableArray<CourseParts> courses;

    /// <param name="tight">The instance.</param>
    /// <param name="chargesTime">See <see cref="Labeling.ChargesTime"/>.</param>
    /// <param name="tour">The bound on the set-ups, if the instance <see cref="HasTour"/>.</param>
    public LabelBounds(Instance tight, bool chargesTime, TourBound? tour)
    {
        (this.tight, this.chargesTime, this.tour) = (tight, chargesTime, tour);
        setups = new(tight);
        deadlines = new(tight, setups, tight.Deadline);
        dueDates = new(tight, setups, tight.Due);
        (jobs, hasReleases) = (Positions.Identity(tight.Count), tight.HasReleases);
        byRatio = [.. tight.Jobs.OrderBy(job => job, FamilyOrder.RatioComparer(tight))];
        courses = tight.Objective == Objective.CourseDuration ? ImmutableArray.CreateRange(tight.Courses, Parts) : [];
        WorkPerLabel = (tight.HasDeadlines ? tight.Count : 0) + (tour is null ? 2L * tight.Count : 0) + courses.Sum(course => (long)course.Jobs.Length);
    }

    /// <summary>A cost that no schedule beats.</summary>
    public Int128 Least => tight.Objective == Objective.MaxLateness ? dueDates.Least : 0;

    /// <summary>About how many looks at a job it takes to call <see cref="After"/>.</summary>
    public long WorkPerSet => tight.Count * (tour is null ? 3L : 6 + (tight.Count / 8));

    /// <summary>The same to bound one label.</summary>
    public long WorkPerLabel { get; }

    public static bool HasTour(Instance instance) => !instance.Setups.IsEmpty && instance.Count <= TourBound.MostJobs && TourBound.IsMakespan(instance);

    /// <summary>The jobs that are released before some other must start, if the deadlines are to be met at a cost below a ceiling. O(n).</summary>
    public ImmutableArray<int> Candidates(JobSet done, Int128 ceiling)
    {
        if (!hasReleases)
        {
            return jobs;
        }

        var latest = deadlines.LatestStart(done);
        var lastChance = tight.Objective == Objective.MaxLateness ? dueDates.LatestStart(done) + Int128.Min(ceiling, 2 * (Int128)Instance.Never) : latest + 1;
        return jobs.RemoveAll(job => tight.Release[job] > latest || tight.Release[job] >= lastChance);
    }

    /// <summary>The bound of a label that has one job more than a set; null if it cannot lead to a schedule.</summary>
    public Func<Label, Int128?> After(JobSet done)
    {
        var setupsAfter = tour?.After(done);
        var workLeft = tour is null ? 0 : jobs.Sum(job => done.Contains(job) ? 0 : tight.Duration[job]);

        // The tour is the better bound, but it does not see lags, and starts from a job that has a family.
        long Lateness(Label label) => Math.Max(
            setupsAfter is null ? long.MinValue : label.End + (workLeft - tight.Duration[label.Job]) + setupsAfter(label.Job) - tight.Due[label.Job],
            setupsAfter is null || !label.Holds.IsEmpty || tight.Setups.FamilyOf(label.Job) == SetupTable.NoFamily ? Overrun(dueDates, label) : long.MinValue);
        return label => label.End > tight.Deadline[label.Job] || Overrun(deadlines, label) > 0 ? null : tight.Objective switch
        {
            Objective.MaxLateness => Int128.Max(label.Cost, Lateness(label)),
            Objective.WeightedCompletion when chargesTime => label.Cost + InRatioOrder(label, 0),
            Objective.WeightedCompletion => label.Cost + Int128.Max(InRatioOrder(label, label.End), EachAlone(label)),
            Objective.WeightedTardiness => label.Cost + Int128.Max(InRatioOrder(label, label.End), EachAlone(label)),
            Objective.LateJobs => label.Cost + EachAlone(label),
            Objective.CourseDuration => label.Cost + courses.Total(course => Math.BigMul(course.Weight, TimeLeft(course, label))),
            Objective.Makespan => throw new UnreachableException("Makespan is solved as maximum lateness."),
        };
    }

    private static long Overrun(Urgency urgency, Label label) => urgency.Overrun(label, urgency.LatestEnd(label.Done, label.Family));

    // Every job that is left ends as if it were the only one.
    private Int128 EachAlone(Label label)
    {
        var total = Int128.Zero;
        foreach (var job in byRatio)
        {
            if (!label.Done.Contains(job))
            {
                var reached = label.End + setups.Between(label.Family, tight.Setups.FamilyOf(job));
                total += tight.CostAt(job, Math.Max(reached, Math.Max(tight.Release[job], label.HeldUntil(job))) + tight.Duration[job]);
            }
        }

        return total;
    }

    // The jobs whose cost already rises with time take Smith's order from a start on, and each also waits for one change into its own family.
    private Int128 InRatioOrder(Label label, long start)
    {
        var (total, end) = (Int128.Zero, start);
        foreach (var job in byRatio)
        {
            if (!label.Done.Contains(job) && (tight.Objective == Objective.WeightedCompletion || tight.Due[job] <= start + tight.Duration[job]))
            {
                var family = tight.Setups.FamilyOf(job);
                end += tight.Duration[job];
                total += tight.CostAt(job, end + (family == label.Family ? 0 : setups.Change(family)));
            }
        }

        return total;
    }

    // A course stays open for its own work and a change into each of its families. One that is yet to open may begin after the longest of those.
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
            var change = members.IsSubsetOf(label.Done) || (isOpen && family == label.Family) ? 0 : setups.Change(family);
            (time, longest) = (time + change, Math.Max(longest, change));
        }

        return isOpen ? time : time - longest;
    }

    private CourseParts Parts(CourseSet course) =>
        new(course.Weight, course.Jobs, JobSet.Of(course.Jobs), [.. course.Jobs.GroupBy(tight.Setups.FamilyOf).Select(kin => (kin.Key, JobSet.Of(kin)))]);

    private sealed record CourseParts(long Weight, ImmutableArray<int> Jobs, JobSet Members, ImmutableArray<(int Family, JobSet Members)> Families);
}
