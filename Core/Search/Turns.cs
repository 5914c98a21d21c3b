namespace OneMachine.Search;

/// <summary>A search's claim on the turns. A turn is one item of its sequence.</summary>
internal record Claim
{
    /// <summary>It has a turn in one round of so many.</summary>
    public int Period { get; init; } = 1;

    /// <summary>The rounds that the others have to themselves before its first turn.</summary>
    public int Delay { get; init; }

    /// <summary>
    /// In the portfolio, the rounds for which the others wait, where it usually ends long before they would.
    /// </summary>
    public int HeadStart { get; init; }

    /// <summary>After each so many turns in a row that teach nothing, it waits one more period between turns.</summary>
    public int Patience { get; init; } = int.MaxValue;

    /// <summary>
    /// The longest that it waits, however long it has stalled. One that may yet end in a proof keeps this low.
    /// </summary>
    public int LongestPeriod { get; init; } = 64;

    /// <summary>Whether the others end when it does.</summary>
    public bool IsLead { get; init; }
}

/// <summary>A search that takes turns with others.</summary>
internal sealed record Contender<TKnown, TNews> : Claim
{
    public Contender(Func<Func<TKnown>, IEnumerable<TNews>> search, Claim? claim = null)
        : base(claim ?? new()) => Search = search;

    /// <summary>Its news, lazily, given what all searches had learnt when the present round began.</summary>
    public Func<Func<TKnown>, IEnumerable<TNews>> Search { get; }
}

/// <summary>
/// The one way in which lazy searches share the cores: in rounds, by work done and never by the clock, so that a run
/// repeats exactly.
/// </summary>
internal static class Turns
{
    /// <summary>
    /// The contenders' news, round by round. The turns of one round run in parallel, and their news comes in the
    /// contenders' order.
    /// </summary>
    /// <param name="contenders">The searches, each begun when there is room for it.</param>
    /// <param name="start">What is known at first.</param>
    /// <param name="learn">What is known after some news; the same object if that taught nothing.</param>
    /// <param name="parallel">Runs the turns of a round.</param>
    /// <param name="width">How many searches may be under way at once.</param>
    public static IEnumerable<TNews> Take<TKnown, TNews>(
        IEnumerable<Contender<TKnown, TNews>> contenders, TKnown start, Func<TKnown, TNews, TKnown> learn,
        IParallelMap parallel, int width = int.MaxValue)
        where TKnown : class
    {
        using var waiting = contenders.GetEnumerator();
        var known = start;
        var running = ImmutableArray<Runner<TKnown, TNews>>.Empty;
        try
        {
            for (var round = 0L; ; round++)
            {
                while (running.Length < width && waiting.MoveNext())
                {
                    running = running.Add(
                        new(
                            waiting.Current,
                            Lazily(waiting.Current, () => known).GetEnumerator(),
                            round + waiting.Current.Delay,
                            0));
                }

                if (running.IsEmpty)
                {
                    yield break;
                }

                round = running.Min(runner => runner.NextRound);
                var due = running.RemoveAll(runner => runner.NextRound > round);
                var news = parallel.Map(due, runner => runner.News.MoveNext() ? runner : null);
                foreach (var runner in news.OfType<Runner<TKnown, TNews>>())
                {
                    var before = known;
                    known = learn(known, runner.News.Current);
                    running = running.Replace(runner, runner.AfterTurn(taught: !ReferenceEquals(known, before)));
                    yield return runner.News.Current;
                }

                ImmutableArray<Runner<TKnown, TNews>> ended = [.. due.Where((_, at) => news[at] is null)];
                if (ended.Any(runner => runner.Contender.IsLead))
                {
                    yield break;
                }

                running = running.RemoveRange(ended);
            }
        }
        finally
        {
            foreach (var runner in running)
            {
                runner.News.Dispose();
            }
        }
    }

    /// <summary>Equal turns for sequences that have nothing to share.</summary>
    public static IEnumerable<T> Interleave<T>(
        IEnumerable<IEnumerable<T>> sequences, int width, IParallelMap? parallel = null) => Take(
        sequences.Select(sequence => new Contender<object, T>(_ => sequence)), new object(), (known, _) =>
            known, parallel ?? ParallelMap.Sequential, width);

    // A search prepares itself in its first turn, from what is known by then.
    private static IEnumerable<TNews> Lazily<TKnown, TNews>(Contender<TKnown, TNews> contender, Func<TKnown> known)
    {
        foreach (var news in contender.Search(known))
        {
            yield return news;
        }
    }

    private sealed record Runner<TKnown, TNews>(
        Contender<TKnown, TNews> Contender, IEnumerator<TNews> News, long NextRound, long StalledTurns)
    {
        public Runner<TKnown, TNews> AfterTurn(bool taught)
        {
            var stalled = taught ? 0 : StalledTurns + 1;
            var slowed = Contender.Period * (1 + (stalled / Contender.Patience));
            return this with
            {
                NextRound = NextRound + Math.Max(Contender.Period, Math.Min(slowed, Contender.LongestPeriod)),
                StalledTurns = stalled,
            };
        }
    }
}
