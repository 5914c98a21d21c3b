using System.CommandLine;

namespace OneMachine.Cli;

/// <summary><c>onemachine analyze</c>.</summary>
internal static class AnalyzeCommand
{
    public static Command Create(Terminal terminal) => new("analyze") { Hidden = true };
}
