namespace OneMachine.Cli;

/// <summary>Most of a small solve is loading and compiling code. A spare core does that while the main thread reads the arguments and the file.</summary>
internal static class WarmUp
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(SolveSomething) { IsBackground = true }.Start();
        }
    }

    // The four jobs form an N that will not split, which takes the default method through all its stages.
    private static void SolveSomething() =>
        _ = Problem.Create([new("a", 2, 0), new("b", 3, 0), new("c", 1, 4, ["a", "b"]), new("d", 1, 1, ["b"])]).Solve().ToJson();
}
