namespace OneMachine.Collections;

/// <summary>
/// Seeded randomness as a value: the same random always show the same, and <c>random[key]</c> gives independent ones.
/// </summary>
/// <remarks>The mixing function is SplitMix64's.</remarks>
internal readonly record struct SeededRandom(ulong State)
{
    /// <summary>A number from 0 up to, but not including, 1.</summary>
    public double Fraction => (State >> 11) / (double)(1UL << 53);

    public SeededRandom this[long key] => new(Mix(State + (0x9E3779B97F4A7C15 * (ulong)(key + 1))));

    public static SeededRandom Seeded(long seed) => new SeededRandom(0)[seed];

    /// <summary>A whole number from low to high, both included.</summary>
    public int Between(int low, int high) =>
        (int)(low + (long)Math.BigMul(State, (ulong)((long)high - low + 1), out _));

    private static ulong Mix(ulong x)
    {
        var y = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
        var z = (y ^ (y >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
