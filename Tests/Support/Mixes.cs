namespace OneMachine.Tests.Support;

/// <summary>Every mix of objective, preemption, releases, deadlines, pauses, precedence, lags and set-ups.</summary>
internal static class Mixes
{
    /// <summary>The mixes without lags or set-ups.</summary>
    public static ImmutableArray<Shape> All { get; } =
    [
        .. from objective in Enum.GetValues<Objective>()
           from features in Enumerable.Range(0, 32)
           let preemptive = (features & 1) != 0
           select new Shape
           {
               Objective = objective,
               Preemptive = preemptive,
               Releases = (features & 2) != 0,
               Deadlines = (features & 4) != 0,
               Pauses = (features & 8) != 0,
               Precedence = (features & 16) != 0,
               MaxJobs = preemptive ? 5 : 6,
               MaxDuration = preemptive ? 3 : 4,
           },
    ];

    /// <summary>The mixes with lags, set-ups or both. None is preemptive.</summary>
    public static ImmutableArray<Shape> WithLagsOrSetups { get; } =
    [
        .. from shape in All
           where !shape.Preemptive
           from features in Enumerable.Range(1, 3)
           select shape with { Lags = (features & 1) != 0, Setups = (features & 2) != 0, MaxJobs = 5 },
    ];

    /// <summary>The mixes under total cost, with optional jobs.</summary>
    public static ImmutableArray<Shape> WithOptionalJobs { get; } =
    [
        .. from shape in All.Concat(WithLagsOrSetups)
           where shape.Objective == Objective.TotalCost
           select shape with { Optional = true, MaxJobs = shape.Lags || shape.Preemptive ? 4 : 5 },
    ];

    /// <summary>
    /// A sample of the mixes, each with a calendar too, and small enough for a brute force that sees every hour.
    /// </summary>
    public static ImmutableArray<Shape> WithCalendar { get; } =
    [
        .. from shape in All.Where((_, at) => at % 3 == 0).Concat(WithLagsOrSetups.Where((_, at) => at % 4 == 0))
           let isPriced = shape.Objective == Objective.TotalCost
           where !(shape.Preemptive && (isPriced || shape.Objective == Objective.CourseDuration))
           from optional in Enumerable.Range(0, isPriced ? 2 : 1)
           select shape with { Calendar = true, Optional = optional == 1, MaxJobs = 4, MaxDuration = 3 },
    ];

    /// <summary>The mixes as a method's parts see them: makespan has become maximum lateness by then.</summary>
    public static ImmutableArray<Shape> Rewritten { get; } =
        All.RemoveAll(shape => shape.Objective == Objective.Makespan);

    /// <summary>
    /// Problems of the chosen <see cref="Rewritten"/> mixes, leaving out the one kind that no method covers.
    /// </summary>
    public static Gen<Problem> Problems(Func<Shape, bool> chosen) =>
        Gen.Elements(Rewritten.Where(chosen)).SelectMany(shape => shape.Problems).Where(problem => !IsRefused(problem));

    /// <summary>
    /// Problems without preemption of up to so many jobs, with or without lags and set-ups. Plain mixes are as likely
    /// as crowded ones.
    /// </summary>
    public static Gen<Problem> Whole(int mostJobs, Func<Shape, bool> chosen) =>
        Gen.Frequency(
                from shape in All.Concat(WithLagsOrSetups)
                where !shape.Preemptive && chosen(shape)
                let absent = new[] { shape.Releases, shape.Deadlines, shape.Pauses, shape.Precedence, shape.Lags, !shape.Setups }.Count(has => !has)
                select (1 << absent, Gen.Constant(shape with { MaxJobs = mostJobs })))
            .SelectMany(shape => shape.Problems);

    public static bool IsRefused(Problem problem) => problem.Objective == Objective.TotalCost
        ? problem.Instance.Features.Has(Features.Preemption)
            && problem.Instance.Assume<Selectable>().RunningAll().As<Regular>() is null
        : problem is { Objective: Objective.CourseDuration, Preemptive: true }
            && (problem.Unavailable.Count > 0 || problem.Jobs.Any(job => job.Release > 0 || job.Deadline is not null));
}
