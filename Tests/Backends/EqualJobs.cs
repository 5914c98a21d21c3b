namespace OneMachine.Tests.Backends;

/// <summary>Preemptive problems whose jobs all take the same time.</summary>
internal static class EqualJobs
{
    /// <summary>The paper's second example. The release of job 2 is inferred from its narrative.</summary>
    public static Problem Example { get; } = Of(2, [0, 3, 2, 1], [4, 9, 12, 9]);

    /// <summary>Every objective of the model, with and without deadlines and pauses.</summary>
    public static Gen<Problem> Problems(int maxJobs = 5, int maxDuration = 3) =>
        from objective in Gen.Elements(Objective.WeightedCompletion, Objective.WeightedTardiness, Objective.LateJobs)
        from features in Gen.Choose(0, 3)
        from length in Gen.Choose(1, maxDuration)
        from problem in new Shape
        {
            Objective = objective,
            MaxJobs = maxJobs,
            MaxDuration = length + 1,
            Precedence = false,
            Releases = true,
            Deadlines = features > 1,
            Pauses = features % 2 == 1,
        }.Problems
        select Problem.Create(
            problem.Jobs.Select(job => job with { Duration = length }),
            objective,
            preemptive: true,
            unavailable: problem.Unavailable);

    public static Problem Of(decimal length, int[] releases, int[] weights) =>
        Problem.Create(
            releases.Select((release, at) => new Job($"{at + 1}", length, weights[at], release: release)),
            preemptive: true);

    /// <summary>The job in each unit of time, as the paper prints a schedule.</summary>
    public static string Slots(Schedule? schedule) =>
        string.Concat(
            schedule!.Pieces.SelectMany(piece => Enumerable.Repeat(piece.Job, (int)(piece.End - piece.Start))));
}
