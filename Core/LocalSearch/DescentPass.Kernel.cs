namespace OneMachine.LocalSearch;

/// <summary>The hot loop of a <see cref="Descent"/>: it seeks an improving move at each of some jobs.</summary>
/// <remarks>A move leaves the jobs that it gives a new predecessor for the next pass.</remarks>
internal sealed class DescentPass(MeritFunction merit, Descent start)
{
    // Runs have up to so many jobs, or end at one of the next few changes of family.
    private const int LongestRun = RandomMoves.LongestRun, FamilyRuns = 2;

    // A run may move to any near place on either side, and further to changes of family, up to so many places.
    private const int NearPlaces = 24, MostPlaces = 128, FarthestPlace = 4096;

    private readonly TimedOrder order = new(merit, start.Order);
    private readonly List<int> waiting = [.. start.Unexamined];

    // The places on either side of the one being examined, nearest first.
    private readonly List<int> before = [], after = [];
    private double allowance = double.MaxValue;
    private int examined;

    public static Descent After(MeritFunction merit, Descent start, long work)
    {
        var pass = new DescentPass(merit, start);
        while (pass.examined < start.Unexamined.Length && start.Work + pass.order.Work < work)
        {
            pass.Examine(pass.waiting[pass.examined++]);
        }

        return pass.Reached();
    }

    public static Descent Kicked(MeritFunction merit, Descent start, SeededRandom random)
    {
        var pass = new DescentPass(merit, start with { Work = 0 });
        pass.Makes(RandomMoves.Kick(pass.order, random));
        return pass.Reached();
    }

    private Descent Reached()
    {
        var jobs = order.ToOrder();
        return new(jobs, order.Merit, [.. waiting.Skip(examined)], start.Work + order.Work)
        {
            Paying = jobs.RemoveAll(job => order.MeritAt(order.PlaceOf(job)) == 0),
        };
    }

    // Tries to move each run that begins or ends at a job, and to swap the job.
    private void Examine(int job)
    {
        // Costs are whole numbers, so a gain is at least 1; the rest allows for rounding.
        allowance = -0.5 - (order.Merit * 1e-12);
        var place = order.PlaceOf(job);
        ListPlaces(before, place, -1);
        ListPlaces(after, place, 1);
        if (MovesRun(place, after, before) || MovesRun(place, before, after)
            || Swaps(place, before) || Swaps(place, after))
        {
            Enqueue(job);
        }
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

    // Past a relative the estimates mislead, so only the first such place is tried.
    private bool Moves(int from, int to, List<int> places, int nearest)
    {
        var (head, tail) = (order.FamilyBefore(from + 1), order.FamilyBefore(to));
        for (var k = nearest; k < places.Count; k++)
        {
            var family = order.FamilyBefore(places[k]);
            var move = Exchange.Moving(from, to, places[k]);
            var splitsAnotherFamily = family != head && family != tail && !order.IsFamilyEdge(places[k]);
            if (splitsAnotherFamily || order.Estimate(move) > allowance)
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
        if (waiting.IndexOf(job, examined) < 0)
        {
            waiting.Add(job);
        }
    }
}
