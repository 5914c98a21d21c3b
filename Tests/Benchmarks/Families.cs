namespace OneMachine.Benchmarks;

/// <summary>A kind of seeded random problem.</summary>
/// <param name="Name">Its name in the tables.</param>
/// <param name="Recipe">How it is drawn, for the reader of the tables.</param>
/// <param name="Draw">A problem of a given number of jobs.</param>
internal sealed record Family(string Name, string Recipe, Func<Random, int, Problem> Draw)
{
    public Problem Of(int jobs, int seed = 1) => Draw(new Random(seed), jobs);
}

/// <summary>The problems that are measured.</summary>
internal static class Families
{
    public static Family Precedence { get; } = new(
        "precedence",
        "durations 1–100, weights 1–10, each pair an arc with probability 5/n",
        (random, n) => Problem.Create(
            Enumerable.Range(0, n)
                .Select(j => new Job(Id(j), random.Next(1, 101), random.Next(1, 11), Earlier(random, j, 5.0 / n)))));

    public static Family Courses { get; } = new(
        "courses",
        "durations 1–10, arcs with probability 3/n, 30 courses of a first and a last job with weights 1–10",
        (random, n) =>
        {
            var ends = Enumerable.Range(0, 30).Select(_ => Sample(random, n, 2).Order().Select(Id).ToArray()).ToArray();
            var firsts = ends.ToLookup(pair => pair[1], pair => pair[0]);
            return Problem.Create(
                Enumerable.Range(0, n).Select(
                    j => new Job(Id(j), random.Next(1, 11), after: Earlier(random, j, 3.0 / n).Union(firsts[Id(j)]))),
                Objective.CourseDuration,
                courses: ends.Select((pair, c) => new Course($"c{c}", pair, random.Next(1, 11))));
        });

    public static Family Film { get; } = new(
        "film",
        "scenes of 1–5 days, 8 actors with rates 1–100, each in 2 to n/2 scenes",
        (random, n) => Problem.Create(
            Enumerable.Range(0, n).Select(j => new Job(Id(j), random.Next(1, 6))),
            Objective.CourseDuration,
            courses: Enumerable.Range(0, 8)
                .Select(c =>
                    new Course(
                        $"c{c}", Sample(random, n, random.Next(2, (n / 2) + 1)).Select(Id), random.Next(1, 101)))));

    public static Family Supporting { get; } = new(
        "supporting",
        "a third are tasks; each job needs 1–3 of them; durations 1–100, weights 1–10",
        (random, n) => Problem.Create(Supported(random, n)));

    public static Family Late { get; } = new(
        "late jobs",
        "as supporting, with due dates between 10% and 60% of all the work",
        (random, n) =>
        {
            var jobs = Supported(random, n);
            var total = (int)jobs.Sum(job => job.Duration);
            return Problem.Create(
                jobs.Select(job => job.Weight == 0 ? job : job with { Due = random.Next(total / 10, total * 6 / 10) }),
                Objective.LateJobs);
        });

    public static Family Preemptive { get; } = new(
        "preemptive",
        "all durations 4, weights 1–30, releases up to 4(n − 6)",
        (random, n) => Problem.Create(
            Enumerable.Range(0, n)
                .Select(j => new Job(Id(j), 4, random.Next(1, 31), release: random.Next(4 * (n - 6)))),
            preemptive: true));

    public static Family Tardiness { get; } = new(
        "tardiness",
        "durations 1–100, weights 1–10, due dates between 10% and 70% of all the work",
        (random, n) => Problem.Create(
            Enumerable.Range(0, n)
                .Select(j => new Job(Id(j), random.Next(1, 101), random.Next(1, 11), due: random.Next(5 * n, 35 * n))),
            Objective.WeightedTardiness));

    public static Family Windows { get; } = new(
        "windows",
        "maximum lateness with durations 1–100, and releases and due dates up to all the work",
        (random, n) => Problem.Create(
            Enumerable.Range(0, n).Select(
                j => new Job(Id(j), random.Next(1, 101), release: random.Next(50 * n), due: random.Next(50 * n))),
            Objective.MaxLateness));

    public static Family Backlog { get; } = new(
        "backlog",
        "1–13 days, a third without value, up to 3 arcs from the 25 jobs before; "
            + "three deadlines that the input's order just meets",
        (random, n) =>
        {
            int[] days = [1, 2, 3, 5, 8, 13];
            IEnumerable<string> Recent(int j) =>
                Sample(random, Math.Min(j, 25), Math.Min(j, random.Next(4))).Select(back => Id(j - 1 - back));
            Job[] jobs =
            [
                .. Enumerable.Range(0, n)
                .Select(j => new Job(Id(j), random.GetItems(days, 1)[0], Math.Max(0, random.Next(-9, 21)), Recent(j))),
            ];
            int[] dated = [.. Sample(random, n / 2, 3).Select(j => j + (n / 10))];
            return Problem.Create(
                jobs.Select((job, j) =>
                    dated.Contains(j) ? job with { Deadline = jobs[..(j + 1)].Sum(done => done.Duration) } : job));
        });

    public static Family Arrivals { get; } = new(
        "arrivals",
        "weighted completion with durations 1–100, weights 1–10, and releases up to 60% of all the work",
        (random, n) =>
            Problem.Create(
                Enumerable.Range(0, n).Select(
                    j => new Job(Id(j), random.Next(1, 101), random.Next(1, 11), release: random.Next(30 * n)))));

    public static Family Paint { get; } = new(
        "paint line",
        "weighted tardiness with durations 20–90 in 5 colours; "
            + "a change takes 10–20 to a darker one and 25–60 to a lighter",
        (random, n) =>
        {
            var jobs = Enumerable.Range(0, n).Select(j =>
                new Job(Id(j), 5 * random.Next(4, 19), random.Next(1, 6), due: random.Next(5 * n, 60 * n)) { Family = $"f{random.Next(5)}" });
            var setups = from source in Enumerable.Range(0, 5)
                         from target in Enumerable.Range(0, 5)
                         where source != target
                         select new Setup(
                             $"f{source}",
                             $"f{target}",
                             5 * (source < target ? random.Next(2, 5) : random.Next(5, 13)));
            return Problem.Create(jobs, Objective.WeightedTardiness).WithSetups(setups).WithInitialFamily("f0");
        });

    private static string Id(int job) => $"j{job}";

    private static string[] Earlier(Random random, int job, double chance) =>
        [.. Enumerable.Range(0, job).Where(_ => random.NextDouble() < chance).Select(Id)];

    private static int[] Sample(Random random, int from, int count) =>
        [.. Enumerable.Repeat(from, int.MaxValue).Select(size => random.Next(size)).Distinct().Take(count)];

    private static Job[] Supported(Random random, int n) =>
    [
        .. Enumerable.Range(0, n).Select(j => j < n / 3
            ? new Job(Id(j), random.Next(1, 101), 0)
            : new Job(
                Id(j), random.Next(1, 101), random.Next(1, 11), Sample(random, n / 3, random.Next(1, 4)).Select(Id))),
    ];
}
