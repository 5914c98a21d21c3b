using System.Runtime.CompilerServices;

namespace OneMachine.LocalSearch;

/// <summary>Scratch for local search: an order with its timing, on which moves are tried.</summary>
/// <remarks>
/// With preemption the order is a list of priorities. Trying a move times only the jobs that it shifts. Keeping one
/// costs no more, if the moves' first places mostly rise.
/// </remarks>
internal sealed partial class TimedOrder
{
    private const int WorkPerSetChange = 8;

    private readonly ImmutableArray<JobTerms> jobs;
    private readonly ImmutableArray<Period> pauses;
    private readonly LagTable lags;
    private readonly SetupTable setups;
    private readonly Dag graph;
    private readonly double penalty;
    private readonly long target, horizon;
    private readonly ImmutableArray<Curve> curves;
    private readonly bool hasLags, hasSetups, hasSetupPrices, hasAbsences, waits;
    private readonly MeritFunction merit;
    private readonly int stop;
    private readonly CourseTally? courses;
    private readonly PreemptiveLoad? load;

    // By place, the finish included. At k are the state before place k, and the sums over the places from k on.
    private readonly int[] order;
    private readonly int[] trial;
    private readonly State[] states;
    private readonly State[] trialStates;
    private readonly Suffix[] suffixes;

    // By job. One marked with the stamp goes back with the second run; with its negative, on with the first.
    private readonly int[] places;
    private readonly long[] ends;
    private readonly int[] marks;
    private readonly bool[] isSkipped;
    private int stamp;

    // The suffixes hold from this place on, and the courses and the load hold the jobs before that one.
    private int summedFrom;
    private int counted;

    public TimedOrder(MeritFunction merit, ImmutableArray<int> start)
    {
        var instance = merit.Instance;
        (jobs, penalty, target) = (merit.Jobs, merit.Penalty, merit.Target);
        (pauses, lags, setups, graph) = (instance.Pauses, instance.Lags, instance.Setups, instance.Graph);
        (hasLags, hasSetups) = (!lags.IsEmpty, !setups.IsEmpty);
        (hasSetupPrices, hasAbsences, waits) = (setups.HasPrices, !merit.Instance.Absences.IsEmpty, merit.Waits);
        (this.merit, stop, isSkipped) = (merit, merit.Stop, new bool[merit.Stop + 2]);
        (curves, horizon) = (instance.Costs.Curves, merit.Horizon);
        courses = instance.Courses.IsEmpty ? null : new(instance);
        load = instance.Preemptive ? new(instance.RunningAll()) : null;

        Count = start.Length;
        (order, trial) = (new int[Count + 1], [.. start, Count]);
        (states, trialStates, suffixes) = (new State[Count + 2], new State[Count + 2], new Suffix[Count + 2]);
        (places, ends, marks) = (new int[Count + 1], new long[Count + 1], new int[Count]);
        states[0] = trialStates[0] = new(0, 0, 0, false, setups.Initial);
        var waiting = waits ? Count + 1 : 0;
        (notBefore, trialNotBefore, planned) = (new long[waiting], new long[waiting], new (long, long)[waiting]);
        if (waits)
        {
            PullBack(0, Count + 1, PlanForwards(0, Count + 1));
        }

        for (var at = 0; at <= Count; at++)
        {
            trialStates[at + 1] = After(trial[at], trialStates[at], waits ? trialNotBefore[at] : 0);
        }

        Keep(0, Count + 1);
        Work += 4L * Count;
    }

    public int Count { get; }

    /// <summary>The work done so far; a unit is about the timing of one job.</summary>
    public long Work { get; private set; }

    /// <summary>Whether the last move that was tried met a job that had to go along, or that forbade it.</summary>
    public bool MetRelatives { get; private set; }

    public double Merit
    {
        get
        {
            SumFrom(0);
            return suffixes[0].Cost;
        }
    }

    /// <summary>The job at a place; the finish is at <see cref="Count"/>.</summary>
    public int this[int place] => order[place];

    public int PlaceOf(int job) => places[job];

    public long DurationAt(int place) => jobs[order[place]].Duration;

    public double MeritAt(int place) => states[place + 1].Cost;

