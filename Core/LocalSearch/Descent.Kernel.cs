namespace OneMachine.LocalSearch;

/// <summary>Where a descent ended, the jobs that it had no time to look at, and the work that it took.</summary>
internal sealed record LocalOptimum(ImmutableArray<int> Order, double Merit, ImmutableArray<int> Unexamined, long Work);

/// <summary>
/// The inner loop of <see cref="DescentWalk"/>: it makes improving moves at the jobs in a queue, to which each move adds those that it gives a new
/// predecessor.
/// </summary>
internal sealed class Descent
{
    // Runs have up to so many jobs, or end at one of the next few changes of family.
    private const int LongestRun = 13, FamilyRuns = 2;

    // A run may move to any of so many nearest places on either side, and beyond them to changes of family, up to so many in all.
    private const int NearPlaces = 24, MostPlaces = 128, FarthestPlace = 4096;

    // So many of the jobs that a kick has made late are looked at, however far from it they are.
    private const int MostNewlyLate = 8;

    private readonly TimedOrder order;
    private readonly Queue<int> queue = new();
    private readonly bool[] isQueued;

    // The places on either side of the one being examined, nearest first.
    private readonly List<int> before = [];
    private readonly List<int> after = [];
    private double allowance;

    private Descent(MeritFunction merit, ImmutableArray<int> start) => (order, isQueued) = (new(merit, start), new bool[start.Length + 1]);

    /// <summary>Descends from an order, looking first at some jobs, until no move at a queued job helps or some work is done.</summary>
    public static LocalOptimum From(MeritFunction merit, ImmutableArray<int> start, ImmutableArray<int> jobs, long work)
    {
        var descent = new Descent(merit, start);
        foreach (var job in jobs)
        {
            descent.Enqueue(job);
        }

        return descent.Run(work);
    }

    /// <summary>Makes a random move, whatever it loses, and descends from there.</summary>
    public static LocalOptimum Kicked(MeritFunction merit, ImmutableArray<int> start, SeededRandom random, long work)
    {
        var descent = new Descent(merit, start) { allowance = double.MaxValue };
        var order = descent.order;
        bool IsOnTime(int job) => order.MeritAt(order.PlaceOf(job)) == 0;
        var onTime = start.Where(IsOnTime).ToArray();

        descent.Makes(RandomMoves.Kick(order, random));
        descent.Run(work);
        foreach (var job in onTime.Where(job => !IsOnTime(job)).Take(MostNewlyLate))
        {
            descent.Enqueue(job);
        }

        return descent.Run(work);
    }

    private LocalOptimum Run(long work)
    {
        while (order.Work < work && queue.TryDequeue(out var job))
        {
            // Costs are whole numbers, so a gain is at least 1; the rest allows for rounding.
            allowance = -0.5 - (order.Merit * 1e-12);
            isQueued[job] = false;
            if (Improves(order.PlaceOf(job)))
            {
                Enqueue(job);
            }
        }

        return new(order.ToOrder(), order.Merit, [.. queue], order.Work);
    }

    // Tries to move each run that begins or ends at a place, and to swap the job there.
    private bool Improves(int place)
    {
        ListPlaces(before, place, -1);
        ListPlaces(after, place, 1);
        return MovesRun(place, after, before) || MovesRun(place, before, after) || (place < order.Count && (Swaps(place, before) || Swaps(place, after)));
    }

    private void ListPlaces(List<int> places, int place, int direction)
    {
        places.Clear();
        var reach = Math.Min(FarthestPlace, direction < 0 ? place : order.Count - place);
        for (var distance = 1; distance <= reach && places.Count < MostPlaces; distance++)
        {
            if (distance <= NearPlaces || order.IsFamilyEdge(place + (direction * distance)))
            {
                places.Add(place + (direction * distance));
            }
        }
    }

    // The runs reach from a place to one on a side. One that holds several families ends where one of them does.
    private bool MovesRun(int place, List<int> side, List<int> otherSide)
    {
        var (isMixed, longRuns) = (false, 0);
        for (var k = 0; k < side.Count && longRuns < FamilyRuns; k++)
        {
            var isEdge = order.IsFamilyEdge(side[k]);
            if (!isEdge && (isMixed || k >= LongestRun))
            {
                continue;
            }

            var (from, to) = (Math.Min(place, side[k]), Math.Max(place, side[k]));
            if (Moves(from, to, side, k + 1) || Moves(from, to, otherSide, 0))
            {
                return true;
            }

            isMixed |= isEdge;
            longRuns += k < LongestRun ? 0 : 1;
        }

        return false;
    }

    // A run does not move in among jobs of another family. Past a relative the estimates mislead, so only the first such place is tried.
    private bool Moves(int from, int to, List<int> places, int nearest)
    {
        var (head, tail) = (order.FamilyBefore(from + 1), order.FamilyBefore(to));
        for (var k = nearest; k < places.Count; k++)
        {
            var family = order.FamilyBefore(places[k]);
            var move = Exchange.Moving(from, to, places[k]);
            if ((family != head && family != tail && !order.IsFamilyEdge(places[k])) || order.Estimate(move) > allowance)
            {
                continue;
            }

            if (Makes(move))
            {
                return true;
            }

            if (order.MetRelatives)
            {
                break;
            }
        }

        return false;
    }

    private bool Swaps(int place, List<int> others)
    {
        foreach (var other in others)
        {
            var (first, last) = (Math.Min(place, other), Math.Max(place, other));
            var move = new Exchange(first, first + 1, last, last + 1);
            if (last < order.Count && order.Estimate(move) <= allowance && Makes(move))
            {
                return true;
            }
        }

        return false;
    }

    private bool Makes(Exchange move)
    {
        ReadOnlySpan<int> cutOff = [order[move.From], order[move.Middle], order[move.Second], order[move.To]];
        if (order.Try(move, allowance) > allowance)
        {
            return false;
        }

        foreach (var job in cutOff)
        {
            Enqueue(job);
        }

        return true;
    }

    private void Enqueue(int job)
    {
        if (!isQueued[job])
        {
            isQueued[job] = true;
            queue.Enqueue(job);
        }
    }
}
