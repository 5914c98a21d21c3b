using System.Numerics;

namespace OneMachine.Precedence;

/// <summary>A date or a lag as a linear constraint: the end of one job, less the end of another, is at most a limit.</summary>
/// <param name="Pulled">The job that must end early enough, or <see cref="None"/>.</param>
/// <param name="Pushed">The job that must end late enough, or <see cref="None"/>.</param>
/// <param name="Limit">The most that the difference may be.</param>
/// <param name="Rate">What each unit of excess costs, for a due date; null where none is allowed.</param>
internal sealed record Row(int Pulled, int Pushed, long Limit, long? Rate = null)
{
    public const int None = -1;

    public IEnumerable<int> Jobs => Pulled == None ? [Pushed] : Pushed == None ? [Pulled] : [Pulled, Pushed];

    /// <summary>The difference of the two ends.</summary>
    public long Difference(ImmutableArray<long> end) => (Pulled == None ? 0 : end[Pulled]) - (Pushed == None ? 0 : end[Pushed]);
}

/// <summary>An instance as a linear cost in the jobs' ends, under its precedence and some <see cref="Row"/>s.</summary>
internal sealed class LinearCosts
{
    // Scaled weights and multipliers together stay below this, and multipliers have so many times the room of the weights.
    private const long MostWeight = 1L << 61, Headroom = 1024;

    // Rounding a multiplier moves the bound by at most the horizon over the scale, so by less than one part in this of a unit.
    private const long Precision = 256;

    /// <param name="instance">An instance without pauses, set-ups or preemption.</param>
    /// <param name="weight">What a unit of each job's end costs. No set of jobs that holds its members' successors may have a negative total.</param>
    /// <param name="constant">The rest of the cost.</param>
    /// <param name="dueDates">Rows with a rate, whose excess is part of the cost.</param>
    public LinearCosts(Instance instance, ImmutableArray<long> weight, Int128 constant, ImmutableArray<Row> dueDates)
    {
        (Instance, Weight, Constant) = (instance, weight, constant);
        var horizon = instance.Horizon();
        Rows = [.. dueDates, .. Constraints(instance)];
        RowsOf = Positions.Transposed(instance.Count, ImmutableArray.CreateRange(Rows, row => row.Jobs.ToImmutableArray()));
        MostIdleTime = horizon - instance.Duration.Sum();
        WaitingCanPay = MostIdleTime > 0 && weight.Any(rate => rate < 0);
        Anchors = [.. instance.Jobs.Where(job => !RowsOf[job].IsEmpty || (WaitingCanPay && weight[job] != 0))];
        Ceiling = instance.Costs.Total(job => instance.CostAt(job, horizon), _ => horizon) + 1;

        ImmutableArray<long> rates = [.. weight.Select(Math.Abs), .. dueDates.Select(row => row.Rate!.Value)];
        var total = Math.Max(1, rates.Sum());
        var wanted = (long)Int128.Min(Math.BigMul(Precision, horizon), MostWeight / Headroom / total);
        Scale = 1L << BitOperations.Log2((ulong)wanted);
        MostMultiplier = Math.Max(0, MostWeight - (Scale * total)) / Math.Max(1, 2 * Rows.Length);
        TypicalTime = Math.Max(1, instance.Duration.Average());
        TypicalWeight = (double)total / Math.Max(1, rates.Count(rate => rate > 0));

        // Only a course can gain by starting as late as a deadline allows.
        var dates = Rows.Where(row => row.Rate is not null || row.Pushed != Row.None || WaitingCanPay).Select(row => row.Limit);
        Step = Math.BigMul(Divisors.Common(rates), Divisors.Common(instance.Duration.Concat(dates)));
    }

    public Instance Instance { get; }

    public ImmutableArray<long> Weight { get; }

    public Int128 Constant { get; }

    public ImmutableArray<Row> Rows { get; }

    /// <summary>The numbers of the rows that each job is in.</summary>
    public ImmutableArray<ImmutableArray<int>> RowsOf { get; }

    /// <summary>The jobs in rows and, where waiting can pay, all with a weight. Once all others are placed among them, an order is easy to finish.</summary>
    public ImmutableArray<int> Anchors { get; }

    /// <summary>Some best schedule of any stricter order waits no longer than this in all.</summary>
    public long MostIdleTime { get; }

