namespace OneMachine;

/// <summary>Some jobs of an instance as an instance of their own, and the way back. The others are left out.</summary>
/// <param name="Whole">The instance.</param>
/// <param name="Jobs">The jobs, by their numbers in the part. They include their own predecessors.</param>
internal sealed record Subset(Selectable Whole, ImmutableArray<int> Jobs)
{
    /// <summary>The jobs as they are, optional or not.</summary>
    public Selectable Part => Whole.Only(Jobs);

    /// <summary>The jobs, all of which must run.</summary>
    public Compulsory Required => Whole.Running(Jobs);

    /// <summary>What leaving out the others costs.</summary>
    public Int128 SkipCost => Whole.Jobs.Except(Jobs).Total(job => Whole.Costs.Skip(job)!.Value);

    /// <summary>The jobs that run in a plan, in the order in which they end.</summary>
    public static Subset Running(Selectable whole, Plan plan) =>
        new(whole, [.. plan.Jobs.Reverse().Distinct().Reverse()]);

    /// <summary>A plan of the whole, as one of an instance of these jobs.</summary>
    public Plan Into(Instance part, Plan plan)
    {
        var place = Positions.Of(Whole.Count, Jobs);
        return Plan.Of(part, plan.Runs.Select(run => run with { Job = place[run.Job] }));
    }

    public Plan Back(Plan plan) => Whole.Restored(Jobs, plan);
}
