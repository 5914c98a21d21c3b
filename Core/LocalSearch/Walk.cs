namespace OneMachine.LocalSearch;

/// <summary>Where a random walk over schedules stands.</summary>
/// <param name="Best">The best order of its last slice. It respects the arcs, but may miss a deadline.</param>
internal abstract record Walk(ImmutableArray<int> Best)
{
    public Thermostat Thermostat { get; init; }

    /// <summary>The walk after a slice of work.</summary>
    public abstract Walk After(MeritFunction merit, WalkSlice slice);
}

/// <summary>A slice of a round of annealing, and the work in it, counted in timings of one job.</summary>
internal sealed record WalkSlice(AnnealingSlice Slice, long Work)
{
    // A round ends with this share of pure descent.
    private const double Quench = 0.05;

    public SeededRandom Random => Slice.Random;

    /// <summary>The share of the losing moves to accept. Over a round it falls from a fifth to next to none.</summary>
    /// <param name="done">The work done in this slice.</param>
    /// <param name="enough">The work that a round needs to recover from a fifth. A shorter one accepts less.</param>
    public double AcceptanceRate(long done, double enough)
    {
        var left = double.Lerp(Slice.LeftBefore, Slice.LeftAfter, (double)done / Work);
        var first = Slice.Round.Temperature / 5 * Math.Min(1, Work / enough * Slice.Round.Slices);
        return left < Quench ? 0 : first * (0.01 + (left * left * left));
    }
}
