namespace OneMachine;

/// <summary>A decimal unit in which a set of values are all whole numbers: a value is stored as value × 10^Places.</summary>
internal readonly record struct Scale(int Places)
{
    /// <summary>The same number without trailing zeros.</summary>
    public static decimal Trim(decimal value) => value == 0 ? 0 : value.Scale == 0 ? value : value / 1.0000000000000000000000000000m;

    /// <summary>The value of one stored unit.</summary>
    public decimal Unit => new(1, 0, 0, false, (byte)Places);

    public long ToUnits(decimal value) => (long)(Places == 0 ? value : value / Unit);

    public decimal ToDecimal(Int128 units) => Places == 0 ? (decimal)units : Trim((decimal)units * Unit);
}
