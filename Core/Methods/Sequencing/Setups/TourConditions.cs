using LanguageExt;

namespace OneMachine.Sequencing;

/// <summary>What makes a problem a travelling salesman's path, with or without windows.</summary>
internal static class TourConditions
{
    // The set-up between each two jobs is listed.
    private const int MostJobs = 1_000;

    /// <summary>The cost is the makespan of few enough jobs, and each set-up depends on just the job before.</summary>
    public static Option<Obstacle> IsPath(Bottleneck instance) =>
        !instance.IsMakespan ? new Obstacle("it needs the objective makespan")
        : instance.Count > MostJobs ? new Obstacle($"it takes at most {Words.Count(MostJobs, "job")}")
        : Obstacle.Unless(
            instance.Jobs.All(job => instance.Setups.FamilyOf(job) != SetupTable.NoFamily),
            () => "it needs set-ups, and a family for every job");

    public static long LongestSetup(Bottleneck instance) =>
        Enumerable.Range(0, instance.Setups.FamilyCount).Max(instance.Setups.Longest);
}
