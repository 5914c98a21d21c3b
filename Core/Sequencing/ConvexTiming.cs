namespace OneMachine;

/// <summary>
/// The best timing of an order if there are no pauses, lags or jumps in cost; it ignores any. O(n log n).
/// </summary>
/// <remarks>
/// A job's wait is the idle time before its end, in all. Waits cannot fall along the order, and the least cost of a
/// prefix is convex in its last wait. As in Garey, Tarjan and Wilfong's method, a heap holds that function's corners.
/// </remarks>
internal static class ConvexTiming
{
    public static bool IsExact(Compulsory instance) =>
        instance.Features.IsWithin(FeatureSets.NeverWaiting | Features.Releases | Features.SetupPrices)
        && instance.Costs.Curves.All(curve => curve.Breakpoints.All(point => point.Jump == 0));

    /// <summary>Each job's start in the earliest of the best timings. Some timing must meet the deadlines.</summary>
    public static ImmutableArray<long> Starts(Compulsory instance, ImmutableArray<int> order)
    {
        var (count, horizon, place) = (order.Length, instance.Horizon(), Positions.Of(order.Length, order));
        ImmutableArray<int> family = [.. instance.Setups.Along(order)];
        var work = RunningSums.Of(
            count, at => instance.Setups.Before(family[at], order[at]) + instance.Duration[order[at]]);
        var opening = instance.CourseWeights(course => instance.Courses[course].Jobs.Min(job => place[job]));
        var closing = instance.CourseWeights(course => instance.Courses[course].Jobs.Max(job => place[job]));
        Prefix Extended(Prefix prefix, int at)
        {
            var (job, curve) = (order[at], instance.Costs.Curves[order[at]]);
            var corners = curve.Breakpoints.Aggregate(
                prefix.Corners, (heap, point) => heap.Add(new(point.After - work[at + 1], point.Rate)));
            var lastSlope = curve.SlopeAt(Instance.Never) + closing[at] - opening[at]
                + (at == count - 1 ? instance.Costs.Makespan : 0);
            var least = Math.Max(prefix.LeastWait, instance.Release[job] + instance.Duration[job] - work[at + 1]);
            return new(Levelled(corners, lastSlope, Math.Min(horizon, instance.Deadline[job]) - work[at + 1]), least);
        }

        var prefixes = Tabulation.InOrder<Prefix>(count, Enumerable.Range(0, count), (known, at) =>
            Extended(at == 0 ? default : known(at - 1), at));
        var waits = Tabulation.InOrder<long>(count, Enumerable.Range(0, count).Reverse(), (waitAt, at) =>
            Math.Min(prefixes[at].BestWait, at == count - 1 ? long.MaxValue : waitAt(at + 1)));
        return [.. instance.Jobs.Select(job => work[place[job] + 1] + waits[place[job]] - instance.Duration[job])];
    }

    // The corners of the least cost up to each wait: the function is cut off at a limit, and level from its minimum on.
    private static Heap<Corner> Levelled(Heap<Corner> given, long lastSlope, long limit)
    {
        var (corners, slope) = (given, lastSlope);
        while (!corners.IsEmpty && corners.Top is var top && (top.Wait > limit || slope > 0))
        {
            (corners, slope) = (corners.Pop(), slope - top.Rise);
            if (slope < 0 && top.Wait <= limit)
            {
                return corners.Add(top with { Rise = -slope });
            }
        }

        return slope < 0 ? corners.Add(new(limit, -slope)) : corners;
    }

    // Where the slope rises, and by how much. The latest comes first.
    private readonly record struct Corner(long Wait, long Rise) : IComparable<Corner>
    {
        public int CompareTo(Corner other) => other.Wait.CompareTo(Wait);
    }

    private readonly record struct Prefix(Heap<Corner> Corners, long LeastWait)
    {
        public long BestWait => Corners.IsEmpty ? LeastWait : Math.Max(LeastWait, Corners.Top.Wait);
    }
}
