namespace OneMachine.LocalSearch;

/// <summary>Draws moves on an order of two jobs or more.</summary>
internal static class RandomMoves
{
    /// <summary>The most jobs in a run, as Subramanian and Farias have it.</summary>
    public const int LongestRun = 13;

    // Longer moves are seldom accepted, and cost more to time. A descent undoes a shorter kick.
    private const int NearDistance = 30, MostJobsToBalance = 4, ShortestKick = 6, LongestKick = 64;

    // The shares of the moves that go any distance, that keep families together, and that keep the work between pauses.
    private const double FarShare = 1 / 16.0, FamilyShare = 0.4, BalancedShare = 0.4;

    /// <summary>Any exchange that begins at a place other than the last. Most are short, with short runs.</summary>
    public static Exchange Blind(TimedOrder order, int from, Features features, SeededRandom random)
    {
        var room = order.Count - from - 1;
        var (fraction, style) = (random[0].Fraction, random[1].Fraction);
        var distance = random[2].Fraction < FarShare
            ? Math.Pow(room + 1, fraction) - 1
            : NearDistance * fraction * fraction;
        var to = from + 2 + ((int)distance % room);
        if (features.Has(Features.Pauses) && style < BalancedShare)
        {
            return Balanced(order, from, to);
        }

        // One in four has no first run, and one in four no second.
        var kind = random[3].Between(0, 3);
        var longest = random[4].Between(0, 7) switch { < 3 => 1, < 6 => 3, _ => LongestRun };
        var middle = kind == 0 ? from : Math.Min(from + random[5].Between(1, longest), to - 1);
        var second = kind == 1 ? to : Math.Max(to - random[6].Between(1, longest), Math.Max(middle, from + 1));
        var move = new Exchange(from, middle, second, to);
        return features.Has(Features.Setups) && style > 1 - FamilyShare ? ToFamilyEdges(order, move) : move;
    }

    /// <summary>The run at a place, moved as far as its slopes allow, up to a distance on a log scale.</summary>
    public static Exchange? Guided(TimedOrder order, int from, double allowance, SeededRandom random)
    {
        var to = Math.Min(order.Count, from + Math.Max(1, random[0].Between(-LongestRun / 2, LongestRun * 2 / 3)));
        var reach = (int)(8 * Math.Pow(order.Count / 8.0, random[1].Fraction));
        var limit = random[2].Fraction < 0.5 ? Math.Max(0, from - reach) : Math.Min(order.Count, to + reach);
        var place = order.FarthestPlace(from, to, limit, allowance);
        return place < 0 ? null : Exchange.Moving(from, to, place);
    }

    /// <summary>An exchange of any two runs in a stretch of random length. Half keep families together.</summary>
    public static Exchange Kick(TimedOrder order, SeededRandom random)
    {
        var longest = Math.Min(order.Count, LongestKick);
        var drawn = ShortestKick * Math.Pow((double)longest / ShortestKick, random[0].Fraction);
        var length = Math.Min(order.Count, (int)drawn + 1);
        var from = random[1].Between(0, order.Count - length);
        var (half, to) = (from + (length / 2), from + length);
        var kick = new Exchange(from, random[2].Between(from + 1, half), random[3].Between(half, to - 1), to);
        if (random[4].Fraction < 0.5)
        {
            return kick;
        }

        while (!order.IsFamilyEdge(from))
        {
            from--;
        }

        return ToFamilyEdges(order, kick) with { From = from };
    }

    // Between tightly filled pauses only runs of equal work can change places, so the shorter grows.
    private static Exchange Balanced(TimedOrder order, int from, int to)
    {
        var (middle, second) = (from + 1, to - 1);
        var surplus = order.DurationAt(from) - order.DurationAt(second);
        for (var grown = 0; grown < MostJobsToBalance && surplus != 0 && middle < second; grown++)
        {
            surplus += surplus < 0 ? order.DurationAt(middle++) : -order.DurationAt(--second);
        }

        return new(from, middle, second, to);
    }

    // Each run, and the place after the move, reach on to where the family changes.
    private static Exchange ToFamilyEdges(TimedOrder order, Exchange move)
    {
        var (from, middle, second, to) = move;
        var hasSecond = second < to;
        while (!order.IsFamilyEdge(to))
        {
            to++;
        }

        while (middle > from && middle < second - 1 && !order.IsFamilyEdge(middle))
        {
            middle++;
        }

        while (hasSecond && second > middle + 1 && !order.IsFamilyEdge(second))
        {
            second--;
        }

        return new(from, middle, hasSecond ? second : to, to);
    }
}
