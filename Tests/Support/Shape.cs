namespace OneMachine.Tests.Support;

/// <summary>Describes small random problems. Small ranges from 0 make zeros, ties and idle time common.</summary>
public sealed record Shape
{
    public Objective Objective { get; init; }

    public int MaxJobs { get; init; } = 7;

    public int MaxDuration { get; init; } = 4;

    public int MaxWeight { get; init; } = 5;

    public bool Precedence { get; init; } = true;

    public bool Preemptive { get; init; }

    public bool Releases { get; init; }

    public bool Deadlines { get; init; }

    public bool Pauses { get; init; }

    public bool Lags { get; init; }

    /// <summary>
    /// Up to three families, some jobs without one, and a table that may be sparse, asymmetric and against the triangle
    /// inequality.
    /// </summary>
    public bool Setups { get; init; }

    /// <summary>Under total cost, whether most jobs may be left out; some problems then have a horizon.</summary>
    public bool Optional { get; init; }

    /// <summary>
    /// Repeating pauses and boundaries, absences, billing and elapsed lags, in days of three hours and weeks of five.
    /// </summary>
    public bool Calendar { get; init; }

    public int FeatureCount => new[] { Precedence, Preemptive, Releases, Deadlines, Pauses, Lags, Setups, Optional, Calendar }.Count(has => has);

    /// <summary>Problems of this shape, with the jobs in no particular order.</summary>
    public Gen<Problem> Problems => Gen.Choose(0, int.MaxValue - 1).Select(seed => Draw(new Random(seed)));

    /// <summary>The same problem in other units, to reach decimals and huge values.</summary>
    public static Problem Rescaled(Problem problem, decimal time, decimal weight) => Problem.Create(
        problem.Jobs.Select(job => job with
        {
            Duration = job.Duration * time,
            Weight = job.Weight * weight,
            Release = job.Release * time,
            Due = job.Due * time,
            Deadline = job.Deadline * time,
            Prices = job.Prices is not { } old ? null : new(
                old.Delay * weight,
                old.Tardiness * weight,
                old.Earliness * weight,
                Fee(old.Late * weight * time),
                old.Skip is { } skip ? Fee(skip * weight * time) : null,
                old.Tiers.Select(
                    tier => new Tier(tier.After * time, Fee(tier.Fee * weight * time), tier.Rate * weight))),
        }),
        problem.Objective,
        problem.Preemptive,
        problem.Courses.Select(course => course with { Weight = course.Weight * weight }),
        problem.Unavailable.Select(pause => new Pause(pause.From * time, pause.To * time)))
        .WithLags(problem.Lags.Select(lag => lag with { Duration = lag.Duration * time }))
        .WithSetups(
            problem.Setups.Select(
                setup => setup with { Duration = setup.Duration * time, Price = Fee(setup.Price * weight * time) }))
        .WithHorizon(problem.Horizon * time)
        .WithMakespanPrice(problem.MakespanPrice * weight)
        .WithInitialFamily(problem.InitialFamily);

    public Problem Draw(Random random)
    {
        var count = Math.Max(random.Next(1, MaxJobs + 1), random.Next(1, MaxJobs + 1));
        var (density, horizon) = (Precedence ? random.NextDouble() * 0.5 : 0, (count * MaxDuration / 2) + 2);
        var jobs = Enumerable.Range(0, count).Select(j => new Job(
            $"j{j}",
            random.Next(MaxDuration + 1),
            random.Next(MaxWeight + 1),
            Enumerable.Range(0, j).Where(_ => random.NextDouble() < density).Select(i => $"j{i}"),
            Releases && random.Next(3) > 0 ? random.Next(horizon) : 0,
            Objective.UsesDueDates() && (j == 0 || random.Next(5) > 0) ? random.Next(-1, horizon) : null,
            Deadlines && random.Next(3) == 0 ? random.Next(horizon / 3, 2 * horizon) : null)).ToArray();
        random.Shuffle(jobs);
        var courses = Enumerable.Range(0, Objective == Objective.CourseDuration ? random.Next(1, 5) : 0)
            .Select(c =>
                new Course(
                    $"c{c}",
                    random.GetItems(jobs, random.Next(1, 5)).Select(job => job.Id).Distinct(),
                    random.Next(MaxWeight + 1)));
        var pauses = Enumerable.Range(0, Pauses ? random.Next(1, 3) : 0).Select(_ => random.Next(horizon))
            .Select(from => new Pause(from, from + random.Next(1, 4)));
        var problem = Problem.Create(jobs, Objective, Preemptive, courses, pauses);
        var lagged = Lags ? WithLags(problem, random) : problem;
        var whole = Setups ? WithSetups(lagged, random) : lagged;
        var priced = Objective == Objective.TotalCost ? WithPrices(whole, random, horizon) : whole;
        return Calendar ? WithCalendar(priced, random) : priced;
    }

