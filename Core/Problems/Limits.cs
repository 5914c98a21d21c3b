namespace OneMachine;

/// <summary>The largest problem that is accepted.</summary>
internal static class Limits
{
    public const int Jobs = 1_000_000;

    public const int Arcs = 10_000_000;

    /// <summary>The most unavailable periods, with their repeats as far as a plan can need them.</summary>
    public const int Pauses = 4_000_000;

    public const int FileBytes = 256 << 20;

    public const int DecimalPlaces = 6;

    /// <summary>
    /// The most that a time or the total weight may be, in units of its finest decimal place. Sums of a few fit a long.
    /// </summary>
    public const decimal Total = 1e18m;

    /// <summary>
    /// The most that the horizon × the total weight may be, in those units. Every cost then fits a decimal.
    /// </summary>
    public const decimal Product = 1e28m;
}
