using OneMachine.Output;

namespace OneMachine.Cli;

/// <summary>
/// One line on the screen that is rewritten as work goes on, and wiped at the end. Quick solves never show it.
/// </summary>
internal sealed class ProgressLine(Terminal terminal) : IDisposable
{
    private static readonly TimeSpan Delay = TimeSpan.FromMilliseconds(400);

    private int shown;

    public void Show(Progress progress) => Show(progress.Elapsed, progress.Objective is { } cost
        ? $"best {Words.Number(cost)}, bound {Words.Number(progress.LowerBound)}, "
            + $"gap {Summary.Gap(cost, progress.LowerBound)}"
        : $"no schedule yet, bound {Words.Number(progress.LowerBound)}");

    /// <summary>Says where the work stands, if standard error is a screen.</summary>
    public void Show(TimeSpan elapsed, string state)
    {
        if (terminal.ErrorIsScreen && elapsed >= Delay)
        {
            // A line that wrapped could not be rewritten.
            var line = Labels.Cut(
                $"{Words.Number((long)elapsed.TotalSeconds)} s: {state}. Ctrl-C ends the search.",
                terminal.Width() - 1);
            terminal.Tell($"\r{line.PadRight(shown)}");
            shown = line.Length;
        }
    }

    public void Dispose() => terminal.Tell(shown == 0 ? "" : $"\r{new string(' ', shown)}\r");
}
