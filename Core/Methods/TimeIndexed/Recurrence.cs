namespace OneMachine.TimeIndexing;

/// <summary>A job's cost by the tick at which it starts: a line, kept between 0 and a cap.</summary>
internal sealed record CostCurve(long Intercept, long Slope, long Cap);

/// <summary>What a path pays for a job on top of its cost: a fixed part, and a part for each tick before it starts.</summary>
internal readonly record struct Penalty(long Fixed, long PerTick);

/// <summary>A term of a recurrence: at some ticks t, a state may go on to the state <paramref name="To"/> at t + <paramref name="Shift"/>.</summary>
internal sealed record Transition(int To, int Shift, Period Ticks)
{
    /// <summary>The state in which every path ends. It has the value 0 at every tick.</summary>
    public const int End = -1;
}

/// <summary>What the machine may be doing at some ticks: starting a job, or on its way to one.</summary>
/// <param name="Job">The job that starts, or <see cref="NoJob"/>.</param>
/// <param name="Ticks">The ticks at which the state exists.</param>
/// <param name="Transitions">Where it may go on. One that takes no time leads to a state that is earlier in the list.</param>
internal sealed record State(int Job, ImmutableArray<Period> Ticks, ImmutableArray<Transition> Transitions)
{
    public const int NoJob = -1;
}

/// <summary>The relaxation: value(s, t) = cost(s, t) + penalty(s, t) + the least value(s', t + shift) over the transitions of s at t.</summary>
/// <remarks>Its paths begin in the last state at tick 0. They are schedules that may skip or repeat jobs. <see cref="TimeNetwork"/> tabulates it.</remarks>
/// <param name="Curves">Each job's cost. A state without a job costs nothing.</param>
/// <param name="States">The states.</param>
internal sealed record Recurrence(ImmutableArray<CostCurve> Curves, ImmutableArray<State> States);
