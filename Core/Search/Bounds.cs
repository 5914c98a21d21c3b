namespace OneMachine.Search;

/// <summary>A solution of some part of a problem, with its exact cost.</summary>
internal interface ICosted
{
    Int128 Cost { get; }
}

/// <summary>
/// An incumbent and a lower bound: what a search inside a method knows. One that is still working repeats them.
/// </summary>
/// <remarks>
/// Each change gives the same object if it gains nothing, which is how <see cref="Turns"/> sees a search stall.
/// </remarks>
internal sealed record Bounds<T>(T Best, Int128 Lower)
    where T : ICosted
{
    public bool IsSettled => Best.Cost <= Lower;

    public Int128 Gap => Best.Cost - Lower;

    /// <summary>With another solution, if that is cheaper.</summary>
    public Bounds<T> Trying(T candidate) => candidate.Cost < Best.Cost ? this with { Best = candidate } : this;

    /// <summary>With another lower bound, if that is higher.</summary>
    public Bounds<T> AtLeast(Int128 lower) => lower > Lower ? this with { Lower = lower } : this;

    /// <summary>The better of each from two searches of the same part.</summary>
    public Bounds<T> With(Bounds<T> other) => Trying(other.Best).AtLeast(other.Lower);
}
