using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using OneMachine.Search;

namespace OneMachine.Backends;

/// <summary>Turns a native solver, which calls back, into a lazy sequence.</summary>
internal static class NativeSolve
{
    private const int StackBytes = 64 << 20;

    // How long the end of the process waits for a solver to leave native code, whose static data is about to be destroyed.
    private static readonly TimeSpan Farewell = TimeSpan.FromMilliseconds(250);

    /// <summary>What a solver says, from a thread of its own. Cancelling, or leaving the sequence early, stops it.</summary>
    public static IEnumerable<Report> Reports(string solver, Action<Action<Report>, CancellationToken> solve, CancellationToken cancellation)
    {
        // Neither is disposed: they hold no handle, and the solver may outlive this call by a moment.
        var (reports, stopping) = (new BlockingCollection<Report>(), new CancellationTokenSource());
        ExceptionDispatchInfo? failure = null;

        void Run()
        {
            var thread = Thread.CurrentThread;
            void Say(Report report) => reports.Add(report, CancellationToken.None);
            void Leave(object? sender, EventArgs args)
            {
                stopping.Cancel();
                thread.Join(Farewell);
            }

            AppDomain.CurrentDomain.ProcessExit += Leave;
            try
            {
                solve(Say, stopping.Token);
            }
            catch (Exception error) when (IsMissing(error))
            {
                Say(new Report.Failed(
                    $"going further needs {solver}, whose native library did not load; reinstall OneMachine with its Google.OrTools package for this platform"));
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
            finally
            {
                AppDomain.CurrentDomain.ProcessExit -= Leave;
                reports.CompleteAdding();
            }
        }

        using var link = cancellation.Register(stopping.Cancel);
        try
        {
            new Thread(Run, StackBytes) { IsBackground = true, Name = $"OneMachine {solver}" }.Start();
            foreach (var report in reports.GetConsumingEnumerable(CancellationToken.None))
            {
                yield return report;
            }

            failure?.Throw();
        }
        finally
        {
            stopping.Cancel();
        }
    }

    private static bool IsMissing(Exception? error) =>
        error is DllNotFoundException or EntryPointNotFoundException or BadImageFormatException or FileNotFoundException or FileLoadException
        || (error is TypeInitializationException && IsMissing(error.InnerException));
}
