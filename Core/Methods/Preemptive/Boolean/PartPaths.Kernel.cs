namespace OneMachine.Preemptive;

/// <summary>Shortest paths through the chains of <see cref="Cell"/>s, in exact arithmetic.</summary>
internal static class PartPaths
{
    public static Int128 NoPath => Int128.MaxValue;

    /// <summary>
    /// The cost of the cheapest path through each cell, and of each job's cheapest path; <see cref="NoPath"/> where
    /// there is none. O(cells).
    /// </summary>
    public static (ImmutableArray<Int128> Through, ImmutableArray<Int128> OfJob) Cheapest(
        ImmutableArray<Cell> cells, int jobs, int parts, Func<Cell, Int128> costOf)
    {
        var before = Sweep(cells, parts, costOf, forwards: true);
        var after = Sweep(cells, parts, costOf, forwards: false);
        var through = new Int128[cells.Length];
        var ofJob = Enumerable.Repeat(NoPath, jobs).ToArray();
        for (var at = 0; at < cells.Length; at++)
        {
            through[at] = before[at] == NoPath || after[at] == NoPath
                ? NoPath
                : before[at] + costOf(cells[at]) + after[at];
            ofJob[cells[at].Job] = Int128.Min(ofJob[cells[at].Job], through[at]);
        }

        return (through.AsImmutable(), ofJob.AsImmutable());
    }

    // For each cell, the cheapest way to place its job's earlier parts (or later ones) in its chain.
    private static Int128[] Sweep(ImmutableArray<Cell> cells, int parts, Func<Cell, Int128> costOf, bool forwards)
    {
        var rest = new Int128[cells.Length];
        var placed = new Int128[parts + 1];
        var (first, step) = forwards ? (0, 1) : (cells.Length - 1, -1);
        for (var at = first; at >= 0 && at < cells.Length; at += step)
        {
            if (at == first || !cells[at].SharesChain(cells[at - step]))
            {
                placed.AsSpan(1).Fill(NoPath);
            }

            var done = forwards ? cells[at].Part : parts - 1 - cells[at].Part;
            rest[at] = placed[done];
            placed[done + 1] = rest[at] == NoPath
                ? placed[done + 1]
                : Int128.Min(placed[done + 1], rest[at] + costOf(cells[at]));
        }

        return rest;
    }
}
