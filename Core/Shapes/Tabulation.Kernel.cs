namespace OneMachine.Shapes;

/// <summary>Memoized recursion over small numbers whose order of evaluation is known.</summary>
internal static class Tabulation
{
    /// <summary>
    /// The values of a recurrence at 0 to count − 1. It may consult only the numbers that come earlier in
    /// <paramref name="order"/>.
    /// </summary>
    public static ImmutableArray<T> InOrder<T>(int count, IEnumerable<int> order, Func<Func<int, T>, int, T> recurrence)
    {
        var values = new T[count];
        Func<int, T> known = number => values[number];
        foreach (var number in order)
        {
            values[number] = recurrence(known, number);
        }

        return values.AsImmutable();
    }
}
