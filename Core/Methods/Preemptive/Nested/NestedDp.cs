using LanguageExt;

namespace OneMachine.Preemptive;

/// <summary>An exact dynamic program for preemptive jobs of equal length, 1|r,pmtn,p=p|ΣwC.</summary>
/// <remarks>
/// What runs in a gap of an interrupted job was released in that gap, so a gap is a subproblem with no past: the start
/// of a schedule of the frame that opens with it. The time hardly depends on the duration; no polynomial bound on it is
/// known.
/// </remarks>
public static class NestedDp
{
    internal static Method<Linear> Row { get; } = new(
        "nested-dp",
        "preemption with equal durations: dynamic program over nested interruptions",
        PreemptiveScope.EqualLengths,
        Search)
    {
        Structure = BlockSearch.Structure,
    };

    /// <summary>An optimal schedule, with the fewest interruptions of any.</summary>
    /// <exception cref="FaultException">The problem is not 1|r,pmtn,p=p|ΣwC, or its table outgrows 4 GB.</exception>
    public static Schedule Solve(Problem problem) => TrySolve(problem).OrThrow();

    /// <summary>As <see cref="Solve"/>, with the faults as values.</summary>
    public static Validation<Fault, Schedule> TrySolve(Problem problem) => BlockSearch.Solve(problem, Row);

    private static IEnumerable<Step> Search(Linear instance, Context context)
    {
        Frames FramesOf(Block block) =>
            Frames.Of(block, wasRaised: job => block.Release[job] > instance.Release[block.Jobs[job]]);
        return BlockSearch.Of(instance, context.Meter, Reduction.Tight, block => Search(FramesOf(block), context));
    }

    private static IEnumerable<Step> Search(Frames frames, Context context)
    {
        var (work, bytes, best) = (0L, 0L, State.Empty);
        var table = Memo.Stream<Exit, Stage>(frames.Exits, (exits, exit) => Exits(frames, exits, exit), int.MaxValue);
        foreach (var stage in table.Select(entry => entry.Value))
        {
            (work, bytes, best) = (work + stage.Work, bytes + stage.Bytes, stage.States[0]);
            if (bytes > context.MemoryBytes / 2)
            {
                yield return BlockSearch.OutOfMemory(frames.Block);
                yield break;
            }

            if (work >= context.Meter.WorkPerStep)
            {
                work = 0;
                yield return Step.Working;
            }
        }

        // The last exit is that of the whole block. Nothing waits there, so one state dominates all others.
        yield return new Step.Proven(new([.. Replay.Runs(frames.Block, best.Gaps)], best.Cost));
    }

    // The recurrence: a frame's states after k whole jobs, from its states after k − 1 and the exits of later frames.
    // The heaviest waiting job starts. Each arrival may interrupt it, and a job that was interrupted earlier may
    // resume. docs/algorithms/nested-dp.md has the argument.
    private static Stage Exits(Frames frames, Func<Exit, Stage> exits, Exit exit)
    {
        var block = frames.Block;
        var time = block.After(exit.Frame, exit.Jobs - 1);
        var end = time + block.Length;
        var previous = exit.Jobs == 1 ? Stage.Before(exit.Frame) : exits(exit with { Jobs = exit.Jobs - 1 });
        var stage = previous.StartHeaviest(frames, time);
        var earlier = stage.Interruptions;
        for (var arrival = block.ReleaseOf(stage.Next); arrival < end; arrival = block.ReleaseOf(stage.Next))
        {
            stage = stage.Advance(frames, Resumption.Between(frames, exits, earlier, time, arrival, end), arrival, end)
                .Interrupt(frames, left: end - arrival)
                .Receive(block);
            time = arrival;
        }

        return stage.Advance(frames, Resumption.Between(frames, exits, earlier, time, end, end), end, end).Stored();
    }
}
