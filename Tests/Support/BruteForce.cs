namespace OneMachine.Tests.Support;

/// <summary>Exhaustive search on the public model alone. It shares no code with the solvers.</summary>
public static class BruteForce
{
    /// <summary>
    /// The least cost, or null if there is no schedule. With dates, lags or set-ups, times must be small whole numbers.
    /// </summary>
    public static decimal? Optimum(Problem problem) =>
        problem.Objective == Objective.TotalCost && problem.Jobs.Any(job => job.Prices?.Skip is not null)
            ? OverSubsets(problem)
        : problem.Horizon is { } horizon ? Optimum(problem.WithHorizon(null).WithJobs(
            problem.Jobs.Select(job => job with { Deadline = Math.Min(job.Deadline ?? horizon, horizon) })))
        : problem.TimeAxis.WorkingDays && !problem.Preemptive ? CalendarOracle.Optimum(problem)
        : problem.Lags.Count > 0 || problem.Setups.Count > 0 ? OverStarts(problem)
        : problem.Objective == Objective.TotalCost || problem.Unavailable.Count > 0
            || problem.Jobs.Any(job => job.Release > 0 || job.Deadline is not null)
            ? OverSlots(problem)
        : problem.Preemptive && IsSmallAndWhole(problem) ? OverSlots(problem)
        : OverOrders(problem);

    /// <summary>Tries every set of optional jobs to leave out that no other job waits for.</summary>
    public static decimal? OverSubsets(Problem problem)
    {
        var (jobs, after, _) = Masks(problem);
        decimal? Without(int mask)
        {
            var gone = jobs.Where((_, j) => (mask >> j & 1) != 0).ToArray();
            if (Enumerable.Range(0, jobs.Length).Any(j => (mask >> j & 1) == 0 ? (after[j] & mask) != 0 : jobs[j].Prices?.Skip is null))
            {
                return null;
            }

            var rest = gone.Length == jobs.Length ? null : problem.WithoutJobs(gone.Select(job => job.Id));
            var compulsory = rest?.WithJobs(
                rest.Jobs.Select(job => job.Prices is null ? job : job.WithPrices(job.Prices with { Skip = null })));
            return gone.Sum(job => job.Prices!.Skip) + (compulsory is null ? 0 : Optimum(compulsory));
        }

        return Enumerable.Range(0, 1 << jobs.Length).Min(Without);
    }

    /// <summary>
    /// Tries, at every whole time, to idle or to begin any job with its set-up. It covers every problem without
    /// preemption.
    /// </summary>
    public static decimal? OverStarts(Problem problem)
    {
        var (jobs, after, courses) = Masks(problem);
        var lags = problem.Lags.Select(
            lag => (From: Index(jobs, lag.From), To: Index(jobs, lag.To), Length: (int)lag.Duration)).ToArray();
        var lastDate = LastDate(problem);
        var longestSetup = problem.Setups.Select(setup => setup.Duration).DefaultIfEmpty().Max();
        var horizon = lastDate + jobs.Sum(job => job.Duration + longestSetup) + lags.Sum(lag => lag.Length);
        var known = new Dictionary<(int, int, string?, string), decimal?>();

        // `waits` holds, for each job, how much longer its lags hold it back.
        decimal? Best(int time, int done, string? family, int[] waits)
        {
            if (done == (1 << jobs.Length) - 1 || time > horizon)
            {
                return time > horizon ? null : Nothing(problem);
            }

            var state = (time, done, family, string.Concat(waits.Select(wait => (char)wait)));
            if (known.TryGetValue(state, out var best))
            {
                return best;
            }

            int[] Later(int by) => [.. waits.Select(wait => Math.Max(0, wait - by))];
            best = Rate(problem, courses, done, done) + Best(time + 1, done, family, Later(1));
            foreach (var j in Enumerable.Range(0, jobs.Length).Where(j => (done >> j & 1) == 0 && (after[j] & ~done) == 0))
            {
                var row = SetupRow(problem, family, jobs[j].Family);
                var setup = (int)(row?.Duration ?? 0);
                var (start, end) = (time + setup, time + setup + (int)jobs[j].Duration);
                if (start < jobs[j].Release || setup < waits[j] || end > jobs[j].Deadline
                    || (end > time && problem.Unavailable.Any(pause => time < pause.To && pause.From < end)))
                {
                    continue;
                }

                var next = Later(end - time);
                foreach (var lag in lags.Where(lag => lag.From == j))
                {
                    next[lag.To] = Math.Max(next[lag.To], lag.Length);
                }

                if (Best(end, done | (1 << j), jobs[j].Family ?? family, next) is { } rest)
                {
                    var open = (setup * Rate(problem, courses, done, done))
                        + (jobs[j].Duration * Rate(problem, courses, done | (1 << j), done));
                    var cost = open + (problem.Objective == Objective.TotalCost ? row?.Price ?? 0 : 0)
                        + Join(problem, jobs[j], end, rest);
                    best = best < cost ? best : cost;
                }
            }

            return known[state] = best;
        }

        return Best(0, 0, problem.InitialFamily, new int[jobs.Length]);
    }

