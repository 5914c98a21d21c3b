namespace OneMachine;

/// <summary>
/// A job that ends after <paramref name="After"/> pays the jump once, and the rate for each unit beyond.
/// </summary>
internal readonly record struct Breakpoint(long After, Int128 Jump, long Rate);

/// <summary>A job's cost as a function of its end: piecewise linear, with jumps that only go up.</summary>
/// <param name="Constant">The cost of ending at time 0, if no breakpoint lies before that.</param>
/// <param name="Slope">What each unit of time adds up to the first breakpoint.</param>
/// <param name="Breakpoints">In time order; each has a jump or a rate, and neither is negative.</param>
/// <remarks>Its last piece never falls.</remarks>
internal readonly record struct Curve(Int128 Constant, long Slope, ImmutableArray<Breakpoint> Breakpoints)
{
    public static Curve Zero => Linear(0);

    public CostShape Shape => (Slope, Breakpoints) switch
    {
        ( < 0, _) => CostShape.Falling,
        _ when Constant != 0 => CostShape.Rising,
        (0, []) => CostShape.None,
        (_, []) => CostShape.Slopes,
        (0, [var only]) when only.Jump == 0 => CostShape.Hinges,
        (0, [{ Rate: 0 } only]) when only.Jump <= (Int128)1e18 => CostShape.Steps,
        _ => CostShape.Rising,
    };

    /// <summary>The time from which on it never falls.</summary>
    public long FallsUntil
    {
        get
        {
            var (slope, until) = (Slope, 0L);
            for (var at = 0; slope < 0; at++)
            {
                (slope, until) = (slope + Breakpoints[at].Rate, Breakpoints[at].After);
            }

            return until;
        }
    }

    public static Curve Linear(long weight) => new(0, weight, []);

    /// <summary>The weight for each unit of time past a due date.</summary>
    public static Curve Hinge(long weight, long due) =>
        weight == 0 || due == Instance.Never ? Zero : new(0, 0, [new(due, 0, weight)]);

    /// <summary>The weight once, past a due date.</summary>
    public static Curve Step(long weight, long due) =>
        weight == 0 || due == Instance.Never ? Zero : new(0, 0, [new(due, weight, 0)]);

    /// <summary>A curve from breakpoints in any order, which may coincide or do nothing.</summary>
    public static Curve Of(Int128 constant, long slope, IEnumerable<Breakpoint> breakpoints) => new(
        constant,
        slope,
        [
            .. from point in breakpoints
               where point.Jump > 0 || point.Rate > 0
               group point by point.After into same
               orderby same.Key
               select new Breakpoint(same.Key, same.Total(point => point.Jump), same.Sum(point => point.Rate)),
        ]);

    public Curve Plus(Curve other) =>
        Of(Constant + other.Constant, Slope + other.Slope, Breakpoints.Concat(other.Breakpoints));

    public Curve Times(long factor) => Of(
        Constant * factor, Slope * factor,
        Breakpoints.Select(at => new Breakpoint(at.After, at.Jump * factor, at.Rate * factor)));

    public Int128 At(long end)
    {
        var cost = Constant + Math.BigMul(Slope, end);
        for (var at = 0; at < Breakpoints.Length && Breakpoints[at].After < end; at++)
        {
            var (after, jump, rate) = Breakpoints[at];
            cost += jump + Math.BigMul(rate, end - after);
        }

        return cost;
    }

    /// <summary>
    /// The slope of the straight piece that an end lies on. A breakpoint belongs to the piece before it.
    /// </summary>
    public long SlopeAt(long end)
    {
        var slope = Slope;
        for (var at = 0; at < Breakpoints.Length && Breakpoints[at].After < end; at++)
        {
            slope += Breakpoints[at].Rate;
        }

        return slope;
    }

    /// <summary>The last end on the straight piece that an end lies on; never, on the last piece.</summary>
    public long NextBreakpoint(long end)
    {
        foreach (var breakpoint in Breakpoints)
        {
            if (breakpoint.After >= end)
            {
                return breakpoint.After;
            }
        }

        return Instance.Never;
    }

    /// <summary>The least cost of ending at a time or later.</summary>
    public Int128 LeastFrom(long end)
    {
        var least = At(end);
        for (var at = 0; Slope < 0 && at < Breakpoints.Length; at++)
        {
            least = Int128.Min(least, At(Math.Max(end, Breakpoints[at].After)));
        }

        return least;
    }
}
