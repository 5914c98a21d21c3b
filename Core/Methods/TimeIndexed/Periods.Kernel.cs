using System.Runtime.CompilerServices;

namespace OneMachine.TimeIndexing;

/// <summary>Sets of times or ticks, each held as periods in order that neither touch nor overlap. Each operation is O(periods).</summary>
internal static class Periods
{
    private const int OnlyFirst = 1 << 1, OnlySecond = 1 << 2, Both = 1 << 3;

    public static ImmutableArray<Period> Of(long from, long to) => from < to ? [new(from, to)] : [];

    /// <summary>The shortest period that holds them all; one of no length if there are none.</summary>
    public static Period Hull(this ImmutableArray<Period> set) => set.IsEmpty ? default : new(set[0].From, set[^1].To);

    public static ImmutableArray<Period> Or(this ImmutableArray<Period> a, ImmutableArray<Period> b) =>
        b.IsEmpty ? a : a.IsEmpty ? b : Merged(a, b, OnlyFirst | OnlySecond | Both);

    public static ImmutableArray<Period> And(this ImmutableArray<Period> a, ImmutableArray<Period> b) => a.IsEmpty || b.IsEmpty ? [] : Merged(a, b, Both);

    public static ImmutableArray<Period> AndNot(this ImmutableArray<Period> a, ImmutableArray<Period> b) =>
        a.IsEmpty || b.IsEmpty ? a : Merged(a, b, OnlyFirst);

    // Sweeps over the ends of both. Having passed an odd number of a set's ends is being inside it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ImmutableArray<Period> Merged(ImmutableArray<Period> a, ImmutableArray<Period> b, int kept)
    {
        static long End(ImmutableArray<Period> set, int at) => at == 2 * set.Length ? long.MaxValue : at % 2 == 0 ? set[at / 2].From : set[at / 2].To;
        Span<Period> merged = a.Length + b.Length <= 8 ? [default, default, default, default, default, default, default, default]
            : new Period[a.Length + b.Length];
        var (inA, inB, count, wasInside) = (0, 0, 0, false);
        for (var time = Math.Min(End(a, 0), End(b, 0)); time != long.MaxValue; time = Math.Min(End(a, inA), End(b, inB)))
        {
            inA += End(a, inA) == time ? 1 : 0;
            inB += End(b, inB) == time ? 1 : 0;
            var isInside = (kept >> ((inA % 2) + (2 * (inB % 2))) & 1) != 0;
            if (isInside != wasInside)
            {
                merged[count] = new(isInside ? time : merged[count].From, time);
                count += isInside ? 0 : 1;
                wasInside = isInside;
            }
        }

        return count == 0 ? [] : merged[..count].ToArray().AsImmutable();
    }
}
