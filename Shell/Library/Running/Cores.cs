using System.Runtime.ExceptionServices;
using OneMachine.Search;

namespace OneMachine;

/// <summary>
/// Spreads pure work over at most so many threads, the caller's among them. Nested calls share that allowance.
/// </summary>
/// <remarks>
/// Threads claim pieces one by one, and the caller claims too, so it never waits for a piece that has not begun: a busy
/// thread pool costs speed, and cannot deadlock.
/// </remarks>
internal sealed class Cores(int threads) : IParallelMap
{
    private int spare = threads - 1;

    public ImmutableArray<T> Tabulate<T>(int count, Func<int, T> work)
    {
        var values = new T[count];
        var batch = new Batch(count, at => values[at] = work(at));
        for (var helpers = 1; helpers < count && TryBorrow(); helpers++)
        {
            ThreadPool.UnsafeQueueUserWorkItem(Help, batch, preferLocal: false);
        }

        batch.Drain();
        batch.Wait();
        return values.AsImmutable();
    }

    private bool TryBorrow()
    {
        var seen = Volatile.Read(ref spare);
        return seen > 0 && Interlocked.CompareExchange(ref spare, seen - 1, seen) == seen;
    }

    private void Help(Batch batch)
    {
        batch.Drain();
        Interlocked.Increment(ref spare);
    }

    private sealed class Batch(int count, Action<int> work)
    {
        private const int SpinsBeforeSleep = 200;

        private readonly object finished = new();
        private int claimed;
        private int done;
        private volatile ExceptionDispatchInfo? failure;

        public void Drain()
        {
            for (var at = Interlocked.Increment(ref claimed) - 1; at < count;
                at = Interlocked.Increment(ref claimed) - 1)
            {
                Run(at);
            }
        }

        // Pieces often end within microseconds of each other, so the caller spins briefly before it sleeps.
        public void Wait()
        {
            for (var spins = 0; spins < SpinsBeforeSleep && Volatile.Read(ref done) < count; spins++)
            {
                Thread.SpinWait(8);
            }

            lock (finished)
            {
                while (done < count)
                {
                    Monitor.Wait(finished);
                }
            }

            failure?.Throw();
        }

        private void Run(int at)
        {
            try
            {
                if (failure is null)
                {
                    work(at);
                }
            }
            catch (Exception error)
            {
                failure ??= ExceptionDispatchInfo.Capture(error);
            }

            lock (finished)
            {
                if (++done == count)
                {
                    Monitor.Pulse(finished);
                }
            }
        }
    }
}
