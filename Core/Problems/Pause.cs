namespace OneMachine;

/// <summary>A period in which the machine is unavailable. Work may end at its start and resume at its end.</summary>
/// <param name="From">When the machine stops.</param>
/// <param name="To">When it is available again.</param>
public sealed record Pause(decimal From, decimal To);
