namespace OneMachine.Days;

/// <summary>What courses pay at least for the nights in their spans, by the jobs left and the room today.</summary>
/// <remarks>
/// It is the exact solution of an easier problem: only the jobs that matter most, free of arcs and dates, in days of
/// the greatest length, with times rounded down to a few levels.
/// </remarks>
internal sealed record NightBound
{
    // More levels than this round hardly less, and each doubling costs the table a job.
    private const int MostLevels = 32;

    // A table of this many entries is filled in about a second.
    private const long MostEntries = 1 << 27;

    // Of more jobs than this, the table would hold too small a share to be of use.
    private const int MostJobs = 36;

    private readonly long longestDay, unit;

    private NightBound(DayProblem problem, long bytes)
    {
        (longestDay, unit) = (problem.Days.Max(day => day.Length), Divisors.Common(problem.Duration));
        Levels = (int)Math.Min(MostLevels, 1 + (longestDay / unit));
        var rates = ImmutableArray.CreateRange(problem.Courses, course =>
            course.Closing.Skip(1).Select((pay, day) => pay - course.Closing[day]).DefaultIfEmpty().Min());
        double Importance(int job) =>
            problem.Duration[job] * problem.CoursesOf[job].Sum(course => (double)rates[course]);
        var sets = Math.Min(MostEntries, bytes / sizeof(ushort)) / NightTable.Stride(Levels);
        var ranked = problem.Instance.Jobs.Where(job => Importance(job) > 0).OrderByDescending(Importance);
        ImmutableArray<int> chosen = ranked.Count() > MostJobs ? [] : [.. ranked.Take((int)long.Log2(sets))];
        Bit = [.. Positions.Of(problem.Count, chosen).Select((at, job) => chosen.Contains(job) ? 1 << at : 0)];
        Sizes = [.. chosen.Select(job => Level(problem.Duration[job]))];

        // Entries have 16 bits. Filling days one by one leaves them half full at worst.
        var (divisor, mostNights) = (Divisors.Common(rates), 1 + (2 * Sizes.Sum() / Levels));
        Scale = divisor * (1 + (long)((double)rates.Sum() / divisor * mostNights / ushort.MaxValue));
        int SetOf(DayCourse course) => course.Jobs.Sum(job => Bit[job]);
        Courses = [.. problem.Courses.Select((course, at) => (SetOf(course), (int)(rates[at] / Scale)))];
    }

    /// <summary>Each job's bit in a set; 0 if it is left out.</summary>
    public ImmutableArray<int> Bit { get; }

    private int Levels { get; }

    private long Scale { get; }

    private ImmutableArray<int> Sizes { get; }

    private ImmutableArray<(int Jobs, int Rate)> Courses { get; }

    private ImmutableArray<ushort> Table { get; init; }

    /// <summary>The bound, after some steps of work.</summary>
    public static IEnumerable<Pending<NightBound>> Of(DayProblem problem, Context context)
    {
        var empty = new NightBound(problem, context.MemoryBytes);
        return NightTable.Fill(empty.Sizes, empty.Courses, empty.Levels, context.Meter)
            .Select(turn => turn.Select(table => empty with { Table = table }));
    }

    public long At(int left, long room) => Scale * Table[NightTable.Row(left, Levels) + Level(room)];

    // Times that fit in a room have levels that fit in its level.
    private int Level(long time) => (int)(time / unit * Levels / (1 + (longestDay / unit)));
}
