namespace OneMachine.LocalSearch;

/// <summary>A job that must end by a date.</summary>
/// <param name="Job">The job.</param>
/// <param name="Date">Its due date or deadline, or that of a job which needs it.</param>
/// <param name="Freed">The time that letting it be late frees, with the ancestors that it alone hurried.</param>
internal readonly record struct DatedJob(int Job, long Date, long Freed = 0)
{
    /// <summary>Whether the machine waited for it, or ran it out of turn: an overload may have begun here.</summary>
    public bool IsBreak { get; init; }
}

/// <summary>Jobs in the order run, by how much the last misses its date or 0, and the work of finding out.</summary>
internal sealed record Dispatched(ImmutableArray<DatedJob> Jobs, long Excess, long Work);

/// <summary>Tries to keep sets of jobs on time, on a <see cref="Windows.Tightened"/> instance.</summary>
internal sealed class DueDates
{
    public DueDates(OneStep tight)
    {
        long SoonestEnd(int job) => tight.Release[job] + tight.Duration[job];
        bool IsOpen(int job) => SoonestEnd(job) <= tight.Due[job] && tight.Due[job] < tight.Deadline[job];
        bool MayWait(int job) => tight.Release[job] > tight.Graph.Predecessors[job].Select(SoonestEnd).Append(0).Max();

        Instance = tight;
        Undecided = [.. tight.Graph.Order.Where(IsOpen)];
        var dueDates = Undecided.Select(job => (Date: tight.Due[job], Job: job, IsDeadline: false));
        var deadlines = tight.Graph.Order.Select(job => (Date: tight.Deadline[job], Job: job, IsDeadline: true));
        Ascending = [.. deadlines.Concat(dueDates).Where(due => due.Date != OneStep.Never).OrderBy(due => due.Date)];
        var canWait = !tight.Pauses.IsEmpty || !tight.Lags.IsEmpty || tight.Jobs.Any(MayWait);
        Arrivals = canWait ? RatioRule.Arrivals(tight) : [];
    }

    public OneStep Instance { get; }

    /// <summary>The jobs that may be on time or late, and cost something if late.</summary>
    public ImmutableArray<int> Undecided { get; }

    /// <summary>The due dates of those jobs, and all deadlines.</summary>
    public ImmutableArray<(long Date, int Job, bool IsDeadline)> Ascending { get; }

    /// <summary>The jobs by release; none if the machine need never wait.</summary>
    public ImmutableArray<int> Arrivals { get; }

    /// <summary>Runs a set and the jobs with deadlines by earliest date, up to the first miss. O(n + arcs).</summary>
    /// <remarks>If the machine need never wait, this keeps the set on time whenever any order does.</remarks>
    public Dispatched Dispatch(ImmutableArray<bool> early)
    {
        var (backToBack, rankOf) = DueDateList.Of(this, early);
        return backToBack.Excess > 0 || Arrivals.IsEmpty ? backToBack : DueDateDispatch.Run(this, backToBack, rankOf);
    }

    /// <summary>An order of all jobs that keeps a set on time, given that dispatching does.</summary>
    public ImmutableArray<int> OrderOf(ImmutableArray<bool> early) =>
        [.. Dispatch(early).Jobs.Select(dated => dated.Job).Union(Instance.Graph.Order)];
}
