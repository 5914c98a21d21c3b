namespace OneMachine;

/// <summary>
/// A decimal unit in which a set of values are all whole numbers: a value is stored as value × 10^Places.
/// </summary>
internal readonly record struct Scale(int Places)
{
    /// <summary>The same number without trailing zeros.</summary>
    public static decimal Trim(decimal value) =>
        value == 0 ? 0 : value.Scale == 0 ? value : value / 1.0000000000000000000000000000m;

    /// <summary>How many of the last decimal place make one stored unit; more than 1 only for some costs.</summary>
    public long Multiple { get => Math.Max(1, field); init; }

    /// <summary>The value of one stored unit.</summary>
    public decimal Unit => Multiple == 1 ? new(1, 0, 0, false, (byte)Places) : Multiple * new Scale(Places).Unit;

    public long ToUnits(decimal value) => (long)(Places == 0 && Multiple == 1 ? value : value / Unit);

    /// <summary>The value of so many units, without trailing zeros.</summary>
    public decimal ToDecimal(Int128 units) => Trim((decimal)units * Unit);

    /// <summary>
    /// The same, with no decimal division, which would be most of the time that it takes to write out a schedule.
    /// </summary>
    public decimal ToDecimal(long units)
    {
        if (Multiple > 1)
        {
            return ToDecimal((Int128)units);
        }

        var (digits, places) = ((ulong)Math.Abs(units), Places);
        while (places > 0 && digits % 10 == 0)
        {
            (digits, places) = (digits / 10, places - 1);
        }

        return new(unchecked((int)digits), (int)(digits >> 32), 0, units < 0, (byte)places);
    }
}
