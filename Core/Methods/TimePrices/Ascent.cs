namespace OneMachine.TimePricing;

/// <summary>A search for the prices that give the highest bound within some windows.</summary>
/// <param name="Lagrangian">The relaxation.</param>
/// <param name="Windows">The windows.</param>
/// <param name="Volume">The search's state.</param>
/// <param name="Value">The exact value on the grid at its best multipliers.</param>
/// <param name="Recent">The last few relaxed solutions. Their mean nearly solves the linear relaxation.</param>
internal sealed record Ascent(
    Lagrangian Lagrangian,
    ImmutableArray<Window> Windows,
    Volume Volume,
    long Value,
    ImmutableArray<RelaxedEnds> Recent)
{
    // Enough solutions to tell shares of a few per cent, and few enough that they had much the same prices.
    private const int RecentCount = 40;

    // The search ends when its steps have shrunk to nothing.
    private const double ShortestStep = 3e-4;

    public int Trials { get; init; }

    public Int128 Bound => Lagrangian.Grid.Bound(Value);

    public static Ascent From(
        Lagrangian lagrangian, ImmutableArray<Window> windows, ImmutableArray<double> multipliers, double stepSize)
    {
        var (point, ends) = lagrangian.At(multipliers, windows);
        return new(lagrangian, windows, Volume.From(lagrangian.Rules, point, stepSize), ends.Value, [ends]);
    }

    /// <summary>This state and that after each trial, until the bound stalls or reaches the best cost.</summary>
    public IEnumerable<Ascent> Onwards(Func<Int128?> bestCost)
    {
        for (var ascent = this; ;)
        {
            yield return ascent;
            var (best, value) = (bestCost(), ascent.Volume.Best.Value);
            if (ascent.Volume.StepSize < ShortestStep || ascent.Bound >= best)
            {
                yield break;
            }

            // Aiming a little too high keeps the steps from vanishing as the bound nears that cost.
            ascent = ascent.Next(best is { } cost ? 1.001 * (double)cost : 1 + (1.1 * Math.Abs(value)));
        }
    }

    /// <summary>The jobs by the mean of the times at which they run, as far as the arcs allow.</summary>
    /// <remarks>It ends after the last job that must run, or does in a quarter of the recent solutions.</remarks>
    public ImmutableArray<int> Order(Instance instance)
    {
        var grid = Lagrangian.Grid;
        double Middle(int job) => Recent.Average(ends => ends.Cells[job]) - (grid.Lengths[job] / 2.0 / grid.Parts);
        bool IsOut(int job) => instance.Costs.Skip(job) is not null
            && 4 * Recent.Count(ends => ends.Cells[job] < grid.Cells) < Recent.Length;
        var order = instance.Graph.OrderLike([.. instance.Jobs.OrderBy(IsOut).ThenBy(Middle)]);
        return [.. order.Reverse().SkipWhile(IsOut).Reverse()];
    }

    private Ascent Next(double target)
    {
        var (point, ends) = Lagrangian.At(Volume.Trial(target), Windows);
        return this with
        {
            Volume = Volume.After(point),
            Value = point.Value > Volume.Best.Value ? ends.Value : Value,
            Recent = [.. Recent.AsSpan()[(Recent.Length < RecentCount ? 0 : 1)..], ends],
            Trials = Trials + 1,
        };
    }
}
