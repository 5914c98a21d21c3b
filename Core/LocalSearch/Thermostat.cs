namespace OneMachine.LocalSearch;

/// <summary>A temperature that adjusts itself until a given share of the losing moves is accepted.</summary>
/// <remarks>So no scale of costs need be known.</remarks>
internal readonly record struct Thermostat(double Temperature)
{
    // How far one move changes the temperature: a few dozen settle it.
    private const double Gain = 0.05;

    /// <summary>The greatest loss to accept from one move; none at an acceptance rate of 0.</summary>
    public double Allowance(double rate, SeededRandom random) =>
        rate == 0 ? 0 : Temperature * random.Fraction * random.Fraction;

    /// <summary>The thermostat after a move was judged.</summary>
    public Thermostat After(double loss, double allowance, double rate) =>
        loss <= 0 || rate == 0 ? this
        : Temperature == 0 ? new(loss * rate)
        : new(Temperature * (1 + (Gain * (loss > allowance ? rate : rate - 1))));
}
