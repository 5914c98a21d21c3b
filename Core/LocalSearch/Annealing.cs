namespace OneMachine.LocalSearch;

/// <summary>A round of annealing, which cools from a temperature to 0 over some slices of work.</summary>
internal sealed record AnnealingRound(double Temperature, int Slices);

/// <summary>A slice of a round.</summary>
/// <param name="Round">The round.</param>
/// <param name="LeftBefore">The share of the round that is left as the slice begins: 1 for the first.</param>
/// <param name="LeftAfter">The share that is left as it ends: 0 for the last.</param>
/// <param name="Random">Its own randomness.</param>
internal sealed record AnnealingSlice(AnnealingRound Round, double LeftBefore, double LeftAfter, SeededRandom Random);

/// <summary>The one frame of local search: annealing, with restarts from the best. A caller brings the moves.</summary>
internal static class Annealing
{
    /// <summary>Rounds that take the temperatures in turn, and double in length after each pass.</summary>
    public static IEnumerable<AnnealingRound> Doubling(
        ImmutableArray<double> temperatures, int firstSlices, int count) =>
        from round in Enumerable.Range(0, count)
        let passes = round / temperatures.Length
        select new AnnealingRound(temperatures[round % temperatures.Length], firstSlices << passes);

    /// <summary>The best solution so far, after each slice.</summary>
    /// <param name="start">The solution to beat.</param>
    /// <param name="rounds">The rounds; they may be endless.</param>
    /// <param name="restart">Where a round's walk begins, given the best solution.</param>
    /// <param name="walk">Where the walk is after a slice of moves.</param>
    /// <param name="keep">The better of the best solution and what the walk has reached.</param>
    public static IEnumerable<TBest> Run<TBest, TWalk>(
        TBest start,
        IEnumerable<AnnealingRound> rounds,
        Func<TBest, TWalk> restart,
        Func<TWalk, AnnealingSlice, TWalk> walk,
        Func<TBest, TWalk, TBest> keep)
    {
        var best = start;
        foreach (var (number, round) in rounds.Index())
        {
            var state = restart(best);
            for (var left = round.Slices; left > 0; left--)
            {
                var random = SeededRandom.Seeded(number)[left];
                state = walk(state, new(round, (double)left / round.Slices, (left - 1.0) / round.Slices, random));
                best = keep(best, state);
                yield return best;
            }
        }
    }
}
