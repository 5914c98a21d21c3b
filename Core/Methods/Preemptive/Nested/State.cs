namespace OneMachine.Preemptive;

/// <summary>
/// A schedule of a frame up to some time. Jobs of one length differ only in weight, so it knows them by weight.
/// </summary>
/// <param name="Cost">Σ w·C over the jobs that have ended.</param>
/// <param name="Done">The weight of those jobs.</param>
/// <param name="Interruptions">How many interruptions it holds.</param>
/// <param name="Running">The weight of the job that is half done; 0 if there is none.</param>
/// <param name="Waiting">The weights of the jobs that are released and not started, descending.</param>
/// <param name="Gaps">Its interruptions, from which the schedule can be replayed.</param>
internal sealed record State(
    Int128 Cost, long Done, int Interruptions, long Running, ImmutableArray<long> Waiting, Gap? Gaps)
{
    public static State Empty { get; } = new(0, 0, 0, 0, [], null);

    public long HeaviestWaiting => Waiting.IsEmpty ? 0 : Waiting[0];

    public State Receive(long weight) => this with { Waiting = Workloads.Merged(Waiting, [weight]) };

    public State StartHeaviest() => this with { Running = Waiting[0], Waiting = Waiting[1..] };

    /// <summary>The state after the running job ends.</summary>
    public State Finish(long time) =>
        this with { Cost = Cost + Math.BigMul(Running, time), Done = Done + Running, Running = 0 };
}

/// <summary>
/// An interruption that begins at the release of job <paramref name="First"/> and holds a number of whole jobs.
/// </summary>
/// <param name="First">The job that interrupts.</param>
/// <param name="Jobs">How many jobs run in it.</param>
/// <param name="Inside">The last gap within it.</param>
/// <param name="Before">The previous gap of the same frame.</param>
internal sealed record Gap(int First, int Jobs, Gap? Inside, Gap? Before);

/// <summary>
/// A state that was interrupted by job <paramref name="First"/>, joined to an exit of that job's frame; with 0 jobs, a
/// state that ran on.
/// </summary>
internal sealed record Transition(State Outer, State Inner, int First, int Jobs)
{
    public Workload Workload =>
        new(Outer.Cost + Inner.Cost, Interruptions, Outer.Running, Outer.Waiting, Inner.Waiting);

    public State Result => Jobs == 0 ? Outer : new(
        Outer.Cost + Inner.Cost,
        Outer.Done + Inner.Done,
        Interruptions,
        Outer.Running,
        Workloads.Merged(Outer.Waiting, Inner.Waiting),
        new(First, Jobs, Inner.Gaps, Outer.Gaps));

    private int Interruptions => Outer.Interruptions + Inner.Interruptions + (Jobs > 0 ? 1 : 0);

    public static Transition RunOn(State state) => new(state, State.Empty, 0, 0);
}
