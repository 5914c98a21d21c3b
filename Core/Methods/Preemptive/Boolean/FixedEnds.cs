namespace OneMachine.Preemptive;

/// <summary>The paper's section 4.3: a preemptive schedule from its completion times alone.</summary>
internal static class FixedEnds
{
    public static Scope<Compulsory> Scope { get; } = new(
        FeatureSets.Dates | Features.Preemption,
        PreemptiveScope.IsPreemptive,
        instance => Obstacle.Unless(
            !instance.Duration.Contains(0),
            () => $"it needs durations above 0, and {instance.Name(instance.Duration.IndexOf(0))} takes none"));

    /// <summary>
    /// Reserves each job's last unit of time, and runs the rest by earliest end around those; null if no schedule has
    /// these ends.
    /// </summary>
    public static Plan? PlanOf(Compulsory instance, ImmutableArray<long> ends)
    {
        var taken = Period.Union(instance.Pauses.Concat(ends.Select(end => new Period(end - 1, end))));
        var paused = instance.Pauses.Sum(pause => pause.Length);
        var lastUnitsClash = taken.Sum(period => period.Length) < instance.Count + paused;
        if (lastUnitsClash || instance.Jobs.Any(job => ends[job] <= instance.Release[job]))
        {
            return null;
        }

        var rest = instance.With(
            duration: ImmutableArray.CreateRange(instance.Duration, length => length - 1), pauses: taken);
        var runs = Dispatching.ByPriority(rest, rest.SortedBy(ends)).RemoveAll(run => run.Start == run.End);
        var lastUnits = instance.Jobs.Select(job => new Run(job, ends[job] - 1, ends[job]));
        return runs.Any(run => run.End > ends[run.Job]) ? null
            : Plan.Of(instance, runs.Concat(lastUnits).OrderBy(run => run.Start));
    }
}
