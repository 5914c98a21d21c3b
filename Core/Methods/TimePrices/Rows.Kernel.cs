using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace OneMachine.TimePricing;

/// <summary>The hot loops of <see cref="ForestDp"/>.</summary>
/// <remarks>A row has a value for each cell of a window, and then one for skipping.</remarks>
internal static class Rows
{
    private static int Lanes => Vector<long>.Count;

    /// <summary>Writes what a job pays itself: its cost, and the least price of the time that it fills.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Fill(Span<long> row, GridPrices prices, int job, Window window)
    {
        var (grid, count) = (prices.Grid, window.Count);
        row[count] = window.MaySkip ? grid.Costs[job][^1] : grid.Forbidden;
        if (count == 0)
        {
            return;
        }

        var costs = grid.Costs[job].AsSpan(window.First - grid.Windows[job].First, count);
        var (length, at) = (grid.Lengths[job], 0);
        if (!grid.Instance.Preemptive)
        {
            // The prices at the cell of the end, and at the cell in which the job's whole cells begin.
            var (whole, rest) = Math.DivRem(length, grid.Parts);
            var (end, start) = (window.First + 1, window.First + 1 - (int)whole);
            ReadOnlySpan<long> before = prices.Before.AsSpan(), ofPart = prices.OfPart.AsSpan();
            var blocks = MemoryMarshal.Cast<long, Vector<long>>(row[..count]);
            var own = Blocks(costs);
            ReadOnlySpan<Vector<long>> toEnd = Blocks(before[end..]), toStart = Blocks(before[start..]);
            for (var block = 0; block < blocks.Length; block++)
            {
                blocks[block] = own[block] + toEnd[block] - toStart[block];
            }

            // Within a cell the price is least at either edge, or where the start crosses an edge.
            ReadOnlySpan<Vector<long>> atEnd = Blocks(ofPart[end..]), atStart = Blocks(ofPart[start..]);
            var beforeStart = Blocks(ofPart[(start - 1)..]);
            var (rests, others) = (new Vector<long>(rest), new Vector<long>(grid.Parts - rest));
            for (var block = 0; block < blocks.Length && grid.Step > 1; block++)
            {
                var crossing = atEnd[block] * rests;
                var late = crossing + ((atEnd[block] - atStart[block]) * others);
                blocks[block] += Vector.Min(beforeStart[block] * rests, Vector.Min(crossing, late));
            }

            at = blocks.Length * Lanes;
        }

        for (; at < count; at++)
        {
            row[at] = costs[at] + prices.OfJob(job, window.First + at);
        }
    }

    /// <summary>Adds or subtracts a priced arc's function, which is read from a cell on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddRamps(Span<long> row, ReadOnlySpan<long> slopes, int rampLength, int firstCell, int sign)
    {
        var height = 0L;
        for (var (ramp, from) = (0, -firstCell); ramp < GridPrices.Ramps; ramp++, from += rampLength)
        {
            var (slope, at, to) = (sign * slopes[ramp], Math.Max(0, from), Math.Min(row.Length - 1, from + rampLength));
            for (var value = height + (slope * (at - from)); at < to && (value | slope) != 0; value += slope)
            {
                row[at++] += value;
            }

            height += slope * rampLength;
        }

        row[^1] += height + (sign * slopes[^1]);
    }

    /// <summary>Replaces each value by the least up to it, or by the least from it on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void RunningMinima(Span<long> row, bool upTo)
    {
        // Most blocks of lanes either hold nothing less, or fall all the way.
        var (least, step) = (row[upTo ? 0 : ^1], upTo ? 1 : -1);
        for (var at = upTo ? 0 : row.Length - 1; (uint)at < (uint)row.Length;)
        {
            var block = upTo ? at : at + 1 - Lanes;
            if (block > 0 && block + Lanes < row.Length)
            {
                var values = Load(row, block);
                var mayFall = Vector.LessThanAny(values, new(least));
                if (!mayFall || Vector.LessThanOrEqualAll(values, Load(row, block - step)))
                {
                    (mayFall ? values : new(least)).CopyTo(row[block..]);
                    least = mayFall ? row[at + (step * (Lanes - 1))] : least;
                    at += step * Lanes;
                    continue;
                }
            }

            for (var left = Lanes; left > 0 && (uint)at < (uint)row.Length; left--, at += step)
            {
                var drop = row[at] - least;
                row[at] = least += drop & (drop >> 63);
            }
        }
    }

    /// <summary>Adds to each value of a job the least value of a neighbour that their arc allows.</summary>
    /// <param name="row">The job's row.</param>
    /// <param name="minima">The neighbour's <see cref="RunningMinima"/>: up to each cell if it comes first.</param>
    /// <param name="offset">The place there that the job's first cell just allows.</param>
    /// <param name="comesFirst">Whether the neighbour comes first.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddLeast(Span<long> row, ReadOnlySpan<long> minima, int offset, bool comesFirst)
    {
        var (count, at) = (row.Length - 1, 0);
        for (; at < count && at + offset < 0; at++)
        {
            row[at] += minima[0];
        }

        var shared = Math.Min(count - at, minima.Length - 1 - at - offset);
        if (shared > 0)
        {
            var blocks = MemoryMarshal.Cast<long, Vector<long>>(row.Slice(at, shared));
            var added = Blocks(minima[(at + offset)..]);
            for (var block = 0; block < blocks.Length; block++)
            {
                blocks[block] += added[block];
            }

            at += blocks.Length * Lanes;
        }

        for (var last = Reach(minima.Length, int.MaxValue, comesFirst); at < count; at++)
        {
            row[at] += minima[Math.Min(at + offset, last)];
        }

        row[count] += minima[^1];
    }

    /// <summary>The place in a neighbour's row that a running job just allows. A predecessor must run.</summary>
    public static int Reach(int length, int place, bool comesFirst) =>
        Math.Max(0, Math.Min(place, length - (comesFirst ? 2 : 1)));

    private static ReadOnlySpan<Vector<long>> Blocks(ReadOnlySpan<long> values) =>
        MemoryMarshal.Cast<long, Vector<long>>(values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<long> Load(ReadOnlySpan<long> values, int at) => new(values[at..]);
}
