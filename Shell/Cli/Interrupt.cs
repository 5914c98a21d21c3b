using System.Diagnostics;
using System.Runtime.InteropServices;

namespace OneMachine.Cli;

/// <summary>
/// Ctrl-C and SIGTERM: the first asks the work to end with what it has, and a second ends the process.
/// </summary>
internal sealed class Interrupt : IDisposable
{
    // The timeout command signals the process and then its group. Signals so close together count as one.
    private static readonly TimeSpan Echo = TimeSpan.FromMilliseconds(200);

    private readonly PosixSignalRegistration[] registrations;
    private long firstHeard;

    private Interrupt(Action action)
    {
        void Hear(PosixSignalContext signal)
        {
            Interlocked.CompareExchange(ref firstHeard, Stopwatch.GetTimestamp(), 0);
            signal.Cancel = Stopwatch.GetElapsedTime(firstHeard) < Echo;
            action();
        }

        registrations =
        [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Hear),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Hear),
        ];
    }

    /// <summary>
    /// Until the result is disposed, the first signal calls the action instead of ending the process.
    /// </summary>
    public static IDisposable Catch(Action action) => new Interrupt(action);

    public void Dispose()
    {
        if (Interlocked.Read(ref firstHeard) == 0)
        {
            Array.ForEach(registrations, registration => registration.Dispose());
        }
        else
        {
            // Signals stay caught while an interrupted command writes its result, so the registrations must outlive any
            // collection.
            GCHandle.Alloc(registrations);
        }
    }
}
