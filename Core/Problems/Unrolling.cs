namespace OneMachine;

/// <summary>Writes out what repeats in a draft, as far as a plan can need it: pauses, absences and time off.</summary>
/// <remarks>
/// After the last date that happens only once, all repeats together form one cycle. A wait of a whole cycle beyond its
/// lags spares nothing, so some best schedule ends by <see cref="End"/>. That becomes every job's deadline.
/// </remarks>
internal sealed class Unrolling
{
    private readonly Draft draft;
    private readonly Scale time;

    public Unrolling(Draft draft, Scale time)
    {
        (this.draft, this.time) = (draft, time);
        var cycles = draft.AllPauses.Select(pause => pause.Every)
            .Concat(draft.PaidCourses.Select(course => course.Period))
            .Append(draft.UsesElapsedTime ? draft.Axis.Cycle().Every : null).OfType<decimal>();
        End = cycles.Any() ? LatestEnd(cycles.Distinct().Aggregate(LeastCommonMultiple)) : null;
    }

    /// <summary>The time up to which it unrolls; null if nothing repeats.</summary>
    public decimal? End { get; }

    /// <summary>How many periods that makes.</summary>
    public decimal Count =>
        draft.AllPauses.Sum(Repeats) + (draft.UsesElapsedTime ? End!.Value / draft.Axis.UnitsPerDay : 0);

    /// <summary>The times of some pauses, in order, with those that touch or overlap merged.</summary>
    public ImmutableArray<Period> Periods(IEnumerable<Pause> pauses) => Period.Union(
        from pause in pauses
        from repeat in Enumerable.Range(0, (int)Repeats(pause))
        let shift = repeat * pause.Every ?? 0
        select new Period(time.ToUnits(pause.From + shift), time.ToUnits(pause.To + shift)));

    /// <summary>
    /// For each job, the times at which it or a course of it is unavailable; empty if there are none.
    /// </summary>
    public ImmutableArray<ImmutableArray<Period>> Absences(IdIndex index)
    {
        var absent = draft.Courses.Where(course => course.Unavailable.Count > 0).ToImmutableArray();
        if (absent.IsEmpty && draft.Jobs.All(job => job.Unavailable.Count == 0))
        {
            return [];
        }

        var coursesOf =
            Positions.Transposed(draft.Jobs.Count, [.. absent.Select(course => index.Find(course.Jobs.Items))]);
        var stated = draft.Jobs.Select(
            (job, j) => job.Unavailable.Concat(coursesOf[j].SelectMany(at => absent[at].Unavailable)).ToValueArray());
        var shared = stated.Distinct().ToImmutableDictionary(pauses => pauses, pauses => Periods(pauses));
        return [.. stated.Select(pauses => shared[pauses])];
    }

    /// <summary>The wall clock; null if nothing is in elapsed time. It sees past the end.</summary>
    /// <remarks>A lag may run on beyond the last job, and so may the last period that a course pays for.</remarks>
    public WallClock? Clock()
    {
        var overruns = draft.Lags.Select(ClockLength).Concat(draft.PaidCourses.Select(course => course.Period ?? 0));
        var beyond = End + overruns.DefaultIfEmpty().Max();
        Break Scaled(TimeOff off) =>
            new(time.ToUnits(off.At), off.Seconds, time.ToUnits(off.Days * draft.Axis.UnitsPerDay));
        return !draft.UsesElapsedTime ? null
            : new(
                [.. draft.Axis.TimeOff().TakeWhile(off => off.At <= beyond).Select(Scaled)],
                draft.Axis.SecondsPerUnit() * time.Unit);
    }

    // A multiple too large to unroll stands for any larger one.
    private static decimal LeastCommonMultiple(decimal one, decimal other)
    {
        static decimal Divisor(decimal a, decimal b) => b == 0 ? a : Divisor(b, a % b);
        var factor = other / Divisor(one, other);
        return factor > Limits.Total / one ? Limits.Total : one * factor;
    }

    private decimal ClockLength(Lag lag) =>
        lag.IsElapsed ? Math.Ceiling(lag.Seconds / draft.Axis.SecondsPerUnit()) : lag.Duration;

    private decimal Repeats(Pause pause) =>
        pause.Every is { } every ? 1 + Math.Max(0, Math.Floor((End!.Value - pause.From) / every)) : 1;

    private decimal LatestEnd(decimal cycle)
    {
        var once = draft.UsesElapsedTime ? Math.Max(draft.LastWait, draft.Axis.Cycle().From) : draft.LastWait;
        var end = once + draft.MostWork + draft.Lags.Sum(ClockLength) + ((draft.Jobs.Count + 1) * cycle);
        return Math.Min(end, draft.Jobs.Max(job => Math.Min(job.Deadline ?? end, draft.Horizon ?? end)));
    }
}
