using System.Numerics;

namespace OneMachine.LocalSearch;

/// <summary>Runs a list of jobs where the machine may have to wait: the first that can start at once goes.</summary>
internal static class DueDateDispatch
{
    // Looking further down the list would make a call quadratic.
    private const int MostPassedOver = 16;

    /// <summary>The jobs up to the first miss. Dropping one that is further down the list frees nothing.</summary>
    public static Dispatched Run(DueDates dates, Dispatched listed, ImmutableArray<int> rankOf)
    {
        var (instance, arrivals, list) = (dates.Instance, dates.Arrivals, listed.Jobs);
        var (run, released) = (new List<DatedJob>(list.Length), new ulong[(list.Length >> 6) + 1]);
        var (time, free, next, work, ends) = (0L, 0L, 0, listed.Work, new long[instance.Count]);
        Array.Fill(ends, Instance.Never);
        long ReleaseAt(int at) => at < arrivals.Length ? instance.Release[arrivals[at]] : Instance.Never;

        // A job waits for its predecessors and lags, for a pause, and for a more urgent job that could not wait for it.
        long Start(int rank)
        {
            var (job, start) = (list[rank].Job, time);
            foreach (var before in instance.Graph.Predecessors[job])
            {
                start = Math.Max(start, ends[before] + instance.Lags.Between(before, job));
            }

            start = Timing.EarliestFit(instance.Pauses, start, instance.Duration[job]);
            var end = start + instance.Duration[job];
            for (var at = next; start == time && ReleaseAt(at) < end; at++, work++)
            {
                var other = rankOf[arrivals[at]];
                var cannotWait = other >= 0 && other < rank && end + instance.Duration[arrivals[at]] > list[other].Date;
                start = cannotWait ? ReleaseAt(at) : start;
            }

            work += 3;
            return start;
        }

        for (var firstWord = 0; run.Count < list.Length;)
        {
            for (; next < arrivals.Length && (rankOf[arrivals[next]] < 0 || ReleaseAt(next) <= time); next++)
            {
                if (rankOf[arrivals[next]] is >= 0 and var arrival)
                {
                    released[arrival >> 6] |= 1UL << arrival;
                    firstWord = Math.Min(firstWord, arrival >> 6);
                }
            }

            var (rank, soonest, passed) = (0, ReleaseAt(next), 0);
            for (var word = firstWord; word < released.Length && soonest > time; word++)
            {
                var bits = released[word];
                firstWord += word == firstWord && bits == 0 ? 1 : 0;
                for (; bits != 0 && soonest > time && passed++ < MostPassedOver; bits &= bits - 1)
                {
                    rank = (word << 6) + BitOperations.TrailingZeroCount(bits);
                    soonest = Math.Min(soonest, Start(rank));
                }
            }

            if (soonest > time)
            {
                time = soonest;
                continue;
            }

            released[rank >> 6] &= ~(1UL << rank);
            run.Add(list[rank] with { IsBreak = time > free });
            ends[list[rank].Job] = free = time += instance.Duration[list[rank].Job];
            if (time > list[rank].Date)
            {
                DatedJob Blamed(DatedJob job) => rankOf[job.Job] > rank ? job with { Freed = 0, IsBreak = true } : job;
                return new([.. run.ConvertAll(Blamed)], time - list[rank].Date, work);
            }
        }

        return new([.. run], 0, work);
    }
}
