namespace OneMachine.Bounds;

/// <summary>What pauses cost at least, on an instance without set-ups.</summary>
/// <remarks>It holds once releases and lags are dropped, since work then begins as each pause ends.</remarks>
internal static class PauseLoss
{
    /// <summary>The pauses, each lengthened by the time before it that whole jobs cannot fill.</summary>
    /// <remarks>
    /// A gap holds no more jobs than the shortest that fit in it together, so no more work than as many of the longest
    /// that fit alone. And its work is a multiple of the durations' greatest common divisor. O((n + pauses) log n).
    /// </remarks>
    public static ImmutableArray<Period> Lengthened(Regular instance)
    {
        var pauses = instance.Pauses;
        ImmutableArray<long> ascending =
            pauses.IsEmpty || instance.Preemptive ? [] : [.. instance.Duration.Where(length => length > 0).Order()];
        if (ascending.IsEmpty)
        {
            return pauses;
        }

        var sums = RunningSums.Of(ascending.Length, at => ascending[at]);
        var divisor = Divisors.Common(ascending);
        long Usable(long gap)
        {
            var fitAlone = Bisection.First(ascending.Length, at => ascending[at] > gap);
            var fitTogether = Bisection.First(ascending.Length, at => sums[at + 1] > gap);
            return Math.Min(gap - (gap % divisor), sums[fitAlone] - sums[fitAlone - fitTogether]);
        }

        long Opens(int pause) => pause == 0 ? 0 : pauses[pause - 1].To;
        long Filled(int pause) => Opens(pause) + Usable(Math.Max(0, pauses[pause].From - Opens(pause)));
        return Period.Union(pauses.Select((pause, at) => pause with { From = Filled(at) }));
    }
}
