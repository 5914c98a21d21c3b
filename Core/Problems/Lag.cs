namespace OneMachine;

/// <summary>The least time from one job's end to another's start, as for paint to dry. Other jobs may run meanwhile. It implies precedence.</summary>
/// <param name="From">The id of the job that comes first.</param>
/// <param name="To">The id of the job that waits.</param>
/// <param name="Duration">The wait.</param>
public sealed record Lag(string From, string To, decimal Duration);
