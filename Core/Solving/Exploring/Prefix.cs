namespace OneMachine;

/// <summary>A node of the branching tree: the first jobs of an order, each as early as it can run.</summary>
public sealed class Prefix
{
    private readonly ImmutableArray<int> order;
    private readonly ImmutableArray<Run> runs;

    internal Prefix(JobSubset remaining, ImmutableArray<int> order)
    {
        (Remaining, this.order) = (remaining, order);
        runs = order.IsEmpty ? [] : [.. Timing.EarliestRuns(Instance, order)];
    }

    /// <summary>The times of the jobs so far, with their releases, lags, set-ups and pauses kept. O(jobs).</summary>
    public Schedule Schedule => new Plan(runs, 0).ToSchedule(Instance);

    /// <summary>When the last of them ends; 0 at the root.</summary>
    public decimal End => Instance.TimeScale.ToDecimal(Free);

    /// <summary>The jobs that have not run.</summary>
    public JobSubset Remaining { get; }

    /// <summary>Whether it is a feasible schedule as it stands: any jobs that remain are optional.</summary>
    public bool IsComplete => !Owed.Any();

    /// <summary>The prefixes with one more job, lazily. One that plainly breaks a deadline is left out.</summary>
    public IEnumerable<Prefix> Children =>
        Remaining.Sources.Select(job => new Prefix(Remaining.Without(job), order.Add(NumberOf(job))))
            .Where(child => child.IsInTime);

    internal Tree<Prefix> Unfolded => Tree.Unfold(this, prefix => prefix.Children);

    private Instance Instance => Remaining.Problem.Instance;

    private long Free => runs.IsEmpty ? 0 : runs[^1].End;

    private IEnumerable<int> Owed => Remaining.Select(NumberOf).Where(job => Instance.Costs.Skip(job) is null);

    private bool IsInTime => Free <= Instance.Deadline[order[^1]]
        && Owed.All(job => Free + Instance.Duration[job] <= Instance.Deadline[job]);

    /// <summary>Folds this prefix and all below it, depth first, parents before children. Depth is no limit.</summary>
    /// <param name="state">The first state, such as the least cost known.</param>
    /// <param name="visit">The state after a prefix.</param>
    /// <param name="prune">Whether to skip a prefix and all below it, given the state so far.</param>
    /// <typeparam name="TState">The type of the state.</typeparam>
    public TState Fold<TState>(
        TState state, Func<TState, Prefix, TState> visit, Func<TState, Prefix, bool>? prune = null)
    {
        ArgumentNullException.ThrowIfNull(visit);
        return Unfolded.Fold(state, visit, prune);
    }

    /// <summary>The pieces so far.</summary>
    public override string ToString() => Schedule.ToString();

    private int NumberOf(Job job) => Remaining.Problem.Index[job.Id];
}
