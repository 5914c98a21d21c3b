namespace OneMachine.LocalSearch;

/// <summary>An iterated <see cref="SwapDescent"/>: kick, descend, and judge the result as annealing would.</summary>
/// <remarks>
/// Which jobs are late is settled early, before the set-ups are short enough to let a better choice pay. So half the
/// rounds begin with all due dates put off, and bring them back slowly. A quarter begin afresh, in order of due date.
/// </remarks>
internal sealed record SwapWalk(TardyTours Tours, ImmutableArray<int> Current) : Walk(Current)
{
    // Rounds differ by chance. Once they have so many slices, several of one length do better than a longer one.
    private const int LongRound = 32, RoundsPerLength = 6;

    // Temperatures, in mean set-ups at the mean weight. Every round ends cold.
    private const double Hot = 1, Warm = 0.25, Cold = 0.05;

    // The dates are the true ones in this last share of a round.
    private const double TrueShare = 0.2;

    private double FirstHeat { get; init; } = Cold;

    // How far the round puts off the due dates at first, in mean set-ups.
    private double FirstGrace { get; init; }

    /// <summary>The rounds that it runs in place of one.</summary>
    public static IEnumerable<AnnealingRound> Repeated(AnnealingRound round) =>
        Enumerable.Repeat(round, round.Slices < LongRound ? 1 : RoundsPerLength);

    public override Walk After(MeritFunction merit, WalkSlice slice) =>
        (slice.Slice.LeftBefore == 1 ? Beginning(slice.Random[-1]) : this).After(slice);

    private SwapWalk Beginning(SeededRandom random) => random.Fraction switch
    {
        < 0.5 => this with { FirstGrace = 0.25 + random[0].Fraction },
        < 0.75 => this with { FirstHeat = Warm },
        _ => this with { FirstHeat = Hot, Current = [.. Current.OrderBy(job => Tours.Due[job])] },
    };

    private SwapWalk After(WalkSlice slice)
    {
        var left = slice.Slice.LeftAfter;
        var grace = (long)(FirstGrace * Tours.MeanSetup * Math.Max(0, left - TrueShare));
        var heat = double.Lerp(Cold, FirstHeat, left * left);
        var temperature = heat * Tours.MeanSetup * Tours.Weight.Average();

        var current = SwapDescent.From(Tours, Current, grace, slice.Work);
        var best = current;
        for (var done = current.Work; done < slice.Work;)
        {
            var random = slice.Random[done];
            var next = SwapDescent.Kicked(Tours, current.Order, grace, random, slice.Work);
            current = next.Cost - current.Cost <= -temperature * Math.Log(1 - random.Fraction) ? next : current;
            best = next.Cost < best.Cost ? next : best;
            done += next.Work;
        }

        return this with { Current = current.Order, Best = best.Order };
    }
}
