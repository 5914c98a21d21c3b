namespace OneMachine.TimeIndexing;

/// <summary>A cost that is linear over some ticks.</summary>
internal sealed record CostPiece(Period Ticks, long Intercept, long Slope)
{
    public long At(long tick) => Intercept + (Slope * tick);

    public ImmutableArray<Period> TicksBelow(long cost) =>
        Periods.WhereNegative(Ticks.From, Ticks.To, At(Ticks.From) - cost, At(Ticks.To - 1) - cost);
}

/// <summary>A price that is linear between knots, which are 2^Bits ticks apart. Without knots it is 0.</summary>
internal readonly record struct Ramp(int Bits, ImmutableArray<long> Knots)
{
    public static Ramp None => new(0, []);

    public long SlopeAt(int tick) => Knots.IsEmpty ? 0 : (Knots[(tick >> Bits) + 1] - Knots[tick >> Bits]) >> Bits;

    public long At(int tick) => Knots.IsEmpty ? 0 : Knots[tick >> Bits] + (SlopeAt(tick) * (tick & ((1 << Bits) - 1)));
}

/// <summary>What a path pays for a job on top of its cost. It must be linear on each piece of that cost.</summary>
internal sealed record Penalty(long Fixed, Ramp AtStart, Ramp AtEnd, int Length)
{
    public long SlopeAt(int tick) => AtStart.SlopeAt(tick) + AtEnd.SlopeAt(tick + Length);

    public long At(int tick) => Fixed + AtStart.At(tick) + AtEnd.At(tick + Length);
}

/// <summary>At some ticks t, a state may go on to the state <paramref name="To"/> at t + the shift.</summary>
internal sealed record Transition(int To, int Shift, Period Ticks)
{
    /// <summary>The state in which every path ends. It has the value 0 at every tick.</summary>
    public const int End = -1;

    public long Price { get; init; }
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
internal sealed record Recurrence(int Jobs, ImmutableArray<State> States)
{
    /// <summary>The same paths, with each transition's price paid in a state on the way, as a network needs.</summary>
    public Recurrence WithPricesInStates()
    {
        var priced = States.SelectMany(state => state.Transitions).Where(transition => transition.Price != 0);
        ImmutableArray<(int To, long Price)> tolls = [.. priced.Select(it => (it.To, it.Price)).Distinct()];
        var numbers = tolls.Index().ToImmutableDictionary(toll => toll.Item, toll => States.Length - 1 + toll.Index);
        Transition Diverted(Transition it) => it.Price == 0 ? it : new(numbers[(it.To, it.Price)], it.Shift, it.Ticks);
        State Toll((int To, long Price) it) =>
            new(States[it.To].Ticks, [new(it.To, 0, States[it.To].Ticks.Hull())])
            {
                Cost = [new(default, it.Price, 0)],
            };
        var diverted = States.Select(state => state with { Transitions = [.. state.Transitions.Select(Diverted)] });
        return new(Jobs, [.. diverted.SkipLast(1), .. tolls.Select(Toll), diverted.Last()]);
    }
}
