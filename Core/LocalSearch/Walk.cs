namespace OneMachine.LocalSearch;

/// <summary>Where a random walk over schedules stands.</summary>
/// <param name="Best">The order of least merit that it met in its last slice of work. It respects the arcs, but may miss a deadline.</param>
internal abstract record Walk(ImmutableArray<int> Best)
{
    protected Thermostat Thermostat { get; init; }

    /// <summary>The walk after a slice of work.</summary>
    public abstract Walk After(MeritFunction merit, WalkSlice slice);
}

/// <summary>A slice of a round of annealing, and the work in it. A unit of work is about the timing of one job.</summary>
internal sealed record WalkSlice(AnnealingSlice Slice, long Work)
{
    // A round ends with this share of pure descent.
    private const double Quench = 0.05;

    public SeededRandom Random => Slice.Random;

    /// <summary>The share of the losing moves to accept after some of the work. Over a round it falls from its first value to a hundredth of that.</summary>
    /// <param name="done">The work done in this slice.</param>
    /// <param name="highest">The first value in a long round.</param>
    /// <param name="enough">The work that makes a round long. A shorter one could not repair much damage, so it accepts less.</param>
    public double AcceptanceRate(long done, double highest, double enough)
    {
        var left = Slice.LeftBefore + ((Slice.LeftAfter - Slice.LeftBefore) * done / Work);
        var first = Slice.Round.Temperature * highest * Math.Min(1, Work / enough * Slice.Round.Slices);
        return left < Quench ? 0 : first * (0.01 + (left * left * left));
    }
}
