using System.Runtime.CompilerServices;

namespace OneMachine.TimeIndexing;

/// <summary>The ticks within which the jobs of the most preferred schedule start, and what follows from them for whole schedules.</summary>
/// <remarks>A path may skip jobs, so no price tells it that the work which must precede a job takes time. Windows do.</remarks>
/// <param name="Model">The model.</param>
/// <param name="Starts">Each job's window; empty for a job that is in no path.</param>
internal sealed record TimeWindows(TimeModel Model, ImmutableArray<Period> Starts)
{
    /// <summary>The sum of their lengths.</summary>
    public long Size => Starts.Sum(window => Math.Max(0, window.Length));

    public static TimeWindows Around(TimeModel model, ImmutableArray<ImmutableArray<Period>> starts) =>
        new(model, ImmutableArray.CreateRange(starts, Periods.Hull));

    /// <summary>Whether one job that is in paths runs before another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Precedes(int a, int b) => a != b && (Starts[b].From + Model.Lengths[b] >= Starts[a].To || Model.Rules.Precedes(a, b, LatestEnd(a)));

    /// <summary>The windows that leave room for the jobs before and after each job. O(n²).</summary>
    public TimeWindows Narrowed()
    {
        var lengths = Model.Lengths;
        ImmutableArray<int> byFirstStart = [.. Model.Jobs.OrderBy(job => Starts[job].From)];
        ImmutableArray<int> byLastEnd = [.. Model.Jobs.OrderBy(job => -Starts[job].To - lengths[job])];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        Period Left(int job)
        {
            var (free, needed) = (0L, Instance.Never);
            for (var at = 0; at < byFirstStart.Length; at++)
            {
                var (before, after) = (byFirstStart[at], byLastEnd[at]);
                free = Precedes(before, job) ? Math.Max(free, Starts[before].From) + lengths[before] : free;
                needed = Precedes(job, after) ? Math.Min(needed - lengths[after], Starts[after].To - 1) : needed;
            }

            return new(Math.Max(Starts[job].From, free), Math.Min(Starts[job].To, needed - lengths[job] + 1));
        }

        return this with { Starts = ImmutableArray.CreateRange(Positions.Identity(Starts.Length), job => lengths[job] == 0 ? default : Left(job)) };
    }

    /// <summary>Those of each job's starts that lie in its window.</summary>
    public ImmutableArray<ImmutableArray<Period>> Cut(ImmutableArray<ImmutableArray<Period>> starts) =>
        ImmutableArray.CreateRange(Positions.Identity(starts.Length), job => starts[job].And(Periods.Of(Starts[job].From, Starts[job].To)));

    private long LatestEnd(int job) => (Starts[job].To * Model.Grid.Tick) - 1 + Model.Instance.Duration[job];
}
