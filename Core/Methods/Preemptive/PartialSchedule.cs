namespace OneMachine.Preemptive;

/// <summary>
/// A node of Lyashkova and Servakh's tree: a schedule up to a release or a completion, with all that happens at that
/// instant taken in.
/// </summary>
/// <param name="Block">The jobs.</param>
/// <param name="Time">The instant.</param>
/// <param name="Next">The next job to arrive.</param>
/// <param name="Started">
/// The paper's stack T: the jobs that are half done, with the work left in each, latest on top.
/// </param>
/// <param name="Waiting">The paper's set D: the jobs that are released and not started.</param>
/// <param name="Runs">The schedule so far, latest first.</param>
/// <param name="PendingWeight">The weight of the started and the waiting jobs.</param>
/// <param name="Bound">
/// Σ w·C, with each pending job ending now and each later one a duration after its release. At a leaf it is the cost.
/// </param>
internal sealed record PartialSchedule(
    Block Block,
    long Time,
    int Next,
    ImmutableStack<PartialSchedule.Unfinished> Started,
    Heap<Priority> Waiting,
    ImmutableStack<Run> Runs,
    long PendingWeight,
    Int128 Bound)
{
    public bool IsComplete => Started.IsEmpty && Waiting.IsEmpty;

    /// <summary>A leaf's schedule, in the block's own numbers. A job's runs may touch.</summary>
    public Plan Plan => new([.. Runs.Reverse()], Bound);

    /// <summary>
    /// The tree whose leaves are the candidate schedules. One of them is optimal for any weights in the block's order
    /// of weights.
    /// </summary>
    public static Tree<PartialSchedule> TreeOf(Block block)
    {
        var withoutWaiting = Exact.Sum(block.Count, job => Math.BigMul(block.Weight[job], block.After(job, 1)));
        var root = new PartialSchedule(
            block, Time: 0, Next: 0, Started: [], Waiting: default, Runs: [], PendingWeight: 0, Bound: withoutWaiting);
        return Tree.Unfold(root.Receive(), node => node.Branch());
    }

    // The choice is between the job on top of the stack and the heaviest waiting job, and arises only if the latter is
    // heavier.
    private PartialSchedule[] Branch() =>
        IsComplete ? []
        : Started.IsEmpty ? [Start().RunTop()]
        : Waiting.IsEmpty || Block.PriorityOf(Started.Peek().Job).CompareTo(Waiting.Top) < 0 ? [RunTop()]
        : [RunTop(), Start().RunTop()];

    private PartialSchedule Start() =>
        this with { Started = Started.Push(new(Waiting.Top.Job, Block.Length)), Waiting = Waiting.Pop() };

    // Runs the top of the stack until it ends or the next job arrives.
    private PartialSchedule RunTop()
    {
        var (job, left) = Started.Peek();
        var length = Math.Min(left, Block.ReleaseOf(Next) - Time);
        return (this with
        {
            Time = Time + length,
            Started = length < left ? Started.Pop().Push(new(job, left - length)) : Started.Pop(),
            Runs = Runs.Push(new(job, Time, Time + length)),
            PendingWeight = length < left ? PendingWeight : PendingWeight - Block.Weight[job],
            Bound = Bound + Math.BigMul(PendingWeight, length),
        }).Receive();
    }

    // Takes in this instant's arrivals; an idle machine first waits for the next.
    private PartialSchedule Receive()
    {
        var now = IsComplete && Next < Block.Count ? this with { Time = Block.Release[Next] } : this;
        while (Block.ReleaseOf(now.Next) == now.Time)
        {
            var weight = Block.Weight[now.Next];
            now = now with
            {
                Next = now.Next + 1,
                Waiting = now.Waiting.Add(Block.PriorityOf(now.Next)),
                PendingWeight = now.PendingWeight + weight,
                Bound = now.Bound - Math.BigMul(weight, Block.Length),
            };
        }

        return now;
    }

    internal sealed record Unfinished(int Job, long Left);
}
