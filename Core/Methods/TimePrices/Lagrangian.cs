namespace OneMachine.TimePricing;

/// <summary>The Lagrangian relaxation of an instance on one grid.</summary>
internal sealed class Lagrangian
{
    // Beside its cells, a trial spends so long on each job and each multiplier.
    private const int WorkPerCell = 2, WorkPerJob = 200, WorkPerMultiplier = 30;

    // Many jobs are nearly indifferent, so the direction must turn fast and the steps shrink slowly.
    private const double NewestShare = 0.2, Decay = 0.98;

    private readonly ForestDp dp;

    /// <summary>The relaxation that keeps exactly the arcs with least slack in a schedule.</summary>
    public Lagrangian(PriceGrid grid, Plan guide)
    {
        var forest = new ArcForest(grid, guide);
        (Grid, Multipliers, dp) = (grid, new(grid, forest.Priced), new(grid, forest));
        ImmutableArray<double> All(double value) => [.. Enumerable.Repeat(value, Multipliers.Count)];
        Rules = new(All(0), All(double.MaxValue))
        {
            NewestShare = NewestShare,
            Decay = Decay,
            Preconditioner = Multipliers.Preconditioned,
        };
    }

    public PriceGrid Grid { get; }

    public Multipliers Multipliers { get; }

    public VolumeRules Rules { get; }

    public long WorkPerTrial(ImmutableArray<Window> windows) =>
        windows.Sum(window => ((long)WorkPerCell * window.Count) + WorkPerJob)
        + ((long)WorkPerMultiplier * Multipliers.Count);

    public (DualPoint Point, RelaxedEnds Ends) At(ImmutableArray<double> multipliers, ImmutableArray<Window> windows)
    {
        var prices = Multipliers.PricesOf(multipliers);
        var ends = dp.Solve(prices, windows);
        return (new(multipliers, ends.Value / Grid.Unit, Multipliers.Subgradient(prices, ends.Cells)), ends);
    }

    /// <summary>The windows of the schedules that may cost less than a ceiling; default if there is none.</summary>
    public ImmutableArray<Window> Narrowed(Ascent ascent, Int128 ceiling)
    {
        var prices = Multipliers.PricesOf(ascent.Volume.Best.Multipliers);
        var slack = Grid.Scaled(ceiling - 1) - ascent.Value;
        return slack < 0 ? default : Grid.Tightened(dp.Narrowed(prices, ascent.Windows, slack));
    }
}
