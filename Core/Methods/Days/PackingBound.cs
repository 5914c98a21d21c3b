namespace OneMachine.Days;

/// <summary>So many jobs of one duration, or days of one length. Lists of lots go from long to short.</summary>
internal readonly record struct Lot(long Size, int Count)
{
    /// <summary>The lots of those sizes that are above 0.</summary>
    public static ImmutableArray<Lot> Of(IEnumerable<long> sizes) =>
        [.. sizes.Where(size => size > 0).GroupBy(size => size, (size, same) => new Lot(size, same.Count()))
            .OrderByDescending(lot => lot.Size)];
}

/// <summary>Bounds of bin packing, which see that some jobs cannot share a day.</summary>
/// <remarks>
/// If a function is superadditive and never falls, its sum over the jobs is at most its sum over the days that hold
/// them. The functions are those of Martello and Toth's bound, and of Fekete and Schepers.
/// </remarks>
internal static class PackingBound
{
    // Rounding to finer parts of a day than this loses too little to tell anything.
    private const int MostParts = 6;

    /// <summary>False only if the jobs cannot be packed into the days. O(lots × log lots).</summary>
    public static bool MayFit(ImmutableArray<Lot> jobs, ImmutableArray<Lot> days)
    {
        if (jobs.IsEmpty || days.IsEmpty || jobs[0].Size > days[0].Size)
        {
            return jobs.IsEmpty;
        }

        var longest = days[0].Size;
        var (needed, offered) = (WithoutShortOnes(jobs, longest), WithoutShortOnes(days, longest));
        var thresholds = jobs.Select(lot => lot.Size).Where(size => 2 * size <= longest).Prepend(0);
        return thresholds.All(least => needed(least) <= offered(least))
            && Enumerable.Range(2, MostParts - 1)
                .All(parts => InParts(jobs, longest, parts) <= InParts(days, longest, parts));
    }

    /// <summary>The fewest days of one length that may hold some jobs, none of which is longer.</summary>
    public static int FewestDays(ImmutableArray<Lot> jobs, long length) =>
        1 + Bisection.First(jobs.Sum(lot => lot.Count) - 1, more => MayFit(jobs, [new(length, more + 1)]));

    /// <summary>A time before which the jobs cannot all end; past the horizon if they cannot end by it.</summary>
    public static long EarliestEnd(Compulsory instance, long horizon)
    {
        var (jobs, unit) = (Lot.Of(instance.Duration), Divisors.Common(instance.Duration));
        long Usable(Period day) => day.Length - (day.Length % unit);
        bool MayEndBy(long end) => MayFit(jobs, Lot.Of(WorkingDays.Until(instance.Pauses, end).Select(Usable)));
        long Between(long low, long high) => low == high ? low
            : (low + high) / 2 is var middle && MayEndBy(middle) ? Between(low, middle)
            : Between(middle + 1, high);
        return Between(0, horizon + 1);
    }

    // Sizes below a threshold count for nothing, and those that leave less than it count as a whole day.
    private static Func<long, Int128> WithoutShortOnes(ImmutableArray<Lot> lots, long day)
    {
        var counts = RunningSums.Of(lots.Length, at => lots[at].Count);
        var totals = RunningSums.Of(lots.Length, at => lots[at].Count * lots[at].Size);
        return least =>
        {
            var whole = Bisection.First(lots.Length, at => lots[at].Size <= day - least);
            var counted = Bisection.First(lots.Length, at => lots[at].Size < least);
            return Math.BigMul(counts[whole], day) + totals[counted] - totals[whole];
        };
    }

    // A size counts the whole parts of a day that it holds, each for a little more unless they make it up exactly.
    private static long InParts(ImmutableArray<Lot> lots, long day, int parts) => lots.Sum(lot =>
    {
        var (held, rest) = Math.DivRem(parts * lot.Size, day);
        return lot.Count * held * (rest == 0 ? parts - 1 : parts);
    });
}
