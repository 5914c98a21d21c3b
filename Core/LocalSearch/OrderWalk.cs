namespace OneMachine.LocalSearch;

/// <summary>Annealing over orders, for any problem. It sweeps along the order, with one move at each place.</summary>
internal sealed record OrderWalk(ImmutableArray<int> Order) : Walk(Order)
{
    // The work for each job that a round needs to recover from its heat.
    private const double RecoveryPerJob = 20_000;

    // The acceptance rate falls so many times in a slice, unless timing the order afresh would cost too much.
    private const int CoolingsPerSlice = 32, LeastWorkPerJob = 200;

    /// <summary>The place at which the next move begins.</summary>
    public int Place { get; init; }

    /// <summary>The merit of <see cref="Walk.Best"/>.</summary>
    public double LeastMerit { get; init; } = double.PositiveInfinity;

    public override Walk After(MeritFunction merit, WalkSlice slice)
    {
        var coolings = (int)Math.Clamp(slice.Work / LeastWorkPerJob / Order.Length, 1, CoolingsPerSlice);
        var work = slice.Work / coolings;
        OrderWalk Swept(OrderWalk walk, int cooling)
        {
            var rate = slice.AcceptanceRate((cooling * work) + (work / 2), RecoveryPerJob * Order.Length);
            return Sweeps.Run(merit, walk, work, rate, slice.Random[cooling]);
        }

        return Enumerable.Range(0, coolings).Aggregate(this with { LeastMerit = double.PositiveInfinity }, Swept);
    }
}
