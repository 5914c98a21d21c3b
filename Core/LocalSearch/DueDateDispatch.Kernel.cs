using System.Numerics;

namespace OneMachine.LocalSearch;

/// <summary>A job that could be dropped from a set, and the time that this frees: its own, and that of the ancestors which it alone hurried.</summary>
internal readonly record struct Suspect(int Job, long Freed);

/// <summary>By how much the first job to miss its date does so, or 0; the jobs that may be to blame; and the work of finding out.</summary>
internal readonly record struct Overload(long Excess, ImmutableArray<Suspect> Suspects, long Work);

/// <summary>Runs a set of jobs and those with deadlines by earliest date, each with its ancestors just before it. O(n + arcs), as a rule.</summary>
/// <remarks>If the machine need never wait, this keeps the set on time whenever any order does. Otherwise it is a heuristic.</remarks>
internal sealed class DueDateDispatch
{
    private const int MostPassedOver = 16, Unlisted = -1;

    private readonly DueDates dates;
    private readonly Instance instance;
    private readonly ImmutableArray<bool> early;

    // The jobs that must run, most urgent first; their ranks in the order run; and by job, its rank and its end.
    private readonly Entry[] list;
    private readonly int[] run;
    private readonly int[] rankOf;
    private readonly long[] ends;
    private int listed;
    private int done;
    private long work;

    private DueDateDispatch(DueDates dates, ImmutableArray<bool> early)
    {
        (this.dates, this.early, instance) = (dates, early, dates.Instance);
        (list, run) = (GC.AllocateUninitializedArray<Entry>(instance.Count), GC.AllocateUninitializedArray<int>(instance.Count));
        (rankOf, ends) = (GC.AllocateUninitializedArray<int>(instance.Count), GC.AllocateUninitializedArray<long>(dates.Arrivals.Length));
        Array.Fill(rankOf, Unlisted);
        Array.Fill(ends, Instance.Never);
    }

    /// <summary>The first miss. The suspects ran just before it, and reach back past each wait or less urgent job with even odds.</summary>
    public static Overload FirstOverload(DueDates dates, ImmutableArray<bool> early, SeededRandom random)
    {
        var dispatch = new DueDateDispatch(dates, early);
        var excess = dispatch.Run();
        return new(excess, excess == 0 ? [] : dispatch.Suspects(random), dispatch.work + dates.Instance.Count);
    }

    /// <summary>The jobs in the order run, up to the first miss.</summary>
    public static ImmutableArray<int> Order(DueDates dates, ImmutableArray<bool> early)
    {
        var dispatch = new DueDateDispatch(dates, early);
        dispatch.Run();
        return [.. dispatch.run.Take(dispatch.done).Select(rank => dispatch.list[rank].Job)];
    }

    private long Run()
    {
        var total = 0L;
        foreach (var date in dates.Ascending)
        {
            if ((date.IsDeadline || early[date.Job]) && rankOf[date.Job] == Unlisted)
            {
                var length = ListWithAncestors(date);
                list[listed - 1] = new(date.Job, date.Time, date.IsDeadline ? 0 : length);
                if ((total += length) > date.Time)
                {
                    return InListOrder(total - date.Time);
                }
            }
        }

        return dates.Arrivals.IsEmpty ? InListOrder(0) : Dispatched();
    }

    private long InListOrder(long excess)
    {
        for (; done < listed; done++)
        {
            run[done] = done;
        }

        return excess;
    }

    // Depth first, with the unused order as the stack. It gives the work listed.
    private long ListWithAncestors(JobDate date)
    {
        var (length, depth) = (0L, 0);
        for (run[depth++] = date.Job; depth > 0;)
        {
            var (job, before) = (run[depth - 1], depth);
            foreach (var other in instance.Graph.Predecessors[job])
            {
                work++;
                if (rankOf[other] == Unlisted)
                {
                    run[depth++] = other;
                    break;
                }
            }

            if (depth == before)
            {
                depth--;
                length += instance.Duration[job];
                list[rankOf[job] = listed++] = new(job, date.Time, 0);
            }
        }

        return length;
    }

