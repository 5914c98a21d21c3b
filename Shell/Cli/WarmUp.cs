namespace OneMachine.Cli;

/// <summary>
/// Most of a small solve is loading and compiling code. A spare core does that while the main thread reads the
/// arguments and the file.
/// </summary>
internal static class WarmUp
{
    public static void Start() => UnlessShortOfMemory(() =>
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(() => UnlessShortOfMemory(SolveSomething)) { IsBackground = true }.Start();
        }
    });

    private static void UnlessShortOfMemory(Action work)
    {
        try
        {
            work();
        }
        catch (Exception error) when (error.GetBaseException() is OutOfMemoryException)
        {
            // The main thread will meet the same shortage, and report it.
        }
    }

    // The four jobs form an N that will not split, which takes the default method through all its stages.
    private static void SolveSomething() =>
        _ = Problem.Create([new("a", 2, 0), new("b", 3, 0), new("c", 1, 4, ["a", "b"]), new("d", 1, 1, ["b"])]).Solve()
            .ToJson();
}
