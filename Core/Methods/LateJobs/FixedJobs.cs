namespace OneMachine.Supporting;

/// <summary>
/// Algorithm 1 of Kononov, Lin and Fang: with the jobs in a fixed order, a task runs only when a job needs it. O(n +
/// arcs).
/// </summary>
/// <remarks>
/// Each job then ends after its ancestors and nothing else, so no schedule ends it sooner. That holds under any
/// precedence among the tasks.
/// </remarks>
internal static class FixedJobs
{
    public static Method<Weighted> Row { get; } = new(
        "fixed-jobs",
        "jobs in a fixed order, any regular objective: each task runs when it is first needed",
        new(Features.Precedence, Roles.Have(roles => roles.FixedJobOrder())),
        (instance, _) => Search(new(instance)))
    {
        Structure = instance => new Roles(instance).Describe(),
    };

    private static IEnumerable<Step> Search(Roles roles)
    {
        yield return new Step.Proven(roles.Serve(roles.Jobs));
    }
}
