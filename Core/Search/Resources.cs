namespace OneMachine.Search;

/// <summary>What the shell lends to a search.</summary>
/// <param name="MemoryBytes">The memory within which a method should size its tables.</param>
internal sealed record Resources(long MemoryBytes)
{
    public const int DefaultMegabytes = 4096;

    /// <summary>The default memory, and nothing from outside.</summary>
    public static Resources Pure { get; } = new((long)DefaultMegabytes << 20);
}
