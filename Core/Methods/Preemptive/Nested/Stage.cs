namespace OneMachine.Preemptive;

/// <summary>
/// States that job <paramref name="By"/> interrupts at its release, each with <paramref name="Left"/> of its running
/// job to do.
/// </summary>
internal sealed record Interruption(int By, long Left, ImmutableArray<State> States);

/// <summary>
/// The end of an interruption after so many jobs, with the states in which the interrupting job's frame can be by then.
/// </summary>
internal sealed record Resumption(Interruption Interruption, int Jobs, ImmutableArray<State> Exits)
{
    /// <summary>
    /// The interruptions that can end after one time and up to another, so that the interrupted job is done at
    /// <paramref name="end"/>.
    /// </summary>
    /// <remarks>The job resumes with the same work left, so each has just one time at which to do so.</remarks>
    public static ImmutableArray<Resumption> Between(
        Frames frames,
        Func<Exit, Stage> exits,
        ImmutableArray<Interruption> interruptions,
        long after,
        long until,
        long end)
    {
        bool EndsElsewhere(Interruption interruption) =>
            end - interruption.Left <= after
                || end - interruption.Left > Math.Min(until, frames.EndOf(interruption.By));
        Resumption Resume(Interruption interruption)
        {
            var jobs = (int)((end - interruption.Left - frames.Block.Release[interruption.By]) / frames.Block.Length);
            return new(interruption, jobs, exits(new(interruption.By, jobs)).States);
        }

        return ImmutableArray.CreateRange(interruptions.RemoveAll(EndsElsewhere), Resume);
    }
}

/// <summary>A frame at some time, and the events that lead from one such time to the next.</summary>
/// <param name="States">The undominated states. At an exit, no job is half done in them.</param>
/// <param name="Interruptions">The interruptions that have begun and may still end.</param>
/// <param name="Next">The next job to arrive.</param>
/// <param name="Work">A count of the work done since the previous exit.</param>
/// <param name="Bytes">About how much memory has been taken since then.</param>
internal sealed record Stage(
    ImmutableArray<State> States, ImmutableArray<Interruption> Interruptions, int Next, long Work, long Bytes)
{
    private const int BytesPerState = 160;
    private const int WorkPerTransition = 250;
    private const int WorkPerComparison = 5;

    // The test of dominance may look this many arrivals ahead for each state that it judges.
    private const int LookaheadPerState = 16;

    /// <summary>A frame just before its first job arrives.</summary>
    public static Stage Before(int frame) => new([State.Empty], [], frame, 0, 0);

    /// <summary>From an exit, at its time: takes in a job that arrives just then, and starts the heaviest.</summary>
    public Stage StartHeaviest(Frames frames, long time)
    {
        var ready = frames.Block.ReleaseOf(Next) == time ? Receive(frames.Block) : this;
        var open = Interruptions.RemoveAll(interruption => frames.EndOf(interruption.By) < time);
        return new(ImmutableArray.CreateRange(ready.States, state => state.StartHeaviest()), open, ready.Next, 0, 0);
    }

    /// <summary>The next job arrives, and waits.</summary>
    public Stage Receive(Block block) => this with
    {
        States = ImmutableArray.CreateRange(States, state => state.Receive(block.Weight[Next])),
        Next = Next + 1,
    };

    /// <summary>
    /// The next job, as it arrives, may interrupt the states in which it is the heaviest and a gap may pay.
    /// </summary>
    public Stage Interrupt(Frames frames, long left)
    {
        bool RunsOn(State state) =>
            frames.Block.Weight[Next] <= Math.Max(state.Running, state.HeaviestWaiting)
                || !frames.AnyGapMayPay(state.Running, left, Next);
        var interrupted = frames.Sizes[Next] == 0 ? [] : States.RemoveAll(RunsOn);
        return interrupted.IsEmpty ? this : this with
        {
            Interruptions = Interruptions.Add(new(Next, left, interrupted)),
            Bytes = Bytes + BytesOf(interrupted),
        };
    }

    /// <summary>
    /// The undominated states at a later time, among those that ran on and those that resumed. If that is its end, the
    /// running job ends.
    /// </summary>
    public Stage Advance(Frames frames, ImmutableArray<Resumption> resumptions, long time, long end)
    {
        var ranOn = time == end ? ImmutableArray.CreateRange(States, state => state.Finish(end)) : States;
        var count = (long)ranOn.Length;
        var heaviest = HeaviestWaiting(ranOn);
        foreach (var (interruption, _, exits) in resumptions)
        {
            count += (long)interruption.States.Length * exits.Length;
            heaviest = Math.Max(heaviest, Math.Max(HeaviestWaiting(interruption.States), HeaviestWaiting(exits)));
        }

        var jobs = 1 + ranOn[0].Waiting.Length;
        var kept = count == 1 ? ranOn : Undominated(
            Transitions(frames, ranOn, resumptions, time, end), frames.EndRanges(
                jobs, end, heaviest, Next, count * LookaheadPerState));
        var comparisons = Interruptions.Length + (count * (jobs + kept.Length));
        var work = (count * WorkPerTransition) + (comparisons * WorkPerComparison);
        return this with { States = kept, Work = Work + work };
    }

    /// <summary>The stage as an entry of the table, with the memory that it holds there.</summary>
    public Stage Stored() => this with { Bytes = Bytes + BytesOf(States) + (sizeof(long) * Interruptions.Length) };

    private static ImmutableArray<State> Undominated(IEnumerable<Transition> transitions, EndRanges ends) =>
        ImmutableArray.CreateRange(
            Workloads.Undominated(transitions, transition => transition.Workload, ends),
            transition => transition.Result);

    private static long BytesOf(ImmutableArray<State> states) =>
        states.Length * (BytesPerState + (sizeof(long) * (long)states[0].Waiting.Length));

    private static long HeaviestWaiting(ImmutableArray<State> states) =>
        states.Aggregate(0L, (most, state) => Math.Max(most, state.HeaviestWaiting));

    // A gap that must be its job's last is kept only if it pays.
    private IEnumerable<Transition> Transitions(
        Frames frames, ImmutableArray<State> ranOn, ImmutableArray<Resumption> resumptions, long time, long end)
    {
        foreach (var state in ranOn)
        {
            yield return Transition.RunOn(state);
        }

        foreach (var (interruption, jobs, exits) in resumptions)
        {
            foreach (var outer in interruption.States)
            {
                var isLastGap = !frames.AnyGapMayPay(outer.Running, end - time, Next);
                foreach (var inner in exits)
                {
                    if (!isLastGap || frames.GapPays(outer.Running, interruption.Left, inner.Done, jobs))
                    {
                        yield return new(time == end ? outer.Finish(end) : outer, inner, interruption.By, jobs);
                    }
                }
            }
        }
    }
}
