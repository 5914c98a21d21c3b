namespace OneMachine;

/// <summary>What a file does not say, or what should override it.</summary>
public sealed record ReadOptions
{
    /// <summary>The objective, in place of the file's.</summary>
    public Objective? Objective { get; init; }

    /// <summary>Whether jobs may be interrupted, in place of what the file says.</summary>
    public bool? Preemptive { get; init; }

    /// <summary>Called with each notice on how the file was read.</summary>
    public Action<string>? OnNotice { get; init; }
}
