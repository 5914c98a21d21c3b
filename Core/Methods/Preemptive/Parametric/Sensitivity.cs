using System.Numerics;

namespace OneMachine.Preemptive;

/// <summary>The weights under which a point is cheapest. They are given as steps; see <see cref="Point"/>.</summary>
internal static class Sensitivity
{
    /// <summary>
    /// Small positive steps under which a point alone is cheapest, from steps under which it is so and which may be
    /// large or 0.
    /// </summary>
    /// <remarks>
    /// Ever finer roundings approach the given direction, where the point wins by a margin, so one of them passes the
    /// exact test.
    /// </remarks>
    public static ImmutableArray<BigInteger> Witness(Frontier frontier, int at, ImmutableArray<BigInteger> direction)
    {
        var greatest = BigInteger.Max(1, direction.Max());
        ImmutableArray<BigInteger> Rounded(int bits) =>
            ImmutableArray.CreateRange(direction, step => 1 + (step * ((BigInteger.One << bits) - 1) / greatest));
        bool WinsAlone(ImmutableArray<BigInteger> steps) =>
            frontier.Cheapest(steps, at) is not { } rival || rival.Cost(steps) > frontier.Points[at].Cost(steps);
        return Enumerable.Range(0, int.MaxValue).Select(Rounded).First(WinsAlone);
    }

    /// <summary>
    /// How far one weight may move up (+1) or down (−1), alone and within the order, with a cheapest point staying so;
    /// null is no limit.
    /// </summary>
    /// <remarks>
    /// Newton's method: start from the neighbouring weight, and fall back to the tie with the cheapest rival until none
    /// is cheaper.
    /// </remarks>
    public static Fraction? Slack(Frontier frontier, Point point, ImmutableArray<BigInteger> steps, int job, int sign)
    {
        ImmutableArray<BigInteger> direction =
            [.. steps.Select((_, k) => (BigInteger)(k == job ? sign : k == job + 1 ? -sign : 0))];

        // The move is distance / parts; the heaviest weight has no neighbour above, and starts from 1 / 0.
        var (distance, parts) = sign < 0 ? (steps[job], BigInteger.One)
            : job + 1 < steps.Length ? (steps[job + 1], BigInteger.One)
            : (BigInteger.One, BigInteger.Zero);
        while (true)
        {
            ImmutableArray<BigInteger> moved =
                [.. steps.Select((step, k) => (parts * step) + (distance * direction[k]))];
            var rival = frontier.Cheapest(moved)!;
            if (rival.Cost(moved) == point.Cost(moved))
            {
                return parts.IsZero ? null : new Fraction(distance, parts);
            }

            (distance, parts) = (rival.Cost(steps) - point.Cost(steps), point.Cost(direction) - rival.Cost(direction));
        }
    }
}
