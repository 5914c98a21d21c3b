namespace OneMachine.TimeIndexing;

/// <summary>Costs as the whole numbers that a network adds up. Rounding is downwards, so bounds stay true.</summary>
/// <param name="Divisor">A number that divides every cost.</param>
/// <param name="Shift">The bits by which a cost over the divisor is moved left; negative for right.</param>
/// <param name="Largest">No cost or price is larger, so that every sum is below 2^53, and exact as a double.</param>
internal sealed record CostUnits(Int128 Divisor, int Shift, long Largest)
{
    // Prices need fractions of a cost, and may be some times the dearest schedule.
    private const int FinestShift = 16, SpareBits = 4;

    /// <summary>The units in which the dearest cost of interest is well below <see cref="Largest"/>.</summary>
    public static CostUnits Of(Instance instance, TimeGrid grid, Int128 dearest)
    {
        IEnumerable<Int128> Terms(Breakpoint point) =>
            [point.Jump, Math.BigMul(point.Rate, Divisors.Greatest(point.After, grid.Unit))];
        var ofJobs = instance.Costs.Curves.SelectMany(curve =>
            curve.Breakpoints.SelectMany(Terms).Append(curve.Constant).Append(Math.BigMul(curve.Slope, grid.Unit)));
        var ofMakespan = Math.BigMul(instance.Costs.Makespan, grid.Unit);
        var divisor = Divisors.Common(ofJobs.Concat(instance.Setups.Prices).Append(ofMakespan));
        var largest = (1L << 50) / (grid.Ticks + instance.Count + 1);
        var freeBits = (int)long.Log2(largest) - SpareBits - (int)Int128.Log2(dearest / divisor);
        return new(divisor, Math.Min(FinestShift, freeBits), largest);
    }

    /// <summary>A cost that is not negative, in units; at most <see cref="Largest"/>.</summary>
    public long Of(Int128 cost)
    {
        var whole = Divisor == 1 ? cost : cost / Divisor;
        return (long)Int128.Min(Largest, Shift >= 0 ? Int128.Min(whole, Largest) << Shift : whole >> -Shift);
    }

    /// <summary>The most that a cost below the given one comes to.</summary>
    public long Below(Int128 cost) => cost <= 0 ? -1 : Of(cost - 1);

    /// <summary>The least cost that comes to at least so many units.</summary>
    public Int128 AtLeast(double units)
    {
        var amount = (long)Math.Clamp(units, 0, Largest);
        return Divisor * (Shift >= 0 ? (amount + (1L << Shift) - 1) >> Shift : (Int128)amount << -Shift);
    }
}