    /// <summary>The family that the machine is set for before a place.</summary>
    public int FamilyBefore(int place) => states[place].Family;

    /// <summary>Whether the machine changes its family at a place, or the order ends there.</summary>
    public bool IsFamilyEdge(int place)
    {
        Work += (place & 7) == 0 ? 1 : 0;
        return place == 0 || place == Count || states[place].Family != states[place + 1].Family;
    }

    public ImmutableArray<int> ToOrder() => order[..Count].AsImmutable();

    /// <summary>The times of the jobs that are not skipped. The stop is left out too.</summary>
    public IEnumerable<Run> Runs() =>
        from job in ToOrder()
        where job != stop && !(stop >= 0 && isSkipped[job])
        let end = states[places[job] + 1].End
        select new Run(job, end - jobs[job].Duration, end);

    /// <summary>Makes a move and gives its loss, if an allowance covers that. Else it gives some loss above.</summary>
    /// <remarks>
    /// A move that the arcs forbid loses without limit. Delaying all later jobs is taken to gain nothing.
    /// </remarks>
    public double Try(Exchange move, double allowance)
    {
        if (!Arrange(move))
        {
            return double.PositiveInfinity;
        }

        var (from, to) = waits ? Rewait(move.From, move.To) : (move.From, move.To);
        SumFrom(from);
        CountUpTo(from);
        var (state, loss, at) = (states[from], 0.0, from);

        // Until these times, a lag may still pass on that its job ends at another time, or at an earlier one.
        var (changedUntil, earlierUntil) = (0L, 0L);
        while (at <= Count)
        {
            var job = at < to ? trial[at] : trial[at] = order[at];
            var oldEnd = ends[job];
            var soonest = !waits ? 0 : at < to ? trialNotBefore[at] : trialNotBefore[at] = notBefore[at];
            trialStates[++at] = state = After(job, state, soonest);
            ref readonly var old = ref states[at];
            loss += state.Cost - old.Cost;
            if (hasLags && jobs[job].LongestLag > 0 && state.End != oldEnd)
            {
                changedUntil = Math.Max(changedUntil, Math.Max(state.End, oldEnd) + jobs[job].LongestLag);
                earlierUntil = Math.Max(earlierUntil, state.End < oldEnd ? oldEnd + jobs[job].LongestLag : 0);
            }

            // Skipping a job, or no longer, can reach any later job that needs it.
            if (stop >= 0 && isSkipped[job] != (ends[job] == Instance.Never) && !graph.Successors[job].IsEmpty)
            {
                (changedUntil, earlierUntil) = (Instance.Never, isSkipped[job] ? Instance.Never : earlierUntil);
            }

            var onlyTimeDiffers = at >= to && state.Family == old.Family;
            var restIsSame = onlyTimeDiffers && state.End == old.End && old.End >= changedUntil;
            var restIsLater = onlyTimeDiffers && state.End >= old.End && old.End >= earlierUntil;
            if (restIsSame || (loss > allowance && (restIsLater || loss - suffixes[at].Cost > allowance)))
            {
                break;
            }
        }

        Work += 8 + at - from;
        if (loss <= allowance)
        {
            Keep(from, at);
        }
        else
        {
            Undo(from, at);
        }

        return loss;
    }