    // The most urgent released job runs, unless it would have to wait; then the next that can start at once goes ahead.
    private long Dispatched()
    {
        var (arrivals, released) = (dates.Arrivals, new ulong[(listed >> 6) + 1]);
        var (time, next, firstWord) = (0L, 0, 0);
        while (done < listed)
        {
            for (; next < arrivals.Length && (rankOf[arrivals[next]] == Unlisted || instance.Release[arrivals[next]] <= time); next++)
            {
                if (rankOf[arrivals[next]] is not Unlisted and var arrival)
                {
                    released[arrival >> 6] |= 1UL << arrival;
                    firstWord = Math.Min(firstWord, arrival >> 6);
                }
            }

            while (firstWord < released.Length && released[firstWord] == 0)
            {
                firstWord++;
            }

            var (rank, start) = Chosen(released, firstWord, time, next);
            if (start > time)
            {
                time = start;
                continue;
            }

            released[rank >> 6] &= ~(1UL << rank);
            run[done++] = rank;
            ends[list[rank].Job] = time += instance.Duration[list[rank].Job];
            if (time > list[rank].Date)
            {
                return time - list[rank].Date;
            }
        }

        return 0;
    }

    // The first released job that can start at a time, or else the next time at which to look.
    private (int Rank, long Start) Chosen(ulong[] released, int firstWord, long time, int next)
    {
        var soonest = next < dates.Arrivals.Length ? instance.Release[dates.Arrivals[next]] : Instance.Never;
        for (var (word, passed) = (firstWord, 0); word < released.Length && passed < MostPassedOver; word++)
        {
            for (var bits = released[word]; bits != 0 && passed < MostPassedOver; bits &= bits - 1, passed++)
            {
                var rank = (word << 6) + BitOperations.TrailingZeroCount(bits);
                var start = Start(rank, time, next);
                if (start == time)
                {
                    return (rank, time);
                }

                soonest = Math.Min(soonest, start);
            }
        }

        return (0, soonest);
    }

    // A job waits for its predecessors and lags, for a pause, and for a more urgent job that could not wait for it in turn.
    private long Start(int rank, long time, int next)
    {
        var (job, start) = (list[rank].Job, time);
        foreach (var before in instance.Graph.Predecessors[job])
        {
            start = Math.Max(start, ends[before] + instance.Lags.Between(before, job));
        }

        start = instance.Pauses.IsEmpty ? start : Timing.EarliestFit(instance.Pauses, start, instance.Duration[job]);
        var end = start + instance.Duration[job];
        for (var at = next; start == time && at < dates.Arrivals.Length && instance.Release[dates.Arrivals[at]] < end; at++, work++)
        {
            var other = dates.Arrivals[at];
            if (rankOf[other] != Unlisted && rankOf[other] < rank && end + instance.Duration[other] > list[rankOf[other]].Date)
            {
                return Math.Max(time + 1, instance.Release[other]);
            }
        }

        work += 3;
        return start;
    }

    private ImmutableArray<Suspect> Suspects(SeededRandom random)
    {
        var suspects = new List<Suspect>(done);
        for (var at = done - 1; at >= 0; at--)
        {
            var (job, _, freed) = list[run[at]];
            if (freed > 0 && run[at] <= run[done - 1])
            {
                suspects.Add(new(job, freed));
            }

            var waited = at > 0 && ends.Length > 0 && ends[job] != Instance.Never && ends[job] - instance.Duration[job] > ends[list[run[at - 1]].Job];
            if ((waited || run[at] > run[done - 1]) && suspects.Count > 1 && random[at].Fraction < 0.5)
            {
                break;
            }
        }

        return [.. suspects];
    }

    private readonly record struct Entry(int Job, long Date, long Freed);
}
