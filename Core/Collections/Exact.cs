namespace OneMachine;

/// <summary>Integer arithmetic on costs.</summary>
internal static class Exact
{
    /// <summary>The sum of term(0) to term(count − 1); it throws on overflow.</summary>
    public static Int128 Sum(int count, Func<int, Int128> term)
    {
        var total = Int128.Zero;
        for (var i = 0; i < count; i++)
        {
            total = checked(total + term(i));
        }

        return total;
    }

    /// <summary>The sum of the items' terms; it throws on overflow.</summary>
    public static Int128 Total<T>(this IEnumerable<T> items, Func<T, Int128> term) =>
        items.Aggregate(Int128.Zero, (total, item) => checked(total + term(item)));

    /// <summary>The quotient rounded up; the divisor is positive.</summary>
    public static Int128 Ceiling(Int128 dividend, Int128 divisor) =>
        (dividend / divisor) + (dividend % divisor > 0 ? 1 : 0);
}