    // The state after a job. Its timing is Timing.EarliestStart, with the search for the next pause carried along.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private State After(int job, State last, long soonest)
    {
        ref readonly var terms = ref jobs.ItemRef(job);
        var setup = hasSetups ? setups.Between(last.Family, terms.Family) : 0;
        var length = setup + terms.Duration;
        var ready = Math.Max(soonest, hasLags && job < Count ? Ready(job) : terms.Release);
        var begin = Math.Max(last.End, ready - setup);
        begin = hasAbsences && job < Count ? merit.Instance.EarliestStart(job, begin, 0, setup) - setup : begin;
        var pause = Math.Max(last.Pause, terms.FirstPause);
        for (; pause < pauses.Length && length > 0 && pauses[pause].From < begin + length; pause++)
        {
            begin = Math.Max(begin, pauses[pause].To);
        }

        var end = ends[job] = load is not null && job < Count ? load.Add(job) : begin + length;
        var cost = terms.Cost.At(end - target) + SetupPrice(last.Family, terms.Family);
        if (terms.Skip >= 0 && MustSkip(job, end, last.HasStopped))
        {
            ends[job] = Instance.Never;
            courses?.Count(job, 1);
            load?.Remove(job);
            return last with { Cost = terms.Skip };
        }

        if (courses is not null && job < Count)
        {
            cost += (double)courses.Weight * (end - last.End);
            cost += (double)courses.Count(job, 1) * terms.Duration;
        }

        return new(
            end,
            end > terms.Deadline ? cost + (penalty * (end - terms.Deadline)) : cost,
            load is null ? pause : pauses.Length,
            job == stop || last.HasStopped,
            terms.Family == SetupTable.NoFamily ? last.Family : terms.Family);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double SetupPrice(int current, int next) => hasSetupPrices ? merit.SetupPrice(current, next) : 0;

    // Whether an optional job is skipped, if it would end at a time.
    private bool MustSkip(int job, long end, bool hasStopped)
    {
        var (needed, isOut) = (graph.Predecessors[job], hasStopped || end > jobs.ItemRef(job).Deadline);
        for (var at = 0; at < needed.Length && !isOut; at++)
        {
            isOut = ends[needed[at]] == Instance.Never;
        }

        return isOut;
    }

    private long Ready(int job)
    {
        var ready = jobs[job].Release;
        foreach (var wait in lags.Before(job))
        {
            ready = Math.Max(ready, lags.Until(wait, ends[wait.Job]));
        }

        return ready;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SumFrom(int place)
    {
        if (summedFrom > place)
        {
            Sum(place, summedFrom);
        }
    }

    private void Sum(int from, int to)
    {
        var (cost, before, after) = suffixes[to];
        for (var at = to - 1; at >= from; at--)
        {
            ref readonly var terms = ref jobs.ItemRef(order[at]);
            var end = states[at + 1].End;
            cost += states[at + 1].Cost;
            before += terms.Cost.SlopeBefore(end - target) + (end > terms.Deadline ? penalty : 0);
            after += terms.Cost.SlopeAfter(end - target) + (end > terms.Deadline ? penalty : 0);
            suffixes[at] = new(cost, before, after);
        }

        summedFrom = from;
        Work += (to - from) / 2;
    }

    private void Keep(int from, int to)
    {
        for (var at = from; at < to; at++)
        {
            places[order[at] = trial[at]] = at;
            states[at + 1] = trialStates[at + 1];
        }

        for (var at = from; at < to && stop >= 0; at++)
        {
            isSkipped[order[at]] = ends[order[at]] == Instance.Never;
        }

        if (waits)
        {
            trialNotBefore.AsSpan(from..to).CopyTo(notBefore.AsSpan(from));
        }

        (summedFrom, counted) = (to, to);
        Work += (to - from) / 2;
    }

    private void Undo(int from, int to)
    {
        for (var at = from; at < to && (hasLags || waits || stop >= 0); at++)
        {
            ends[trial[at]] = stop >= 0 && isSkipped[trial[at]] ? Instance.Never : states[places[trial[at]] + 1].End;
        }

        for (var at = from; at < to && (courses is not null || load is not null); at++)
        {
            CountJob(trial[at], -1);
        }
    }

    private void CountUpTo(int place)
    {
        while (counted != place && (courses is not null || load is not null))
        {
            var change = Math.Sign(place - counted);
            CountJob(order[change > 0 ? counted : counted - 1], change);
            counted += change;
        }
    }

    private void CountJob(int job, int change)
    {
        if (job == Count)
        {
            return;
        }

        Work += WorkPerSetChange;
        courses?.Count(job, change);
        if (change > 0 && !(stop >= 0 && isSkipped[job]))
        {
            load?.Add(job);
        }
        else
        {
            load?.Remove(job);
        }
    }

    // The machine after a job: when that ended, its merit, the first pause that may lie ahead, whether the stop
    // has passed, and the family.
    private readonly record struct State(long End, double Cost, int Pause, bool HasStopped, int Family);

    private readonly record struct Suffix(double Cost, double SlopeBefore, double SlopeAfter);
}
