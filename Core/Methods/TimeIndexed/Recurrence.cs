namespace OneMachine.TimeIndexing;

/// <summary>A cost that is linear over some ticks.</summary>
internal sealed record CostPiece(Period Ticks, long Intercept, long Slope)
{
    public long At(long tick) => Intercept + (Slope * tick);

    public ImmutableArray<Period> TicksBelow(long cost) =>
        Periods.WhereNegative(Ticks.From, Ticks.To, At(Ticks.From) - cost, At(Ticks.To - 1) - cost);
}

/// <summary>What a path pays for a job on top of its cost: a fixed part, and a part for each tick before it.</summary>
internal readonly record struct Penalty(long Fixed, long PerTick);

/// <summary>At some ticks t, a state may go on to the state <paramref name="To"/> at t + the shift.</summary>
internal sealed record Transition(int To, int Shift, Period Ticks)
{
    /// <summary>The state in which every path ends. It has the value 0 at every tick.</summary>
    public const int End = -1;
}

/// <summary>What the machine may be doing at some ticks: starting a job, or on its way to one.</summary>
/// <param name="Ticks">The ticks at which the state exists.</param>
/// <param name="Transitions">Where it may go on. One that takes no time leads to an earlier state of the list.</param>
internal sealed record State(ImmutableArray<Period> Ticks, ImmutableArray<Transition> Transitions)
{
    public const int NoJob = -1;

    public int Job { get; init; } = NoJob;

    /// <summary>Its cost, in pieces that follow each other from tick 0. The last goes on for ever.</summary>
    public ImmutableArray<CostPiece> Cost { get; init; } = [new(default, 0, 0)];
}

/// <summary>value(s, t) = cost(s, t) + penalty(s, t) + the least value(s', t + shift) over the transitions.</summary>
/// <remarks>Its paths begin in the last state at tick 0. They are schedules that may skip or repeat jobs.</remarks>
internal sealed record Recurrence(int Jobs, ImmutableArray<State> States);
