using System.Numerics;
using System.Runtime.CompilerServices;

namespace OneMachine.Courses;

/// <summary>A set of openings and a set of closings of up to 64 courses, as bits.</summary>
internal readonly record struct Events(ulong Opens, ulong Closes)
{
    /// <summary>Whether the two share both an opening and a closing.</summary>
    public bool MeetsBoth(Events other) => (Opens & other.Opens) != 0 && (Closes & other.Closes) != 0;

    public override int GetHashCode() => (int)((((Opens * 0x9E3779B97F4A7C15) + Closes) * 0xBF58476D1CE4E5B9) >> 32);
}

/// <summary>The jobs that need the same events, and their total duration.</summary>
internal readonly record struct JobKind(Events Needs, long Duration);

/// <summary>
/// A part with 1 to 64 courses as <see cref="Segments"/> sees it: which events each job needs, and what a set of
/// courses weighs.
/// </summary>
internal sealed class CourseEvents
{
    public const int MostCourses = 64;

    /// <summary>The count of valleys stops here.</summary>
    public const int MostValleys = 2048;

    // Courses are weighed in runs of so many, by a table of the weights of each run's subsets.
    private const int RunLength = 11;
    private const int SubsetsOfRun = 1 << RunLength;

    private readonly ImmutableArray<long> subsetWeights;

    public CourseEvents(SpanProblem part)
    {
        var opens = Inherited(part, part.Graph.Order, part.Graph.Predecessors);
        var closes = Inherited(part, part.Graph.Order.Reverse(), part.Graph.Successors);
        var everyCourse = ulong.MaxValue >> (MostCourses - part.Courses.Length);
        All = new(everyCourse, everyCourse);
        Needs = [.. Enumerable.Range(0, part.Count).Select(job => new Events(opens[job], closes[job]))];
        var alike = Enumerable.Range(0, part.Count).GroupBy(job => Needs[job], job => part.Duration[job]);
        Kinds = [.. alike.Select(durations => new JobKind(durations.Key, durations.Sum()))];
        OpensBefore = [.. part.Courses.Select(course => course.Jobs.Aggregate(0UL, (set, job) => set | opens[job]))];
        subsetWeights = [.. part.Courses.Chunk(RunLength).SelectMany(run => SubsetWeights(run))];
        ValleyCount = CellScans.CountValleys(OpensBefore, All, MostValleys);
    }

    /// <summary>Every event: the segment that is the whole schedule.</summary>
    public Events All { get; }

    /// <summary>
    /// For each job, the openings that must precede it and the closings that must follow it: its own, and those that
    /// precedence passes on.
    /// </summary>
    public ImmutableArray<Events> Needs { get; }

    public ImmutableArray<JobKind> Kinds { get; }

    /// <summary>For each course, the openings that must precede its closing.</summary>
    public ImmutableArray<ulong> OpensBefore { get; }

    /// <summary>The valleys of the whole schedule. No segment has more.</summary>
    public int ValleyCount { get; }

    /// <summary>The total weight of a set of courses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Weight(ulong courses)
    {
        var weight = subsetWeights[(int)courses & (SubsetsOfRun - 1)];
        for (var run = SubsetsOfRun; run < subsetWeights.Length; run += SubsetsOfRun)
        {
            courses >>= RunLength;
            weight += subsetWeights[run + ((int)courses & (SubsetsOfRun - 1))];
        }

        return weight;
    }

    /// <summary>How far a cell's price lies below that of having every course of its segment open.</summary>
    public long Saving(Events cell) => Weight(cell.Opens) + Weight(cell.Closes);

    /// <summary>The saving of the dearer of the two cells that bound a segment.</summary>
    public long BoundarySaving(Events segment) => Math.Min(Weight(segment.Opens), Weight(segment.Closes));

    // For each job, its courses and those of the jobs that lead to it. The order lists each job after its neighbours.
    private static ImmutableArray<ulong> Inherited(
        SpanProblem part, IEnumerable<int> order, ImmutableArray<ImmutableArray<int>> neighbours) =>
        Tabulation.InOrder<ulong>(part.Count, order, (inherited, job) =>
            part.CoursesOf[job].Aggregate(0UL, (set, course) => set | (1UL << course))
                | neighbours[job].Aggregate(0UL, (set, other) => set | inherited(other)));

    private static ImmutableArray<long> SubsetWeights(CourseSet[] run) => Tabulation.InOrder<long>(
        1 << run.Length,
        Enumerable.Range(0, 1 << run.Length),
        (weight, subset) =>
            subset == 0 ? 0 : run[BitOperations.TrailingZeroCount(subset)].Weight + weight(subset & (subset - 1)));
}
