namespace OneMachine.LocalSearch;

/// <summary>Simulated annealing over orders, for any problem. It sweeps along the order, and tries one random <see cref="Exchange"/> at each place.</summary>
internal sealed record OrderWalk(ImmutableArray<int> Order) : Walk(Order)
{
    // The highest acceptance rate, and the work for each job that a round needs to recover from it.
    private const double HighestRate = 0.2, WorkPerJob = 20_000;

    private int Place { get; init; }

    public override Walk After(MeritFunction merit, WalkSlice slice)
    {
        double Rate(long done) => slice.AcceptanceRate(done, HighestRate, WorkPerJob * Order.Length);
        var (reached, best) = Sweeps.Run(merit, new(Order, Place, Thermostat), slice.Work, Rate, slice.Random);
        return this with { Order = reached.Order, Place = reached.Place, Thermostat = reached.Thermostat, Best = best };
    }
}
