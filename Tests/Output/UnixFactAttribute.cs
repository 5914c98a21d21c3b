namespace OneMachine.Tests.Output;

/// <summary>A test of links, pipes or permissions, which Windows has in another form.</summary>
public sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "Needs a Unix file system." : null;
}
