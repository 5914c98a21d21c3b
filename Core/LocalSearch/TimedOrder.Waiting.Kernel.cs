namespace OneMachine.LocalSearch;

// Where waiting pays, each place has a time before which its job does not start. A move chooses these anew around it.
// The choice is the best for convex curves without pauses or lags. Whatever it is, the timing is then costed truly.
internal sealed partial class TimedOrder
{
    // A move re-times the blocks that it touches, up to so many jobs on either side of it.
    private const int Margin = 6;

    // Choosing a job's wait takes as long as timing so many jobs.
    private const int WorkPerWait = 3;

    // By place; 0 for a job that follows at once.
    private readonly long[] notBefore, trialNotBefore;

    // By job: its end and its set-up, as they are being planned.
    private readonly (long End, long Setup)[] planned;

    // The bends of the least cost so far as a function of the idle time, latest first, with the rate that each adds.
    private readonly PriorityQueue<double, long> bends = new();

    // Chooses the waits around some rearranged places, and gives the places that now differ.
    private (int From, int To) Rewait(int from, int to)
    {
        var (first, last) = (Math.Max(0, from - 1), Math.Min(Count + 1, to + 1));
        while (first > Math.Max(0, from - Margin) && notBefore[first] == 0)
        {
            first--;
        }

        while (last < Math.Min(Count + 1, to + Margin) && notBefore[last] == 0)
        {
            last++;
        }

        // Deep inside a block there is no idle time to move about.
        if (last < Count && !notBefore.AsSpan(first..(last + 1)).ContainsAnyExcept(0))
        {
            trialNotBefore.AsSpan(from..to).Clear();
            return (from, to);
        }

        last = last == Count ? Count + 1 : last;
        Copy(first, from, first);
        Copy(to, last, to);
        CountUpTo(first);
        PullBack(first, last, PlanForwards(first, last));
        return (first, last);
    }

    // Gives each job the end that is best for it and those before it (isotonic regression), and the last family.
    private int PlanForwards(int from, int to)
    {
        var (busy, family, leastIdle, slope) = (states[from].End, states[from].Family, 0L, 0.0);
        void Bend(long time, double rate)
        {
            bends.Enqueue(rate, busy - time);
            slope += rate;
        }

        var hasStopped = states[from].HasStopped;
        bends.Clear();
        foreach (var job in trial.AsSpan(from..to))
        {
            ref readonly var terms = ref jobs.ItemRef(job);
            var setup = setups.Between(family, hasSetups ? terms.Family : SetupTable.NoFamily);
            var start = Math.Max(busy + leastIdle + setup, terms.Release);
            hasStopped |= job == stop;
            if (job == stop || (terms.Skip >= 0 && MustSkip(job, start + terms.Duration, hasStopped)))
            {
                CountJob(job, 1);
                planned[job] = (Instance.Never, 0);
                continue;
            }

            leastIdle = start - busy - setup;
            (busy, family) = (busy + setup + terms.Duration, terms.Family < 0 ? family : terms.Family);

            // A jump that can still be avoided counts as a steep rate. Idle time inside a course is paid for.
            slope += terms.Cost.FirstSlope + (courses?.Weight ?? 0);
            CountJob(job, 1);
            slope -= courses?.Weight ?? 0;
            foreach (var (after, jump, rate) in job < Count ? curves[job].Breakpoints : [])
            {
                Bend(after, jump == 0 || after < busy + leastIdle ? rate : rate + (double)jump);
            }

            if (terms.Deadline != Instance.Never)
            {
                Bend(terms.Deadline, penalty);
            }

            // Idle time that only raises the cost can come after this job instead.
            while (slope > 0 && bends.TryDequeue(out var rate, out var key))
            {
                if (rate > slope)
                {
                    bends.Enqueue(rate - slope, key);
                }

                slope = Math.Max(0, slope - rate);
            }

            slope = Math.Min(0, slope);
            var idle = slope < 0 ? horizon : bends.TryPeek(out _, out var latest) ? -latest : 0;
            planned[job] = (busy + Math.Max(leastIdle, idle), setup);
        }

        for (var at = from; at < to && courses is not null; at++)
        {
            CountJob(trial[at], -1);
        }

        Work += WorkPerWait * (to - from);
        return family;
    }

    // Moves each job earlier until it delays no later one. If the last one's block goes on, it stays joined to that.
    private void PullBack(int from, int to, int family)
    {
        long StartOf(int job) => (places[job] < to ? planned[job].End : ends[job]) - jobs[job].Duration;
        var (isJoined, following) = (to <= Count && notBefore[to] == 0, -1);
        var next = to > Count ? horizon
            : ends[order[to]] == Instance.Never ? states[to].End
            : StartOf(order[to]) - setups.Before(family, order[to]);
        for (var at = to - 1; at >= from; at--)
        {
            var job = trial[at];
            if (planned[job].End == Instance.Never)
            {
                trialNotBefore[at] = 0;
                continue;
            }

            var end = Math.Min(next, isJoined ? jobs[job].Deadline : planned[job].End);
            foreach (var wait in hasLags && job < Count ? lags.After(job) : [])
            {
                end = Math.Min(end, StartOf(wait.Job) - wait.Length);
            }

            var length = planned[job].Setup + jobs[job].Duration;
            var pause = Math.Min(pauses.Length - 1, Period.FirstEndingAfter(pauses, end));
            for (; pause >= 0 && length > 0 && pauses[pause].To > end - length; pause--)
            {
                end = Math.Min(end, pauses[pause].From);
            }

            if (following >= 0 && end == next)
            {
                trialNotBefore[following] = 0;
            }

            (planned[job].End, next, following, isJoined) = (end, end - length, at, false);
            trialNotBefore[at] = next > states[from].End ? end - jobs[job].Duration : 0;
        }
    }
}
