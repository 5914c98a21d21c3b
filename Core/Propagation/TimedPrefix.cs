namespace OneMachine.Propagation;

/// <summary>Some jobs in a fixed order without preemption or lags, and their least cost as a function of when the last of them ends.</summary>
/// <param name="From">The earliest end.</param>
/// <param name="To">The latest end worth considering. It is later only for courses, where ending later can spare a wait that costs more.</param>
/// <param name="Cost">The cost on ending at <paramref name="From"/>.</param>
/// <param name="Slope">What each unit of delay adds, up to <paramref name="To"/>.</param>
/// <param name="Job">The last job.</param>
/// <param name="Before">The jobs before it; null for the empty prefix.</param>
internal sealed record TimedPrefix(long From, long To, Int128 Cost, long Slope, int Job, TimedPrefix? Before)
{
    /// <summary>The family that the machine is left set for.</summary>
    public int Family { get; init; } = SetupTable.NoFamily;

    public static TimedPrefix Empty(Instance instance) =>
        new(0, 0, instance.Objective == Objective.MaxLateness ? long.MinValue : 0, 0, -1, null) { Family = instance.Setups.Initial };

    /// <summary>The prefixes that no other beats at every time, when waiting costs <paramref name="rate"/>. The earlier of two equals stays.</summary>
    public static ImmutableArray<TimedPrefix> Undominated(IEnumerable<TimedPrefix> prefixes, long rate) =>
        Pareto.Front(prefixes, (one, other) => one.Beats(other, rate));

    /// <summary>The ways of running a job next that meet its deadline: just the earliest, unless courses are open after it.</summary>
    public IEnumerable<TimedPrefix> Then(Instance instance, int job, Rates rates, long horizon)
    {
        // The set-up and the job are one block, and the times below are its start.
        var (setup, pauses) = (instance.Setups.Before(Family, job), instance.Pauses);
        var length = setup + instance.Duration[job];
        var latest = Math.Min(horizon, instance.Deadline[job]) - length;
        Int128 CostFrom(long first) => instance.Objective == Objective.MaxLateness ? Int128.Max(Cost, instance.CostAt(job, first + length))
            : CostAt(first, rates.Before) + Math.BigMul(rates.Before, setup) + Math.BigMul(rates.During, instance.Duration[job])
                + instance.CostAt(job, first + length);
        var family = instance.Setups.After(Family, job);
        TimedPrefix Starting(long first, long last, long slope) =>
            new(first + length, (slope < rates.After ? last : first) + length, CostFrom(first), slope, job, this) { Family = family };

        for (var first = Timing.EarliestFit(pauses, Math.Max(From, instance.Release[job] - setup), length); first <= latest;)
        {
            var last = length == 0 || rates.After == 0 ? latest : Math.Min(latest, NextPause(pauses, first) - length);
            if (first < To)
            {
                yield return Starting(first, Math.Min(last, To), Slope);
            }

            if (first >= To || (last > To && rates.Before < rates.After))
            {
                yield return Starting(Math.Max(first, To), last, rates.Before);
            }

            first = last < To || rates.Before < rates.After ? Timing.EarliestFit(pauses, last + 1, length) : long.MaxValue;
        }
    }

    /// <summary>The schedule of a prefix that holds every job.</summary>
    public Plan ToPlan(Instance instance)
    {
        var (runs, end) = (ImmutableStack<Run>.Empty, From);
        for (var prefix = this; prefix.Before is { } before; prefix = before)
        {
            runs = runs.Push(new(prefix.Job, end - instance.Duration[prefix.Job], end));
            end = Math.Min(runs.Peek().Start - instance.Setups.Before(before.Family, prefix.Job), before.To);
        }

        return Plan.Of(instance, runs);
    }

    private static long NextPause(ImmutableArray<Period> pauses, long time)
    {
        var next = Period.FirstEndingAfter(pauses, time);
        return next < pauses.Length ? pauses[next].From : Instance.Never;
    }

    private Int128 CostAt(long time, long rate) =>
        rate == 0 ? Cost : Cost + Math.BigMul(Slope, Math.Min(time, To) - From) + Math.BigMul(rate, Math.Max(0, time - To));

    // This cost is convex in time and the other is straight between its two corners, past which it rises at the steepest slope.
    private bool Beats(TimedPrefix other, long rate) =>
        Family == other.Family && From <= other.From && CostAt(other.From, rate) <= other.Cost
        && CostAt(other.To, rate) <= other.CostAt(other.To, rate);
}

/// <summary>The total weight of the courses that are open just before a job, while it runs, and just after it.</summary>
internal readonly record struct Rates(long Before, long During, long After);
