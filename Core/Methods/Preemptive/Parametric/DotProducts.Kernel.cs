using System.Numerics;

namespace OneMachine.Preemptive;

/// <summary>Narrows the search for the least of many dot products, in floating point, without ever losing it.</summary>
internal static class DotProducts
{
    // Sums of whole numbers are exact below this.
    private const double ExactBelow = 1L << 53;

    // No term is negative, so nothing cancels: a sum of up to a thousand terms is far more accurate than this.
    private const double Tolerance = 1 + 1e-12;

    /// <summary>
    /// In ascending order, points that include the first with the least dot product. O(points × dimensions).
    /// </summary>
    /// <param name="coordinates">
    /// For each dimension, every point's coordinate: a whole number from 0 up, rounded.
    /// </param>
    /// <param name="weights">Whole numbers from 0 up, rounded; no product may overflow.</param>
    /// <param name="except">A point to leave out.</param>
    public static ImmutableArray<int> NearLeast(
        ImmutableArray<ImmutableArray<double>> coordinates, ImmutableArray<double> weights, int except)
    {
        var (count, lanes, least) = (coordinates[0].Length, Vector<double>.Count, double.PositiveInfinity);
        var near = new List<(int Point, double Sum)>();
        double Limit() => least < ExactBelow ? least - 1 : least * Tolerance;
        for (var first = 0; first < count; first += lanes)
        {
            if (first + lanes <= count && Vector.GreaterThanAll(Sums(coordinates, weights, first), new(Limit())))
            {
                continue;
            }

            for (var point = first; point < Math.Min(count, first + lanes); point++)
            {
                var sum = 0.0;
                for (var k = 0; k < weights.Length; k++)
                {
                    sum += weights[k] * coordinates[k][point];
                }

                if (point != except && sum <= Limit())
                {
                    near.Add((point, sum));
                    least = Math.Min(least, sum);
                }
            }
        }

        return [.. near.FindAll(entry => entry.Sum <= least * Tolerance).ConvertAll(entry => entry.Point)];
    }

    private static Vector<double> Sums(
        ImmutableArray<ImmutableArray<double>> coordinates, ImmutableArray<double> weights, int first)
    {
        var sums = Vector<double>.Zero;
        for (var k = 0; k < weights.Length; k++)
        {
            sums += weights[k] * new Vector<double>(coordinates[k].AsSpan()[first..]);
        }

        return sums;
    }
}
