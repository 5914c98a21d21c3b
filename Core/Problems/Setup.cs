namespace OneMachine;

/// <summary>A row of the table of set-ups: the time that it takes to ready the machine for a job of a family.</summary>
/// <param name="From">The family that the machine is set for; null for any other family that has no row of its own, and for none.</param>
/// <param name="To">The family of the next job.</param>
/// <param name="Duration">The time, which is spent directly before that job.</param>
public sealed record Setup(string? From, string To, decimal Duration);
