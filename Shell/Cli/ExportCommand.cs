using System.CommandLine;

namespace OneMachine.Cli;

/// <summary><c>onemachine export</c>.</summary>
internal static class ExportCommand
{
    public static Command Create(Terminal terminal) => new("export") { Hidden = true };
}
