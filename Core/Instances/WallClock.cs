namespace OneMachine;

/// <summary>A stretch that is cut out of the clock, in scaled units.</summary>
/// <param name="At">Where on the clock it falls.</param>
/// <param name="Seconds">How long it lasts.</param>
/// <param name="DaysOff">The whole days in it, as clock time.</param>
internal readonly record struct Break(long At, decimal Seconds, long DaysOff);

/// <summary>
/// Elapsed time, which runs on through the breaks that the clock leaves out. Each query takes O(log breaks).
/// </summary>
internal sealed class WallClock
{
    private readonly ImmutableArray<Break> breaks;
    private readonly decimal secondsPerTick;

    // The totals of the first so many breaks.
    private readonly ImmutableArray<decimal> seconds;
    private readonly ImmutableArray<long> daysOff;

    public WallClock(ImmutableArray<Break> breaks, decimal secondsPerTick)
    {
        (this.breaks, this.secondsPerTick) = (breaks, secondsPerTick);
        seconds = Tabulation.InOrder<decimal>(
            breaks.Length + 1, Enumerable.Range(1, breaks.Length), (sum, count) =>
                sum(count - 1) + breaks[count - 1].Seconds);
        daysOff = RunningSums.Of(breaks.Length, at => breaks[at].DaysOff);
    }

    /// <summary>The first time at which work can start once so many seconds have elapsed since an end.</summary>
    public long After(long end, decimal elapsed)
    {
        var goal = (end * secondsPerTick) + seconds[CountBefore(end)] + elapsed;
        var passed = Bisection.First(breaks.Length, at => (breaks[at].At * secondsPerTick) + seconds[at] >= goal);
        var onClock = (long)Math.Ceiling((goal - seconds[passed]) / secondsPerTick);
        return Math.Max(end, passed == 0 ? onClock : Math.Max(onClock, breaks[passed - 1].At));
    }

    /// <summary>The least clock time that an elapsed time can take. It is least from the start of some break.</summary>
    public long Shortest(decimal elapsed) =>
        breaks.Select(cut => cut.At).Append(0).Min(end => After(end, elapsed) - end);

    /// <summary>The days off before a time, without any that fall at it.</summary>
    public long DaysOffBefore(long time) => daysOff[CountBefore(time)];

    /// <summary>The first time from a given one on at which there are days off; never, if there is none.</summary>
    public long NextDaysOff(long time)
    {
        var before = DaysOffBefore(time);
        var next = Bisection.First(breaks.Length, at => daysOff[at + 1] > before);
        return next < breaks.Length ? breaks[next].At : Instance.Never;
    }

    private int CountBefore(long time) => Bisection.First(breaks.Length, at => breaks[at].At >= time);
}
