using System.Runtime.InteropServices;

namespace OneMachine.Cli;

/// <summary>Ctrl-C.</summary>
internal static class Interrupt
{
    /// <summary>Until disposed, the first Ctrl-C calls the action instead of ending the process; a second still ends it.</summary>
    public static IDisposable Catch(Action action)
    {
        var count = 0;
        return PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
        {
            signal.Cancel = Interlocked.Increment(ref count) == 1;
            action();
        });
    }
}
