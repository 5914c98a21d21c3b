namespace OneMachine.Collections;

/// <summary>Binary search on a condition.</summary>
internal static class Bisection
{
    /// <summary>
    /// The least number below <paramref name="count"/> at which a condition holds, or count. Once it holds, it must
    /// keep holding.
    /// </summary>
    public static int First(int count, Func<int, bool> holds)
    {
        var (low, high) = (0, count);
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            (low, high) = holds(middle) ? (low, middle) : (middle + 1, high);
        }

        return low;
    }
}
