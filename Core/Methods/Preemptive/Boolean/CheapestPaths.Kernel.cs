using System.Runtime.CompilerServices;

namespace OneMachine.Preemptive;

/// <summary>The jobs' cheapest paths at some slot prices.</summary>
/// <param name="Dual">The prices, their bound, and for each slot 1 less the number of paths that use it.</param>
/// <param name="Ends">Each job's last slot.</param>
/// <param name="Costs">Each job's cost there.</param>
internal sealed record PricedPaths(DualPoint Dual, ImmutableArray<double> Ends, ImmutableArray<double> Costs);

/// <summary>
/// The bound of <see cref="SlotPrices"/> in floating point, with the paths behind it. Every job must have a path.
/// </summary>
internal sealed class CheapestPaths(ImmutableArray<Cell> cells, int jobs, int parts)
{
    private readonly (int Part, int Slot, double Cost)[] compact =
        [.. cells.Select(cell => (cell.Part, cell.Slot, (double)cell.Cost))];
    private readonly int[] chainEnds =
        [.. Enumerable.Range(1, cells.Length).Where(at => at == cells.Length || !cells[at].SharesChain(cells[at - 1]))];
    private readonly int mostCellsOfJob = cells.CountBy(cell => cell.Job).Max(job => job.Value);

    /// <summary>O(cells).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PricedPaths At(ImmutableArray<double> prices)
    {
        // The spare slot is free.
        double[] price = [.. prices, 0];
        var vacancy = new double[price.Length];
        Array.Fill(vacancy, 1);
        var ends = new double[jobs];
        var costs = new double[jobs];
        var bound = price.Sum();

        // The cheapest way to place so many parts in the present chain, and its last cell. For each cell of the job,
        // the cell before it.
        var placed = new double[parts + 1];
        var placedAt = new int[parts + 1];
        var previous = new int[mostCellsOfJob];
        for (var (job, chain, at) = (0, 0, 0); job < jobs; job++)
        {
            var first = at;
            var (cheapest, last) = (double.PositiveInfinity, 0);
            for (; at < compact.Length && cells[at].Job == job; chain++)
            {
                placed.AsSpan(1).Fill(double.PositiveInfinity);
                for (var end = chainEnds[chain]; at < end; at++)
                {
                    var (part, slot, cost) = compact[at];
                    var sum = placed[part] + cost - price[slot];
                    if (sum < placed[part + 1])
                    {
                        placed[part + 1] = sum;
                        placedAt[part + 1] = at;
                        previous[at - first] = placedAt[part];
                    }
                }

                (cheapest, last) = placed[parts] < cheapest ? (placed[parts], placedAt[parts]) : (cheapest, last);
            }

            bound += cheapest;
            ends[job] = compact[last].Slot;
            costs[job] = compact[last].Cost;
            for (var part = 0; part < parts; part++, last = previous[last - first])
            {
                vacancy[compact[last].Slot]--;
            }
        }

        return new(new(prices, bound, vacancy[..^1].AsImmutable()), ends.AsImmutable(), costs.AsImmutable());
    }
}
