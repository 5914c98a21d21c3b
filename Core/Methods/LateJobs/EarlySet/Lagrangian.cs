namespace OneMachine.Supporting;

/// <summary>
/// A bound on a <see cref="Knapsack"/> that is true for any multipliers, with the gains from which reduced costs
/// follow. O(variables).
/// </summary>
/// <remarks>
/// Time has a price that never rises from item to item, and an item that is taken pays a share towards each task that
/// it needs. Each item and each task then chooses alone. A selection weighs exactly the bound less the reduced costs of
/// its choices and of the time that it leaves unused. The multipliers are rounded to a fixed point, and all that
/// follows is exact.
/// </remarks>
internal sealed class Lagrangian
{
    // In fixed point the total weight is below 2^92, and no share or priced time is above 2^100. So the sums over 2^25
    // variables fit.
    private const int WeightBits = 92, TermBits = 100;

    private readonly int fractionBits;
    private readonly ImmutableArray<Int128> price, gain, share, sharesFrom, bestFrom, bestUpTo;

    /// <summary>
    /// The bound from proposed multipliers, in weight for each unit of time at an item and in weight for a need.
    /// </summary>
    public Lagrangian(Knapsack knapsack, Func<int, double> proposedPrice, Func<int, double> proposedShare)
    {
        var (items, needs) = (knapsack.Items, knapsack.Needs);
        var forwards = Enumerable.Range(0, needs.Length);
        var backwards = forwards.Select(at => needs.Length - 1 - at);
        Knapsack = knapsack;
        fractionBits = WeightBits - 1 - (int)long.Log2(knapsack.Settled.Weight + knapsack.TotalWeight + 1);

        long LongestTime(int item) => knapsack.NeedsOf(item)
            .Aggregate(Math.Max(items[item].Due, items[item].Duration), (most, need) => Math.Max(most, need.Duration));
        Int128 Proposed(int item) => Rounded(proposedPrice(item), LongestTime(item));
        price = Tabulation.InOrder<Int128>(items.Length + 1, Enumerable.Range(0, items.Length), (priceAt, item) =>
            item == 0 ? Proposed(item) : Int128.Min(Proposed(item), priceAt(item - 1)));
        share = ImmutableArray.CreateRange(needs, need => Rounded(proposedShare(need.Number), 1));
        Int128 OwnGain(Item item, int at) => Scaled(item.Weight) - (price[at] * item.Duration);
        gain = [.. items.Select((item, at) =>
            knapsack.NeedsOf(at).Aggregate(OwnGain(item, at), (left, need) => left - Share(need)))];

        sharesFrom = Tabulation.InOrder<Int128>(needs.Length, backwards, (from, at) =>
            share[at] + (needs[at].IsLast ? 0 : from(needs[at].Next)));
        bestFrom = Tabulation.InOrder<Int128>(needs.Length, backwards, (from, at) =>
            Int128.Max(Gain(needs[at]), needs[at].IsLast ? 0 : from(needs[at].Next)));
        bestUpTo = Tabulation.InOrder<Int128>(needs.Length, forwards, (upTo, at) =>
            needs[at].IsFirst ? Gain(needs[at]) : Int128.Max(Gain(needs[at]), upTo(needs[at].Previous)));

        var worthOfTime = Exact.Sum(items.Length, item => PriceDrop(item) * items[item].Due);
        var worthOfItems = Exact.Sum(items.Length, item => gain[item] + LossIfTaken(item));
        var worthOfTasks = Exact.Sum(needs.Length, at => needs[at].IsFirst ? bestFrom[at] : 0);
        Bound = Scaled(knapsack.Settled.Weight) + worthOfTime + worthOfItems + worthOfTasks;
    }

    public Knapsack Knapsack { get; }

    /// <summary>The bound in fixed point, with the weight of the settled jobs.</summary>
    public Int128 Bound { get; }

    public double Estimate => AsWeight(Bound);

    /// <summary>A number in fixed point as a weight, roughly; it only guides the search.</summary>
    public double AsWeight(Int128 amount) => Math.ScaleB((double)amount, -fractionBits);

    /// <summary>The most that a selection can weigh once it has lost so much; −1 if there is none.</summary>
    public long MostWeight(Int128 loss) =>
        (long)Int128.Clamp((Bound - loss) >> fractionBits, -1, Knapsack.Settled.Weight + Knapsack.TotalWeight);

    /// <summary>The most that a selection may lose and still have some weight.</summary>
    public Int128 Slack(long weight) =>
        Bound - Scaled(Math.Min(weight, Knapsack.Settled.Weight + Knapsack.TotalWeight + 1));

    /// <summary>The price of a unit of time at an item; 0 after the last.</summary>
    public Int128 Price(int item) => price[item];

    /// <summary>
    /// The multiplier of an item's due date: what each unit of time that is left unused by then loses.
    /// </summary>
    public Int128 PriceDrop(int item) => price[item] - price[item + 1];

    public Int128 Share(Need need) => share[need.Number];

    public Int128 LossIfTaken(int item) => Knapsack.Items[item].IsForced ? 0 : Int128.Max(0, -gain[item]);

    public Int128 LossIfSkipped(int item) => Int128.Max(0, gain[item]);

    /// <summary>What a task gains by being done at this need: the shares from here on, less its time.</summary>
    public Int128 Gain(Need need) => sharesFrom[need.Number] - (price[need.Item] * need.Duration);

    /// <summary>The most that a task gains by being done at this need, at a later one or never.</summary>
    public Int128 BestFrom(Need need) => bestFrom[need.Number];

    /// <summary>The most that a task gains by being done after this need or never.</summary>
    public Int128 BestAfter(Need need) => need.IsLast ? 0 : bestFrom[need.Next];

    /// <summary>The most that a task gains by being done at this need or at an earlier one.</summary>
    public Int128 BestUpTo(Need need) => bestUpTo[need.Number];

    /// <summary>The shares that a task is paid at this need and at its later ones.</summary>
    public Int128 SharesFrom(Need need) => sharesFrom[need.Number];

    private Int128 Scaled(long weight) => (Int128)weight << fractionBits;

    // A multiplier in fixed point, small enough to be multiplied by a factor.
    private Int128 Rounded(double multiplier, long factor) =>
        multiplier > 0
            ? (Int128)Math.Min(Math.ScaleB(multiplier, fractionBits), Math.ScaleB(1, TermBits) / Math.Max(1, factor))
            : 0;
}
