namespace OneMachine.Supporting;

/// <summary>
/// Finds good multipliers for a <see cref="Knapsack"/>, by solving its linear relaxation roughly. Nothing relies on
/// their accuracy.
/// </summary>
/// <remarks>
/// The method is the primal-dual hybrid gradient, restarted after each round from the mean of its iterates.
/// </remarks>
internal static class Multipliers
{
    // The first rounds are short, for an early answer.
    private const int ShortestRound = 16, LongestRound = 256, MostRounds = 40;

    // An iteration's work for each variable, and the iterations that take as long as evaluating a bound exactly.
    private const double WorkPerVariable = 9.5;
    private const int IterationsPerBound = 32;

    // The rounds end when two long ones in a row each gain less than this part of the mean weight.
    private const double LeastGain = 0.002;

    /// <summary>The best bound so far, after each slice of work. An iteration takes O(variables).</summary>
    public static IEnumerable<Lagrangian> Improving(Knapsack knapsack, Meter meter)
    {
        var program = new ScaledKnapsack(knapsack);
        var iterationsPerStep = meter.PerStep(WorkPerVariable * (1.0 + knapsack.Variables));
        var point = program.Start;
        var best = program.BoundAt(point);
        var stalls = 0;

        // The first round is reported at once.
        var unreported = iterationsPerStep;
        foreach (var length in RoundLengths().TakeWhile(_ => stalls < 2))
        {
            var iterates = Iterates.From(point);
            while (length - iterates.Count > iterationsPerStep)
            {
                yield return best;
                iterates = PrimalDual.Continue(program, iterates, iterationsPerStep);
            }

            point = PrimalDual.Continue(program, iterates, length - iterates.Count).Mean;
            var bound = program.BoundAt(point);
            var hasStalled = length == LongestRound && best.Estimate - bound.Estimate < LeastGain * knapsack.MeanWeight;
            stalls = hasStalled ? stalls + 1 : 0;
            best = bound.Bound < best.Bound ? bound : best;
            unreported += length + IterationsPerBound;
            if (unreported >= iterationsPerStep)
            {
                unreported = 0;
                yield return best;
            }
        }

        yield return best;
    }

    private static IEnumerable<int> RoundLengths() =>
        Enumerable.Range(0, MostRounds).Select(round => (int)Math.Min((long)ShortestRound << round, LongestRound));
}

/// <summary>The last point of some iterations, and the sum of them all.</summary>
internal sealed record Iterates(ImmutableArray<double> Last, ImmutableArray<double> Sum, int Count)
{
    public ImmutableArray<double> Mean => ImmutableArray.CreateRange(Sum, sum => sum / Count);

    public static Iterates From(ImmutableArray<double> point) =>
        new(point, ImmutableArray.CreateRange(point, _ => 0.0), 0);
}
