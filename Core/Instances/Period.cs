namespace OneMachine;

/// <summary>The scaled times from <paramref name="From"/> up to, but not including, <paramref name="To"/>.</summary>
internal readonly record struct Period(long From, long To)
{
    public long Length => To - From;

    /// <summary>
    /// The place of the first of some periods in order that ends after a time, or their count. O(log periods).
    /// </summary>
    public static int FirstEndingAfter(ImmutableArray<Period> periods, long time) =>
        periods.IsEmpty ? 0 : Bisection.First(periods.Length, u => periods[u].To > time);

    /// <summary>The same times as periods in order that neither touch nor overlap.</summary>
    public static ImmutableArray<Period> Union(IEnumerable<Period> periods) =>
    [
        .. periods.OrderBy(period => period.From)
            .Aggregate(ImmutableStack<Period>.Empty, (merged, next) =>
                !merged.IsEmpty && merged.Peek() is var last && next.From <= last.To
                    ? merged.Pop().Push(last with { To = Math.Max(last.To, next.To) })
                    : merged.Push(next))
            .Reverse(),
    ];
}
