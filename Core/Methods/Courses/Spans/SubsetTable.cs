namespace OneMachine.Courses;

/// <summary>
/// The least cost of a small part by recursion over all sets of its jobs. O(2^n · n) time, whatever the number of
/// courses.
/// </summary>
/// <remarks>
/// With W(S) the weight of the courses that lie within the set S, and N the set of all jobs, running S first costs at
/// least
/// <code>G(S) = min over j in S of G(S − j) + p(j) · (W(N) − W(N − S) − W(S − j)),</code>
/// since j is paid for by every course that has begun and did not end before it. A set that lacks a predecessor of one
/// of its jobs is ruled out. Sets that share their higher jobs form a block of the table. A block needs only blocks
/// with one such job fewer, so those with equally many are filled in parallel.
/// </remarks>
internal static class SubsetTable
{
    /// <summary>
    /// The sets of a block differ in so many of the lowest jobs. A block and its weights then fit the cache.
    /// </summary>
    public const int LowJobs = 14;

    /// <summary>So many jobs take 5 GB, and each further one doubles that.</summary>
    public const int MostJobs = 28;

    private const int WorkPerBlock = 19 << LowJobs;

    // W and G take 8 bytes each, and the rest is room for the collector.
    private const long BytesPerSet = 20;

    /// <summary>Whether the table fits in memory, and every cost in its entries.</summary>
    public static bool Fits(SpanProblem part, long memoryBytes) =>
        part.Count <= MostJobs && BytesPerSet << part.Count <= memoryBytes && part.MostCost < SubsetBlocks.RuledOut;

    /// <summary>The whole steps that filling G takes.</summary>
    public static int Steps(SpanProblem part, Meter meter) =>
        (1 << part.Count >> LowJobs) / meter.PerStep(WorkPerBlock);

    /// <summary>The same bounds after each step, and last an optimal order.</summary>
    public static IEnumerable<Bounds<PartOrder>> Search(
        SpanProblem part, Bounds<PartOrder> start, Context context, int lowJobs = LowJobs)
    {
        var jobs = SubsetBlocks.Jobs.Of(part, lowJobs);
        var (parallel, blocksPerStep) = (context.Parallel, context.Meter.PerStep(WorkPerBlock));
        var blocks = Positions.Identity(1 << jobs.HighCount);

        // W takes much less time than G.
        var within = ImmutableArray<ImmutableArray<long>>.Empty;
        foreach (var slice in blocks.Chunk(context.Meter.PerStep(WorkPerBlock / 4)))
        {
            within = within.AddRange(parallel.Tabulate(slice.Length, at => SubsetBlocks.Within(jobs, slice[at])));
            yield return start;
        }

        // The blocks of G are filled, and stored, by their number of higher jobs.
        ImmutableArray<int> bySize = [.. blocks.OrderBy(int.PopCount)];
        var place = Positions.Of(blocks.Length, bySize);
        var least = ImmutableArray<ImmutableArray<long>>.Empty;
        foreach (var slice in bySize.Chunk(blocksPerStep))
        {
            foreach (var equals in slice.GroupBy(int.PopCount))
            {
                var known = least;
                ImmutableArray<long> Filled(int block) =>
                    SubsetBlocks.Least(jobs, block, within, smaller => known[place[smaller]]);
                least = least.AddRange(parallel.Map([.. equals], Filled));
            }

            yield return start;
        }

        long Within(int set) => within[set >> jobs.LowCount][set & jobs.LowMask];
        long Least(int set) => least[place[set >> jobs.LowCount]][set & jobs.LowMask];
        var waiting = Least((1 << part.Count) - 1) - part.OwnCost;
        yield return start.Trying(part.Costed(Order(part, Within, Least))).AtLeast(waiting);
    }

    // Follows G back from the set of all jobs. Of equally good last jobs it takes the highest, so that ties fall to the
    // order of the input.
    private static ImmutableArray<int> Order(SpanProblem part, Func<int, long> within, Func<int, long> least)
    {
        var all = (1 << part.Count) - 1;
        long Price(int job, int set) => within(all) - within(all ^ set) - within(set ^ (1 << job));
        long EndingWith(int job, int set) => least(set ^ (1 << job)) + (part.Duration[job] * Price(job, set));

        var order = ImmutableStack<int>.Empty;
        for (var set = all; set != 0; set ^= 1 << order.Peek())
        {
            var members = Enumerable.Range(0, part.Count).Where(job => (set >> job & 1) != 0);
            order = order.Push(members.Last(job => EndingWith(job, set) == least(set)));
        }

        return [.. order];
    }
}
