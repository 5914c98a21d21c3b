namespace OneMachine.Search;

/// <summary>
/// Cuts work into steps. A search says what its parts cost, in units of about a nanosecond, and no more.
/// </summary>
/// <remarks>Work is counted, never timed, so that a search repeats exactly.</remarks>
internal sealed record Meter(long WorkPerStep)
{
    /// <summary>
    /// Steps of about 10 ms: short enough to stop on time, and long enough to be worth handing to a core.
    /// </summary>
    public static Meter Usual { get; } = new(10_000_000);

    /// <summary>How many things of some cost fill a step; at least one.</summary>
    public int PerStep(double workEach) => (int)Math.Clamp(WorkPerStep / workEach, 1, int.MaxValue);

    /// <summary>
    /// The states at which steps end, and then the last. One that took several steps' work is repeated.
    /// </summary>
    /// <param name="states">The states of a computation, lazily.</param>
    /// <param name="work">The work that led to a state from the one before.</param>
    public IEnumerable<T> Sample<T>(IEnumerable<T> states, Func<T, long> work)
    {
        var (owed, last, isUntold) = (0L, default(T), false);
        foreach (var state in states)
        {
            (last, isUntold) = (state, true);
            for (owed += work(state); owed >= WorkPerStep; owed -= WorkPerStep)
            {
                isUntold = false;
                yield return state;
            }
        }

        if (isUntold)
        {
            yield return last!;
        }
    }
}
