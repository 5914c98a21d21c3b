namespace OneMachine.Days;

/// <summary>What annealing allows for beyond a <see cref="DayProblem"/>, so that its days can be kept to.</summary>
/// <param name="Fits">For each job and day, whether the job may take the day.</param>
/// <param name="Setups">For each family, what it adds to each day that it is on; empty if set-ups are ignored.</param>
/// <param name="DayLength">A lag keeps its jobs a day apart for each such time begun; 0 if lags are ignored.</param>
internal sealed record DayMargins(
    ImmutableArray<ImmutableArray<bool>> Fits, ImmutableArray<(long Time, long Price)> Setups, long DayLength)
{
    public static DayMargins None(DayProblem problem) => new(problem.Fits, [], 0);

    /// <summary>Room for set-ups and lags, and only days on which a job is wholly free, if it has any.</summary>
    public static DayMargins Cautious(DayProblem problem)
    {
        var (setups, longestDay) = (problem.Instance.Setups, problem.Days.Max(day => day.Length));
        ImmutableArray<bool> FreeDays(int job) =>
            [.. problem.Days.Select((day, at) => problem.Fits[job][at] && problem.FitsAnywhereIn(job, day))];
        var fits = problem.Instance.Jobs.Select(FreeDays)
            .Select((free, job) => free.Contains(true) ? free : problem.Fits[job]);

        // Time saved pays only once it adds up to a day. A price on it leads the walk there.
        var rate = (long)(problem.Courses.Average(paid => (double?)paid.Course.Weight) ?? problem.MakespanPrice);

        // A family's longest job must still fit in a day, and the prices of all days in a long.
        var members = problem.Instance.Jobs.ToLookup(setups.FamilyOf, job => problem.Duration[job]);
        (long, long) Entering(int family)
        {
            var spare = Math.Max(0, longestDay - members[family].DefaultIfEmpty().Max());
            var time = Math.Min(setups.Longest(family), spare);
            var price = setups.CheapestChange(family) + Math.BigMul(time, rate);
            return (time, (long)Int128.Min(price, DayBounds.Impossible / problem.Count));
        }

        return new([.. fits], [.. Enumerable.Range(0, setups.FamilyCount).Select(Entering)], longestDay);
    }

    /// <summary>The fewest days from a job to one that waits for it.</summary>
    public long DaysFor(Wait wait) => DayLength == 0 ? 0 : 1 + (Math.Max(0, wait.Length - 1) / DayLength);
}
