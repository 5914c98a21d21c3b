using System.Numerics;

namespace OneMachine.Bounds;

/// <summary>What pauses cost at least. Both rules hold once releases and lags are dropped, since work then begins as each pause ends.</summary>
internal static class PauseLoss
{
    /// <summary>The pauses, each lengthened by the time before it that whole jobs cannot fill. O((n + pauses) log n).</summary>
    /// <remarks>
    /// A gap holds no more jobs than the shortest that fit in it together, so no more work than as many of the longest that fit alone. And its work
    /// is a multiple of the durations' greatest common divisor. The instance has no set-ups.
    /// </remarks>
    public static ImmutableArray<Period> Lengthened(Instance instance)
    {
        var pauses = instance.Pauses;
        ImmutableArray<long> ascending = pauses.IsEmpty || instance.Preemptive ? [] : [.. instance.Duration.Where(length => length > 0).Order()];
        if (ascending.IsEmpty)
        {
            return pauses;
        }

        var sums = RunningSums.Of(ascending.Length, at => ascending[at]);
        var divisor = Divisors.Common(ascending);
        long Usable(long gap)
        {
            var fitAlone = Bisection.First(ascending.Length, at => ascending[at] > gap);
            var fitTogether = Bisection.First(ascending.Length, at => sums[at + 1] > gap);
            return Math.Min(gap - (gap % divisor), sums[fitAlone] - sums[fitAlone - fitTogether]);
        }

        long Opens(int pause) => pause == 0 ? 0 : pauses[pause - 1].To;
        return Period.Union(pauses.Select((pause, at) => pause with { From = Opens(at) + Usable(Math.Max(0, pause.From - Opens(at))) }));
    }

    /// <summary>Turns a bound on weighted completion with nothing but precedence into one with the pauses. O(log pauses) a time.</summary>
    /// <remarks>
    /// A job that ends after some work ends no sooner than the clock allows. That time lies on or above its lower convex hull, and by Jensen's
    /// inequality the weighted mean of the ends is at least the hull at the weighted mean of the work. The instance has no set-ups.
    /// </remarks>
    public static Func<Int128, Int128> Raising(Instance instance)
    {
        var (corners, weight) = (Hull(instance), instance.Weight.Sum());
        return bound => Raised(corners, weight, bound);
    }

    private static Int128 Raised(ImmutableArray<Corner> corners, long weight, Int128 bound)
    {
        var right = Math.Min(corners.Length - 1, Bisection.First(corners.Length, at => Math.BigMul(weight, corners[at].Work) >= bound));
        if (right == 0)
        {
            return bound;
        }

        var (from, to) = (corners[right - 1], corners[right]);
        var rise = (BigInteger)(bound - Math.BigMul(weight, from.Work)) * (to.Clock - from.Clock);
        return Math.BigMul(weight, from.Clock) + (Int128)((rise + (to.Work - from.Work - 1)) / (to.Work - from.Work));
    }

    private static ImmutableArray<Corner> Hull(Instance instance)
    {
        var pauses = Lengthened(instance);
        var calendar = new WorkingTime(pauses);
        var total = instance.Duration.Sum();
        var works = pauses.Select(pause => calendar.Worked(pause.From)).Where(work => work < total).Append(total).Where(work => work > 0);
        return [.. works.Aggregate(ImmutableStack.Create(new Corner(0, 0)), (hull, work) => Extended(hull, new(work, calendar.When(work)))).Reverse()];
    }

    private static ImmutableStack<Corner> Extended(ImmutableStack<Corner> hull, Corner next)
    {
        bool IsAboveChord(Corner middle, Corner first) =>
            Math.BigMul(middle.Clock - first.Clock, next.Work - first.Work) >= Math.BigMul(next.Clock - first.Clock, middle.Work - first.Work);
        var kept = hull;
        while (!kept.Pop().IsEmpty && IsAboveChord(kept.Peek(), kept.Pop().Peek()))
        {
            kept = kept.Pop();
        }

        return kept.Push(next);
    }

    private sealed record Corner(long Work, long Clock);
}
