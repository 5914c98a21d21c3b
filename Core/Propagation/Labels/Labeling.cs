namespace OneMachine.Propagation;

/// <summary>Running a job after a set of others: the set with it, and the <see cref="Rates"/> at which time then costs.</summary>
internal readonly record struct Extension(int Job, JobSet Done, Rates Rates);

/// <summary>How a <see cref="Label"/> grows by a job, and when one makes another needless. For instances in which waiting cannot pay.</summary>
/// <remarks>
/// Where no job ever waits, courses and weighted completion charge each unit of time as it passes, at the weight of the open courses or of the
/// unfinished jobs. What the other jobs add then does not depend on when they begin, so without deadlines the cheaper label is the better.
/// </remarks>
internal sealed class Labeling
{
    private readonly Instance instance;
    private readonly ImmutableArray<JobSet> predecessors;
    private readonly OpenCourses courses;
    private readonly bool onlyCostMatters;

    /// <summary>The labels of an instance with the user's own releases, which tell whether a job ever waits.</summary>
    public Labeling(Instance instance)
    {
        this.instance = instance;
        predecessors = ImmutableArray.CreateRange(instance.Graph.Predecessors, before => JobSet.Of(before));
        courses = new(instance);
        ChargesTime = (instance.Objective is Objective.WeightedCompletion or Objective.CourseDuration) && NeverWaits(instance);
        onlyCostMatters = ChargesTime && !instance.HasDeadlines;
    }

    /// <summary>Whether a label's cost includes what the unfinished jobs have run up by its end.</summary>
    public bool ChargesTime { get; }

    public Label Empty => new(default, instance.Setups.Initial, 0, [], instance.Objective == Objective.MaxLateness ? long.MinValue : 0, -1, null);

    /// <summary>Whether every job, in any order, can begin its set-up as soon as the machine is free.</summary>
    public static bool NeverWaits(Instance instance) => !instance.Features.Has(Features.Releases | Features.Pauses | Features.Lags);

    /// <summary>Whether a best schedule may start a job later than its order allows, so that a course opens later.</summary>
    public static bool WaitingCanPay(Instance instance) => instance.Objective == Objective.CourseDuration && !NeverWaits(instance);

    public bool IsReady(JobSet done, int job) => !done.Contains(job) && predecessors[job].IsSubsetOf(done);

    /// <summary>The extensions of a set by those of some jobs that are ready, lazily.</summary>
    public IEnumerable<Extension> Extensions(JobSet done, ImmutableArray<int> jobs)
    {
        var unfinished = ChargesTime && instance.Objective == Objective.WeightedCompletion ? UnfinishedWeight(done) : 0;
        foreach (var job in jobs)
        {
            if (IsReady(done, job))
            {
                var after = done.Add(job);
                yield return new(job, after, unfinished == 0 ? courses.Around(done, after) : new(unfinished, unfinished, unfinished - instance.Weight[job]));
            }
        }
    }

    /// <summary>The label with one more job, as early as it can run. Deadlines are not consulted.</summary>
    public Label Then(Label label, Extension next)
    {
        var (job, duration) = (next.Job, instance.Duration[next.Job]);
        var setup = instance.Setups.Before(label.Family, job);
        var end = instance.EarliestStart(job, label.End, Math.Max(instance.Release[job], label.HeldUntil(job)), setup) + duration;
        var cost = ChargesTime ? label.Cost + Math.BigMul(next.Rates.Before, setup) + Math.BigMul(next.Rates.During, duration)
            : instance.Objective == Objective.MaxLateness ? Int128.Max(label.Cost, instance.CostAt(job, end))
            : label.Cost + instance.CostAt(job, end);
        return new(next.Done, instance.Setups.After(label.Family, job), end, instance.Lags.IsEmpty ? [] : HoldsAfter(label, job, end), cost, job, label);
    }

    /// <summary>Whether each way of going on from the second of two labels with the same jobs is at least as good from the first.</summary>
    public bool Beats(Label one, Label other) => one.Cost <= other.Cost && (onlyCostMatters ? one.Family == other.Family : one.IsAheadOf(other));

    private long UnfinishedWeight(JobSet done) => instance.Jobs.Sum(job => done.Contains(job) ? 0 : instance.Weight[job]);

    private ImmutableArray<Hold> HoldsAfter(Label label, int job, long end) =>
        [.. label.Holds.Where(hold => hold.Until > end), .. instance.Lags.After(job).Select(wait => new Hold(wait.Job, end + wait.Length))];
}
