namespace OneMachine.Precedence;

/// <summary>A date or a lag as a constraint: the end of one job, less that of another, is at most a limit.</summary>
/// <param name="Pulled">The job that must end early enough, or <see cref="None"/>.</param>
/// <param name="Pushed">The job that must end late enough, or <see cref="None"/>.</param>
/// <param name="Limit">The most that the difference may be.</param>
/// <param name="Rate">What each unit of excess costs, for a due date; null where none is allowed.</param>
internal sealed record Row(int Pulled, int Pushed, long Limit, long? Rate = null)
{
    public const int None = -1;

    public ImmutableArray<int> Jobs => Pulled == None ? [Pushed] : Pushed == None ? [Pulled] : [Pulled, Pushed];

    public static bool CanBeEarly(Hinged instance, int job) =>
        instance.Due[job] > instance.Release[job] + instance.Duration[job];

    /// <summary>A row for each due date at which the cost of a job begins to grow.</summary>
    public static IEnumerable<Row> DueDates(Hinged instance)
    {
        var horizon = instance.Horizon();
        return instance.Jobs.Where(job => CanBeEarly(instance, job) && instance.Due[job] < horizon)
            .Select(job => new Row(job, None, instance.Due[job], instance.Weight[job]));
    }

    /// <summary>A row for each deadline that can be missed, each release and each lag.</summary>
    public static IEnumerable<Row> Constraints(Instance instance)
    {
        var (horizon, jobs) = (instance.Horizon(), instance.Jobs);
        Row Wait(int from, int job, long time) => new(from, job, -(time + instance.Duration[job]));
        return jobs.Where(job => instance.Deadline[job] < horizon)
            .Select(job => new Row(job, None, instance.Deadline[job]))
            .Concat(jobs.Where(job => instance.Release[job] > 0).Select(job => Wait(None, job, instance.Release[job])))
            .Concat(instance.Lags.All.Select(lag => Wait(lag.From, lag.To, lag.Length)));
    }

    public long Difference(ImmutableArray<long> end) =>
        (Pulled == None ? 0 : end[Pulled]) - (Pushed == None ? 0 : end[Pushed]);

    /// <summary>By how much some ends break it; negative if they leave room.</summary>
    public long Excess(ImmutableArray<long> end) => Difference(end) - Limit;
}
