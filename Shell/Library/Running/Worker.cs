using System.Runtime.ExceptionServices;
using OneMachine.Search;

namespace OneMachine;

/// <summary>Pulls a search on a thread of its own, so that a limit holds even in the middle of a long step.</summary>
internal sealed class Worker : IDisposable
{
    // What a main thread has on Linux; other systems would give a new thread far less.
    private const int StackBytes = 8 << 20;

    private readonly CancellationTokenSource stopping = new();
    private readonly Thread thread;
    private volatile Standing latest;
    private volatile bool ranOutOfMemory;
    private volatile ExceptionDispatchInfo? failure;

    /// <summary>Starts a search. The token that it is given tells outside solvers to stop.</summary>
    public Worker(Standing start, Func<CancellationToken, IEnumerable<Standing>> search, long? stepLimit)
    {
        var token = stopping.Token;
        latest = start;
        thread = new(() => Pull(search, stepLimit, token), StackBytes)
        {
            IsBackground = true,
            Name = "OneMachine search",
        };
        thread.Start();
    }

    public Standing Latest => latest;

    /// <summary>Whether the search ended within the time.</summary>
    public bool Wait(TimeSpan time) => thread.Join(time);

    /// <summary>
    /// What is known now. The search ends after its current step, which is awaited for at most the given time.
    /// </summary>
    public Standing Stop(TimeSpan patience)
    {
        var known = ranOutOfMemory ? latest with { Reason = "the machine ran out of memory" } : latest;
        failure?.Throw();
        stopping.Cancel();
        Wait(patience);
        return known;
    }

    // The source holds no timer or handle, and the search may still be reading its token, so it is only cancelled.
    public void Dispose() => stopping.Cancel();

    private void Pull(Func<CancellationToken, IEnumerable<Standing>> search, long? stepLimit, CancellationToken token)
    {
        try
        {
            var steps = 0L;
            foreach (var standing in search(token))
            {
                var isLast = ++steps == stepLimit;
                latest = isLast && !standing.IsSettled
                    ? standing with { Reason = "the step limit was reached" }
                    : standing;
                if (isLast || token.IsCancellationRequested)
                {
                    break;
                }
            }
        }
        catch (OutOfMemoryException)
        {
            ranOutOfMemory = true;
        }
        catch (Exception error)
        {
            failure = ExceptionDispatchInfo.Capture(error);
        }
    }
}
