namespace OneMachine.Tests.Days;

/// <summary>Small shoots in days of three hours, on the calendar that <see cref="CalendarOracle"/> knows.</summary>
internal static class DayProblems
{
    private const int Day = 3;

    /// <summary>Problems whose dates all fall on the edges of days.</summary>
    public static Gen<Problem> Exact(int mostJobs) => Seeds.Select(random => Draw(random, mostJobs));

    /// <summary>The same with one feature that the days only relax.</summary>
    public static Gen<Problem> Relaxed(int mostJobs) => Seeds.Select(random => Spoilt(Draw(random, mostJobs), random));

    private static Gen<Random> Seeds => Gen.Choose(0, int.MaxValue - 1).Select(seed => new Random(seed));

    private static Problem Draw(Random random, int mostJobs)
    {
        bool OneIn(int count) => random.Next(count) == 0;
        var (count, longest, hasDates) = (random.Next(2, mostJobs + 1), OneIn(4) ? Day - 1 : Day, OneIn(2));
        Pause[] Absences() => hasDates && OneIn(3) && Day * random.Next(4) is var from
            ? [new(from, from + (Day * random.Next(1, 4))) { Every = OneIn(3) ? 5 * Day : null }]
            : [];
        Job[] jobs =
        [
            .. Enumerable.Range(0, count).Select(job => new Job($"j{job}", random.Next(1, longest + 1))
            {
                After = job > 0 && OneIn(4) ? [$"j{random.Next(job)}"] : [],
                Release = hasDates && OneIn(5) ? Day * random.Next(4) : 0,
                Deadline = hasDates && OneIn(5) ? Day * random.Next(1, 6) : null,
            }),
        ];
        var paysDaysOff = OneIn(2);
        IEnumerable<string> Members(int course) =>
            jobs.Where((_, job) => job == course % count || OneIn(3)).Select(job => job.Id);
        var courses = Enumerable.Range(0, random.Next(1, 5)).Select(course =>
            new Course($"c{course}", Members(course), random.Next(1, 5))
                .WithBilling(OneIn(4) ? 5 * Day : Day, paysDaysOff && OneIn(2))
                .WithUnavailable(Absences()));
        var objective = OneIn(5) ? Objective.Makespan : OneIn(2) ? Objective.CourseDuration : Objective.TotalCost;
        var problem = Problem.Create(jobs, objective, courses: [.. courses]).WithUnavailable([new(longest, Day, Day)]);
        return (objective == Objective.TotalCost ? problem.WithMakespanPrice(random.Next(4)) : problem) with
        {
            TimeAxis = new Shape { Calendar = true }.Draw(random).TimeAxis,
        };
    }

    private static Problem Spoilt(Problem problem, Random random)
    {
        var job = problem.Jobs[random.Next(problem.Jobs.Count)];
        return random.Next(7) switch
        {
            0 => problem.WithJob(job with { Duration = 0 }),
            1 => problem.WithJob(job with { Release = 1, Deadline = 8 }),
            2 => problem.WithJob(job.WithUnavailable([new(1, 5)])),
            3 => problem.WithLags([new("j0", "j1", 2)]),
            4 => problem.WithJobs(problem.Jobs.Select((one, at) => one with { Family = $"f{at % 2}" }))
                .WithSetups([new("f0", "f1", 1)]),
            5 => problem.WithCourses([.. problem.Courses, new("hourly", ["j0", "j1"], 2)]),
            _ => problem.WithObjective(Objective.TotalCost)
                .WithJob(job with { Due = 4, Prices = new() { Tardiness = 2, Earliness = 1 } }),
        };
    }
}
