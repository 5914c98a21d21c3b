namespace OneMachine.Tests.LateJobs;

/// <summary>
/// Describes random problems too large for brute force, with about one arc for each job and more work than the due
/// dates leave time for.
/// </summary>
public sealed record DatedJobs
{
    public Objective Objective { get; init; } = Objective.LateJobs;

    public int MaxJobs { get; init; } = 60;

    /// <summary>Whether some jobs have deadlines. They can always be met.</summary>
    public bool Deadlines { get; init; }

    public Gen<Problem> Problems => Gen.Choose(0, int.MaxValue - 1).Select(seed => Draw(new Random(seed)));

    public Problem Draw(Random random)
    {
        var count = random.Next((MaxJobs + 1) / 2, MaxJobs + 1);
        var durations = Enumerable.Range(0, count).Select(_ => random.Next(50)).ToArray();
        var total = durations.Sum();
        var jobs = Enumerable.Range(0, count).Select(j => new Job(
            $"j{j}",
            durations[j],
            random.Next(20),
            Enumerable.Range(0, j).Where(_ => random.Next(count) < 2).Select(i => $"j{i}"),
            due: random.Next(1 + (total / 2)),
            deadline: Deadlines && random.Next(3) == 0
                ? durations[..(j + 1)].Sum() + random.Next(1 + (total / 4))
                : null)).ToArray();
        random.Shuffle(jobs);
        return Problem.Create(jobs, Objective);
    }
}
