namespace OneMachine.Propagation;

/// <summary>
/// A job's place in the queue, least first: <paramref name="Rank"/> before <paramref name="Until"/>, then
/// <paramref name="Later"/>.
/// </summary>
internal readonly record struct Priority(int Rank, long Until = Instance.Never, int Later = 0);

/// <summary>Simulates a machine that always takes the released job of least rank.</summary>
internal static class ListScheduling
{
    private const int MostPassedOver = 32;

    /// <summary>
    /// The runs in time order, interrupted only under preemption. Arcs and deadlines are left to the ranks.
    /// O((n + pauses) log n).
    /// </summary>
    /// <remarks>
    /// While the first job waits because it does not fit before a pause, one of the next few that fits and waits for no
    /// other may go ahead.
    /// </remarks>
    public static ImmutableArray<Run> Runs(Compulsory instance, IEnumerable<int> jobs, Func<int, Priority> priority)
    {
        var (times, events) = Events(instance, jobs, priority);
        var (left, current, pauses) = (instance.Duration.ToArray(), new long[instance.Count], instance.Pauses);
        var (queue, runs) = (new PriorityQueue<int, long>(), new List<Run>(times.Length));
        var (time, next, pause, passed) = (0L, 0, 0, new List<(int, long)>());
        bool WaitsForAnother(int job) => instance.Graph.Predecessors[job].Any(before => left[before] >= 0);
        void MoveOn(long until)
        {
            queue.EnqueueRange(passed);
            passed.Clear();
            time = until;
        }

        while (next < times.Length || queue.Count > 0 || passed.Count > 0)
        {
            for (; next < times.Length && times[next] <= time; next++)
            {
                var arrival = (int)events[next];
                current[arrival] = events[next];
                queue.Enqueue(arrival, events[next]);
            }

            while (pause < pauses.Length && pauses[pause].To <= time)
            {
                pause++;
            }

            var news = next < times.Length ? times[next] : Instance.Never;
            var stop = pause < pauses.Length ? pauses[pause].From : Instance.Never;
            if (!queue.TryPeek(out var job, out var key) || passed.Count == MostPassedOver)
            {
                MoveOn(passed.Count == 0 ? news : Math.Min(news, pauses[pause].To));
            }
            else if (left[job] < 0 || key != current[job])
            {
                queue.Dequeue();
            }
            else if (left[job] > 0 && time >= stop)
            {
                MoveOn(Math.Min(news, pauses[pause].To));
            }
            else if (!instance.Preemptive
                && ((left[job] > 0 && time + left[job] > stop) || (passed.Count > 0 && WaitsForAnother(job))))
            {
                passed.Add((queue.Dequeue(), key));
            }
            else
            {
                var end = instance.Preemptive && left[job] > 0
                    ? Math.Min(time + left[job], Math.Min(news, stop))
                    : time + left[job];
                runs.Add(new(job, time, end));
                left[job] = end - time == left[job] ? -1 : left[job] - (end - time);
                MoveOn(end);
            }
        }

        return runs.ToArray().AsImmutable();
    }

    // The times, ascending, at which jobs take a rank; an event holds the rank in its high half and the job in its low
    // half.
    private static (long[] Times, long[] Events) Events(
        Compulsory instance, IEnumerable<int> jobs, Func<int, Priority> priority)
    {
        var (times, events) = (new List<long>(), new List<long>());
        foreach (var job in jobs)
        {
            var (rank, until, later) = priority(job);
            if (instance.Release[job] < until)
            {
                times.Add(instance.Release[job]);
                events.Add(((long)rank << 32) + job);
            }

            if (until != Instance.Never)
            {
                times.Add(Math.Max(until, instance.Release[job]));
                events.Add(((long)later << 32) + job);
            }
        }

        var sorted = (Times: times.ToArray(), Events: events.ToArray());
        Array.Sort(sorted.Times, sorted.Events);
        return sorted;
    }
}
