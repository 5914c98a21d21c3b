namespace OneMachine;

/// <summary>A problem as it was stated, before validation.</summary>
internal sealed record Draft(
    ValueArray<Job> Jobs,
    Objective Objective,
    bool Preemptive,
    ValueArray<Course> Courses,
    ValueArray<Pause> Unavailable)
{
    public ValueArray<Lag> Lags { get; init; }

    public ValueArray<Setup> Setups { get; init; }

    public string? InitialFamily { get; init; }

    public decimal? Horizon { get; init; }

    public decimal MakespanPrice { get; init; }

    /// <summary>The calendar that elapsed time follows. Nothing else in a draft depends on it.</summary>
    public TimeAxis Axis { get; init; } = new();

    public bool UsesElapsedTime => Lags.Any(lag => lag.IsElapsed) || PaidCourses.Any(course => course.IsElapsed);

    public ValueArray<Course> PaidCourses => UsesPrices || Objective == Objective.CourseDuration ? Courses : [];

    /// <summary>The unavailable periods of the machine, the jobs and the courses.</summary>
    public IEnumerable<Pause> AllPauses => Unavailable
        .Concat(Jobs.Where(job => job.Unavailable.Count > 0).SelectMany(job => job.Unavailable))
        .Concat(Courses.SelectMany(course => course.Unavailable));

    /// <summary>The last date that a job may have to wait for, or gain by waiting for. Repeats do not count.</summary>
    public decimal LastWait => AllPauses.Select(pause => pause.To)
        .Append(
            Jobs.Max(job =>
                UsesPrices && job.Prices?.Earliness > 0 ? Math.Max(job.Release, job.Due ?? 0) : job.Release)).Max();

    /// <summary>A time that the jobs and their set-ups do not exceed in all.</summary>
    public decimal MostWork =>
        Jobs.Sum(job => job.Duration) + (Setups.Count == 0 ? 0 : Jobs.Count * Setups.Max(row => row.Duration));

    /// <summary>
    /// Whether prices count. Under any other objective they are carried along, and no job is optional.
    /// </summary>
    public bool UsesPrices => Objective == Objective.TotalCost;

    /// <summary>All prices that are paid by the time.</summary>
    public IEnumerable<decimal> Rates =>
        Jobs.SelectMany(job => job.Prices?.Rates ?? []).Concat(Courses.Select(course => course.Weight))
            .Append(MakespanPrice);

    /// <summary>All prices that are paid once.</summary>
    public IEnumerable<decimal> Fees =>
        Jobs.SelectMany(job => job.Prices?.Fees ?? []).Concat(Setups.Select(row => row.Price));

    /// <summary>
    /// Names a site by position and id: <c>job 4 ("b"), duration</c>. A reader that knows rows and columns names its
    /// own.
    /// </summary>
    public string Describe(Site site) => site.Part switch
    {
        Part.Job => $"{Numbered("job", site.Index, Jobs[site.Index].Id)}, {site.Field}",
        Part.Course => $"{Numbered("course", site.Index, Courses[site.Index].Id)}, {site.Field}",
        Part.Pause => $"{Numbered("unavailable period", site.Index, null)}, {site.Field}",
        Part.Lag => $"{Numbered("lag", site.Index, null)}, {site.Field}",
        Part.Setup => $"{Numbered("set-up", site.Index, null)}, {site.Field}",
        Part.Problem => site.Field,
    };

    /// <summary>An item by its position from 1, with its id if it has one.</summary>
    public static string Numbered(string noun, int index, string? id) =>
        $"{noun} {Words.Number(index + 1)}{(string.IsNullOrWhiteSpace(id) ? "" : $" ({Words.Quote(id)})")}";
}

/// <summary>The list that a <see cref="Site"/> is in.</summary>
internal enum Part
{
    Problem,
    Job,
    Course,
    Pause,
    Lag,
    Setup,
}

/// <summary>A field of a draft, under its JSON key.</summary>
internal readonly record struct Site(Part Part, int Index, string Field)
{
    public static Site Whole(string field) => new(Part.Problem, 0, field);
}
