using OneMachine.Supporting;

namespace OneMachine.Tests.LateJobs;

/// <summary>
/// Describes random problems with supporting tasks, among them jobs of length 0, jobs that need no task and tasks that
/// no job needs.
/// </summary>
public sealed record Workshop
{
    public Objective Objective { get; init; } = Objective.LateJobs;

    public int MaxTasks { get; init; } = 4;

    public int MaxJobs { get; init; } = 6;

    public int MaxNeeds { get; init; } = 3;

    public int MaxDuration { get; init; } = 4;

    public int MaxWeight { get; init; } = 5;

    /// <summary>Whether tasks may wait for other tasks.</summary>
    public bool Nested { get; init; }

    public Gen<Problem> Problems => Gen.Choose(0, int.MaxValue - 1).Select(seed => Draw(new Random(seed)));

    /// <summary>
    /// The ids that start with a letter, t for tasks and j for jobs, in the problem's shuffled order.
    /// </summary>
    public static string[] Ids(Problem problem, char letter) =>
        [.. problem.Jobs.Select(job => job.Id).Where(id => id[0] == letter)];

    public static Problem Chained(Problem problem, char letter) =>
        SupportingProblem.InOrder(problem, Ids(problem, letter));

    internal static EarlySetModel Model(Problem problem) => new(new(problem.Instance.Assume<OneStep>()));

    public Problem Draw(Random random)
    {
        var (m, n) = (random.Next(MaxTasks + 1), Math.Max(random.Next(1, MaxJobs + 1), random.Next(1, MaxJobs + 1)));
        IEnumerable<string> Needs(int among, int most) =>
            Enumerable.Range(0, among == 0 ? 0 : random.Next(most + 1))
                .Select(_ => $"t{random.Next(among)}").Distinct();
        var tasks = Enumerable.Range(0, m)
            .Select(i => new Job($"t{i}", random.Next(MaxDuration + 1), 0, Needs(i, Nested ? 2 : 0)));
        var jobs = Enumerable.Range(0, n).Select(j => new Job(
            $"j{j}",
            random.Next(MaxDuration + 1),
            random.Next(8) == 0 ? 0 : random.Next(1, MaxWeight + 1),
            Needs(m, MaxNeeds),
            due: j == 0 || random.Next(8) > 0 ? random.Next(-1, ((m + n) * MaxDuration / 3) + 2) : null));
        var all = tasks.Concat(jobs).ToArray();
        random.Shuffle(all);
        return Problem.Create(all, Objective);
    }
}