    /// <summary>Tries every next job after every set of jobs, without idling; for up to about 16 jobs.</summary>
    public static decimal OverOrders(Problem problem)
    {
        var (jobs, after, courses) = Masks(problem);
        var known = new Dictionary<int, decimal>();

        decimal Best(int done, decimal time) =>
            done == (1 << jobs.Length) - 1 ? Nothing(problem)
            : known.TryGetValue(done, out var cost) ? cost
            : known[done] = Enumerable.Range(0, jobs.Length).Where(
                j => (done >> j & 1) == 0 && (after[j] & ~done) == 0).Min(j =>
                (jobs[j].Duration * Rate(problem, courses, done | (1 << j), done))
                + Join(problem, jobs[j], time + jobs[j].Duration, Best(done | (1 << j), time + jobs[j].Duration)));

        return Best(0, 0);
    }

    /// <summary>Tries every use of every unit of time, idling included.</summary>
    public static decimal? OverSlots(Problem problem)
    {
        var (jobs, after, courses) = Masks(problem);
        var repeats = problem.Unavailable.Any(pause => pause.Every is not null) ? 2 : 1;
        var horizon = (int)((repeats * jobs.Sum(job => job.Duration)) + LastDate(problem));
        var known = new Dictionary<(int, int, UInt128), decimal?>();

        // `worked` holds a byte for each job.
        decimal? Best(int time, int done, UInt128 worked)
        {
            if (done == (1 << jobs.Length) - 1 || time > horizon)
            {
                return time > horizon ? null : Nothing(problem);
            }

            if (known.TryGetValue((time, done, worked), out var best))
            {
                return best;
            }

            int Worked(int j) => (int)((worked >> (8 * j)) & 255);
            var begun = done | Enumerable.Range(0, jobs.Length).Where(j => Worked(j) > 0).Sum(j => 1 << j);
            best = Rate(problem, courses, begun, done) + Best(time + 1, done, worked);
            foreach (var j in Enumerable.Range(0, jobs.Length).Where(j => (done >> j & 1) == 0 && (after[j] & ~done) == 0 && jobs[j].Release <= time))
            {
                var length = problem.Preemptive ? Math.Min(1, (int)jobs[j].Duration) : (int)jobs[j].Duration;
                var (end, ends) = (time + length, Worked(j) + length == jobs[j].Duration);
                if (!(end > jobs[j].Deadline) && (length == 0 || !CalendarOracle.Meets(problem.Unavailable, time, end))
                    && Best(end, ends ? done | (1 << j) : done, worked + ((UInt128)length << (8 * j))) is { } rest)
                {
                    var cost = (length * Rate(problem, courses, begun | (1 << j), done))
                        + (ends ? Join(problem, jobs[j], end, rest) : rest);
                    best = best < cost ? best : cost;
                }
            }

            return known[(time, done, worked)] = best;
        }

        return Best(0, 0, 0);
    }

    private static bool IsSmallAndWhole(Problem problem) =>
        problem.Jobs.All(job => job.Duration % 1 == 0)
            && problem.Jobs.Aggregate(1.0, (states, job) => states * (double)(job.Duration + 1)) <= 200;

    internal static (Job[] Jobs, int[] After, int[] Courses) Masks(Problem problem)
    {
        var jobs = problem.Jobs.ToArray();
        int Mask(IEnumerable<string> ids) => ids.Aggregate(0, (mask, id) => mask | (1 << Index(jobs, id)));
        int Before(Job job) =>
            Mask(job.After.Concat(problem.Lags.Where(lag => lag.To == job.Id).Select(lag => lag.From)));
        return (jobs, [.. jobs.Select(Before)], [.. problem.Courses.Select(course => Mask(course.Jobs))]);
    }

    private static int Index(Job[] jobs, string id) => Array.FindIndex(jobs, job => job.Id == id);

    internal static decimal LastDate(Problem problem) => problem.Unavailable.Select(pause => pause.To)
        .Concat(problem.Jobs.Select(job => Math.Max(job.Release, job.Prices?.Earliness > 0 ? job.Due!.Value : 0)))
        .Max();

    internal static Setup? SetupRow(Problem problem, string? current, string? next)
    {
        Setup? Row(string? from) => problem.Setups.FirstOrDefault(row => row.From == from && row.To == next);
        return Row(current) ?? (current == next ? null : Row(null));
    }

    internal static decimal Nothing(Problem problem) =>
        problem.Objective == Objective.MaxLateness ? decimal.MinValue : 0;

    // The cost of a unit of time: the weight of the courses that have begun and not ended.
    private static decimal Rate(Problem problem, int[] courses, int begun, int done) =>
        problem.Objective is not (Objective.CourseDuration or Objective.TotalCost) ? 0
            : (problem.Objective == Objective.TotalCost ? problem.MakespanPrice : 0)
                + Enumerable.Range(0, courses.Length).Where(c => (courses[c] & begun) != 0 && (courses[c] & ~done) != 0)
                    .Sum(c => problem.Courses[c].Weight);

    internal static decimal Join(Problem problem, Job job, decimal end, decimal rest) => problem.Objective switch
    {
        Objective.WeightedCompletion => rest + (job.Weight * end),
        Objective.LateJobs when end > job.Due => rest + job.Weight,
        Objective.WeightedTardiness when end > job.Due => rest + (job.Weight * (end - job.Due.Value)),
        Objective.MaxLateness when job.Due is { } due => Math.Max(rest, end - due),
        Objective.Makespan => Math.Max(rest, end),
        Objective.TotalCost when job.Prices is { } price => rest + (price.Delay * end)
            + (end > job.Due ? price.Late + (price.Tardiness * (end - job.Due.Value)) : price.Earliness * (job.Due - end ?? 0))
            + price.Tiers.Sum(tier => end > tier.After ? tier.Fee + (tier.Rate * (end - tier.After)) : 0),
        _ => rest,
    };
}
