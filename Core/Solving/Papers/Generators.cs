namespace OneMachine;

/// <summary>
/// The problems of the papers' experiments, as <c>onemachine generate</c> writes them. The same arguments always give
/// the same problem.
/// </summary>
public static class Generators
{
    // Every pair of jobs is drawn, and a dense graph must stay within the limit on arcs.
    internal const int MostLinkedJobs = 5_000;
    internal const int MostCourses = 100_000;

    // Fomin and Goldengorin stop releasing jobs this many durations before the end.
    private const int Margin = 6;

    /// <summary>
    /// Musatova and Lazarev: each course is a random pair of jobs, linked; durations and weights run from 1 to 10.
    /// O(n²).
    /// </summary>
    /// <param name="jobs">How many jobs.</param>
    /// <param name="courses">How many courses.</param>
    /// <param name="density">
    /// The chance that a pair of jobs is linked: 0.1 in the paper's sparse graphs, and 0.5 in its dense ones.
    /// </param>
    /// <param name="seed">Chooses the problem.</param>
    /// <exception cref="FaultException">An argument is out of range, as for every generator.</exception>
    public static Problem Courses(int jobs, int courses, double density = 0.1, int seed = 1)
    {
        Demand(
            Within(nameof(jobs), jobs, 2, MostLinkedJobs),
            Within(nameof(courses), courses, 1, MostCourses),
            Within(nameof(density), density, 0, 1));
        var random = SeededRandom.Seeded(seed);
        var (arcs, durations, ends, weights) = (random[0], random[1], random[2], random[3]);
        (int First, int Last) Pair(int course)
        {
            var (one, other) = (ends[course][0].Between(0, jobs - 1), ends[course][1].Between(0, jobs - 2));
            return other < one ? (other, one) : (one, other + 1);
        }

        var pairs = Enumerable.Range(0, courses).Select(Pair).ToImmutableArray();
        var openers = pairs.ToLookup(pair => pair.Last, pair => pair.First);
        IEnumerable<string> After(int job) =>
            Enumerable.Range(0, job)
                .Where(other => arcs[job][other].Fraction < density)
                .Union(openers[job])
                .Order()
                .Select(Id);
        Course CourseOf((int First, int Last) pair, int course) =>
            new($"c{Words.Number(course + 1)}", [Id(pair.First), Id(pair.Last)], weights[course].Between(1, 10));
        return Problem.Create(
            Enumerable.Range(0, jobs).Select(job => new Job(Id(job), durations[job].Between(1, 10), after: After(job))),
            Objective.CourseDuration,
            courses: pairs.Select(CourseOf));
    }

    /// <summary>
    /// Fomin and Goldengorin: preemptive jobs of one duration, with random releases and weights, that leave no idle
    /// time.
    /// </summary>
    /// <param name="jobs">How many jobs.</param>
    /// <param name="duration">The duration of each.</param>
    /// <param name="maxWeight">Weights are drawn from 1 to this.</param>
    /// <param name="seed">Chooses the problem.</param>
    public static Problem EqualLength(int jobs, int duration, int maxWeight = 30, int seed = 1)
    {
        Demand(
            Within(nameof(jobs), jobs, 1, Limits.Jobs),
            Within(nameof(duration), duration, 1),
            Within(nameof(maxWeight), maxWeight, 1));
        var random = SeededRandom.Seeded(seed);
        var horizon = (long)duration * Math.Max(1, jobs - Margin);
        var releases = Enumerable.Range(0, jobs)
            .Select(job => (long)(random[0][job].Fraction * horizon))
            .ToImmutableArray();

        // The paper redraws until no idle time is forced. Read as a circle, any draw has a start from which that holds.
        var start = releases.Order().Index().MaxBy(arrival => arrival.Item - ((long)arrival.Index * duration)).Item;
        return Interruptible(
            jobs,
            duration,
            job => random[1][job].Between(1, maxWeight),
            job => (releases[job] - start + horizon) % horizon);
    }

    /// <summary>
    /// Lyashkova and Servakh: preemptive jobs of one duration at even intervals, each heavier than the last.
    /// </summary>
    /// <param name="jobs">How many jobs.</param>
    /// <param name="duration">The duration of each.</param>
    /// <param name="spacing">The time between releases.</param>
    public static Problem Rivals(int jobs, int duration = 2, int spacing = 1)
    {
        Demand(
            Within(nameof(jobs), jobs, 1, Limits.Jobs),
            Within(nameof(duration), duration, 1),
            Within(nameof(spacing), spacing, 0));
        return Interruptible(jobs, duration, job => job + 1, job => (long)job * spacing);
    }

    private static string Id(int job) => $"j{Words.Number(job + 1)}";

    private static Problem Interruptible(int count, int duration, Func<int, int> weight, Func<int, long> release) =>
        Problem.Create(
            Enumerable.Range(0, count).Select(job => new Job(Id(job), duration, weight(job), release: release(job))),
            preemptive: true);

    private static Fault? Within(string name, double value, int least, int most = int.MaxValue) =>
        value >= least && value <= most ? null
        : new(
            name,
            FormattableString.Invariant($"{value} is out of range"),
            $"Use a number from {Words.Number(least)} to {Words.Number(most)}.");

    private static void Demand(params Fault?[] faults) => faults.OfType<Fault>().OrElse(() => true).OrThrow();
}
