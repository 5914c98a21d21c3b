using System.CommandLine;

namespace OneMachine.Cli;

/// <summary><c>onemachine check</c>.</summary>
internal static class CheckCommand
{
    public static Command Create(Terminal terminal) => new("check") { Hidden = true };
}
