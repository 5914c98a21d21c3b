using System.Runtime.CompilerServices;

namespace OneMachine.LocalSearch;

/// <summary>An order at which a descent has ended, its cost, and the work of getting there.</summary>
internal sealed record LocalOptimum(ImmutableArray<int> Order, double Cost, long Work);

/// <summary>A descent over swaps of two adjacent runs of any length, with each due date put off by a grace.</summary>
/// <remarks>
/// As Subramanian and Farias (2015) do, it skips the moves that add much set-up time. It builds the others arc by arc
/// from lists of likely successors. A move is made if it costs less, or costs the same and ends sooner.
/// </remarks>
internal sealed class SwapDescent
{
    // The first arcs of a move may add this share of a mean set-up. Runs this short are tried whatever they add.
    private const double Tolerance = 0.25;
    private const int ShortRun = 2;

    // A kick swaps two runs within a stretch of so many jobs.
    private const int ShortestKick = 4, LongestKick = 32;

    private const int WorkPerMove = 4;

    private readonly TardyTours tours;
    private readonly long grace, tolerance;
    private readonly int finish;

    // By place, with the idle machine at 0 and at the finish. The sums are over the places before.
    private readonly int[] order;
    private readonly Place[] places;

    // By job.
    private readonly int[] placeOf;
    private readonly bool[] isWaiting;
    private readonly Queue<int> waiting = new();
    private long work;

    private SwapDescent(TardyTours tours, ImmutableArray<int> start, long grace)
    {
        (this.tours, this.grace, tolerance) = (tours, grace, (long)(Tolerance * tours.MeanSetup));
        (order, finish) = ([start.Length, .. start, start.Length], start.Length + 1);
        (places, placeOf, isWaiting) = (new Place[finish + 2], new int[finish], new bool[finish]);
        Time(1);
    }

    /// <summary>The descent that looks at every job, up to a limit on the work.</summary>
    public static LocalOptimum From(TardyTours tours, ImmutableArray<int> start, long grace, long limit)
    {
        var descent = new SwapDescent(tours, start, grace);
        foreach (var job in start)
        {
            descent.Enqueue(job);
        }

        return descent.Finished(limit);
    }

    /// <summary>The descent after a random swap, which looks only where the order changes.</summary>
    public static LocalOptimum Kicked(
        TardyTours tours, ImmutableArray<int> start, long grace, SeededRandom random, long limit)
    {
        var descent = new SwapDescent(tours, start, grace);
        var length = Math.Min(start.Length, random[0].Between(ShortestKick, LongestKick));
        var from = random[1].Between(1, start.Length - length + 1);
        var (half, to) = (from + (length / 2), from + length);
        descent.Swap(from, random[2].Between(from + 1, half), random[3].Between(half, to - 1), to);
        return descent.Finished(limit);
    }

    private LocalOptimum Finished(long limit)
    {
        while (work < limit && waiting.TryDequeue(out var job))
        {
            isWaiting[job] = false;
            if (Improves(placeOf[job]))
            {
                Enqueue(job);
            }
        }

        return new([.. order.AsSpan(1, finish - 1)], places[finish].CostBefore, work);
    }