    /// <summary>Whether an order may cost less than when each job runs as early as it can: a job of negative weight may wait for a later one.</summary>
    public bool WaitingCanPay { get; }

    /// <summary>More than such a schedule can cost.</summary>
    public Int128 Ceiling { get; }

    /// <summary>Multipliers are whole multiples of one over this.</summary>
    public long Scale { get; }

    /// <summary>The greatest scaled multiplier with which the arithmetic stays exact.</summary>
    public long MostMultiplier { get; }

    /// <summary>The mean size of the weights that are not 0.</summary>
    public double TypicalWeight { get; }

    /// <summary>The mean duration, or 1 if that is more.</summary>
    public double TypicalTime { get; }

    /// <summary>The cost of such a schedule, less the constant, is a multiple of this.</summary>
    public Int128 Step { get; }

    /// <summary>Weighted completion or tardiness. A job that cannot be early has a plain weight.</summary>
    public static LinearCosts Of(Instance instance)
    {
        ImmutableArray<long> weight = [.. instance.Jobs.Select(job => CanBeEarly(instance, job) ? 0 : instance.Weight[job])];
        var constant = -Exact.Sum(instance.Count, job => Math.BigMul(weight[job], Due(instance, job)));
        return new(instance, weight, constant, [.. DueDates(instance)]);
    }

    /// <summary>A row for each due date at which the cost of a job begins to grow.</summary>
    public static IEnumerable<Row> DueDates(Instance instance)
    {
        var horizon = instance.Horizon();
        return from job in instance.Jobs
               where CanBeEarly(instance, job) && instance.Due[job] < horizon && instance.Weight[job] > 0
               select new Row(job, Row.None, instance.Due[job], instance.Weight[job]);
    }

    /// <summary>A row for each deadline that can be missed, each release and each lag.</summary>
    public static IEnumerable<Row> Constraints(Instance instance)
    {
        var horizon = instance.Horizon();
        return instance.Jobs.Where(job => instance.Deadline[job] < horizon).Select(job => new Row(job, Row.None, instance.Deadline[job]))
            .Concat(instance.Jobs.Where(job => instance.Release[job] > 0)
                .Select(job => new Row(Row.None, job, -(instance.Release[job] + instance.Duration[job]))))
            .Concat(instance.Lags.All.Select(lag => new Row(lag.From, lag.To, -(lag.Length + instance.Duration[lag.To]))));
    }

    /// <summary>The scaled weights, with each row's multiplier added to the job that it pulls and taken from the one that it pushes.</summary>
    public ImmutableArray<long> Shifted(ImmutableArray<long> multipliers) => ImmutableArray.CreateRange(Positions.Identity(Weight.Length), job =>
    {
        var shifted = Scale * Weight[job];
        foreach (var row in RowsOf[job])
        {
            shifted += Rows[row].Pulled == job ? multipliers[row] : -multipliers[row];
        }

        return shifted;
    });

    /// <summary>Whether an order keeps to every row without a wait, and costs less than a cutoff.</summary>
    public bool IsScheduleBelow(Column order, Int128 cutoff) => Constant + order.Cost < cutoff && Rows.All(row => row.Difference(order.End) <= row.Limit);

    /// <summary>The scaled multiplier nearest to a proposal, among those that give a true bound.</summary>
    public long Multiplier(int row, double proposal) => Math.Clamp((long)Math.Round(proposal * Scale), 0, MostMultiplierOf(row));

    /// <summary>The greatest scaled multiplier of a row. That of a due date must not exceed its rate.</summary>
    public long MostMultiplierOf(int row) => Rows[row].Rate is { } rate ? Math.Min(MostMultiplier, rate * Scale) : MostMultiplier;

    /// <summary>The least cost that a scaled bound on its linear part leaves possible.</summary>
    public Int128 AtLeast(Int128 scaled) => Constant + (Exact.Ceiling(Exact.Ceiling(scaled, Scale), Step) * Step);

    private static long Due(Instance instance, int job) => instance.Objective == Objective.WeightedTardiness ? instance.Due[job] : 0;

    private static bool CanBeEarly(Instance instance, int job) => Due(instance, job) > instance.Release[job] + instance.Duration[job];
}
