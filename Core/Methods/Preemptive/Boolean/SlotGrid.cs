namespace OneMachine.Preemptive;

/// <summary>
/// Cuts equal jobs into parts, and the time in which the machine is busy into as many slots. Idle time and pauses get
/// no slot.
/// </summary>
/// <remarks>
/// It takes O(n log n) to lay out, whatever the size of the model, so <see cref="Size"/> can be checked before
/// <see cref="Cells"/> is built.
/// </remarks>
internal sealed class SlotGrid
{
    private readonly WorkingTime calendar;
    private readonly Cuts cuts;
    private readonly ImmutableArray<PeriodLayout> periodOf;

    private SlotGrid(Weighted instance, Func<long, ImmutableArray<long>, Cuts> cut)
    {
        Instance = instance;
        calendar = new(instance.Pauses);

        // In the list of all jobs by release, a busy period is a run of jobs, each of which brings the same number of
        // slots.
        var arrivals = RatioRule.Arrivals(instance);
        var place = Positions.Of(instance.Count, arrivals);
        PeriodLayout LayoutOf(ImmutableArray<int> jobs) =>
            new(calendar.Worked(instance.Release[jobs[0]]), place[jobs[0]], jobs.Length);
        var byArrival = Windows.BusyPeriods(instance, calendar, arrivals)
            .SelectMany(period => Enumerable.Repeat(LayoutOf(period.Jobs), period.Jobs.Length)).ToImmutableArray();
        periodOf = ImmutableArray.CreateRange(place, at => byArrival[at]);

        // A release's phase is its working time within its busy period, modulo the duration.
        var phases = instance.Jobs.Select(job => Elapsed(job, instance.Release[job]) % Length);
        cuts = cut(Length, [.. phases.Distinct().Order()]);
    }

    public Weighted Instance { get; }

    /// <summary>The number of parts in each job.</summary>
    public long Parts => cuts.Count;

    public long Slots => Parts * Instance.Count;

    /// <summary>The number of cells, which are the model's Boolean variables.</summary>
    public Int128 Size => Exact.Sum(Instance.Count, job => Math.BigMul(Parts, Delays(job)));

    /// <summary>The number of <see cref="FewestCells"/>.</summary>
    public Int128 LeastSize => Exact.Sum(Instance.Count, job => Math.BigMul(Parts, Plateau(job) + 1 ?? Delays(job)));

    private long Length => Instance.Duration[0];

    /// <summary>
    /// The paper's grid: slots of one length, the greatest that divides the duration and the gaps between releases.
    /// </summary>
    public static SlotGrid Even(Weighted instance) => new(instance, (length, phases) =>
    {
        var unit = Divisors.Common(phases.Append(length));
        return new(length / unit, part => part * unit, time => time / unit);
    });

    /// <summary>
    /// Cuts only where a release falls, modulo the duration: at most n parts, however long the jobs are.
    /// </summary>
    /// <remarks>
    /// In a schedule by priorities every job starts, stops and ends a whole number of durations after some release, so
    /// nothing is lost.
    /// </remarks>
    public static SlotGrid Coarse(Weighted instance) => new(instance, (_, phases) =>
        new(
            phases.Length,
            part => phases[(int)part],
            time => Bisection.First(phases.Length, part => phases[part] > time) - 1));

    /// <summary>The first slot that a job may use.</summary>
    public long First(int job) => SlotsBy(job, Instance.Release[job]);

    /// <summary>
    /// How many slots each part of a job may choose from, within its busy period and before its deadline.
    /// </summary>
    public long Delays(int job) => Math.Max(0, SlotsBy(job, Instance.Deadline[job]) - First(job) - Parts + 1);

    /// <summary>
    /// Every cell, in the order that <see cref="Cell"/> describes. Forbidden ones are left out, where the paper gives
    /// them a huge cost.
    /// </summary>
    public ImmutableArray<Cell> Cells() => [.. Instance.Jobs.SelectMany(job => CellsOf(job, (int)Delays(job)))];

    /// <summary>
    /// The same, except that where a job's cost stops rising, one path in the spare slot stands for all its later ends.
    /// </summary>
    /// <remarks>
    /// Such a job may as well take whatever time the others leave. This removes most cells when only being late counts.
    /// </remarks>
    public ImmutableArray<Cell> FewestCells() =>
    [
        .. Instance.Jobs.SelectMany(job =>
            Plateau(job) is { } cheaper
                ? CellsOf(job, cheaper).Concat(SparePath(job, Cost(job, cheaper)))
                : CellsOf(job, (int)Delays(job))),
    ];

    /// <summary>What a job costs if it ends so many slots later than it could.</summary>
    public Int128 Cost(int job, long delay)
    {
        var (jobs, parts) = Math.DivRem(First(job) + Parts + delay, Parts);
        var worked = periodOf[job].Origin + ((jobs - periodOf[job].JobsBefore) * Length) + cuts.Offset(parts);
        return Instance.CostAt(job, calendar.When(worked));
    }

    private IEnumerable<Cell> CellsOf(int job, int delays)
    {
        var (parts, first) = ((int)Parts, (int)First(job));
        for (var offset = 0; offset < Math.Min(parts, delays); offset++)
        {
            for (var start = first + offset; start < first + delays; start += parts)
            {
                for (var part = 0; part < parts; part++)
                {
                    var cost = part == parts - 1 ? Cost(job, start - first) : 0;
                    yield return new(job, start % parts, part, start + part, cost);
                }
            }
        }
    }

    private IEnumerable<Cell> SparePath(int job, Int128 cost) =>
        Enumerable.Range(0, (int)Parts)
            .Select(part => new Cell(job, (int)Parts, part, (int)Slots, part == Parts - 1 ? cost : 0));

    // The delay from which a job costs no more; null if its cost rises to the last, or a deadline keeps it from ending
    // last.
    private int? Plateau(int job)
    {
        var delays = Delays(job);
        var mayEndLast = SlotsBy(job, Instance.Deadline[job]) == SlotsBy(job, OneMachine.Instance.Never);
        if (delays is < 2 or > int.MaxValue || !mayEndLast)
        {
            return null;
        }

        var worst = Cost(job, delays - 1);
        return Cost(job, delays - 2) < worst ? null : Bisection.First((int)delays, delay => Cost(job, delay) == worst);
    }

    // The working time from the start of a job's busy period to a clock time, kept within that period.
    private long Elapsed(int job, long time) =>
        Math.Clamp(calendar.Worked(time) - periodOf[job].Origin, 0, periodOf[job].Jobs * Length);

    private long SlotsBy(int job, long time)
    {
        var (jobs, rest) = Math.DivRem(Elapsed(job, time), Length);
        return ((periodOf[job].JobsBefore + jobs) * Parts) + cuts.Within(rest);
    }

    // A busy period: the working time at which it starts, the number of jobs in earlier ones, and the number of its
    // own.
    private sealed record PeriodLayout(long Origin, int JobsBefore, int Jobs);

    // How one duration is cut: into how many slots, where each starts, and how many end within a time.
    private sealed record Cuts(long Count, Func<long, long> Offset, Func<long, long> Within);
}
