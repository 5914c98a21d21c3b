namespace OneMachine.Courses;

/// <summary>Good orders for a part, by simulated annealing. Work is measured in sweeps, in which each job moves once.</summary>
internal static class SpanAnnealing
{
    private const int RoundCount = 27;
    private const int SweepsOfFirstRound = 32;
    private const long LeastWorkPerSlice = PartSearch.SliceWork / 12;
    private const long MostWorkPerSlice = 3 * PartSearch.SliceWork;

    // The starting temperatures that the rounds take in turn, in units of an average course's wait for an average job.
    private static readonly ImmutableArray<double> Temperatures = [4, 64, 16];

    /// <summary>The better of the given order and a breadth-first one from a far end of the part, which suits a long, thin problem. Near-linear.</summary>
    public static Bounds<PartOrder> Start(SpanProblem part)
    {
        var given = part.Start;
        if (given.IsSettled)
        {
            return given;
        }

        var farEnd = BreadthFirst.Order(part, 0)[^1];
        return given.Trying(part.Costed(part.Graph.OrderLike(BreadthFirst.Order(part, farEnd))));
    }

    /// <summary>One slice of work: a short round if the part is small enough, and else some of a plain descent.</summary>
    public static Bounds<PartOrder> Quick(SpanProblem part, Bounds<PartOrder> start)
    {
        var work = SweepsOfFirstRound * WorkOfSweep(part);
        var temperature = work <= MostWorkPerSlice ? Temperatures[^1] * TemperatureUnit(part) : 0;
        return start.Trying(part.Costed(SpanMoves.Anneal(part, start.Best.Jobs, (temperature, 0), Math.Min(work, MostWorkPerSlice), SeededRandom.Seeded(0))));
    }

    /// <summary>A plain descent, and then ever longer rounds that cool linearly. Each starts from the best order so far.</summary>
    public static IEnumerable<Bounds<PartOrder>> Search(SpanProblem part, Bounds<PartOrder> start)
    {
        var workPerSlice = Math.Clamp(200 * part.Size, LeastWorkPerSlice, MostWorkPerSlice);
        var workOfFirstRound = SweepsOfFirstRound * WorkOfSweep(part);
        var walksInFirstRound = 1 + (int)(workOfFirstRound / workPerSlice);
        var workPerWalk = workOfFirstRound / walksInFirstRound;
        var unit = TemperatureUnit(part);

        ImmutableArray<int> Walk(ImmutableArray<int> order, AnnealingSlice slice)
        {
            var hottest = slice.Round.Temperature * unit;
            return SpanMoves.Anneal(part, order, (hottest * slice.LeftBefore, hottest * slice.LeftAfter), workPerWalk, slice.Random);
        }

        var descent = new AnnealingRound(0, 1 + (walksInFirstRound / 4));
        var rounds = Annealing.Doubling(Temperatures, walksInFirstRound, RoundCount).Prepend(descent);
        return Annealing.Run(start, rounds, known => known.Best.Jobs, Walk, (known, order) => known.Trying(part.Costed(order)))
            .Chunk((int)(workPerSlice / workPerWalk))
            .Select(slice => slice[^1]);
    }

    // Each job passes the others in its range about twice, and a pass looks at the other job's courses.
    private static long WorkOfSweep(SpanProblem part) => 2L * Math.Min(part.Count, 2 * SpanMoves.Range) * ((4L * part.Count) + part.Memberships);

    private static double TemperatureUnit(SpanProblem part) => (double)part.MostCost / part.Count / part.Courses.Length;
}
