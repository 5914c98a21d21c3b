using System.Numerics;

namespace OneMachine.Precedence;

/// <summary>An instance as a linear cost in the jobs' ends, under its precedence and some <see cref="Row"/>s.</summary>
internal sealed class LinearCosts
{
    // Scaled weights and multipliers together stay below this, and multipliers have so many times the room of the
    // weights.
    private const long MostWeight = 1L << 61, Headroom = 1024;

    // Rounding a multiplier moves the bound by at most the horizon over the scale, so by less than one part in this of
    // a unit.
    private const long Precision = 256;

    /// <param name="instance">An instance without pauses, set-ups or preemption.</param>
    /// <param name="weight">The cost of a unit of each job's end. No final set of jobs has a negative total.</param>
    /// <param name="constant">The rest of the cost.</param>
    /// <param name="dueDates">Rows with a rate, whose excess is part of the cost.</param>
    public LinearCosts(Instance instance, ImmutableArray<long> weight, Int128 constant, ImmutableArray<Row> dueDates)
    {
        Instance = instance.Features.IsWithin(BranchAndPrice.Handled) ? instance.Assume<Compulsory>()
            : throw new ArgumentException($"No row stands for {instance.Features}.", nameof(instance));
        (Weight, Constant) = (weight, constant);
        var horizon = instance.Horizon();
        Rows = [.. dueDates, .. Row.Constraints(instance)];
        RowsOf = Positions.Transposed(instance.Count, ImmutableArray.CreateRange(Rows, row => row.Jobs));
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
        var dates = Rows.Where(row => row.Rate is not null || row.Pushed != Row.None || WaitingCanPay)
            .Select(row => row.Limit);
        Step = Math.BigMul(Divisors.Common(rates), Divisors.Common(instance.Duration.Concat(dates)));
    }

    public Compulsory Instance { get; }

    public ImmutableArray<long> Weight { get; }

    public Int128 Constant { get; }

    public ImmutableArray<Row> Rows { get; }

    /// <summary>The numbers of the rows that each job is in.</summary>
    public ImmutableArray<ImmutableArray<int>> RowsOf { get; }

    /// <summary>
    /// The jobs in rows and, where waiting can pay, all with a weight. Once all others are placed among them, an order
    /// is easy to finish.
    /// </summary>
    public ImmutableArray<int> Anchors { get; }

    /// <summary>Some best schedule of any stricter order waits no longer than this in all.</summary>
    public long MostIdleTime { get; }

    /// <summary>
    /// Whether an order may cost less than when each job runs as early as it can: a job of negative weight may wait for
    /// a later one.
    /// </summary>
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

    /// <summary>Weighted completion or tardiness. A job that cannot be early has a linear cost.</summary>
    public static LinearCosts Of(Hinged instance)
    {
        long Weight(int job) => Row.CanBeEarly(instance, job) ? 0 : instance.Weight[job];
        var constant = -Exact.Sum(instance.Count, job => Math.BigMul(Weight(job), instance.Due[job]));
        return new(instance, [.. instance.Jobs.Select(Weight)], constant, [.. Row.DueDates(instance)]);
    }

    /// <summary>The scaled weights. A multiplier adds to the job that is pulled, and takes from the other.</summary>
    public ImmutableArray<long> Shifted(ImmutableArray<long> multipliers) =>
        ImmutableArray.CreateRange(Positions.Identity(Weight.Length), job =>
        {
            var shifted = Scale * Weight[job];
            foreach (var row in RowsOf[job])
            {
                shifted += Rows[row].Pulled == job ? multipliers[row] : -multipliers[row];
            }

            return shifted;
        });

    /// <summary>Whether an order keeps to every row without a wait, and costs less than a cutoff.</summary>
    public bool IsScheduleBelow(Column order, Int128 cutoff) =>
        Constant + order.Cost < cutoff && Rows.All(row => row.Excess(order.End) <= 0);

    /// <summary>The least cost that is of no interest, given the best schedule if there is one.</summary>
    public Int128 ToBeat(Plan? best) => Int128.Min(Ceiling, best?.Cost ?? Ceiling);

    /// <summary>The scaled multiplier nearest to a proposal, among those that give a true bound.</summary>
    public long Multiplier(int row, double proposal) =>
        Math.Clamp((long)Math.Round(proposal * Scale), 0, MostMultiplierOf(row));

    /// <summary>The greatest scaled multiplier of a row. That of a due date must not exceed its rate.</summary>
    public long MostMultiplierOf(int row) =>
        Rows[row].Rate is { } rate ? Math.Min(MostMultiplier, rate * Scale) : MostMultiplier;

    /// <summary>The least cost that a scaled bound on its linear part leaves possible.</summary>
    public Int128 AtLeast(Int128 scaled) => Constant + (Exact.Ceiling(Exact.Ceiling(scaled, Scale), Step) * Step);
}
