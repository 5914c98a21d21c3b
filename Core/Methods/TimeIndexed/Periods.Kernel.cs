using System.Runtime.CompilerServices;

namespace OneMachine.TimeIndexing;

/// <summary>Sets of times or ticks, as periods in order that do not touch. Each operation is O(periods).</summary>
internal static class Periods
{
    private const int OnlyFirst = 1 << 1, OnlySecond = 1 << 2, Both = 1 << 3;

    public static ImmutableArray<Period> Of(long from, long to) => from < to ? [new(from, to)] : [];

    /// <summary>The part of a period in which a line is negative, from its first and last values.</summary>
    public static ImmutableArray<Period> WhereNegative(long from, long to, Int128 first, Int128 last)
    {
        long NotNegative(Int128 high, Int128 low) =>
            high < 0 ? 0 : 1 + (long)(high / ((high - low) / (to - 1 - from)));
        return first >= 0 && last >= 0 ? [] : Of(from + NotNegative(first, last), to - NotNegative(last, first));
    }

    /// <summary>The shortest period that holds them all; one of no length if there are none.</summary>
    public static Period Hull(this ImmutableArray<Period> set) => set.IsEmpty ? default : new(set[0].From, set[^1].To);

    public static ImmutableArray<Period> Or(this ImmutableArray<Period> a, ImmutableArray<Period> b) =>
        b.IsEmpty ? a : a.IsEmpty ? b : Merged(a, b, OnlyFirst | OnlySecond | Both);

    public static ImmutableArray<Period> And(this ImmutableArray<Period> a, ImmutableArray<Period> b) =>
        a.IsEmpty || b.IsEmpty ? [] : Merged(a, b, Both);

    public static ImmutableArray<Period> AndNot(this ImmutableArray<Period> a, ImmutableArray<Period> b) =>
        a.IsEmpty || b.IsEmpty ? a : Merged(a, b, OnlyFirst);

    // Sweeps over the ends of both. Having passed an odd number of a set's ends is being inside it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ImmutableArray<Period> Merged(ImmutableArray<Period> a, ImmutableArray<Period> b, int kept)
    {
        static long End(ImmutableArray<Period> set, int at) =>
            at == 2 * set.Length ? long.MaxValue : at % 2 == 0 ? set[at / 2].From : set[at / 2].To;
        var most = a.Length + b.Length;
        Span<Period> merged = most <= 4 ? [default, default, default, default] : new Period[most];
        var (inA, inB, count, wasInside) = (0, 0, 0, false);
        while (Math.Min(End(a, inA), End(b, inB)) is var time and not long.MaxValue)
        {
            inA += End(a, inA) == time ? 1 : 0;
            inB += End(b, inB) == time ? 1 : 0;
            var isInside = (kept >> ((inA % 2) + (2 * (inB % 2))) & 1) != 0;
            if (isInside != wasInside)
            {
                merged[count] = new(isInside ? time : merged[count].From, time);
                (count, wasInside) = (isInside ? count : count + 1, isInside);
            }
        }

        return [.. merged[..count]];
    }
}
