namespace OneMachine.LocalSearch;

/// <summary>Iterated descent, for set-ups: kick the order by one random <see cref="Exchange"/>, descend, and judge the result as annealing would.</summary>
/// <remarks>
/// Like Subramanian and Farias (2015) it filters moves before it times them. It also moves whole runs of a family, and looks only where the order
/// changed.
/// </remarks>
internal sealed record DescentWalk(ImmutableArray<int> Order) : Walk(Order)
{
    // The highest acceptance rate, and the work for each job that a round needs to recover from it.
    private const double HighestRate = 0.15, WorkPerJob = 200_000;

    // The jobs that the first descent has yet to look at. On a long order that takes many slices.
    private ImmutableArray<int> Unexamined { get; init; } = Order;

    private double Merit { get; init; }

    public override Walk After(MeritFunction merit, WalkSlice slice)
    {
        var first = Descent.From(merit, Order, Unexamined, slice.Work);
        var walk = this with { Order = first.Order, Best = first.Order, Unexamined = first.Unexamined, Merit = first.Merit };
        var least = first.Merit;
        for (var done = first.Work; done < slice.Work && Order.Length > 1;)
        {
            var random = slice.Random[done];
            var next = Descent.Kicked(merit, walk.Order, random[0], slice.Work);
            walk = walk.Judging(next, slice.AcceptanceRate(done, HighestRate, WorkPerJob * Order.Length), merit.Penalty, random[1]);
            walk = next.Merit < least ? walk with { Best = next.Order } : walk;
            least = Math.Min(least, next.Merit);
            done += next.Work;
        }

        return walk;
    }

    private DescentWalk Judging(LocalOptimum next, double rate, double penalty, SeededRandom random)
    {
        var loss = next.Merit - Merit;
        var allowance = Thermostat.Allowance(rate, random);
        var judged = loss < penalty / 2 ? this with { Thermostat = Thermostat.After(loss, allowance, rate) } : this;
        return loss <= allowance ? judged with { Order = next.Order, Merit = next.Merit } : judged;
    }
}
