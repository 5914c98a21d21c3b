namespace OneMachine.LocalSearch;

/// <summary>A due date or a deadline.</summary>
internal readonly record struct JobDate(long Time, int Job, bool IsDeadline);

/// <summary>The dates of a <see cref="Windows.Tightened"/> instance, sorted once for the many sets that <see cref="DueDateDispatch"/> tries.</summary>
internal sealed class DueDates
{
    public DueDates(Instance tight)
    {
        bool CanMatter(int job) => tight.Weight[job] > 0 && tight.Due[job] < tight.Deadline[job] && tight.Release[job] + tight.Duration[job] <= tight.Due[job];
        long Implied(int job) =>
            tight.Graph.Predecessors[job].Aggregate(0L, (latest, before) => Math.Max(latest, tight.Release[before] + tight.Duration[before]));

        Instance = tight;
        Optional = [.. tight.Graph.Order.Where(CanMatter)];
        var deadlines = tight.Graph.Order.Where(job => tight.Deadline[job] != Instance.Never).Select(job => new JobDate(tight.Deadline[job], job, true));
        Ascending = [.. deadlines.Concat(Optional.Select(job => new JobDate(tight.Due[job], job, false))).OrderBy(date => date.Time)];
        var canWait = !tight.Pauses.IsEmpty || !tight.Lags.IsEmpty || tight.Jobs.Any(job => tight.Release[job] > Implied(job));
        Arrivals = canWait ? RatioRule.Arrivals(tight) : [];
    }

    public Instance Instance { get; }

    /// <summary>The jobs that may be on time or late, and cost something if late.</summary>
    public ImmutableArray<int> Optional { get; }

    /// <summary>The due dates of those jobs, and all deadlines.</summary>
    public ImmutableArray<JobDate> Ascending { get; }

    /// <summary>The jobs by release; none if the machine need never wait.</summary>
    public ImmutableArray<int> Arrivals { get; }

    /// <summary>An order of all jobs that keeps a set on time, given that dispatching does.</summary>
    public ImmutableArray<int> OrderOf(ImmutableArray<bool> early) => [.. DueDateDispatch.Order(this, early).Union(Instance.Graph.Order)];
}
