namespace OneMachine;

/// <summary>
/// One end of a lag: the job there, its least length on the clock, and the seconds that must elapse, if any.
/// </summary>
internal readonly record struct Wait(int Job, long Length, decimal Seconds = 0);

/// <summary>
/// The lags of an instance that are longer than 0, one for each pair of jobs. Each is also an arc of its graph.
/// </summary>
internal sealed class LagTable
{
    private readonly ImmutableArray<ImmutableArray<Wait>> before;
    private readonly ImmutableArray<ImmutableArray<Wait>> after;
    private readonly WallClock? clock;

    private LagTable(
        ImmutableArray<ImmutableArray<Wait>> before, ImmutableArray<ImmutableArray<Wait>> after, WallClock? clock) =>
        (this.before, this.after, this.clock) = (before, after, clock);

    public static LagTable None { get; } = new([], [], null);

    public bool IsEmpty => before.IsEmpty;

    /// <summary>
    /// Whether some lag is in elapsed time, so that its length on the clock depends on when it begins.
    /// </summary>
    public bool HasElapsed => clock is not null;

    /// <summary>Every lag at its least length, by the job that waits.</summary>
    public IEnumerable<(int From, int To, long Length)> All =>
        before.SelectMany((waits, job) => waits.Select(wait => (wait.Job, job, wait.Length)));

    /// <summary>
    /// The most that lags at their least lengths keep the machine idle: each job's longest. O(n + lags).
    /// </summary>
    public long MostIdleTime => before.Sum(waits => waits.IsEmpty ? 0 : waits.Max(wait => wait.Length));

    /// <summary>The table for some jobs; of several lags between two jobs, the longest counts. O(n + lags).</summary>
    public static LagTable Of(int count, IEnumerable<(int From, int To, long Length)> lags) =>
        Of(count, lags.Select(lag => (lag.From, new Wait(lag.To, lag.Length))), null);

    /// <summary>The same from the waits after each job, some of which may be on a wall clock.</summary>
    public static LagTable Of(int count, IEnumerable<(int From, Wait Wait)> lags, WallClock? clock)
    {
        ImmutableArray<(int From, Wait Wait)> kept =
        [
            .. from lag in lags
               where lag.Wait.Length > 0 || lag.Wait.Seconds > 0
               group lag.Wait by (lag.From, To: lag.Wait.Job) into same
               orderby same.Key
               let longest = new Wait(same.Key.To, same.Max(wait => wait.Length), same.Max(wait => wait.Seconds))
               select (same.Key.From, longest),
        ];
        ImmutableArray<ImmutableArray<Wait>> Lists(Func<int, int> owner, Func<int, Wait> other) =>
            [.. Positions.Grouped(count, kept.Length, owner).Select(group => ImmutableArray.CreateRange(group, other))];
        return kept.IsEmpty ? None : new(
            Lists(at => kept[at].Wait.Job, at => kept[at].Wait with { Job = kept[at].From }),
            Lists(at => kept[at].From, at => kept[at].Wait),
            kept.Any(lag => lag.Wait.Seconds > 0) ? clock : null);
    }

    /// <summary>The jobs after which a job must wait, ascending.</summary>
    public ImmutableArray<Wait> Before(int job) => IsEmpty ? [] : before[job];

    /// <summary>The jobs that must wait after a job, ascending.</summary>
    public ImmutableArray<Wait> After(int job) => IsEmpty ? [] : after[job];

    /// <summary>When a wait is over, if it begins at an end. It never falls as that gets later.</summary>
    public long Until(Wait wait, long end) =>
        wait.Seconds == 0 ? end + wait.Length : Math.Max(end + wait.Length, clock!.After(end, wait.Seconds));

    /// <summary>The least length of the lag between two jobs, or 0. O(log lags).</summary>
    public long Between(int from, int to)
    {
        var waits = Before(to);
        var at = waits.IsEmpty ? 0 : Bisection.First(waits.Length, k => waits[k].Job >= from);
        return at < waits.Length && waits[at].Job == from ? waits[at].Length : 0;
    }

    /// <summary>
    /// The lags among some jobs, each renumbered by its place; a job that is left out has a negative place.
    /// </summary>
    public LagTable Among(int count, Func<int, int> placeOf)
    {
        var lags = after.SelectMany(
            (waits, job) => waits.Select(wait => (From: placeOf(job), Wait: wait with { Job = placeOf(wait.Job) })));
        return IsEmpty ? this : Of(count, lags.Where(lag => lag.From >= 0 && lag.Wait.Job >= 0), clock);
    }
}