    // Seeks a move that cuts the order before this place. The job before each cut gets the job after the next cut.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Improves(int first)
    {
        var fromFirst = tours.Setups[order[first - 1]];
        var allowed = first == finish ? Instance.Never : fromFirst[order[first]] + tolerance;
        foreach (var job in tours.Successors[order[first - 1]])
        {
            if (fromFirst[job] > allowed)
            {
                break;
            }

            var second = placeOf[job];
            if (second != first && (Closes(first, second, allowed - fromFirst[job]) || MovesShortRun(first, second)))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Closes(int first, int second, long saved)
    {
        var fromSecond = tours.Setups[order[second - 1]];
        var allowed = saved + fromSecond[order[second]];
        foreach (var job in tours.Successors[order[second - 1]])
        {
            if (fromSecond[job] > allowed)
            {
                break;
            }

            if (Tries(first, second, placeOf[job]))
            {
                return true;
            }
        }

        return Tries(first, second, finish);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool MovesShortRun(int first, int second)
    {
        for (var length = 1; length <= ShortRun; length++)
        {
            if ((second + length <= finish && Tries(first, second, second + length))
                || (first > length && Tries(first, second, first - length)))
            {
                return true;
            }
        }

        return false;
    }

    // Three cuts make a move if they follow each other round the order.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Tries(int a, int b, int c) =>
        a < b ? (b < c ? Makes(a, b, c) : c < a && Makes(c, a, b)) : b < c && c < a && Makes(b, c, a);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Makes(int from, int middle, int to)
    {
        work += WorkPerMove;
        var second = Shift(from - 1, 0, middle);
        var first = Shift(to - 1, second, from);
        var rest = Shift(middle - 1, first, to);

        // Costs are whole numbers. The slopes bound each part's loss in O(1), and most moves fail on that.
        var room = (rest < 0 ? 0.5 : -0.5) - AtLeast(middle, to, second) - AtLeast(from, middle, first)
            - AtLeast(to, finish, rest);
        var gains = room > 0 && Fits(from, middle, first, ref room) && Fits(to, finish, rest, ref room)
            && Fits(middle, to, second, ref room);
        if (gains)
        {
            Swap(from, middle, middle, to);
        }

        return gains;
    }

    // How much later the job at a place ends if it follows the job at another, which is itself so much later.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Shift(int before, long shift, int place) =>
        places[before].End + shift + tours.Setups[order[before]][order[place]] - places[place].Start;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double AtLeast(int from, int to, long shift) => double.MaxNative(
        shift * (places[to].SlopeBefore - places[from].SlopeBefore), places[from].CostBefore - places[to].CostBefore);

    // Takes from the room what some places lose by a shift beyond the least, and tells whether any is left.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Fits(int from, int to, long shift, ref double room)
    {
        var cost = places[to].CostBefore - places[from].CostBefore;
        if (shift <= 0 && (shift == 0 || cost == 0))
        {
            return true;
        }

        // After a delay, only a job that was on time pays more than its slope told.
        var (left, at) = (shift > 0 ? room : room + AtLeast(from, to, shift) + cost, from);
        for (; at < to && left > 0; at++)
        {
            var lateness = places[at].Lateness;
            left -= lateness + shift > 0 && (shift < 0 || lateness <= 0) ? places[at].Weight * (lateness + shift) : 0;
        }

        (room, work) = (left, work + ((at - from) / 4));
        return left > 0;
    }

    private void Swap(int from, int middle, int second, int to)
    {
        foreach (var cut in (ReadOnlySpan<int>)[from, middle, second, to])
        {
            Enqueue(order[cut]);
        }

        order.AsSpan(from..middle).Reverse();
        order.AsSpan(middle..second).Reverse();
        order.AsSpan(second..to).Reverse();
        order.AsSpan(from..to).Reverse();
        Time(from);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Time(int from)
    {
        work += finish - from;
        for (var at = from; at <= finish; at++)
        {
            var job = order[at];
            ref var place = ref places[at];
            place.Start = places[at - 1].End + tours.Setups[order[at - 1]][job];
            place.End = place.Start + tours.Duration[job];
            (place.Lateness, place.Weight, placeOf[job]) = (place.End - tours.Due[job] - grace, tours.Weight[job], at);
            var slope = place.Lateness > 0 ? place.Weight : 0;
            places[at + 1].CostBefore = place.CostBefore + (slope * place.Lateness);
            places[at + 1].SlopeBefore = place.SlopeBefore + slope;
        }
    }

    private void Enqueue(int job)
    {
        if (!isWaiting[job])
        {
            isWaiting[job] = true;
            waiting.Enqueue(job);
        }
    }

    private record struct Place(
        long Start, long End, long Lateness, double Weight, double CostBefore, double SlopeBefore);
}
