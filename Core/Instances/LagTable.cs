namespace OneMachine;

/// <summary>One end of a lag: the job there, and the lag's length.</summary>
internal readonly record struct Wait(int Job, long Length);

/// <summary>The lags of an <see cref="Instance"/> that are longer than 0, one for each pair of jobs. Each is also an arc of its graph.</summary>
internal sealed class LagTable
{
    private readonly ImmutableArray<ImmutableArray<Wait>> before;
    private readonly ImmutableArray<ImmutableArray<Wait>> after;

    private LagTable(ImmutableArray<ImmutableArray<Wait>> before, ImmutableArray<ImmutableArray<Wait>> after) => (this.before, this.after) = (before, after);

    public static LagTable None { get; } = new([], []);

    public bool IsEmpty => before.IsEmpty;

    /// <summary>Every lag, by the job that waits.</summary>
    public IEnumerable<(int From, int To, long Length)> All => before.SelectMany((waits, job) => waits.Select(wait => (wait.Job, job, wait.Length)));

    /// <summary>The most that all lags together can keep the machine idle: each job's longest, summed. O(n + lags).</summary>
    public long MostIdleTime => before.Sum(waits => waits.IsEmpty ? 0 : waits.Max(wait => wait.Length));

    /// <summary>The table for some jobs; of several lags between two jobs, the longest counts. O(n + lags log lags).</summary>
    public static LagTable Of(int count, IEnumerable<(int From, int To, long Length)> lags)
    {
        var kept = lags.Where(lag => lag.Length > 0).OrderBy(lag => (lag.From, lag.To, -lag.Length)).DistinctBy(lag => (lag.From, lag.To)).ToImmutableArray();
        ImmutableArray<ImmutableArray<Wait>> Lists(Func<int, int> owner, Func<int, int> other) =>
            [.. Positions.Grouped(count, kept.Length, owner).Select(group => ImmutableArray.CreateRange(group, at => new Wait(other(at), kept[at].Length)))];
        return kept.IsEmpty ? None : new(Lists(at => kept[at].To, at => kept[at].From), Lists(at => kept[at].From, at => kept[at].To));
    }

    /// <summary>The jobs after which a job must wait, ascending.</summary>
    public ImmutableArray<Wait> Before(int job) => IsEmpty ? [] : before[job];

    /// <summary>The jobs that must wait after a job, ascending.</summary>
    public ImmutableArray<Wait> After(int job) => IsEmpty ? [] : after[job];

    /// <summary>The lag between two jobs, or 0. O(log lags).</summary>
    public long Between(int from, int to)
    {
        var waits = Before(to);
        var at = waits.IsEmpty ? 0 : Bisection.First(waits.Length, k => waits[k].Job >= from);
        return at < waits.Length && waits[at].Job == from ? waits[at].Length : 0;
    }

    /// <summary>The lags among some jobs, each renumbered by its place; a job that is left out has a negative place.</summary>
    public LagTable Among(int count, Func<int, int> placeOf) => IsEmpty ? this
        : Of(count, All.Select(lag => (From: placeOf(lag.From), To: placeOf(lag.To), lag.Length)).Where(lag => lag.From >= 0 && lag.To >= 0));
}
