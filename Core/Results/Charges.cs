namespace OneMachine;

/// <summary>A cost under <see cref="Objective.TotalCost"/>, split by the price that gives rise to it.</summary>
public sealed record Charges
{
    internal Charges()
    {
    }

    /// <summary>For the time until jobs end.</summary>
    public decimal Delay { get; private init; }

    /// <summary>For the time by which jobs end after their due dates.</summary>
    public decimal Tardiness { get; private init; }

    /// <summary>For the time by which jobs end before their due dates.</summary>
    public decimal Earliness { get; private init; }

    /// <summary>The fees of the jobs that end after their due dates.</summary>
    public decimal Late { get; private init; }

    /// <summary>The fees and rates of the tiers that jobs reach.</summary>
    public decimal Tiers { get; private init; }

    /// <summary>For the jobs that are left out.</summary>
    public decimal Skip { get; private init; }

    /// <summary>For set-ups. A job pays for the one before it.</summary>
    public decimal Setups { get; private init; }

    /// <summary>For the courses' spans; no job pays this.</summary>
    public decimal Courses { get; private init; }

    /// <summary>For the time until the last job ends; no job pays this.</summary>
    public decimal Makespan { get; private init; }

    /// <summary>The sum of all.</summary>
    public decimal Total => Scale.Trim(Kinds.Sum(kind => kind.Cost));

    /// <summary>Each kind under its key in files.</summary>
    internal (string Key, decimal Cost)[] Kinds =>
    [
        ("delay", Delay), ("tardiness", Tardiness), ("earliness", Earliness), ("late", Late), ("tiers", Tiers),
        ("skip", Skip), ("setups", Setups), ("courses", Courses), ("makespan", Makespan),
    ];

    /// <summary>The kinds that cost something, the same in every culture.</summary>
    public override string ToString() => Total == 0 ? "0"
        : string.Join(
            " + ", Kinds.Where(kind => kind.Cost != 0).Select(kind => $"{kind.Key} {Words.Number(kind.Cost)}"));

    /// <summary>What each job of a problem pays in a schedule whose pieces are in time order. O(n log rows).</summary>
    internal static ImmutableArray<Charges> OfJobs(Problem problem, ValueArray<Piece> pieces)
    {
        var last = Figures.FirstAndLast(problem, pieces).Last;
        ImmutableArray<Setup?> setups = [.. Changeovers.Rows(problem, pieces)];
        return
        [
            .. problem.Jobs.Select((job, j) => last[j] < 0 ? new() { Skip = job.Prices?.Skip ?? 0 }
                : Of(job, pieces[last[j]].End) with { Setups = setups[last[j]]?.Price ?? 0 }),
        ];
    }

    /// <summary>What such a schedule costs in all.</summary>
    internal static Charges Of(Problem problem, ValueArray<Piece> pieces)
    {
        var jobs = OfJobs(problem, pieces);
        decimal Sum(Func<Charges, decimal> kind) => Scale.Trim(jobs.Sum(kind));
        return new()
        {
            Delay = Sum(job => job.Delay),
            Tardiness = Sum(job => job.Tardiness),
            Earliness = Sum(job => job.Earliness),
            Late = Sum(job => job.Late),
            Tiers = Sum(job => job.Tiers),
            Skip = Sum(job => job.Skip),
            Setups = Sum(job => job.Setups),
            Courses = Scale.Trim(Figures.Courses(problem, pieces).Sum(course => course.Cost)),
            Makespan = pieces.Count == 0 ? 0 : Scale.Trim(problem.MakespanPrice * pieces[^1].End),
        };
    }

    private static Charges Of(Job job, decimal end)
    {
        var (prices, lateness) = (job.Prices ?? new(), end - job.Due ?? 0);
        var reached = prices.Tiers.Where(tier => end > tier.After);
        return new()
        {
            Delay = Scale.Trim(prices.Delay * end),
            Tardiness = Scale.Trim(prices.Tardiness * Math.Max(0, lateness)),
            Earliness = Scale.Trim(prices.Earliness * Math.Max(0, -lateness)),
            Late = lateness > 0 ? prices.Late : 0,
            Tiers = Scale.Trim(reached.Sum(tier => tier.Fee + (tier.Rate * (end - tier.After)))),
        };
    }
}
