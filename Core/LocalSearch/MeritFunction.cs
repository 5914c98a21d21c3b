using System.Diagnostics;

namespace OneMachine.LocalSearch;

/// <summary>All that timing and costing a job reads, side by side.</summary>
/// <param name="Duration">Its duration.</param>
/// <param name="Release">Its release.</param>
/// <param name="Due">The time after which it costs its weight: for each unit of time or, under late-jobs, once.</param>
/// <param name="Deadline">Its deadline.</param>
/// <param name="Weight">Its weight.</param>
/// <param name="LongestLag">The longest that another job must wait after it.</param>
/// <param name="Family">Its family.</param>
/// <param name="FirstPause">No pause before this one can be in its way.</param>
internal readonly record struct JobTerms(long Duration, long Release, long Due, long Deadline, double Weight, long LongestLag, int Family, int FirstPause);

/// <summary>What local search minimises, in floating point: the cost of an order, and a penalty for each unit by which it overruns a deadline.</summary>
/// <remarks>Maximum lateness has wide plateaus, so it is replaced by the total lateness above a target.</remarks>
internal sealed record MeritFunction
{
    public MeritFunction(Instance instance)
    {
        var isMakespan = instance.Objective == Objective.MaxLateness && !instance.Preemptive && !instance.Due.AsSpan().ContainsAnyExcept(0);
        var finish = new JobTerms(0, 0, 0, Instance.Never, isMakespan ? 1 : 0, 0, SetupTable.NoFamily, 0);
        ImmutableArray<long> longestSetup = [.. Enumerable.Range(0, instance.Setups.FamilyCount).Select(instance.Setups.Longest)];
        JobTerms Terms(int job)
        {
            var family = instance.Setups.FamilyOf(job);
            var soonest = instance.Release[job] - (family == SetupTable.NoFamily ? 0 : longestSetup[family]);
            var longestLag = instance.Lags.IsEmpty ? 0 : instance.Lags.After(job).Aggregate(0L, (longest, wait) => Math.Max(longest, wait.Length));
            var (due, weight) = isMakespan ? (0, 0) : DueAndWeight(instance, job);
            return new(
                instance.Duration[job], instance.Release[job], due, instance.Deadline[job], weight, longestLag,
                family, Period.FirstEndingAfter(instance.Pauses, soonest));
        }

        Instance = instance;
        Jobs = [.. instance.Jobs.Select(Terms), finish];
        HasTarget = instance.Objective == Objective.MaxLateness && !isMakespan;
        var span = instance.Horizon() + (2.0 * Math.Max(0, -Jobs.Min(job => job.Due)));
        Penalty = 4 * (1 + span) * (1 + Jobs.Sum(job => job.Weight) + instance.Courses.Sum(course => (double)course.Weight));
    }

    public Instance Instance { get; }

    /// <summary>The jobs, and then the finish: one more that takes no time, always comes last, and alone has weight under makespan.</summary>
    public ImmutableArray<JobTerms> Jobs { get; }

    /// <summary>More than twice any cost, so that overrunning less always comes before costing less.</summary>
    public double Penalty { get; }

    /// <summary>The lateness that costs nothing; 0 unless the objective is maximum lateness.</summary>
    public long Target { get; private init; }

    /// <summary>Whether a job's end or cost depends on the whole set of jobs before it.</summary>
    public bool DependsOnSets => Instance.Preemptive || Instance.Objective == Objective.CourseDuration;

    private bool HasTarget { get; }

    /// <summary>The function whose target lies below a known cost, by a share of the way to a bound.</summary>
    public MeritFunction Aiming(Int128 cost, Int128 bound, double share) =>
        HasTarget ? this with { Target = (long)cost - 1 - (long)(share * (double)(cost - 1 - bound)) } : this;

    private static (long Due, long Weight) DueAndWeight(Instance instance, int job) => instance.Objective switch
    {
        Objective.WeightedCompletion => (0, instance.Weight[job]),
        Objective.WeightedTardiness or Objective.LateJobs => (instance.Due[job], instance.Weight[job]),
        Objective.MaxLateness => (instance.Due[job], 1),
        Objective.CourseDuration => (0, 0),
        Objective.Makespan => throw new UnreachableException("Makespan is solved as maximum lateness."),
    };
}
