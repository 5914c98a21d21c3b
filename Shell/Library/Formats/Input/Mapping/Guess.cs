namespace OneMachine.Input;

internal enum Evidence
{
    None,
    Weak,
    Strong,
}

/// <summary>
/// Weighs every guess that would drop a row, merge rows or mark one done. The reader acts on strong evidence alone.
/// On weak evidence it keeps the row and says so, or stops and names the options.
/// </summary>
internal static class Guess
{
    /// <summary>Two independent signs are strong, and one is weak.</summary>
    /// <param name="signs">Observations that speak for the guess, and that chance could also produce.</param>
    /// <param name="isStated">Whether an option, a header or a notation says so, which counts as two signs.</param>
    /// <param name="isBelied">Whether something speaks against it, which cancels one.</param>
    public static Evidence Weigh(ReadOnlySpan<bool> signs, bool isStated = false, bool isBelied = false) =>
        (Evidence)Math.Clamp(signs.Count(true) + (isStated ? 2 : 0) - (isBelied ? 1 : 0), 0, 2);
}
