using System.Numerics;

namespace OneMachine.Preemptive;

/// <summary>
/// A candidate schedule as a point. With jobs from the lightest, tail k is the total of end − release over jobs k and
/// up.
/// </summary>
/// <remarks>
/// Write the weights as steps, w(k) = d(0) + … + d(k). They keep their order just when no step is negative,
/// and the schedule then costs d · tails, plus a constant.
/// </remarks>
internal sealed record Point(int Number, ImmutableArray<Int128> Tails) : IComparable<Point>
{
    public BigInteger Cost(ImmutableArray<BigInteger> steps)
    {
        var cost = BigInteger.Zero;
        for (var k = 0; k < Tails.Length; k++)
        {
            cost += steps[k].IsZero ? 0 : steps[k] * Tails[k];
        }

        return cost;
    }

    /// <summary>Whether it costs no more than the other under any steps.</summary>
    public bool Dominates(Point other)
    {
        var k = Tails.Length - 1;
        while (k >= 0 && Tails[k] <= other.Tails[k])
        {
            k--;
        }

        return k < 0;
    }

    /// <summary>The lexicographic order, in which a point follows all that dominate it.</summary>
    public int CompareTo(Point? other) => Tails.AsSpan().SequenceCompareTo(other!.Tails.AsSpan());
}

/// <summary>The points that no single other dominates, in lexicographic order.</summary>
internal sealed record Frontier(ImmutableArray<Point> Points, ImmutableArray<ImmutableArray<double>> Coordinates)
{
    // Steps are scaled down to this many bits, which leaves a double room for their products. What is lost is far below
    // the kernel's tolerance.
    private const int StepBits = 800;

    /// <summary>O(points × frontier × jobs).</summary>
    public static Frontier Of(IEnumerable<Point> points)
    {
        var frontier = Pareto.Front(points.Order(), (point, other) => point.Dominates(other));
        ImmutableArray<double> Coordinate(int k) => [.. frontier.Select(point => (double)point.Tails[k])];
        return new(frontier, [.. frontier[0].Tails.Select((_, k) => Coordinate(k))]);
    }

    /// <summary>
    /// The first point of least cost, exactly, leaving one position out; null if no other is left. No step may be
    /// negative.
    /// </summary>
    /// <remarks>Taking the first makes it a vertex, and so a member of OPT, unless the point left out is one.</remarks>
    public Point? Cheapest(ImmutableArray<BigInteger> steps, int except = -1)
    {
        var excess = (int)Math.Max(0, steps.Max().GetBitLength() - StepBits);
        var near = DotProducts.NearLeast(
            Coordinates, ImmutableArray.CreateRange(steps, step => (double)(step >> excess)), except);
        return near is [var only] ? Points[only] : near.Select(at => Points[at]).MinBy(point => point.Cost(steps));
    }
}
