using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using OneMachine.Search;

namespace OneMachine.Backends;

/// <summary>Turns a native solver, which calls back, into a lazy sequence.</summary>
internal static class NativeSolve
{
    private const int StackBytes = 16 << 20;

    // How long the end of the process waits for a solver to leave native code, whose static data is about to be
    // destroyed.
    private static readonly TimeSpan Farewell = TimeSpan.FromMilliseconds(250);

    /// <summary>
    /// What a solver says, from a thread of its own. Cancelling, or leaving the sequence early, stops it and waits for
    /// it to end.
    /// </summary>
    public static IEnumerable<Report> Reports(
        string solver, Action<Action<Report>, CancellationToken> solve, CancellationToken cancellation)
    {
        // Neither is disposed: they hold no handle, and the end of the process may still reach them. A null ends the
        // reports.
        var (reports, stopping) = (new BlockingCollection<Report?>(), new CancellationTokenSource());
        ExceptionDispatchInfo? failure = null;
        void Say(Report? report) => reports.Add(report, CancellationToken.None);

        void Run()
        {
            var thread = Thread.CurrentThread;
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
            catch (Exception error) when (NativeLibraries.IsMissing(error))
            {
                Say(
                    new Report.Failed(
                        $"going further needs {solver}, whose native library did not load; {NativeLibraries.Mend()}"));
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
            finally
            {
                AppDomain.CurrentDomain.ProcessExit -= Leave;
                NativeLibraries.ReturnFreeMemory();
                Say(null);
            }
        }

        using var link = cancellation.Register(() =>
        {
            Say(new Report.Failed("the search was cancelled"));
            Say(null);
        });
        var solving = new Thread(Run, StackBytes) { IsBackground = true, Name = $"OneMachine {solver}" };
        solving.Start();
        try
        {
            while (reports.Take(CancellationToken.None) is { } report)
            {
                yield return report;
            }

            failure?.Throw();
        }
        finally
        {
            stopping.Cancel();
            solving.Join();
        }
    }
}
