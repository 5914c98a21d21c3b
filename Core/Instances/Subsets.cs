namespace OneMachine;

/// <summary>Leads from an instance with optional jobs to one of a chosen subset, and from its plans back.</summary>
internal static class Subsets
{
    /// <summary>The jobs that must run, ascending.</summary>
    public static ImmutableArray<int> Musts(this Selectable instance) =>
        [.. instance.Jobs.Where(job => instance.Costs.Skip(job) is null)];

    /// <summary>The jobs that may be left out, each after its predecessors.</summary>
    public static ImmutableArray<int> OptionalJobs(this Selectable instance) =>
        instance.Graph.Order.RemoveAll(job => instance.Costs.Skip(job) is null);

    /// <summary>Some jobs alone, at least one, all compulsory and renumbered in the given order.</summary>
    public static Compulsory Running(this Selectable instance, ImmutableArray<int> jobs) =>
        instance.Only(jobs).RunningAll();

    /// <summary>The instance in which every job must run.</summary>
    public static Compulsory RunningAll(this Selectable instance) =>
        instance.As<Compulsory>() ?? instance.Requiring(_ => true).Assume<Compulsory>();

    /// <summary>A plan of the instance <see cref="Running"/> some jobs, as one that leaves out the others.</summary>
    public static Plan Restored(this Selectable instance, ImmutableArray<int> jobs, Plan plan) =>
        Plan.Of(instance, plan.Runs.Select(run => run with { Job = jobs[run.Job] }));

    /// <summary>The same constraints and optional jobs, for a question of feasibility alone.</summary>
    public static Selectable WithoutPrices(this Selectable instance) => instance.WithCosts(Costs.Sum(
        instance.CostScale,
        [.. instance.Jobs.Select(_ => Curve.Zero)],
        skip: [.. instance.Jobs.Select(job => instance.Costs.Skip(job) * 0)])).Assume<Selectable>();

    /// <summary>Whether an optional job has a family, and so may be the quick way between two others.</summary>
    public static bool MayHaveShortCuts(this Selectable instance) =>
        instance.Jobs.Any(job => instance.Costs.Skip(job) >= 0 && instance.Setups.FamilyOf(job) != SetupTable.NoFamily);
}
