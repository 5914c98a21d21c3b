namespace OneMachine.LocalSearch;

/// <summary>An iterated <see cref="SwapDescent"/>: kick, descend, and judge the result as annealing would.</summary>
/// <remarks>
/// Which jobs are late is settled early, before the set-ups are short enough to let a better choice pay. So half the
/// long rounds begin with all due dates put off, and bring them back slowly. Half begin afresh, in order of due date.
/// </remarks>
internal sealed record SwapWalk(TardyTours Tours, ImmutableArray<int> Current) : Walk(Current)
{
    // Rounds differ by chance. Once they have so many slices, several of one length do better than a longer one.
    private const int LongRound = 64, RoundsPerLength = 6;

    // Temperatures, in mean set-ups at the mean weight. A round that puts off dates is cold throughout.
    private const double Warm = 0.3, Cold = 0.035;

    // The dates are the true ones in this last share of a round.
    private const double TrueShare = 0.2;

    // How far the round puts off the due dates at first, in mean set-ups.
    private double FirstGrace { get; init; }

    /// <summary>The rounds that it runs in place of one.</summary>
    public static IEnumerable<AnnealingRound> Repeated(AnnealingRound round) =>
        Enumerable.Repeat(round, round.Slices < LongRound ? 1 : RoundsPerLength);

    public override Walk After(MeritFunction merit, WalkSlice slice) =>
        (slice.Slice is { LeftBefore: 1, Round.Slices: >= LongRound } ? Beginning(slice.Random[-1]) : this)
            .After(slice);

    private SwapWalk Beginning(SeededRandom random) => this with
    {
        FirstGrace = random[0].Fraction < 0.5 ? 0 : 0.25 + random[1].Fraction,
        Current = random[2].Fraction < 0.5 ? Current : [.. Current.OrderBy(job => Tours.Due[job])],
    };

    private SwapWalk After(WalkSlice slice)
    {
        var left = slice.Slice.LeftAfter;
        var grace = (long)(FirstGrace * Tours.MeanSetup * Math.Max(0, left - TrueShare));
        var heat = FirstGrace > 0 ? Cold : double.Lerp(Cold, Warm, left);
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
