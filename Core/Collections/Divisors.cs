using System.Numerics;

namespace OneMachine;

/// <summary>Common divisors, by which a model's numbers shrink before a solver sees them.</summary>
internal static class Divisors
{
    /// <summary>The greatest common divisor, never negative; 0 only for two zeros.</summary>
    public static T Greatest<T>(T a, T b)
        where T : IBinaryInteger<T> => a == T.One || T.IsZero(b) ? T.Abs(a) : Greatest(b, a % b);

    /// <summary>The greatest number that divides all the values; 1 if all are 0.</summary>
    public static T Common<T>(IEnumerable<T> values)
        where T : IBinaryInteger<T> => T.Max(T.One, values.Aggregate(T.Zero, Greatest));
}
