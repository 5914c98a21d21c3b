using System.Numerics;

namespace OneMachine.Bounds;

/// <summary>A bound on weighted tardiness for any number of jobs and any times, however long or fine.</summary>
/// <remarks>
/// Spread a job's weight evenly over its work, and charge work done at a time t past the due date for t − due + duration / 2; the job's own
/// tardiness is never less. Placing the work is then a transportation problem. Put a price on time, linear between evenly spaced knots, and
/// each job goes wherever it is cheapest. The volume algorithm proposes the prices, on ever more knots, and integers evaluate them.
/// </remarks>
internal static partial class TransportationBound
{
    // A trial looks at each job at each knot.
    private const int FewestPieces = 8, MostPieces = 512, MostLooksPerTrial = 1_000_000, WorkPerLook = 2, MostTrialsPerLevel = 400;

    private const double ShortestStep = 0.001;

    // Prices are rounded to multiples of 2 to the minus this.
    private const int FractionBits = 20;

    /// <summary>Rising bounds for a <see cref="Windows.Tightened"/> instance. Only its releases and deadlines count.</summary>
    public static IEnumerable<Step> Steps(Hinged tight, Context context)
    {
        ImmutableArray<double> prices = [0, 0];
        var looks = 0L;
        for (var pieces = FewestPieces; pieces <= MostPieces && (long)pieces * tight.Count <= MostLooksPerTrial; pieces *= 2)
        {
            var knots = new Knots(tight, pieces);
            var rules = new VolumeRules(Resampled([0, 0], pieces), Resampled([1e30, 1e30], pieces)) { Decay = 0.97 };
            var volume = Volume.From(rules, At(knots, Resampled(prices, pieces)));
            for (var trial = 0; trial < MostTrialsPerLevel && volume.StepSize > ShortestStep; trial++)
            {
                var target = context.Known.Best is { } best ? (double)best.Cost : 1 + (1.1 * volume.Best.Value);
                volume = volume.After(At(knots, volume.Trial(target)));
                looks += (long)pieces * tight.Count;
                if (looks >= context.Meter.PerStep(WorkPerLook))
                {
                    looks = 0;
                    yield return Step.Working;
                }
            }

            prices = volume.Best.Multipliers;
            yield return new Step.Bounded(Exactly(knots, prices));
        }
    }

    /// <summary>The bound that some prices prove, once they are rounded. O(n × knots).</summary>
    public static Int128 Exactly(Knots knots, ImmutableArray<double> multipliers)
    {
        var (instance, spacing) = (knots.Instance, knots.Spacing);
        ImmutableArray<BigInteger> prices = [.. multipliers.Select(multiplier => new BigInteger(Math.ScaleB(multiplier / knots.MeanDuration, FractionBits)))];

        // All amounts are multiplied by twice the spacing, and by 2 to the fraction bits.
        BigInteger Price(long time)
        {
            var piece = knots.PieceOf(time);
            return (prices[piece] * (((piece + 1) * spacing) - time)) + (prices[piece + 1] * (time - (piece * spacing)));
        }

        BigInteger Cheapest(int job)
        {
            var (duration, due) = (instance.Duration[job], instance.Due[job]);
            var (first, last) = knots.Window(job);
            var rate = ((BigInteger)instance.Weight[job] * spacing) << FractionBits;
            BigInteger Cost(long time) => (2 * Price(time) * duration) + (time > due ? rate * ((2 * (BigInteger)(time - due)) + duration) : 0);
            var least = BigInteger.Min(Cost(Math.Clamp(due, first, last)), BigInteger.Min(Cost(first), Cost(last)));
            for (var knot = knots.PieceOf(first) + 1; knot * spacing < last; knot++)
            {
                least = BigInteger.Min(least, Cost(knot * spacing));
            }

            return least;
        }

        var allTime = Enumerable.Range(0, knots.Pieces).Aggregate(BigInteger.Zero, (sum, piece) => sum + prices[piece] + prices[piece + 1]) * spacing * spacing;
        var total = instance.Jobs.Aggregate(-allTime, (sum, job) => sum + Cheapest(job));
        var unit = (BigInteger)spacing << (FractionBits + 1);
        return total <= 0 ? 0 : (Int128)BigInteger.Min(Int128.MaxValue, (total + unit - 1) / unit);
    }

    private static ImmutableArray<double> Resampled(ImmutableArray<double> prices, int pieces) =>
        ImmutableArray.CreateRange(Positions.Identity(pieces + 1), knot =>
        {
            var place = (double)knot * (prices.Length - 1) / pieces;
            var piece = Math.Min((int)place, prices.Length - 2);
            return double.Lerp(prices[piece], prices[piece + 1], place - piece);
        });

    /// <summary>The horizon in pieces of equal length. A multiplier is the price, at a knot, of the time that the mean job takes.</summary>
    internal sealed record Knots(Hinged Instance, int Pieces)
    {
        private readonly long horizon = Instance.Horizon();

        public long Spacing => (horizon / Pieces) + 1;

        public double MeanDuration { get; } = Math.Max(1, (double)Instance.Duration.Sum() / Instance.Count);

        public int PieceOf(long time) => (int)(time / Spacing);

        /// <summary>The times within which a job's work lies.</summary>
        public (long First, long Last) Window(int job) => (Instance.Release[job], Math.Clamp(Instance.Deadline[job], Instance.Release[job], horizon));
    }
}
