namespace OneMachine.Courses;

/// <summary>
/// Good orders for a part, by simulated annealing. Work is measured in sweeps, in which each job moves once.
/// </summary>
internal static class SpanAnnealing
{
    // Nine passes through the temperatures: the last rounds are 256 times as long as the first.
    private const int RoundCount = 27;
    private const int SweepsOfFirstRound = 32;

    // Setting up a walk and costing its result take some passes over the part, which a walk must outweigh.
    private const int PassesPerWalk = 200;

    // The starting temperatures that the rounds take in turn, in units of an average course's wait for an average job.
    private static readonly ImmutableArray<double> Temperatures = [4, 64, 16];

    /// <summary>
    /// The better of the given order and a breadth-first one from a far end of the part, which suits a long, thin
    /// problem. Near-linear.
    /// </summary>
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

    /// <summary>A short round if that takes at most a few steps, and else that much of a plain descent.</summary>
    public static Bounds<PartOrder> Quick(SpanProblem part, Bounds<PartOrder> start, Meter meter)
    {
        var (work, most) = (SweepsOfFirstRound * WorkOfSweep(part), LongestWalk(meter));
        var temperature = work <= most ? Temperatures[^1] * TemperatureUnit(part) : 0;
        var order = SpanMoves.Anneal(
            part, start.Best.Jobs, (temperature, 0), Math.Min(work, most), SeededRandom.Seeded(0));
        return start.Trying(part.Costed(order));
    }

    /// <summary>
    /// A plain descent, and then ever longer rounds that cool linearly. Each starts from the best order so far.
    /// </summary>
    public static IEnumerable<Bounds<PartOrder>> Search(SpanProblem part, Bounds<PartOrder> start, Meter meter)
    {
        // A small part soon has its best order, and leaves most of each step to the proof.
        var workPerSlice = Math.Clamp(PassesPerWalk * part.Size, meter.WorkPerStep / 10, LongestWalk(meter));
        var workOfFirstRound = SweepsOfFirstRound * WorkOfSweep(part);
        var walksInFirstRound = 1 + (int)(workOfFirstRound / workPerSlice);
        var workPerWalk = workOfFirstRound / walksInFirstRound;
        var unit = TemperatureUnit(part);

        ImmutableArray<int> Walk(ImmutableArray<int> order, AnnealingSlice slice)
        {
            var hottest = slice.Round.Temperature * unit;
            var cooling = (hottest * slice.LeftBefore, hottest * slice.LeftAfter);
            return SpanMoves.Anneal(part, order, cooling, workPerWalk, slice.Random);
        }

        var descent = new AnnealingRound(0, 1 + (walksInFirstRound / 4));
        var rounds = Annealing.Doubling(Temperatures, walksInFirstRound, RoundCount).Prepend(descent);
        Bounds<PartOrder> Kept(Bounds<PartOrder> known, ImmutableArray<int> order) => known.Trying(part.Costed(order));
        return Annealing.Run(start, rounds, known => known.Best.Jobs, Walk, Kept)
            .Chunk((int)(workPerSlice / workPerWalk))
            .Select(slice => slice[^1]);
    }

    private static long LongestWalk(Meter meter) => 7 * meter.WorkPerStep / 2;

    // Each job passes the others in its range about twice, and a pass looks at the other job's courses.
    private static long WorkOfSweep(SpanProblem part) =>
        2L * Math.Min(part.Count, 2 * SpanMoves.Range) * ((4L * part.Count) + part.Memberships);

    private static double TemperatureUnit(SpanProblem part) => (double)part.MostCost / part.Count / part.Courses.Length;
}
