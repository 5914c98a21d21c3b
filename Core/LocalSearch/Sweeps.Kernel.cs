namespace OneMachine.LocalSearch;

/// <summary>The hot loop of <see cref="OrderWalk"/>.</summary>
internal static class Sweeps
{
    // Drawing a move takes as long as timing so many jobs.
    private const int WorkPerMove = 8;

    // A move that spans more jobs than this is timed only if its estimate allows.
    private const int ShortSpan = 12;

    // The share of the moves that look for a far place by the jobs' slopes. Set-ups would mislead them.
    private const double GuidedShare = 0.3;

    /// <summary>The walk after some work in which it accepts a share of the losing moves.</summary>
    public static OrderWalk Run(MeritFunction merit, OrderWalk walk, long work, double rate, SeededRandom random)
    {
        var order = new TimedOrder(merit, walk.Order);
        var (features, hasSlopes) = (merit.Instance.Features, merit.HasSlopes);
        var guidedShare = hasSlopes && !features.Has(Features.Setups) ? GuidedShare : 0;
        var estimatesAll = features.Has(Features.Setups) && !merit.Waits;
        var (best, least, place, thermostat) = (walk.Best, walk.LeastMerit, walk.Place, walk.Thermostat);
        void KeepIfBest() => (best, least) = order.Merit < least ? (order.ToOrder(), order.Merit) : (best, least);

        for (var moves = 0L; order.Work + (WorkPerMove * moves) < work && order.Count > 1; moves++)
        {
            if (place == 0 || moves == 0)
            {
                KeepIfBest();
            }

            var (allowance, draw) = (thermostat.Allowance(rate, random[moves]), random[~moves]);
            if (draw.Fraction >= guidedShare)
            {
                var move = RandomMoves.Blind(order, place, features, draw);
                var isEstimated = hasSlopes && (estimatesAll || move.To - move.From > ShortSpan);
                var estimate = isEstimated ? order.Estimate(move) : 0;
                var loss = estimate > allowance ? estimate : order.Try(move, allowance);
                thermostat = loss < merit.Penalty / 2 ? thermostat.After(loss, allowance, rate) : thermostat;
            }
            else if (RandomMoves.Guided(order, place, allowance, draw) is { } far)
            {
                // It is chosen to be accepted, so it says nothing of the temperature.
                order.Try(far, allowance);
            }

            place = place + 2 < order.Count ? place + 1 : 0;
        }

        KeepIfBest();
        return new(order.ToOrder()) { Best = best, LeastMerit = least, Place = place, Thermostat = thermostat };
    }
}
