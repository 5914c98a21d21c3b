namespace OneMachine.Search;

/// <summary>Common divisors, by which a model's numbers shrink before an outside solver sees them.</summary>
internal static class Divisors
{
    /// <summary>The greatest common divisor, never negative; 0 only for two zeros.</summary>
    public static Int128 Greatest(Int128 a, Int128 b) => a == 1 || b == 0 ? Int128.Abs(a) : Greatest(b, a % b);

    /// <summary>The greatest number that divides all the values; 1 if all are 0.</summary>
    public static long Common(IEnumerable<long> values) => Math.Max(1, values.Aggregate(0L, (unit, value) => (long)Greatest(unit, value)));

    /// <summary>The quotient rounded down; the divisor is positive.</summary>
    public static long Floor(long dividend, long divisor) => (long)-Exact.Ceiling(-dividend, divisor);
}