    // Every cycle divides 15, the clock time of a week, so that brute force need not look far.
    private Problem WithCalendar(Problem problem, Random random)
    {
        bool Chance() => random.Next(2) == 0;
        Pause Draw(int from) =>
            new(from, from + random.Next(2)) { Every = random.Next(3) == 0 ? null : Chance() ? 5 : 15 };
        Pause[] Some(int oneIn) => random.Next(oneIn) == 0 ? [Draw(random.Next(7))] : [];
        Pause[] Absences() => Preemptive ? [] : Some(3);
        Course Billed(Course course) =>
            course.WithUnavailable(Absences()).WithBilling(Chance() ? Chance() ? 3 : 5 : null, Chance());
        var monday = new DateOnly(2027, 3, 1);
        var axis = new TimeAxis
        {
            Unit = "hours",
            UnitsPerDay = 3,
            WorkingDays = true,
            Start = monday.AddDays(random.Next(5)),
            Holidays = Chance() ? [monday.AddDays(7)] : [],
        };
        return (problem with { TimeAxis = axis })
            .WithJobs(problem.Jobs.Select(job => job.WithUnavailable(Absences())))
            .WithCourses(problem.Courses.Select(Billed))
            .WithUnavailable(problem.Unavailable.Concat(Some(2)))
            .WithLags(
                problem.Lags.Select(
                    lag => Chance() ? Lag.Elapsed(lag.From, lag.To, random.GetItems([2, 22, 25, 47, 70], 1)[0]) : lag));
    }

    // Each kind of price is in about half of the problems, so that every named objective also comes in disguise.
    private Problem WithPrices(Problem problem, Random random, int horizon)
    {
        var uses = Enumerable.Range(0, 8).Select(_ => random.Next(2) == 0).ToArray();
        decimal Price(int kind, int factor = 1) => uses[kind] ? factor * random.Next(MaxWeight + 1) : 0;
        Job Priced(Job job) => job with
        {
            Due = random.Next(-1, 2 * horizon),
            Prices = new(
                Price(0),
                Price(1),
                Price(2),
                Price(3, factor: 3),
                Optional && random.Next(5) > 0 ? random.Next(3 * MaxWeight * horizon / 2) : null,
                Enumerable.Range(0, uses[4] ? random.Next(3) : 0)
                    .Select(_ => new Tier(random.Next(horizon), Price(4, 2), Price(4)))),
        };
        var jobs = problem.Jobs.ToArray();
        var courses = Enumerable.Range(0, uses[5] ? random.Next(3) : 0)
            .Select(c => new Course($"c{c}", random.GetItems(jobs, 3).Select(job => job.Id).Distinct(), Price(5)));
        return problem.WithJobs(jobs.Select(Priced)).WithCourses(courses).WithMakespanPrice(Price(6))
            .WithSetups(problem.Setups.Select(row => row with { Price = Price(7, factor: 3) }))
            .WithHorizon(Optional && random.Next(2) == 0 ? random.Next(2 * horizon) : null);
    }

    private static decimal Fee(decimal scaled) => Math.Round(scaled, 6);

    // Like the arcs, lags lead from a lower number to a higher one, so they close no cycle.
    private Problem WithLags(Problem problem, Random random)
    {
        var count = problem.Jobs.Count;
        var pairs = Enumerable.Range(0, random.Next(1, count + 2))
            .Select(_ => (From: random.Next(count), To: random.Next(count)))
            .Where(pair => pair.From != pair.To)
            .Select(pair => (From: Math.Min(pair.From, pair.To), To: Math.Max(pair.From, pair.To))).Distinct();
        return problem.WithLags(
            pairs.Select(pair => new Lag($"j{pair.From}", $"j{pair.To}", random.Next(MaxDuration + 2))));
    }

    private Problem WithSetups(Problem problem, Random random)
    {
        string[] families = [.. Enumerable.Range(0, random.Next(1, 4)).Select(family => $"f{family}")];
        string? AnyOrNone(int oneIn) => random.Next(oneIn) == 0 ? null : families[random.Next(families.Length)];
        var rows = from source in families.Prepend(null)
                   from target in families
                   where random.Next(4) < (source == target ? 1 : 3)
                   select new Setup(source, target, random.Next(MaxDuration + 1));
        return problem.WithJobs(problem.Jobs.Select(job => job with { Family = AnyOrNone(6) })).WithSetups(rows)
            .WithInitialFamily(AnyOrNone(2));
    }
}
