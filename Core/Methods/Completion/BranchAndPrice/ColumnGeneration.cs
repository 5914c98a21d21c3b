namespace OneMachine.Precedence;

/// <summary>The search for the best multipliers. A round prices one proposal, and the master makes the next.</summary>
/// <remarks>
/// Left free, the master's duals jump between extremes. They are kept in a box around the best multipliers, which
/// grows while they press on it.
/// </remarks>
/// <param name="Master">The master program.</param>
/// <param name="Best">The relaxation with the highest value.</param>
/// <param name="Last">The latest relaxation.</param>
/// <param name="Radius">Half the box's width, as a share of each multiplier's size.</param>
/// <param name="Rounds">How many rounds there have been.</param>
internal sealed record ColumnGeneration(Master Master, Lagrangian Best, Lagrangian Last, double Radius, int Rounds)
{
    private const double WidestRadius = 1e12;

    // Rounds past these many are taken to be stalled by rounding.
    private const int RoundsPerRow = 10, SpareRounds = 60;

    /// <summary>The scaled multipliers to price next.</summary>
    public ImmutableArray<long> Proposal =>
        [.. Positions.Of(Costs.Rows.Length, Master.Rows)
            .Select((place, row) => place < 0 ? 0 : Costs.Multiplier(row, Master.Multiplier(place)))];

    /// <summary>The most that any multipliers in the box could add to the bound.</summary>
    private double Promise => Master.Cost - ((double)Best.Value / Costs.Scale);

    private LinearCosts Costs => Master.Costs;

    // The mix breaks a row whose multiplier could be higher, or leaves room in one whose multiplier could be lower.
    private bool PressesOnBox =>
        Master.LooseRows.Any(loose => loose.IsBroken ? Most(loose.Row) < Limit(loose.Row) : Least(loose.Row) > 0);

    /// <summary>The state after a first round. The rows must include all that have a multiplier.</summary>
    public static ColumnGeneration Start(
        LinearCosts costs, Lagrangian first, ImmutableArray<int> rows, ImmutableArray<Column> known, double radius) =>
        new ColumnGeneration(Master.Of(costs, rows, first.Columns.AddRange(known)), first, first, radius, 1).Solved();

    /// <summary>The state after the proposal has been priced.</summary>
    public ColumnGeneration After(Lagrangian priced)
    {
        var isBetter = priced.Value > Best.Value;
        var radius = isBetter && PressesOnBox ? Math.Min(WidestRadius, 2 * Radius) : Radius;
        var master = Master.With(priced.Columns);
        return new ColumnGeneration(master, isBetter ? priced : Best, priced, radius, Rounds + 1).Solved();
    }

    /// <summary>With a box wide enough to gain more than a tolerance, or for the mix to keep to the rows.</summary>
    public ColumnGeneration Widened(double tolerance) => Promise <= tolerance && Radius < WidestRadius && PressesOnBox
        ? (this with { Radius = 2 * Radius }).Solved().Widened(tolerance)
        : this;

    /// <summary>
    /// Whether more rounds cannot add more than a tolerance to the bound, or rounding keeps them from it.
    /// </summary>
    public bool HasConverged(double tolerance) => !(Promise > tolerance)
        || Rounds > SpareRounds + (RoundsPerRow * Master.Rows.Length)
        || Proposal.SequenceEqual(Last.Multipliers);

    private ColumnGeneration Solved() => this with { Master = Master.Solved(Least, Most) };

    private double Centre(int row) => (double)Best.Multipliers[row] / Costs.Scale;

    private double Reach(int row) => Radius * (Centre(row) + Costs.TypicalWeight);

    private double Least(int row) => Math.Max(0, Centre(row) - Reach(row));

    private double Most(int row) => Math.Min(Centre(row) + Reach(row), Limit(row));

    private double Limit(int row) => (double)Costs.MostMultiplierOf(row) / Costs.Scale;
}
