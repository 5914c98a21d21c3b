using LanguageExt;

namespace OneMachine.Preemptive;

/// <summary>
/// Lyashkova and Servakh's O(n²) dynamic program for preemptive jobs of equal length that arrive sparsely.
/// </summary>
/// <remarks>
/// In each reduced problem, every job from the third on must arrive a full duration after the one before.
/// </remarks>
public static class SparseDp
{
    private const int WorkPerKey = 200;

    // An entry of the table, with the room that it needs while the table grows.
    private const int BytesPerKey = 200;

    internal static Method<Linear> Row { get; } = new(
        "sparse-dp",
        "preemption with equal durations and sparse arrivals: Lyashkova and Servakh's dynamic program",
        PreemptiveScope.EqualLengths.And(IsSparse),
        (instance, context) =>
            BlockSearch.Of(instance, context.Meter, Reduction.Reduced, block => Search(block, context)))
    {
        Suits = _ => false,
    };

    /// <summary>An optimal schedule. O(n²) time and space in the size of the largest reduced problem.</summary>
    /// <exception cref="FaultException">
    /// The problem is not 1|r,pmtn,p=p|ΣwC with sparse arrivals, or its table outgrows 4 GB.
    /// </exception>
    public static Schedule Solve(Problem problem) => TrySolve(problem).OrThrow();

    /// <summary>As <see cref="Solve"/>, with the faults as values.</summary>
    public static Validation<Fault, Schedule> TrySolve(Problem problem) => BlockSearch.Solve(problem, Row);

    private static Option<Obstacle> IsSparse(Linear instance)
    {
        var crowded =
            from block in Reduction.Reduced(instance, job => instance.Weight[job] > 0)
            from job in Enumerable.Range(0, block.Count).Skip(2)
            where block.Release[job] < block.After(job - 1, 1)
            select Option<Obstacle>.Some(new(
                "it needs each arrival to find only one job unfinished, "
                + $"and {instance.Name(block.Jobs[job])} is ready at {instance.Time(block.Release[job])}, "
                + $"less than one duration after {instance.Name(block.Jobs[job - 1])} "
                + $"at {instance.Time(block.Release[job - 1])}"));
        return crowded.FirstOrDefault();
    }

    private static IEnumerable<Step> Search(Block block, Context context)
    {
        if ((long)block.Count * block.Count / 2 * BytesPerKey > context.MemoryBytes)
        {
            return [BlockSearch.OutOfMemory(block)];
        }

        // From the last arrival back, which keeps the recursion shallow and ends at φ(1, 0).
        var goals = Enumerable.Range(1, block.Count - 1).Reverse()
            .SelectMany(job => Enumerable.Range(0, job), (job, unfinished) => new Arrival(job, unfinished));
        var table = Memo.Stream<Arrival, Future>(goals, (phi, arrival) => Phi(block, phi, arrival), int.MaxValue);
        return BlockSearch.Proving(
            context.Meter.Sample(table, _ => WorkPerKey),
            last => new([.. Replay.Runs(block, last.Value.Gaps)], last.Value.Cost));
    }

    // The paper's φ. Either the arrival runs at once, or the unfinished job ends first and the arrival takes its place.
    // Past the last arrival that job ends with the block, at n·p: the paper's base case lacks the factor n.
    private static Future Phi(Block block, Func<Arrival, Future> phi, Arrival arrival)
    {
        var (job, unfinished) = arrival;
        var ending = Math.BigMul(block.Weight[unfinished], block.After(0, job));
        if (job == block.Count)
        {
            return new(ending, null);
        }

        var interrupt = phi(new(job + 1, unfinished));
        var defer = phi(new(job + 1, job));
        var atOnce = Math.BigMul(block.Weight[job], block.After(job, 1));
        return atOnce + interrupt.Cost < ending + defer.Cost
            ? new(atOnce + interrupt.Cost, new Gap(job, Jobs: 1, Inside: null, interrupt.Gaps))
            : new(ending + defer.Cost, defer.Gaps);
    }

    private readonly record struct Arrival(int Job, int Unfinished);

    // The least cost from an arrival on, and the interruptions by the jobs that run at once.
    private readonly record struct Future(Int128 Cost, Gap? Gaps);
}
