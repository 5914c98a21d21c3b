namespace OneMachine;

/// <summary>A weight per duration, in Smith's order: the greatest first, and before all, what takes no time.</summary>
internal readonly record struct Ratio(long Weight, long Duration) : IComparable<Ratio>
{
    public int CompareTo(Ratio other) => Duration == 0 || other.Duration == 0
        ? Math.Sign(Duration) - Math.Sign(other.Duration)
        : Math.BigMul(other.Weight, Duration).CompareTo(Math.BigMul(Weight, other.Duration));
}
