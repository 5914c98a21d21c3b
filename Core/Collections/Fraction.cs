using System.Globalization;
using System.Numerics;

namespace OneMachine;

/// <summary>An exact quotient in lowest terms. Its default is 0.</summary>
public readonly record struct Fraction
{
    private readonly BigInteger denominatorLessOne;

    /// <summary>The quotient of two whole numbers.</summary>
    /// <exception cref="DivideByZeroException">The denominator is 0.</exception>
    public Fraction(BigInteger numerator, BigInteger denominator)
    {
        var divisor = BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        (Numerator, denominatorLessOne) = (numerator / divisor, (denominator / divisor) - 1);
    }

    /// <summary>The numerator, which carries the sign.</summary>
    public BigInteger Numerator { get; }

    /// <summary>The denominator, which is positive.</summary>
    public BigInteger Denominator => denominatorLessOne + 1;

    /// <summary>The value, rounded.</summary>
    public double ToDouble() => (double)Numerator / (double)Denominator;

    /// <summary>"3/16", or "3" for a whole number.</summary>
    public override string ToString() => Denominator.IsOne
        ? Numerator.ToString(CultureInfo.InvariantCulture)
        : string.Create(CultureInfo.InvariantCulture, $"{Numerator}/{Denominator}");
}
