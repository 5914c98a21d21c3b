namespace OneMachine.Search;

/// <summary>A relaxation's answer at some multipliers.</summary>
/// <param name="Multipliers">The multipliers.</param>
/// <param name="Value">The bound that they give.</param>
/// <param name="Subgradient">
/// How far the relaxed solution breaks each priced constraint: the slope of the bound in each multiplier.
/// </param>
internal sealed record DualPoint(ImmutableArray<double> Multipliers, double Value, ImmutableArray<double> Subgradient);

/// <summary>The range of each multiplier, and how a <see cref="Volume"/> search adapts its steps.</summary>
/// <param name="Lowest">The least value of each multiplier; it may be infinite.</param>
/// <param name="Highest">The greatest.</param>
internal sealed record VolumeRules(ImmutableArray<double> Lowest, ImmutableArray<double> Highest)
{
    /// <summary>The newest subgradient's share in the direction.</summary>
    public double NewestShare { get; init; } = 0.1;

    /// <summary>The factor on the step size after a gain at which the bound still rises along the direction.</summary>
    public double Growth { get; init; } = 1.1;

    /// <summary>The factor on the step size after a trial that gains nothing.</summary>
    public double Decay { get; init; } = 0.96;

    /// <summary>The largest step size.</summary>
    public double LongestStep { get; init; } = 2;

    /// <summary>
    /// The way to move, given the best multipliers and the direction; null to move along the direction.
    /// </summary>
    public Func<ImmutableArray<double>, ImmutableArray<double>, ImmutableArray<double>>? Preconditioner { get; init; }
}

/// <summary>
/// The one search for Lagrange multipliers: Barahona and Anbil's volume algorithm, which steps along a running mean of
/// subgradients.
/// </summary>
/// <remarks>
/// A search is a fold: <c>state = state.After(relaxation(state.Trial(target)))</c>, at O(multipliers) a step. It works
/// in floating point and proves nothing; the caller evaluates the multipliers exactly.
/// </remarks>
/// <param name="Rules">The ranges and the factors.</param>
/// <param name="Best">The multipliers with the highest bound so far.</param>
/// <param name="Direction">The running mean of the subgradients.</param>
/// <param name="StepSize">
/// The next step's length, as a share of the one that would reach the target if the bound were linear.
/// </param>
internal sealed record Volume(VolumeRules Rules, DualPoint Best, ImmutableArray<double> Direction, double StepSize)
{
    public static Volume From(VolumeRules rules, DualPoint start, double stepSize = 0.1) =>
        new(rules, start, start.Subgradient, stepSize);

    /// <summary>
    /// The multipliers to try next, on the way to a target above the bound, such as the cost of a schedule.
    /// </summary>
    public ImmutableArray<double> Trial(double target)
    {
        var from = Best.Multipliers;
        var way = Rules.Preconditioner?.Invoke(from, Direction) ?? Direction;

        // A direction that has all but cancelled out must not make the step huge. The floor is what one breach of size
        // 1 adds to it.
        var squaredNorm = Rules.NewestShare * Rules.NewestShare;
        for (var at = 0; at < from.Length; at++)
        {
            var isBlocked = Direction[at] < 0 ? from[at] <= Rules.Lowest[at] : from[at] >= Rules.Highest[at];
            squaredNorm += isBlocked ? 0 : Direction[at] * way[at];
        }

        var length = StepSize * Math.Max(0, target - Best.Value) / squaredNorm;
        return Vectors.Clamped(Vectors.Combination(1, from, length, way), Rules.Lowest, Rules.Highest);
    }

    /// <summary>The state after a trial.</summary>
    public Volume After(DualPoint trial)
    {
        var direction = Mean(Direction, trial.Subgradient);
        if (trial.Value <= Best.Value)
        {
            return new(Rules, Best, direction, StepSize * Rules.Decay);
        }

        var stillRises = Vectors.Dot(Direction, trial.Subgradient) > 0;
        return new(
            Rules, trial, direction, stillRises ? Math.Min(Rules.LongestStep, StepSize * Rules.Growth) : StepSize);
    }

    /// <summary>
    /// A running mean with the direction's weights. Over the relaxed solutions, it approaches a solution of the linear
    /// relaxation.
    /// </summary>
    public ImmutableArray<double> Mean(ImmutableArray<double> mean, ImmutableArray<double> newest) =>
        Vectors.Combination(1 - Rules.NewestShare, mean, Rules.NewestShare, newest);
}
