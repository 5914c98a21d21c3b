namespace OneMachine.Collections;

/// <summary>
/// Arithmetic on vectors of equal length. Sums run in index order, so they are the same on every machine.
/// </summary>
internal static class Vectors
{
    public static double Dot(ImmutableArray<double> x, ImmutableArray<double> y)
    {
        var sum = 0.0;
        for (var at = 0; at < x.Length; at++)
        {
            sum += x[at] * y[at];
        }

        return sum;
    }

    /// <summary>a·x + b·y.</summary>
    public static ImmutableArray<double> Combination(
        double a, ImmutableArray<double> x, double b, ImmutableArray<double> y)
    {
        var sum = new double[x.Length];
        for (var at = 0; at < sum.Length; at++)
        {
            sum[at] = (a * x[at]) + (b * y[at]);
        }

        return sum.AsImmutable();
    }

    /// <summary>The nearest vector within a box.</summary>
    public static ImmutableArray<double> Clamped(
        ImmutableArray<double> x, ImmutableArray<double> lowest, ImmutableArray<double> highest)
    {
        var nearest = new double[x.Length];
        for (var at = 0; at < nearest.Length; at++)
        {
            nearest[at] = Math.Clamp(x[at], lowest[at], highest[at]);
        }

        return nearest.AsImmutable();
    }
}
