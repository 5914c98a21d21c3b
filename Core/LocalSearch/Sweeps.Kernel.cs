namespace OneMachine.LocalSearch;

/// <summary>An order, the place at which the next move begins, and the temperature.</summary>
internal readonly record struct Sweep(ImmutableArray<int> Order, int Place, Thermostat Thermostat);

/// <summary>The inner loop of <see cref="OrderWalk"/>.</summary>
internal static class Sweeps
{
    private const int WorkPerMove = 8;

    // A move that spans more jobs than this is tried only if its estimate allows.
    private const int ShortSpan = 12;

    // The share of the moves that look for a far place by the jobs' slopes, where those mean something.
    private const double GuidedShare = 0.3;

    /// <summary>The sweep after some work, and the best order at the end of a sweep or of the work.</summary>
    /// <param name="merit">What to minimise.</param>
    /// <param name="start">Where to begin.</param>
    /// <param name="work">The work to do.</param>
    /// <param name="rateAfter">The share of the losing moves to accept, by the work done.</param>
    /// <param name="random">The randomness.</param>
    public static (Sweep Reached, ImmutableArray<int> Best) Run(MeritFunction merit, Sweep start, long work, Func<long, double> rateAfter, SeededRandom random)
    {
        var order = new TimedOrder(merit, start.Order);
        var features = merit.Instance.Features;
        var hasSlopes = !merit.DependsOnSets && merit.Instance.Objective != Objective.LateJobs;
        var guidedShare = hasSlopes && !features.Has(Features.Setups) ? GuidedShare : 0;
        var (best, least) = (start.Order, order.Merit);
        var (place, thermostat, moves) = (start.Place, start.Thermostat, 0L);
        long Done() => order.Work + (WorkPerMove * moves);
        while (Done() < work && order.Count > 1)
        {
            var rate = rateAfter(Done());
            for (place %= order.Count - 1; place < order.Count - 1 && Done() < work; place++)
            {
                var draw = random[moves++];
                var allowance = thermostat.Allowance(rate, draw);
                var kind = draw[0];
                if (kind.Fraction < guidedShare)
                {
                    // It is chosen to be accepted, so it says nothing of the temperature.
                    if (RandomMoves.Guided(order, place, allowance, kind) is { } far)
                    {
                        order.Try(far, allowance);
                    }

                    continue;
                }

                var move = RandomMoves.Blind(order, place, features, kind);
                var estimate = hasSlopes && (move.To - move.From > ShortSpan || features.Has(Features.Setups)) ? order.Estimate(move) : 0;
                var loss = estimate > allowance ? estimate : order.Try(move, allowance);
                thermostat = loss < merit.Penalty / 2 ? thermostat.After(loss, allowance, rate) : thermostat;
            }

            if (order.Merit < least)
            {
                (best, least) = (order.ToOrder(), order.Merit);
            }
        }

        return (new(order.ToOrder(), place, thermostat), best);
    }
}
