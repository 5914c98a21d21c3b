namespace OneMachine;

/// <summary>The scaled times from <paramref name="From"/> up to, but not including, <paramref name="To"/>.</summary>
internal readonly record struct Period(long From, long To)
{
    public long Length => To - From;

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
