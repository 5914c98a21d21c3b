namespace OneMachine.Kernels;

/// <summary>Prefix sums and suffix minima.</summary>
internal static class RunningSums
{
    /// <summary>For each k from 0 to <paramref name="count"/>, the sum of the first k terms.</summary>
    public static ImmutableArray<long> Of(int count, Func<int, long> term)
    {
        var sums = new long[count + 1];
        for (var at = 0; at < count; at++)
        {
            sums[at + 1] = checked(sums[at] + term(at));
        }

        return sums.Freeze();
    }

    /// <summary>For each k below <paramref name="count"/>, the least of the terms from k on.</summary>
    public static ImmutableArray<long> LeastFrom(int count, Func<int, long> term)
    {
        var least = new long[count];
        for (var at = count - 1; at >= 0; at--)
        {
            least[at] = at == count - 1 ? term(at) : Math.Min(term(at), least[at + 1]);
        }

        return least.Freeze();
    }
}
