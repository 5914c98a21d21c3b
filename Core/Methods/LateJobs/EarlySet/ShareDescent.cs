namespace OneMachine.Supporting;

/// <summary>
/// Moves reduced costs to earlier items, so that the dynamic program sees sooner what a choice will lose. O(variables).
/// </summary>
/// <remarks>
/// Many shares give the same bound. This is one pass of block-coordinate descent on them, from the last item to the
/// first: an item pays each task just what it takes to have it done in time, and hands its remaining gain or loss to
/// the tasks that an earlier item may run.
/// </remarks>
internal static class ShareDescent
{
    /// <summary>The bound with the same prices and such shares. It is no higher, but for rounding.</summary>
    public static Lagrangian Of(Lagrangian bound)
    {
        var knapsack = bound.Knapsack;
        double Cost(Need need) => bound.AsWeight(bound.Price(need.Item) * need.Duration);

        ImmutableArray<Payment> Payments(Func<int, ImmutableArray<Payment>> paymentsOf, int at)
        {
            // What a task gains later by being done already: the next share and all that follows it, unless doing it
            // then is cheaper.
            double Later(Need need) => need.IsLast ? 0
                : Math.Min(Cost(knapsack.Needs[need.Next]), PaymentAt(paymentsOf, knapsack, need.Next).WithLater);
            double Sooner(Need need) => bound.AsWeight(bound.BestUpTo(need) - bound.SharesFrom(need));
            double Shortfall(Need need) => Math.Max(0, -(Sooner(need) + Later(need)));

            var item = knapsack.Items[at];
            var needs = knapsack.NeedsOf(at);
            var surplus = item.Weight - bound.AsWeight(bound.Price(at) * item.Duration) - needs.Sum(Shortfall);
            var older = needs.RemoveAll(need => need.IsFirst);
            var olderShortfall = older.Sum(Shortfall);
            double Share(Need need) =>
                item.IsForced ? Cost(need)
                : need.IsFirst ? Shortfall(need)
                : surplus >= 0 ? Shortfall(need) + (surplus / older.Length)
                : olderShortfall + surplus > 0 ? Shortfall(need) * (olderShortfall + surplus) / olderShortfall
                : 0;
            return ImmutableArray.CreateRange(needs, need => new Payment(Share(need), Later(need)));
        }

        var payments = Tabulation.InOrder<ImmutableArray<Payment>>(
            knapsack.Items.Length, Enumerable.Range(0, knapsack.Items.Length).Reverse(), Payments);
        return new(
            knapsack,
            item => bound.AsWeight(bound.Price(item)),
            need => PaymentAt(item => payments[item], knapsack, need).Share);
    }

    private static Payment PaymentAt(Func<int, ImmutableArray<Payment>> paymentsOf, Knapsack knapsack, int need) =>
        paymentsOf(knapsack.Needs[need].Item)[need - knapsack.FirstNeed[knapsack.Needs[need].Item]];

    private readonly record struct Payment(double Share, double Later)
    {
        public double WithLater => Share + Later;
    }
}
