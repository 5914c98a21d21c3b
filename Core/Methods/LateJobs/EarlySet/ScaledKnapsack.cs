namespace OneMachine.Supporting;

/// <summary>
/// A <see cref="Knapsack"/>'s linear relaxation in units of its mean duration and weight, with a step size for each row
/// and column.
/// </summary>
/// <remarks>
/// A point lists the variables; the price of time at each item; for each need, the multiplier of "item ≤ need", which
/// is its share; and for each need, that of "previous need ≤ need". Holding prices that never rise, in place of the due
/// dates' own multipliers, keeps the matrix sparse.
/// </remarks>
internal sealed class ScaledKnapsack
{
    /// <summary>How much longer the primal steps are than the dual ones.</summary>
    public const double Balance = 2;

    // It keeps the step finite for an item that takes no time.
    private const double LeastNorm = 1e-3;

    // An item with more needs than this has their rows scaled down, since each of its shares is small.
    private const double UsualNeeds = 2;

    private readonly double timeUnit;

    public ScaledKnapsack(Knapsack knapsack)
    {
        var (items, needs) = (knapsack.Items, knapsack.Needs);
        var work = items.Sum(item => item.Duration) + needs.Sum(need => need.IsLast ? need.Duration : 0);
        Knapsack = knapsack;
        timeUnit = (work + 1.0) / (items.Length + knapsack.Tasks + 1);

        int NeedCount(int item) => knapsack.FirstNeed[item + 1] - knapsack.FirstNeed[item];
        double Length(long duration) => duration / timeUnit;
        double RowScale(int item) => UsualNeeds / Math.Max(UsualNeeds, NeedCount(item));
        double ItemStep(Item item, int at) =>
            item.IsForced ? 0 : Balance / (Length(item.Duration) + LeastNorm + (NeedCount(at) * RowScale(at)));
        double NeedStep(Need need)
        {
            var inOwnRows = RowScale(need.Item) + Length(need.Duration);
            var inNextRows = need.IsLast ? 0 : 1 + Length(need.Duration);
            return Balance / (inOwnRows + inNextRows + (need.IsFirst ? 0 : 1));
        }

        double Norm(Item item, int at) =>
            knapsack.NeedsOf(at).Aggregate(
                Length(item.Duration) + LeastNorm,
                (sum, need) => sum + (Length(need.Duration) * (need.IsFirst ? 1 : 2)));

        Size = [.. items.Select(item => Length(item.Duration)), .. needs.Select(need => Length(need.Duration))];
        PrimalStep = [.. items.Select(ItemStep), .. needs.Select(NeedStep)];
        Weight = ImmutableArray.CreateRange(items, item => item.Weight / knapsack.MeanWeight);
        Room = [.. items.Select((item, at) => Length(item.Due - (at == 0 ? 0 : items[at - 1].Due)))];
        RowNorm = [.. items.Select(Norm)];
        ShareStep = [.. Enumerable.Range(0, items.Length).Select(item => RowScale(item) / (2 * Balance))];
    }

    public Knapsack Knapsack { get; }

    /// <summary>For each variable, its duration.</summary>
    public ImmutableArray<double> Size { get; }

    /// <summary>For each variable, its step size; 0 for a forced item.</summary>
    public ImmutableArray<double> PrimalStep { get; }

    /// <summary>For each item, its weight.</summary>
    public ImmutableArray<double> Weight { get; }

    /// <summary>For each item, the time since the previous due date.</summary>
    public ImmutableArray<double> Room { get; }

    /// <summary>For each item, the norm of the row that its price belongs to.</summary>
    public ImmutableArray<double> RowNorm { get; }

    /// <summary>For each item, the step size of its shares.</summary>
    public ImmutableArray<double> ShareStep { get; }

    /// <summary>The point where the forced items are 1 and all else is 0.</summary>
    public ImmutableArray<double> Start =>
    [
        .. Knapsack.Items.Select(item => item.IsForced ? 1.0 : 0),
        .. new double[Knapsack.Variables + (2 * Knapsack.Needs.Length)],
    ];

    /// <summary>The bound that a point's multipliers give.</summary>
    public Lagrangian BoundAt(ImmutableArray<double> point) => new(
        Knapsack,
        item => point[Knapsack.Variables + item] * Knapsack.MeanWeight / timeUnit,
        need => point[Knapsack.Variables + Knapsack.Items.Length + need] * Knapsack.MeanWeight);
}
